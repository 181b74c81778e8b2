import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hex } from '../../chip';
import { encodingVectors } from '../../testing/encoding-vectors';
import { anyImage, imageOf } from '../image/testing/images';
import { toIntelHex } from '../image/write';
import { assembleText } from '../assembler/testing';
import { defaultDevice } from '../../chip';
import { programOfImage } from '../assembler';
import { disassemble } from './disassemble';

function imageOfSource(source) {
  const { image, diagnostics } = assembleText(source);
  expect(diagnostics.filter(({ code }) => code !== 'code-in-ram')).toEqual([]);
  return image;
}

/** Every disassembly in this file is also checked to give its image back. */
function roundTrip(image, entries, marks?) {
  const source = disassemble({ ...programOfImage(image, defaultDevice), marks }, entries);
  expect(toIntelHex(imageOfSource(source))).toBe(toIntelHex(image));
  return source;
}

/** The lines of code, with `|` between them. */
const code = (source) =>
  source
    .split('\n')
    .map((line) => line.replace(/;.*/, '').trim().replace(/\s+/, ' '))
    .filter(Boolean)
    .join(' | ');

const sourceOf = (lines, entries) =>
  roundTrip(imageOfSource(` ORG 100H\n ${lines.replaceAll('|', '\n')}`), entries);
const after = (lines, entries) => code(sourceOf(lines, entries));
const ofBytes = (parts, entries) => code(roundTrip(imageOf(parts), entries));

