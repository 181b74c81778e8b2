import { mnemonics, UPPER_START, type Instruction, type Mnemonic, type Operand } from '../../../chip';
import { NONE } from './lists';

/** The 8-bit address of the register that an operand names or points with; C0H + n for working register n. */
export function namedAddress({ kind, value }: Operand): number | undefined {
  // prettier-ignore
  switch (kind) {
    case 'R': case 'RR': case 'R.b': case '@R': case '@RR':
      return value;
    case 'r': case 'rr': case 'r.b': case '@r': case '@rr': case '#x[r]': case '#xs[rr]': case '#xl[rr]':
      return UPPER_START + value;
    default:
      return undefined;
  }
}

/** Whether the operand is a register that a pointer or an index picks. */
export function isIndirect({ kind }: Operand): boolean {
  return kind === '@r' || kind === '@R' || kind === '#x[r]';
}

/** As `namedAddress`, but only where that register is itself the operand. */
export function directAddress(operand: Operand): number | undefined {
  return operand.kind[0] === '@' || operand.kind[0] === '#' ? undefined : namedAddress(operand);
}

// prettier-ignore
const steppedPointers = new Map<Mnemonic, number>([
  ['LDCD', 1], ['LDCI', 1], ['LDED', 1], ['LDEI', 1], ['POPUD', 1], ['POPUI', 1], ['CPIJE', 1], ['CPIJNE', 1],
  ['LDCPD', 0], ['LDCPI', 0], ['LDEPD', 0], ['LDEPI', 0], ['PUSHUD', 0], ['PUSHUI', 0],
]);

export function stepsPointer(mnemonic: Mnemonic): boolean {
  return steppedPointers.has(mnemonic);
}

export function writesFirstOperand({ form }: Instruction): boolean {
  return mnemonics[form.mnemonic].access !== 'read';
}

const singles = Array.from({ length: 0x100 }, (_, address) => [address]);

function bytesOf(operand: Operand, address: number | undefined): readonly number[] {
  if (address === undefined) return NONE;
  return operand.kind === 'RR' || operand.kind === '@rr' ? [address, address + 1] : singles[address];
}

/** The registers that an instruction writes by name: its destination, and a pointer that it steps. */
export function writtenAddresses(instruction: Instruction): readonly number[] {
  const { form, operands } = instruction;
  const written = writesFirstOperand(instruction) ? bytesOf(operands[0], directAddress(operands[0])) : NONE;
  const pointer = steppedPointers.get(form.mnemonic);
  if (pointer === undefined) return written;
  return [...written, ...bytesOf(operands[pointer], namedAddress(operands[pointer]))];
}
