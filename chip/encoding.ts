import { ALWAYS } from './conditions';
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

const lengthsByOpcode = formsByOpcode.map((each) => Math.max(1, ...each.map(({ length }) => length)));

export function signedByte(byte: number): number {
  return (byte << 24) >> 24;
}

/** Gives nothing for bytes that are no instruction. Addresses wrap at FFFFH, as the program counter does. */
export function decode(read: (address: number) => number, address: number): Instruction | undefined {
  const opcode = read(address & 0xffff);
  let packed = opcode;
  const length = lengthsByOpcode[opcode];
  for (let byte = 1; byte < length; byte++) packed |= read((address + byte) & 0xffff) << (8 * byte);
  return decodePacked(packed, address);
}

/** `packed` holds the bytes, the first one lowest. */
export function decodePacked(packed: number, address: number): Instruction | undefined {
  const form = formOf(packed);
  if (!form) return undefined;
  const operands = form.operands.map(emptyOperand);
  for (let index = 0; index < form.fields.length; index++) {
    const { operand, part, byte, mask, down, up } = form.fields[index];
    operands[operand][part] |= (((packed >> (8 * byte)) & mask) >> down) << up;
  }
  for (const operand of operands) {
    if (operand.kind === 'ra') operand.value = (address + form.length + signedByte(operand.value)) & 0xffff;
    if (operand.kind === '#xs[rr]') operand.offset = signedByte(operand.offset);
  }
  return { address, form, operands };
}

function formOf(packed: number): Form | undefined {
  for (const form of formsByOpcode[packed & 0xff]) {
    let byte = 1;
    while (byte < form.length && ((packed >> (8 * byte)) & form.fixedMask[byte]) === form.fixedBits[byte])
      byte++;
    if (byte === form.length) return form;
  }
  return undefined;
}

function emptyOperand(kind: OperandKind): Operand {
  return { kind, value: 0, bit: 0, offset: 0 };
}

/** The bytes as one number, the first one lowest. Operands are cut to their fields: the caller checks that they fit. */
export function packedEncoding(form: Form, operands: readonly Operand[], address: number): number {
  let packed = 0;
  for (let byte = 0; byte < form.length; byte++) packed |= form.fixedBits[byte] << (8 * byte);
  for (let index = 0; index < form.fields.length; index++) {
    const { operand, part, byte, mask, down, up } = form.fields[index];
    const { kind, value, bit, offset } = operands[operand];
    const whole = part === 'bit' ? bit : part === 'offset' ? offset : value;
    const origin = kind === 'ra' ? address + form.length : 0;
    packed |= ((((whole - origin) >> up) << down) & mask) << (8 * byte);
  }
  return packed;
}

export function encode({ address, form, operands }: Instruction): number[] {
  const packed = packedEncoding(form, operands, address);
  return form.fixedBits.map((_, byte) => (packed >> (8 * byte)) & 0xff);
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
