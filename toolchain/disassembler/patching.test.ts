import { describe, expect, test } from 'vitest';
import { defaultDevice } from '../../chip';
import { Machine } from '../../emulator';
import { programOfImage } from '../assembler';
import { assembleText } from '../assembler/testing';
import { toIntelHex } from '../image';
import { disassemble } from './disassemble';

const textOf = (lines) => ` ORG 100H\n LD SPL,#0C0H\n CLR R5\n ${lines.replaceAll('|', '\n')}`;

function sourceOf(lines) {
  const { image, diagnostics } = assembleText(textOf(lines));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const source = disassemble(programOfImage(image, defaultDevice));
  expect(toIntelHex(assembleText(source).image)).toBe(toIntelHex(image));
  return source;
}

function resultOf(source) {
  const { image, diagnostics } = assembleText(source);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const machine = new Machine({ device: defaultDevice, image, clockHz: 8e6 });
  machine.run({ time: 2e7 });
  return machine.peek({ space: 'set1', address: 0xc5 });
}

// Only `b`, and the byte at `y`, give 42. `b` has an absolute jump, so that it works only if it is taken for code.
const CASES = 'a: LD R5,#1 | JR $ | b: JP b2 | JR $ | b2: LD R5,#42 | JR $';
const BYTES = 'x: DB 1,2,3 | y: DB 42,4,5';
const INDEX = 'LD R0,#2 | ADD R3,R0 | ADC R2,#0';
const FETCH = 'LDCI R6,@RR2 | LDC R7,@RR2';

