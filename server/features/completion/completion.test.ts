import { expect, test } from 'vitest';
import { complete } from '.';
import { defaultDevice } from '../../../chip';
import { fixture, started } from '../../testing/fixture';

const names = 'SIZE EQU 3 | ticks EQU 21H | count EQU R3 | busy EQU ticks.1 | SAVE MACRO | ENDM';

function itemsAt(text, others?) {
  const { workspace, path, position } = fixture(
    typeof text === 'string' ? `${names} | ${started(text)}` : text,
    others,
  );
  return complete(workspace, path, position)?.items ?? [];
}
const labelsAt = (text, others?) => itemsAt(text, others).map(({ label }) => label);

test.each([
  ['$0', 'LD BTJRF ORG SAVE', 'R0 T0CON reset'],
  ['here: L$0', 'LD LDC', 'R0'],
  ['.$0', '.ORG .DB', 'LD'],
  ['.OR$0', '.ORG', 'LD'],
  ['name E$0', 'EQU RAM_DS MACRO', 'LD ORG'],
  ['LD $0', 'R0 R15 @R1 count ticks T0CON', 'RR0 @RR0 LD NZ reset busy SAVE'],
  ['LD T0$0,#1', 'T0CON', 'LD'],
  ['LD R0,#$0', 'SIZE ticks HIGH', 'R0 T0CON count reset'],
  ['LD R0,#HIGH $0', 'reset', 'R0'],
  ['LD R0,#ticks[$0', 'R1 count', 'RR2 ticks'],
  ['LDW RR0,#$0', 'reset SIZE', 'RR0'],
  ['LDW $0', 'RR0 RR14 T1DATAH', 'R0 RR1 T1DATAL ticks'],
  ['ADD $0', 'R0 T0CON', '@R0'],
  ['ADD R0,$0', 'R1 @R1 T0CON', 'RR0'],
  ['ADD R0,@$0', 'R1 ticks', 'RR0 @R1'],
  ['DJNZ $0', 'R0 count', 'T0CON ticks reset'],
  ['DJNZ R0,$0', 'reset', 'R0 ticks SIZE'],
  ['JR $0', 'NZ ULT reset', 'R0 @RR0 T0CON'],
  ['JP $0', 'NZ reset @RR0', 'R0'],
  ['JP NZ,$0', 'reset', 'NZ @RR0'],
  ['CALL $0', 'reset @RR0', 'NZ R0'],
  ['LDC R0,$0', '@RR2 reset', 'R1 @R1'],
  ['LDC @RR2,$0', 'R1', '@RR2 reset'],
  ['LDC R0,#2[$0', 'RR2', 'R2'],
  ['BOR R0,$0', 'busy T0CON', 'reset'],
  ['BOR busy,$0', 'R0', 'T0CON busy'],
  ['SRP $0', '#SIZE', 'R0'],
  ['DW $0', 'reset SIZE', 'R0 LD'],
  ['x EQU $0', 'R0 T0CON SIZE', 'LD'],
  ['VECTOR $0', '0FCH 0D0H', 'reset'],
  ['VECTOR 0FCH,$0', 'reset', '0FCH'],
  ['M MACRO who | again: INC $0 | ENDM', 'who R0', 'LD'],
  ['M MACRO who | again: JR $0 | ENDM | M 1', 'again', 'LD'],
  ['a: NOP | @old: NOP | b: JR $0 | @on: NOP | 1$: RET', '@on 1$ a NZ', '@old'],
  ['a: NOP | @old: NOP | b: DJNZ R0,@$0 | @on: NOP | 1$: RET', 'on', 'old @on 1$ a R0'],
  ['a: JP @o$0 | @on: RET', 'on RR0', 'a NZ'],
  ['a: LD R0,@$0 | @on: RET', 'R1', 'on'],
  ['a: LDW RR0,#@$0 | @on: RET', 'on', 'a SIZE RR0'],
  ['a: DW @$0 | @on: RET', 'on', 'a SIZE'],
  ['LD R0,#SIZE ? $0', 'SIZE', 'R0'],
  ['DB SIZE ? 1 : $0', 'SIZE HIGH', '.HIGH'],
  ['LD R0,#.$0', '.HIGH .LOW', '0 HIGH'],
  ['LD R0,#.HIGH $0', 'reset', 'R0'],
  ['IF 0 | ELSE IF $0 | ENDIF', 'SIZE', 'LD'],
  ['.PH$0', '.PHASE .DEPHASE', 'LD'],
  ['flash-er$0', 'flash-erase', 'R0'],
  ['DB-$0', 'SIZE', 'flash-erase'],
  ['tim$0', 'timer0 watchdog', 'R0'],
  ['here: tim$0', 'watchdog', 'timer0'],
])('%s offers %s, and not %s', (text, wanted, unwanted) => {
  const labels = labelsAt(text);
  expect(labels).toEqual(expect.arrayContaining(wanted.split(' ')));
  expect(labels.filter((label) => unwanted.split(' ').includes(label))).toEqual([]);
  expect(new Set(labels).size).toBe(labels.length);
});