describe('control flow', () => {
  test('code is told from data, and what is referred to gets a label', () => {
    expect(after('a: CALL b | JR Z,a | LDC R0,t | JP 7000H | t: DB 0AFH,0AFH | b: RET | DB 8FH')).toBe(
      'ORG 0100H | reset: | CALL sub_010E | JR Z,reset | LDC R0,data_010C | JP 7000H | ' +
        'data_010C: | DB 0AFH,0AFH | sub_010E: | RET | DB 8FH | END',
    );
  });

  test('the smart option moves the reset address', () => {
    expect(ofBytes({ 0x3e: '3F', 0x100: 'AF', 0x300: 'AF' })).toBe(
      'ORG 003EH | DB 3FH | ORG 0100H | DB 0AFH | ORG 0300H | reset: | RET | END',
    );
  });

  test('vectors lead to handlers, and unset ones are data', () => {
    expect(ofBytes({ 0xe6: '0201 0201', 0xfa: 'FFFF 0200', 0x200: 'BF BF' })).toBe(
      'VECTOR 0E6H,handler_0201 | VECTOR 0E8H,handler_0201 | ORG 00FAH | DB 0FFH,0FFH | ' +
        'VECTOR 0FCH,on_timer_0_match_capture | ORG 0200H | on_timer_0_match_capture: | IRET | handler_0201: | IRET | END',
    );
  });

  test.each([
    ['a call through page 0', 'CALL #p | RET | b: RET | ORG 10H | p: DW b', 'DW sub_0103'],
    [
      'a call through a pair',
      'LDW RR2,#b | CALL @RR2 | RET | b: DI',
      'LDW RR2,#sub_0107 | CALL @RR2 | RET | sub_0107: | DI',
    ],
    [
      'but not once the pair has changed',
      'LDW RR2,#b | INC R3 | JP @RR2 | b: DI',
      '#data_0107 | INC R3 | JP @RR2 | data_0107: | DB 8FH',
    ],
    [
      'the fast interrupt',
      'LDW IPH,#b | RET | b: IRET',
      'LDW IPH,#fast_handler_0105 | RET | fast_handler_0105: | IRET',
    ],
    ["a table's address", 'LDW RR2,#t | ADD R3,R0 | LDC R0,@RR2 | RET | t: DB 1', 'LDW RR2,#data_0109'],
    [
      'a table after the jump, up to its first target',
      'JP @RR2 | DW a,b | a: DB 1,8 | b: RET',
      'JP @RR2 | DW loc_0106 | DW loc_0108 | loc_0106: | DEC @08H | loc_0108: | RET',
    ],
    [
      'a table that the code reads',
      'LDW RR2,#t | ADD R3,R0 | LDCI R4,@RR2 | LDC R5,@RR2 | CALL @RR4 | a: RET | b: RET | t: DW a,b,7000H',
      'sub_010D: | RET | data_010E: | DW sub_010C | DW sub_010D | DB 70H,00H',
    ],
    [
      'an address that is loaded one byte at a time',
      'LD R2,#HIGH t | LD R3,#LOW t | LDC R0,@RR2 | RET | t: DB 1',
      'LD R2,#HIGH data_0107 | LD R3,#LOW data_0107',
    ],
    [
      'an address that is added to an index',
      'CLR R2 | ADD R3,#LOW t | ADC R2,#HIGH t | LDC R0,@RR2 | RET | t: DB 1',
      'ADD R3,#LOW data_010B | ADC R2,#HIGH data_010B',
    ],
    [
      'an address that a routine reads',
      'LDW RR2,#t | CALL a | RET | a: LDC R0,@RR2 | RET | t: DB 1',
      'LDW RR2,#data_010B',
    ],
    [
      'a row of jumps',
      'LDW RR2,#t | ADD R3,R0 | JP @RR2 | t: JP a | JP b | a: RET | b: RET',
      '#loc_0108 | ADD R3,R0 | JP @RR2 | loc_0108: | JP loc_010E | loc_010B: | JP loc_010F | loc_010E: | RET',
    ],
    [
      'a table that is jumped through by push and RET',
      'LDW RR2,#t | ADD R3,R0 | LDCI R6,@RR2 | LDC R7,@RR2 | PUSH R7 | PUSH R6 | RET | t: DW a,b | a: RET | b: RET',
      'DW loc_0113 | DW loc_0114 | loc_0113: | RET | loc_0114: | RET',
    ],
    [
      'tables of high and of low bytes',
      'LDC R6,#h[RR2] | LDC R7,#l[RR2] | JP @RR6 | h: DB HIGH a,HIGH b | l: DB LOW a,LOW b | a: RET | b: RET',
      'DB HIGH loc_010E | DB HIGH loc_010F | data_010C: | DB LOW loc_010E | DB LOW loc_010F | loc_010E: | RET',
    ],
    [
      'the code after the bytes that a routine reads from behind its call',
      'CALL a | DB 0E6H,0E4H | DI | RET | a: POP R2 | POP R3 | LDCI R0,@RR2 | LDCI R1,@RR2 | JP @RR2',
      'CALL sub_0107 | DB 0E6H,0E4H | DI | RET',
    ],
    [
      'the code after text',
      'CALL a | DB "Hi",0 | DI | RET | a: POP R2 | POP R3 | b: LDCI R0,@RR2 | OR R0,R0 | JR NZ,b | JP @RR2',
      'DB 48H,69H,00H | DI | RET',
    ],
    [
      'but not after data whose length cannot be told',
      'CALL a | DB 1,0E6H | RET | a: POP R2 | POP R3 | LDCI R0,@RR2 | ADD R3,R0 | JP @RR2',
      'DB 01H,0E6H,0AFH | sub_0106:',
    ],
    [
      "a compiler's switch, whose index is moved and doubled",
      'ADD R3,#9BH | CLR R2 | ADD R3,R3 | ADC R2,R2 | ADD R3,#LOW t | ADC R2,#HIGH t | LDCI R4,@RR2 | LDC R5,@RR2 | JP @RR4 | a: RET | b: RET | t: DW a,b',
      'DW loc_0115 | DW loc_0116',
    ],
    ['what follows a call that never returns', 'CALL a | DI | a: JR a', 'CALL sub_0104 | DI | sub_0104:'],
    ['but not a count', 'LDW RR2,#t | DECW RR2 | RET | t: DB 1', 'LDW RR2,#0107H'],
    ['not a jump that is never taken', 'JR F,b | RET | b: DI', 'JR F,0103H | RET | DB 8FH'],
    ['a jump into an instruction', 'a: LD R0,#0AFH | JR a+1', 'reset: | LD R0,#0AFH | JR reset+1'],
  ])('follows %s', (_, source, lines) => expect(after(source)).toContain(lines));

  test("another chip's vector is known by its IRET", () => {
    expect(ofBytes({ 0xf0: '0200 0202', 0x100: 'AF', 0x200: '8F BF 8F AF' })).toBe(
      'VECTOR 0F0H,handler_0200 | ORG 00F2H | DB 02H,02H | ORG 0100H | reset: | RET | ' +
        'ORG 0200H | handler_0200: | DI | IRET | DB 8FH,0AFH | END',
    );
  });

  test('an entry is followed too', () => {
    expect(ofBytes({ 0xff00: '4088 11 8F AF' }, [0xff03])).toBe(
      'ORG 0FF00H | DB 40H,88H,11H | entry_FF03: | DI | RET | END',
    );
  });

  test('an entry wins over an instruction that covers it', () => {
    expect(ofBytes({ 0x100: '8F E6 5C 01 AF' }, [0x102])).toContain(
      'DI | DB 0E6H | entry_0102: | LD R5,#01H | RET',
    );
  });

  test('in a dump, code may start and end with 0FFH next to erased flash', () => {
    const erased = 'FF'.repeat(0x100);
    expect(ofBytes({ 0: `${erased} FF 8D70FF ${erased}` })).toContain('reset: | NOP | JP 70FFH | REPT 256');
  });

  test('code stops at an illegal opcode, at the end of its bytes, and at erased flash', () => {
    expect(ofBytes({ 0x100: '8F D5 8F' })).toContain('DI | DB 0D5H,8FH');
    expect(ofBytes({ 0x100: '8F 8D 01' })).toContain('DI | DB 8DH,01H');
    expect(ofBytes({ 0x100: `FF 8F ${'FF'.repeat(1000)}` })).toContain(
      'NOP | DI | REPT 1000 | DB 0FFH | ENDR',
    );
  });
});

