import { describe, expect, test } from 'vitest';
import { devices, hex } from '../../chip';
import { heightOf, HOVER, toPlainText } from '../explain/markdown';
import { fixture, started } from '../testing/fixture';
import { diagnosticsOf } from './diagnostics';
import { hover } from './hover';

function markdownAt(text, others?, live?) {
  const { workspace, source, position } = fixture(text, others);
  return hover(source, position, live, diagnosticsOf(workspace, source.build))?.markdown ?? '';
}
const textAt = (text, others?) => toPlainText(markdownAt(text, others));

function check(text, ...parts) {
  const shown = textAt(text);
  for (const part of parts) expect(shown).toContain(part);
}

describe('control registers', () => {
  test.each([
    [
      'LD T0$0CON,#0',
      'Timer 0 control',
      '0D2H, set 1',
      'read/write',
      'reset 00H',
      '7-6 clock',
      '01 fOSC/256',
    ],
    ['LD R0,$0t0cnt', 'Timer 0 counter', 'read-only'],
    ['LD SPL$0,#0', 'reset undefined'],
    ['SB1 | LD FM$0CON,#0', 'Flash operation', '0EFH, bank 1'],
    ['LD 0D$02H,#0', 'Timer 0 control'],
    ['LD 0E$0FH,#0', 'Port 3 modes'],
    ['SB1 | LD 0E$0FH,#0', 'Flash operation'],
    ['LD FM$0CON,#0', 'Flash operation', 'Bank 0 is selected here, so this misses FMCON and reaches P3CON'],
    ['SB1 | LD P$01,#0', 'Bank 1 is selected here, so this misses P1 and reaches no register'],
    ['LD FLAGS,20H | LD 0E$0FH,#0', 'bank is not known', 'Port 3 modes', 'Flash operation'],
    ['timer EQU T0CON ; our clock | LD ti$0mer,#0', 'our clock', 'Timer 0 control'],
    ['timer EQU 0D2H | LD ti$0mer,#0', 'Timer 0 control'],
    ['LD T1DA$0TAH+1,#0', 'Timer 1 data, low byte'],
    ['LDB R0,T0CON.$03', 'T0CON.3 clear'],
    ['zero EQU FLAGS.6 | LDB R0,ze$0ro', 'bit 6 of register 0D5H', '► bit 6  The result was zero'],
    ['SRP #0D0H | LD R$02,#0', 'register 0D2H', 'Timer 0 control'],
    ['LD T0$0CON,', 'Timer 0 control'],
  ])('%s', (text, ...parts) => check(started(text), ...parts));

  test.each(['LD R0,#0D$02H', 'CALL 0D$02H', 'DB 0D$02H', 'LD #0D$02H[R1],R0', 'SB1 | LD 0F$0AH,#0'])(
    '%s names none',
    (text) => {
      expect(textAt(started(text))).not.toMatch(/Timer/);
    },
  );

  test.each([
    'LD T0$0CON,#4AH',
    'LD T0CON,#4$0AH',
    'LD 0D$02H,#4AH',
    'LD T1$0CON,#1',
    'LD IM$0R,#8',
    'VECTOR 0F$0CH,reset',
    'ORG 3FH | DB 0$0FFH',
  ])("another chip's program gets none of this chip's facts for %s", (text) => {
    expect(textAt(`T0CON EQU 0E5H | ${started(text)}`)).not.toMatch(/Timer|Port|LVD|fOSC|IRQ/);
  });
});

describe.each(devices)('the $name', ({ name: device, registers }) => {
  const project = { 'sam8.json': JSON.stringify({ device }) };

  test.each(registers.all)(
    '$name fits in a hover with all its fields, also while paused in the other bank',
    (register) => {
      const { name, title, bank = 0, fields } = register;
      for (const selected of [bank, 1 - bank]) {
        const live = { device, registers: { [name]: 0x5a }, bank: selected, isAtLine: true };
        const markdown = markdownAt(started(`SB${bank} | LD $0${name},#0A5H`), project, live);
        for (const part of [title, hex(register.address), 'Now 5AH', ...fields.map((field) => field.name)])
          expect(toPlainText(markdown)).toContain(part);
        expect(heightOf(markdown.split('\n'))).toBeLessThanOrEqual(HOVER.lines);
      }
    },
  );
});

