import { expect, it } from 'vitest';
import { Machine } from '../../emulator';
import { programOfImage } from '../../toolchain/assembler';
import { assembleFixture } from '../../toolchain/analysis/testing/fixture';
import { disassembleAround } from './disassembly';

function targetOfImage(text: string) {
  const { image, device } = assembleFixture(text);
  return { program: programOfImage(image, device), machine: new Machine({ device, image, clockHz: 8e6 }) };
}

const rows = (target, anchor: number, offset: number, count: number) =>
  disassembleAround(target, anchor, offset, count)
    .map(({ text }) => text)
    .join(' | ');

it("shows an image's vectors, tables and data as data, from either side", () => {
  const target = targetOfImage(`VECTOR 0FEH,0FFFFH | VECTOR 0FCH,b | ORG 100H
    LDW RR2,#table | LDCI R6,@RR2 | LDC R7,@RR2 | JP @RR6 | table: DW a,b | a: JR $ | DB 0E6H | b: IRET`);
  const tail = 'JP @RR6 | DW 010EH | DW 0111H | JR 010EH | DB 0E6H | IRET';
  expect(rows(target, 0x108, 0, 6)).toBe(tail);
  expect(rows(target, 0x111, -5, 6)).toBe(tail);
  expect(rows(target, 0x100, -3, 3)).toBe('DW 0111H | DB 0FFH | DB 0FFH');
});

it('takes bytes for code once the CPU has been there', () => {
  const target = targetOfImage('ORG 100H | JP @20H | SB1 | CLR FMCON | JR $');
  expect(rows(target, 0x102, 0, 2)).toBe('DB 5FH | DB 0B0H');
  target.machine.pc = 0x102;
  expect(rows(target, 0x102, 0, 3)).toBe('SB1 | CLR FMCON | JR 0105H');
  target.machine.pc = 0x100;
  expect(rows(target, 0x102, 0, 2)).toBe('SB1 | CLR FMCON');
});