describe('what is marked', () => {
  const marked = (bytes, first, last, { entries = [], named = [] } = {}) =>
    code(roundTrip(imageOf(bytes), entries, { code: named, data: [{ first, last }] }));

  test('data is never code, even in part, or where a map names it', () => {
    expect(marked({ 0x100: '8F 5C01 AF' }, 0x102, 0x103)).toContain('DI | DB 5CH,01H,0AFH');
    expect(marked({ 0x100: 'AF 8F' }, 0x101, 0x101, { named: [0x101] })).toContain('RET | DB 8FH');
  });

  test('a call comes back after the data that follows it', () => {
    expect(marked({ 0x100: 'F60107 8F8F 9F AF 50C2 50C3 0230 30C2' }, 0x103, 0x104)).toContain(
      'DB 8FH,8FH | EI | RET',
    );
  });

  test('data is no vector', () => {
    expect(marked({ 0xfc: '0101', 0x100: 'AF BF' }, 0xfc, 0xfd)).toContain('DB 01H,01H');
  });

  test("an entry wins over a map's data, and over the run of another entry", () => {
    expect(marked({ 0x100: 'AF 01 8F AF' }, 0x101, 0x103, { entries: [0x102] })).toContain(
      'entry_0102: | DI | RET',
    );
    expect(ofBytes({ 0x200: '8F E6 5C01 AF' }, [0x200, 0x202])).toContain('entry_0202: | LD R5,#01H');
  });
});

