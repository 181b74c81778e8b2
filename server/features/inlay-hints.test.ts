import { expect, test } from 'vitest';
import { fixture, started } from '../testing/fixture';
import { inlayHints } from './inlay-hints';

/** The hint on the line with the cursor. */
function hintAt(text, others?, wanted = { values: true, cycles: false }) {
  const { source, position } = fixture(started(text), others);
  return inlayHints(source, { first: position.line, last: position.line }, wanted)[0]?.text;
}

test.each([
  ['LD T0DATA,20H | $0LD T0CON,#4AH', 'fOSC/256, interval, clear counter, match interrupt on'],
  ['LD T0DATA,20H | $0LD T0CON,#41H', 'fOSC/256, interval'],
  ['$0LD 0D4H,#08H', 'CPU clock 1 MHz · CLKCON: fOSC/8'],
  ['$0LD FMCON,#12H', 'P3CON: P3.1 push-pull output, P3.0 push-pull output'],
  ['$0LD BTCON,#06H', 'time-out 32.77 ms · watchdog on, fOSC/1024, clear counter'],
  ['$0LD P0PND,#0F7H', 'clears P0.3 pending'],
  ['$0LD P0PUR,#0F1H', 'P0.7-P0.4 pull-up on, P0.0 pull-up on'],
  ['$0LD P0PUR,#0D0H', 'P0.7 pull-up on, P0.6 pull-up on, P0.4 pull-up on'],
  ['$0LD IPR,#02H', 'IRQ2 > IRQ4 > IRQ5 > IRQ6 > IRQ7 > IRQ0 > IRQ1'],
  ['$0SRP1 #48H', 'R8-R15 at 48H-4FH'],
  ['$0LD RP0,#20H', 'R0-R7 at 20H-27H'],
  ['$0OR T0CON,#02H', 'sets matchInterrupt (on)'],
  ['$0OR T0CON,#40H', 'sets bit 6 of clock'],
  ['$0AND T0CON,#3EH', 'clears clock (fOSC/4096), pending'],
  ['$0OR BTCON,#02H', 'clear counter'],
  ['$0XOR P3,#80H', 'inverts carrier'],
  ['$0TM T0CON,#01H', 'tests pending'],
  ['$0LDB R0,T0CON.0', 'pending'],
  ['$0VECTOR 0ECH,reset', 'Counter A, IRQ2'],
  ['ORG 3EH | $0DB 3AH', 'start at 0300H, 1024 bytes of ISP area protected'],
  ['GO MACRO | $0LD CLKCON,#18H | ENDM | GO | GO', 'CPU clock 8 MHz · fOSC'],
])('%s reads "%s"', (text, hint) => expect(hintAt(text)).toBe(hint));

test.each([
  '$0LD T0CON,20H',
  '$0LD 20H,#4AH',
  '$0LD @T0CON,#4AH',
  '$0LD IRQ,#1',
  '$0PUSH T0CON',
  'LD FLAGS,20H | $0LD 0EFH,#12H',
  'GO MACRO n | $0LD CLKCON,#n | ENDM | GO 0 | GO 18H',
])('%s has no hint', (text) => expect(hintAt(text)).toBeUndefined());