test.each([
  'RET $0',
  'INC R0,$0',
  'INC #$0',
  'LD R0,#1$0',
  'LD R0 $0',
  'NOP ; L$0',
  'DB "L$0',
  'TITLE $0',
  '@lo$0',
  'END | $0',
])('%s offers nothing', (text) => {
  expect(labelsAt(text)).toEqual([]);
});

test.each([
  ['SB0', 'P3CON', 'FMCON'],
  ['SB1', 'FMCON', 'P3CON'],
])("after %s the selected bank's registers come first", (select, own, other) => {
  for (const line of ['LD $0', 'LD R0,$0', 'LD F$0']) {
    expect(labelsAt(`${select} | ${line}`).filter((label) => [own, other, 'T0CON'].includes(label))).toEqual([
      own,
      'T0CON',
      other,
    ]);
  }
});

test('a register that cannot be written comes last as a destination', () => {
  const first = (text) => labelsAt(text).find((label) => label.startsWith('T1'));
  expect(['LD T1$0', 'OR T1$0', 'CP T1$0', 'LD R0,T1$0'].map(first)).toEqual([
    'T1CON',
    'T1CON',
    'T1CNTH',
    'T1CNTH',
  ]);
});

test("the registers and vectors are those of the project's device", () => {
  const others = { 'sam8.json': '{ "device": "S3F8S28" }' };
  expect(labelsAt('LD $0', others)).toContain('UARTCON');
  expect(labelsAt('LD $0', others)).not.toContain('CACON');
  expect(itemsAt('VECTOR $0', others)).toContainEqual(
    expect.objectContaining({ label: '0E0H', detail: 'IIC' }),
  );
  expect(labelsAt('$0', others)).not.toContain('timer0');
});

const fieldsAt = (text) =>
  Object.fromEntries(
    itemsAt(text).flatMap(({ kind, label, text }) => (kind === 'bit' ? [[label, text]] : [])),
  );

test.each([
  ['LD T1CON,#$0', 'clock: fOSC/4', '00000000B'],
  ['LD T1CON,#$0', 'clock: fOSC/8', '01000000B'],
  ['LD T1CON,#mat$0', 'matchInterrupt: on', '00000010B'],
  ['ld t1con,#01000000b$0', 'mode: capture on both edges', '01110000B'],
  ['LD T1CON,#01000010Bcl$0', 'clock: fOSC/16', '10000010B'],
  ['LD T1CON,#01000010B$0', 'matchInterrupt: off', '01000000B'],
  ['LD 0FAH,#$0', 'clock: fOSC/8', '01000000B'],
  ['SB1 | LD 0EFH,#$0', 'mode: program', '01010000B'],
  ['ctl EQU T1CON | LD ctl,#$0', 'clock: fOSC/8', '01000000B'],
  ['LD BTCON,#$0', 'watchdog: off', '10100000B'],
  ['LD STOPCON,#$0', 'key: STOP allowed', '0A5H'],
  ['LD P0PND,#$0', 'pin1: clear', '11111101B'],
  ['OR IMR,#00000001B$0', 'IRQ6: on', '01000001B'],
  ['AND T1CON,#$0', 'pending: clear', '11111110B'],
  ['AND P1CONL,#$0', 'mode1: clear', '11110011B'],
  ['TM T0CON,#$0', 'pending: test', '00000001B'],
  ['XOR P1,#$0', 'pin2: invert', '00000100B'],
])('%s offers %s as %s', (text, label, number) => {
  expect(fieldsAt(text)[label]).toBe(number);
});