// prettier-ignore
describe.each([1, 300])('with %i NOPs after reset, the program still works', (count) => {
  test.each([
    ['a table of words', `LDW RR2,#t | ${INDEX} | ${FETCH} | JP @RR6 | ${CASES} | t: DW a,b`],
    ['an address in two bytes', `LD R2,#HIGH t | LD R3,#LOW t | ${INDEX} | ${FETCH} | CALL @RR6 | ${CASES} | t: DW a,b`],
    ['a constant added to it', `LD R2,#HIGH x | LD R3,#LOW x | ADD R3,#3 | ADC R2,#0 | LDC R5,@RR2 | JR $ | ${BYTES}`],
    ['a low byte that is added', `LD R3,P0 | AND R3,#0 | LD R2,#HIGH y | ADD R3,#LOW y | ADC R2,#0 | LDC R5,@RR2 | JR $ | ${BYTES}`],
    ['an address added to an index', `LDW RR8,#x | CLR R2 | LD R3,#3 | ADD R3,R9 | ADC R2,R8 | LDC R5,@RR2 | JR $ | ${BYTES}`],
    ['a table with the low byte first', `LDW RR2,#t | ${INDEX} | LDCI R7,@RR2 | LDC R6,@RR2 | JP @RR6 | ${CASES} | t: DB LOW a,HIGH a,LOW b,HIGH b`],
    ['a table with an empty slot', `LDW RR2,#t | ${INDEX} | ${INDEX} | ${INDEX} | ${FETCH} | JP @RR6 | ${CASES} | t: DW a,a,0,b`],
    ['a table that is read by long offsets', `LDW RR2,#2 | LDC R6,#t[RR2] | LDC R7,#t+1[RR2] | JP @RR6 | ${CASES} | t: DW a,b`],
    ['tables of high and low bytes', `LDW RR2,#1 | LDC R6,#h[RR2] | LDC R7,#l[RR2] | JP @RR6 | ${CASES} | l: DB LOW a,LOW b | h: DB HIGH a,HIGH b`],
    ['a table of pointers to data', `LDW RR2,#t | ${INDEX} | ${FETCH} | LDC R5,@RR6 | JR $ | t: DW x,y | ${BYTES}`],
    ['a table of tables', `LDW RR2,#t | ${INDEX} | ${FETCH} | LDW RR2,RR6 | ${INDEX} | ${FETCH} | JP @RR6 | t: DW u,v | u: DW a,a | v: DW a,b | ${CASES}`],
    ['a table of keys and routines', `LDW RR2,#t | s: LDCI R0,@RR2 | ${FETCH} | INCW RR2 | CP R0,#9 | JR NZ,s | JP @RR6 | t: DB 7 | DW a | DB 9 | DW b | DB 0 | ${CASES}`],
    ['a table that a routine is given', `LDW RR2,#t | CALL go | JR $ | go: ${INDEX} | ${FETCH} | JP @RR6 | ${CASES} | t: DW a,b`],
    ['a table after its jump, whose address comes a long way', `LDW RR2,#t | JR Z,n | CALL f | n: ${INDEX} | ${FETCH} | JP @RR6 | t: DW a,b | ${CASES} | f: RET`],
    ['a table after a call', `CALL go | DW a,b | ${CASES} | go: POP R2 | POP R3 | ${INDEX} | ${FETCH} | JP @RR6`],
    ['a pointer after a call', `CALL go | DW y | JR $ | go: POP R2 | POP R3 | LDCI R6,@RR2 | LDCI R7,@RR2 | LDC R5,@RR6 | JP @RR2 | ${BYTES}`],
    ['a table of distances from itself', `LDW RR2,#t | ${INDEX} | LDC R1,@RR2 | LDW RR2,#t | ADD R3,R1 | ADC R2,#0 | JP @RR2 | t: DB a-t,a-t,b-t | ${CASES}`],
    ['a table of distances from the first case', `LDW RR2,#1 | LDC R7,#t[RR2] | CLR R6 | ADD R7,#LOW a | ADC R6,#HIGH a | JP @RR6 | ${CASES} | t: DB 0,b-a`],
    ['a row of jumps', `LDW RR2,#t | ${INDEX} | JP @RR2 | t: JR a | JR b | ${CASES}`],
    ['a row of jumps after a call', `CALL go | JR a | JR b | ${CASES} | go: POP R2 | POP R3 | ${INDEX} | JP @RR2`],
    ['an address that is pushed for a RET', `LD R0,#LOW b | PUSH R0 | LD R0,#HIGH b | PUSH R0 | RET | ${CASES}`],
    ['an address that is saved over a call', `LDW RR2,#y | CALL f | LDC R5,@RR2 | JR $ | f: PUSH R2 | CLR R2 | POP R2 | RET | ${BYTES}`],
    ['an address that a routine returns', `CALL f | LDC R5,@RR2 | JR $ | f: LDW RR2,#y | RET | ${BYTES}`],
    ['an address in a variable', `LD 40H,#HIGH y | LD 41H,#LOW y | CALL f | JR $ | f: LDW RR2,40H | LDC R5,@RR2 | RET | ${BYTES}`],
    ['a state in a variable', `LDW 40H,#s | m: CALL @40H | JR m | s: LDW 40H,#b | RET | ${CASES}`],
    ['fill up to the end of flash', `JP b | ${CASES} | DS 8000H-$,0FFH`],
    ['a gap that alignment left', `JP b | NOP | NOP | ALIGN 2 | ${CASES}`],
  ])('%s', (_, lines) => {
    expect(resultOf(sourceOf(lines).replace('reset:\n', `reset:\n${' NOP\n'.repeat(count)}`))).toBe(42);
  });
});

test('a count that is given to a routine stays a number, though that routine saves a pointer', () => {
  const source = sourceOf(
    `LDW RR2,#0100H | CALL f | LDW RR2,#y | CALL f | LDC R5,@RR2 | JR $ | f: PUSH R2 | CLR R2 | POP R2 | RET | ${BYTES}`,
  );
  expect(source).toMatch(/LDW +RR2,#0100H.*LDW +RR2,#data_/s);
});

test.each([
  ['a word', 'LDW 40H,#t | JR $ | t: DB 1', /LDW +40H,#010BH .* 010BH may be an address/],
  ['two bytes', 'LD R2,#HIGH t | LD R3,#LOW t | JR $ | t: DB 1', /LD +R3,#0BH .* 010BH may be an address/],
  ['a page', 'LD R2,#2 | LD R3,P0 | LDC R0,@RR2 | JR $ | ORG 200H | DB 1', /02H may be the high byte/],
  ['a jump that is not followed', 'JP @RR2', /JP +@RR2 .* may go to an address that has no label/],
  ['code that is not reached', 'a: JR a | CALL a', /DB .* 0105H may be an address/],
])('a comment tells of %s that may need a label', (_, lines, comment) => {
  expect(sourceOf(lines)).toMatch(comment);
});

test('nothing is said of small numbers, of what has a label, or of text', () => {
  expect(sourceOf('LDW RR4,#20 | LDW RR2,#t | LDC R0,@RR2 | JR $ | t: DB "Hello"')).not.toContain('may');
});