test.each([
  ['8MHz', 'LD T0DATA,#7CH | $0LD T0CON,#4AH', 'period 4 ms'],
  ['6MHz', 'LD T0DATA,#5DH | $0LD T0CON,#4AH', 'period 4.011 ms'],
  ['8MHz', '$0LD T0DATA,#7CH | NOP | NOP | NOP | NOP | LD T0CON,#4AH', 'period 4 ms'],
  ['8MHz', '$0LD T0CON,#4AH | LD T0DATA,#7CH', 'period 4 ms'],
  ['8MHz', 'LD T0DATA,#7CH | $0LD T0CON,#4AH | LD T0DATA,#1', 'period 4 ms'],
  ['8MHz', 'CALL data | $0LD T0CON,#4AH | JR $ | data: LD T0DATA,#7CH | RET', 'period 4 ms'],
  ['8MHz', 'LD T0DATA,#1 | LD T0CON,#4AH | NOP | LD T0DATA,#7CH | $0LD T0CON,#4AH', 'period 4 ms'],
  ['8MHz', '$0LD T0CON,#4AH', 'period 8.192 ms'],
  ['8MHz', 'LD T0DATA,#40H | $0LD T0CON,#0B0H', 'period 256 µs (3.906 kHz), duty 25%'],
  ['8MHz', 'LDW T1DATAH,#1999 | $0LD T1CON,#08H', 'period 1 ms'],
  ['4MHz', 'LD CADATAL,#68 | LD CADATAH,#33 | $0LD CACON,#06H', 'carrier 38.095 kHz, duty 33.3%'],
  ['4MHz', 'LD CADATAL,#68 | LD CADATAH,#33 | $0LD CACON,#07H', 'carrier 38.095 kHz, duty 66.7%'],
  ['4MHz', 'LD CADATAL,#68 | LD CADATAH,#33 | $0LD CACON,#04H', 'one pulse, 17.5 µs low and 8.75 µs high'],
  ['4MHz', 'LD CADATAL,#68 | CLR CADATAH | $0LD CACON,#06H', 'no carrier'],
])('at %s, %s gives %s', (clock, text, timing) => {
  expect(hintAt(text, { 'sam8.json': JSON.stringify({ clock }) })).toContain(timing);
});

test.each([
  'LD T0DATA,#7CH | $0LD T0CON,#0CAH',
  'LD T0DATA,#7CH | $0LD T0CON,#5AH',
  'LD T0DATA,#1 | JR Z,on | LD T0DATA,#2 | on: $0LD T0CON,#4AH',
  '$0LD T0CON,#4AH | CALL data | JR $ | data: LD T0DATA,#7CH | RET',
  'LD CADATAL,#68 | LD CADATAH,#33 | $0LD CACON,#02H',
])('%s gives no timing', (text) => expect(hintAt(text)).toMatch(/^[^·]+$/));

function hintsOf(text, others?) {
  const { source, everyLine } = fixture(started(text), others);
  return inlayHints(source, { ...everyLine, first: 2 }, { values: true, cycles: false });
}

const timesIn = (text) =>
  hintsOf(text).flatMap((hint) => hint.text.match(/(period|carrier) [\d.]+ \S+z?s?/)?.[0] ?? []);

test.each([
  ['CLR T0CON | LD T0DATA,#124 | OR IMR,#1 | LD T0CON,#4AH', ['period 4 ms']],
  ['CLR CACON | LD CADATAH,#20 | LD CADATAL,#28 | OR P3,#80H | LD CACON,#86H', ['carrier 38.462 kHz,']],
  ['LD T0CON,#88H | LD T0DATA,#124 | LD T0CON,#4AH', ['period 4 ms']],
  ['LD T0DATA,#124 | LD T0CON,#02H | OR T0CON,#40H | JR $', ['period 4 ms']],
  ['LD T0DATA,#124 | LD T0CON,#4AH | NOP | NOP | NOP | NOP | LD T0CON,#8AH', ['period 125 µs']],
  ['CLR T0CON | LD T0DATA,#124 | CALL go | JR $ | go: LD T0CON,#4AH | RET', ['period 4 ms']],
])('%s gives the time that it runs with, once', (text, times) => expect(timesIn(text)).toEqual(times));

test('a hint stands after the comment, and does not repeat it', () => {
  expect(hintsOf('SB1 | LD FMUSR,#0A5H ; now Unlocked')).toEqual([]);
  const line = '  LD FMUSR,#0A5H ; open';
  expect(hintsOf(`SB1 | ${line.trim()}`)).toMatchObject([{ text: 'unlocked', span: { end: line.length } }]);
});

test("the hints are those of the project's device", () => {
  const hints = hintsOf('LD 0D2H,#4AH | SB1 | LD 0EDH,#0A5H | LD 0EEH,#0A5H', {
    'sam8.json': '{ "device": "S3F8S28" }',
  });
  expect(hints.map(({ text }) => text)).toEqual(['FMUSR: unlocked']);
});

test.each([
  ['$0MULT RR0,R2', '22 cycles'],
  ['TWO MACRO | NOP | RET | ENDM | $0TWO', '12 cycles'],
  ['TWO MACRO | $0NOP | RET | ENDM | TWO | TWO', '4 cycles'],
])('%s takes %s', (text, hint) => expect(hintAt(text, {}, { values: false, cycles: true })).toBe(hint));