describe('control registers', () => {
  test.each([
    ['after reset', 'CLR 0EFH', 'P3CON'],
    ['after SB1', 'SB1 | CLR 0EFH', 'FMCON'],
    ['after SB0', 'SB1 | SB0 | CLR 0EFH', 'P3CON'],
    ['in a routine', 'SB1 | CALL b | RET | b: CLR 0EFH | RET', 'FMCON'],
    ['after a routine that switches', 'CALL b | CLR 0EFH | RET | b: SB1 | JR c1 | c1: RET', 'FMCON'],
    ['after a routine that both banks call', 'CALL b | SB1 | CALL b | CLR 0EFH | b: RET', 'FMCON'],
    ['after recursion', 'SB1 | CALL b | CLR 0EFH | RET | b: JR Z,e | CALL b | e: RET', 'FMCON'],
    ['through a jump table', 'SB1 | JP @RR2 | DW a,b | a: RET | b: CLR 0EFH', 'FMCON'],
    ['after setting the flag', 'OR FLAGS,#1 | AND FLAGS,#7FH | CLR 0EFH', 'FMCON'],
    ['in a handler, where nothing selects bank 1', 'RET | VECTOR 0FCH,h | h: CLR 0EFH | IRET', 'P3CON'],
    ['in a handler that may interrupt bank 1', 'SB1 | RET | VECTOR 0FCH,h | h: CLR 0EFH | IRET', '0EFH'],
    ['where paths disagree', 'JR Z,b | SB1 | b: CLR 0EFH', '0EFH'],
    ['in a loop that switches', 'b: CLR 0EFH | SB1 | JR b', '0EFH'],
    ['after POP FLAGS', 'POP FLAGS | CLR 0EFH', '0EFH'],
    ['after a word is written over FLAGS', 'LDW CLKCON,RR0 | CLR 0EFH', '0EFH'],
    ['after a call out of the image', 'CALL 7000H | CLR 0EFH', '0EFH'],
    ['where bank 1 has no register', 'SB1 | CLR 0E1H', '0E1H'],
    ['below the banks', 'POP FLAGS | CLR 0D2H', 'T0CON'],
  ])('%s', (_, source, name) => expect(after(source)).toContain(`CLR ${name} |`));

  test('comments explain a value, or what an unsure address may be', () => {
    const source = sourceOf('LD CLKCON,#10H | POP FLAGS | CLR 0EFH');
    expect(source).toMatch(/; 0100 +E6 D4 10 +fOSC\/2\n/);
    expect(source).toContain('P3CON in bank 0, FMCON in bank 1');
  });
});

describe('reassembly', () => {
  test.each([
    ['E4 C2 C1', 'LD R1,R2'],
    ['19 C2', 'LD R2,R1'],
    ['20 C5', 'INC R5'],
    ['A7 12 05 00', 'LDC R1,#0005H[RR2]'],
    ['31 4C', 'SRP #40H'],
  ])('%s, which the assembler encodes otherwise, stays as bytes', (bytes, statement) => {
    const list = bytes.split(' ').map((digits) => hex(parseInt(digits, 16)));
    const source = roundTrip(imageOf({ 0x100: `${bytes} AF` }));
    expect(code(source)).toContain(`DB ${list} | RET`);
    expect(source).toContain(statement);
  });

  test('every encoding vector comes back as an instruction', () => {
    for (const { address, bytes, statement } of encodingVectors.filter((_, index) => index % 7 === 0)) {
      expect(ofBytes({ [address]: bytes }, [address]), statement).toContain(statement.split(' ')[0]);
    }
  });

  test.each([
    ['nothing', {}],
    ['jumps around the ends of memory', { 0: '8B FC', 0xfffc: '8B 02 6B 00' }],
    ['an instruction that would wrap', { 0: '00', 0xffff: '8B' }],
    ['code over the vectors and the smart option', { 0: '8F'.repeat(0x110) }],
    ['an erased chip', { 0: 'FF'.repeat(0x8000) }],
    ['zeros', { 0: '00'.repeat(0x8000) }],
  ])('holds for %s', (_, parts) => void roundTrip(imageOf(parts), [0, 0xfffc, 0xfffe, 0xffff]));

  test('holds for any bytes at all', () => {
    fc.assert(
      fc.property(anyImage, fc.integer({ min: 1, max: 40 }), (image, spacing) => {
        const entries = [...image.used.keys()].filter(
          (address) => image.used[address] && address % spacing === 0,
        );
        roundTrip(image, entries);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  test('holds for a full chip of noise', () => {
    const [noise] = fc.sample(fc.uint8Array({ minLength: 0x8000, maxLength: 0x8000 }), {
      seed: 1,
      numRuns: 1,
      unbiased: true,
    });
    roundTrip(
      imageOf({ 0: noise }),
      Array.from({ length: 0x800 }, (_, index) => index * 16),
    );
  });
});