test.each([
  ['LD BTCON,#$0', 'clock: invalid clock'],
  ['LD T1CON,#$0', 'pending: pending'],
  ['OR T1CON,#$0', 'clock: fOSC/4'],
  ['TM T1CON,#$0', 'clear: test'],
  ['LD T1CON,#4$0', 'clock: fOSC/8'],
  ['LD T1CON+1,#$0', 'clock: fOSC/8'],
  ['ADD T1CON,#$0', 'clock: fOSC/8'],
])('%s does not offer %s', (text, label) => {
  expect(labelsAt(text)).not.toContain(label);
});

test('fields come first, from the one after the last that is set', () => {
  expect(labelsAt('LD T1CON,#$0')[0]).toBe('clock: fOSC/4');
  expect(labelsAt('LD T1CON,#01010000B$0')[0]).toBe('clear: clear counter');
});

test('every register that takes settings offers some', () => {
  const plainNumbers = ['RP0', 'RP1'];
  const silent = defaultDevice.registers.all
    .filter(({ fields, access }) => fields.some((field) => field.access !== 'read') && access !== 'read')
    .filter(({ name }) => Object.keys(fieldsAt(`LD ${name},#$0`)).length === 0);
  expect(silent.map(({ name }) => name)).toEqual(plainNumbers);
});

test('bit numbers come with their fields', () => {
  const bitsAt = (text) =>
    itemsAt(text)
      .filter(({ kind }) => kind === 'bit')
      .map(({ label, detail }) => `${label} ${detail?.split(':')[0]}`);
  expect(bitsAt('LDB R0,P3.$0')).toEqual(['0 pin0', '1 pin1', '7 carrier']);
  expect(bitsAt('SB1 | LDB R0,0E0H.$0')).toEqual(['0 low']);
  expect(bitsAt('LDB R0,T0CON.cl$0')).toContain('3 clear');
  expect(labelsAt('BITS R0.$0')).toEqual([...'01234567', 'SIZE']);
});

test('include paths come from beside the file and from the include path', () => {
  const others = {
    'a.inc': '',
    'notes.txt': '',
    'lib/b.inc': '',
    'far/c.reg': '',
    'sam8.json': '{ "includePaths": ["far"] }',
  };
  expect(labelsAt({ 'main.sam8': ' INCLUDE "$0' }, others).sort()).toEqual([
    'a.inc',
    'c.reg',
    'far/',
    'lib/',
  ]);
  expect(labelsAt({ 'main.sam8': ' CHIP lib\\$0' }, others)).toEqual(['b.inc']);
});

test.each([
  'LD «T0$0CON»,#1',
  '«.OR$0»',
  '«port-$0»',
  'DB SIZE-«ti$0»',
  'LD R0,#«$0»',
  'INCLUDE "lib/«b$0.inc»"',
])('%s replaces the marked word', (text) => {
  const { workspace, path, position, expectMarked } = fixture(text);
  expectMarked([complete(workspace, path, position).span]);
});

test('a list straight after an edit is of the new text', () => {
  const { workspace, path } = fixture({ 'main.sam8': 'one: NOP\n CALL ' });
  const after = (text) => {
    workspace.edit(path, text);
    return complete(workspace, path, { line: 1, column: text.split('\n')[1].length }).items.map(
      ({ label }) => label,
    );
  };
  expect(after('one: NOP\n CALL @')).toContain('RR0');
  expect(after('two: NOP\n CALL ')).toContain('two');
  expect(after('two: NOP\nthree: CALL ')).toContain('three');
});