test.each([
  ['LD 0D$02H,#4AH', 'TACON: Timer A control', 'not modelled'],
  ['SB1 | LD FMU$0SR,#0A5H', '0EDH, bank 1', '► 0A5H unlocked'],
  ['LD UART$0CON,#0', 'misses UARTCON and reaches ROSCCON'],
  ['VECTOR 0F$06H,reset', 'Timer A match, IRQ1'],
  ['ORG 3FH | DB 0$0FFH', '► 1111 internal 8 MHz'],
])('on the S3F8S28, %s', (text, ...parts) => {
  for (const part of parts)
    expect(textAt(started(text), { 'sam8.json': '{ "device": "S3F8S28" }' })).toContain(part);
});

test.each([
  ['SB1 | LD T1$0CON,#0', 7, ['clock', 'mode', 'pending']],
  ['SB1 | LD P0CO$0NH,#1BH', 7, ['mode7 ► 00', 'mode4 ► 11']],
  ['LDW P0CONH,#12$034H', 12, ['P0CONH', 'mode7 ► 00', 'P0CONL', 'mode0 ► 00']],
])('%s leaves room for what shares its hover', (text, room, parts) => {
  check(started(text), ...parts);
  expect(heightOf(markdownAt(started(text)).split('\n'))).toBeLessThanOrEqual(room);
});

test.each(['SB1 | LD T1$0CON,#8', 'SB1 | LD T1CON,#0$08H'])('%s misses, and so starts no period', (text) => {
  expect(textAt(started(text))).toMatch(/misses T1CON[^]*► 1 clear counter/);
  expect(textAt(started(text))).not.toContain('period');
});

describe('while paused', () => {
  const paused = (text, more) =>
    toPlainText(
      markdownAt(
        started(text),
        {},
        { device: 'S3F80J9', registers: { T0CON: 0x42, T1CON: 0 }, bank: 0, isAtLine: true, ...more },
      ),
    );

  test.each([
    ['LD T0$0CON,#0B0H', {}, /● 01 fOSC\/256 +► 10 fOSC\/8/],
    ['LD T0CON,#4$0AH', {}, /Now 42H\s.*This line writes 4AH[^]*●► 01 fOSC\/256/],
    ['LD T1$0CON,#0', { bank: 1 }, /Bank 1 is selected now, so this misses T1CON/],
    ['LD T1$0CON,#0', { bank: 1, isAtLine: false }, /^T1CON/],
    ['LD SP$0L,#0', {}, /Never written/],
    ['ticks EQU 20H ; so far | INC ti$0cks', { operand: 'ticks = 05H' }, /Now ticks = 05H[^]*so far/],
  ])('%s with %j', (text, more, shown) => expect(paused(text, more)).toMatch(shown));
});

test.each([
  'LD P0CO$0NL,#0',
  'LD P3C$0ON,#0',
  'LD CAC$0ON,#0',
  'LD T0D$0ATA,#1',
  'LD R0,P$01',
  'CLR P2P$0ND',
  'LD STOP$0CON,#0A5H',
  'LD LVD$0CON,#0',
  'LD BT$0CON,#0',
  'LD IP$0R,#10H',
  'VECTOR 0E$0CH,reset',
  'SB1 | LD FMU$0SR,#0A5H',
  'SB1 | LD FMSE$0CL,#0',
  'SB1 | LD FMC$0ON,#0',
  'LDB R0,CACON.$01',
  'VECTOR 0D$06H,reset',
  'ORG 3EH | DB 0$0FFH',
  'ORG 3FH | DB 0$0FFH',
  'ST$0OP',
  'LD$0E R0,@RR2',
])('%s rests on an assumption, and says so', (text) => expect(textAt(started(text))).toMatch(/assumed/i));

describe('values', () => {
  test.each([
    ['LD T0CON,#4$0AH', '► 01 fOSC/256', '► 00 interval', '► 1 clear counter', '4AH = 74 = 01001010B'],
    ['MODE EQU 4AH | LD T0CON,#MO$0DE', 'MODE: 4AH', '► 01 fOSC/256'],
    ['LD R1,#4AH | LD T0CON,R$01', '► 01 fOSC/256'],
    ['LD T0DATA,#7CH | LD T0CON,$0#4AH', 'period 4 ms (250 Hz) with fOSC at 8 MHz'],
    [
      'LDW T1DATAH,#19$099 | LD T1CON,#8',
      'writes 07H',
      'period 1 ms',
      'writes 0CFH',
      'in T1CON, the mode codes',
    ],
    ['AND T0CON,#0F$0DH', 'This line clears bit 1', 'matchInterrupt     ► 0 off'],
    ['LD R0,#2$000', '0C8H = 200 = 11001000B'],
    ['ORG 3EH | DB 0FFH,7$0BH', 'LVD off in STOP', '1-4 MHz'],
    ['ORG 3$0FH', 'Smart option'],
    ['VECTOR 0F$0CH,reset', 'Timer 0 match/capture, IRQ0', 'T0CON.1', 'T0CON.0'],
    ['VECTOR 0F$00H,reset', 'no interrupt'],
    ['ORG 0FAH | DW re$0set,reset', 'Timer 0 overflow', 'cleared by hardware'],
  ])('%s', (text, ...parts) => check(started(text), ...parts));
});

