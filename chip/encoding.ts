import { ALWAYS } from './conditions';
import type { Core } from './core';
import type { Form, OperandKind } from './forms';
import { forms } from './instruction-table';
import { mnemonics } from './mnemonics';

export interface Operand {
  kind: OperandKind;
  /** A register's number or address, an immediate, a condition code, or an absolute address (for `ra` too). */
  value: number;
  /** The bit number of `r.b` and `R.b`. */
  bit: number;
  /** The base or offset of an indexed operand, whose `value` is the register. Signed for `#xs[rr]`. */
  offset: number;
}

export interface Instruction {
  address: number;
  form: Form;
  operands: Operand[];
}

/** For each first byte, the forms that it can begin. */
export const formsByOpcode: readonly (readonly Form[])[] = Array.from({ length: 256 }, (_, opcode) =>
  forms.filter((form) => (opcode & form.fixedMask[0]) === form.fixedBits[0]),
);

export function signedByte(byte: number): number {
  return (byte << 24) >> 24;
}

/** Gives nothing for bytes that are no instruction of this core. Addresses wrap at FFFFH, as the program counter does. */
export function decode(
  core: Core,
  read: (address: number) => number,
  address: number,
): Instruction | undefined {
  const byteAt = (offset: number): number => read((address + offset) & 0xffff);
  const form = formsByOpcode[byteAt(0)].find(({ fixedMask, fixedBits }) =>
    fixedBits.every((bits, byte) => (byteAt(byte) & fixedMask[byte]) === bits),
  );
  if (!form || !core.forms.has(form)) return undefined;
  const operands = form.operands.map((kind) => ({ kind, value: 0, bit: 0, offset: 0 }));
  for (const { operand, part, byte, mask, down, up } of form.fields)
    operands[operand][part] |= ((byteAt(byte) & mask) >> down) << up;
  for (const operand of operands) {
    if (operand.kind === 'ra') operand.value = (address + form.length + signedByte(operand.value)) & 0xffff;
    if (operand.kind === '#xs[rr]') operand.offset = signedByte(operand.offset);
  }
  return { address, form, operands };
}

/** Operands are cut to their fields: the caller checks that they fit. */
export function encode({ address, form, operands }: Instruction): number[] {
  const bytes = form.fixedBits.slice();
  for (const { operand, part, byte, mask, down, up } of form.fields) {
    const origin = operands[operand].kind === 'ra' ? address + form.length : 0;
    bytes[byte] |= (((operands[operand][part] - origin) >> up) << down) & mask;
  }
  return bytes;
}

/** Where a jump or call goes, when the instruction itself says so. */
export function targetOf({ operands }: Instruction): number | undefined {
  return operands.find(({ kind }) => kind === 'ra' || kind === 'da')?.value;
}

/** Where the same routine can go on, as far as the instruction itself says. A call is taken to return. */
export function successorsOf(instruction: Instruction): number[] {
  const { address, form, operands } = instruction;
  const { flow } = mnemonics[form.mnemonic];
  const isConditional = operands.some(({ kind, value }) => kind === 'cc' && value !== ALWAYS);
  const goesOn = flow === 'jump' ? isConditional : flow !== 'return' && flow !== 'threaded';
  const target = flow === 'call' ? undefined : targetOf(instruction);
  return [goesOn ? (address + form.length) & 0xffff : undefined, target].filter((each) => each !== undefined);
}