describe('operations', () => {
  test.each([
    [
      'A$0DD R1,#5',
      'd = d + s',
      '2 bytes, 6 cycles  ADD Rn,@Rn',
      'C, Z, S, V, H affected; D cleared',
      '0105H · 06 C1 05 · 3 bytes',
    ],
    ['N$0OP', '4 cycles (8 µs at 500 kHz)'],
    ['LD CLKCON,#18H | N$0OP', '4 cycles (500 ns at 8 MHz)'],
    ['LD CLKCON,20H | N$0OP', 'if the CPU runs at 8 MHz'],
    ['.d$0w 1234H', 'high byte first', '12 34'],
    ['JR U$0LT,reset', 'C, ULT', 'less, unsigned'],
    ['C EQU 5 | JR $0C,reset', 'carry'],
    ['SRP #40H | INC R$010', 'register 4AH', 'RP1 is 48H'],
    ['INCW RR$02', '0C2H (high) and 0C3H (low) in set 1'],
    [
      'count EQU R3 | ticks EQU 43H | INC ticks | SRP #40H | INC co$0unt',
      'working register R3',
      'register 43H',
      'that is ticks',
    ],
    ['LD RP0,20H | INC R$01', 'RP0 is not known'],
  ])('%s', (text, ...parts) => check(started(text), ...parts));

  test('an instruction with an error has no bytes', () =>
    expect(textAt('A$0DD R1,')).not.toContain('This line'));
});

describe('symbols', () => {
  test.each([
    ['; Waits. | ; Uses R0. | wait: RET ; soon | CALL wa$0it', 'label at 0000H', 'Waits.\nUses R0.\nsoon'],
    ['RAM_ORG 20H | buffer RAM_DS 4 | CLR buf$0fer', 'variable at 20H · 4 bytes'],
    ['SI$0ZE EQU 3*100', '012CH = 300'],
    ['$0n EQU nope+1', 'no value'],
    ['ti$0mer EQU 0D2H | CLR timer', 'Timer 0 control'],
    ['$0n EQU 0D2H | LD R0,#n', '0D2H = 210'],
    ['n SET 1 | n SET 2 | DB $0n', 'last SET'],
    ['; Twice. | TWO MACRO a | INC a | INC a | ENDM | TW$0O 20H', 'Twice.', '4 bytes · 8 cycles'],
    ['TWO MACRO a | INC $0a | ENDM | TWO 20H', 'parameter of TWO'],
    ['go: NOP | @l: DJNZ R0,@$0l', 'label at 0001H'],
    ['n EQU 7 | IF 0 | DB $0n | ENDIF', '07H = 7'],
  ])('%s', (text, ...parts) => check(text, ...parts));

  test('a comment that continues the line above is not this one’s', () => {
    expect(textAt({ 'a.sam8': 'a EQU 1 ; first\n        ; more of it\n$0b EQU 2 ; second' })).not.toMatch(
      /first|more/,
    );
  });

  test('a comment stays text', () => {
    const comment = '# [x](command:a) <img src=x> `a` *b* _c_ &amp; $(zap) a|b \\';
    const markdown = markdownAt({ 'a.sam8': `$0_a_ EQU 1 ; ${comment}` });
    expect(markdown).toContain(
      String.raw`\# \[x\](command:a) \<img src=x> \`a\` \*b\* \_c\_ \&amp; \$(zap) a\|b \\`,
    );
    expect(toPlainText(markdown)).toMatch(/^_a_: /);
    expect(toPlainText(markdown)).toContain(comment);
  });

  test('a define says where it comes from', () => {
    expect(textAt('DB MO$0DE', { 'sam8.json': '{ "defines": { "MODE": 3 } }' })).toMatch(
      /03H = 3[^]*project file/,
    );
  });
});

test.each(['NOP ; T0$0CON', 'DB "T0$0CON"', 'TITLE T0$0CON', 'END | LD T0$0CON,#0', 'DB no$0pe'])(
  '%s has none',
  (text) => {
    expect(markdownAt(text)).toBe('');
  },
);

test('the span is that of the word', () => {
  const { source, position, expectMarked } = fixture('LD «T0$0CON»,#0');
  expectMarked([hover(source, position).span]);
});
