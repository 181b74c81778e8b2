// Which registers an instruction names and writes. An address here is an operand byte: C0H + n is working register n.
import { mnemonics, UPPER_START, type Instruction, type Mnemonic, type Operand } from '../../../chip';

/** The register that an operand names or points with. */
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

/** As `namedAddress`, but only where that register is itself the operand. */
export function directAddress(operand: Operand): number | undefined {
  return operand.kind[0] === '@' || operand.kind[0] === '#' ? undefined : namedAddress(operand);
}

/** Whether the operand is a register that a pointer or an index picks. */
export function isIndirect({ kind }: Operand): boolean {
  return kind === '@r' || kind === '@R' || kind === '#x[r]';
}

/** The operand whose pointer an instruction increments or decrements. */
// prettier-ignore
export const steppedPointers: ReadonlyMap<Mnemonic, number> = new Map([
  ['LDCD', 1], ['LDCI', 1], ['LDED', 1], ['LDEI', 1], ['POPUD', 1], ['POPUI', 1], ['CPIJE', 1], ['CPIJNE', 1],
  ['LDCPD', 0], ['LDCPI', 0], ['LDEPD', 0], ['LDEPI', 0], ['PUSHUD', 0], ['PUSHUI', 0],
]);

/** The registers that an instruction writes by name: its destination, and then a pointer that it steps. */
export function writtenAddresses({ form: { mnemonic }, operands }: Instruction): readonly number[] {
  const written =
    mnemonics[mnemonic].access === 'read' ? NOTHING : bytesOf(operands[0], directAddress(operands[0]));
  const pointer = steppedPointers.get(mnemonic);
  return pointer === undefined
    ? written
    : [...written, ...bytesOf(operands[pointer], namedAddress(operands[pointer]))];
}

// Every instruction keeps such a list, so they are shared.
const NOTHING: readonly number[] = [];
const singles = Array.from({ length: 0x100 }, (_, address) => [address]);

function bytesOf({ kind }: Operand, address: number | undefined): readonly number[] {
  if (address === undefined) return NOTHING;
  return kind === 'RR' || kind === '@rr' ? [address, address + 1] : singles[address];
}

/** Whether it writes through a pointer or an index, and so to any general register. */
export function writesIndirectly({ form, operands }: Instruction): boolean {
  return operands.length > 0 && isIndirect(operands[0]) && mnemonics[form.mnemonic].access !== 'read';
}

export function namesRegister(instruction: Instruction | undefined, address: number): boolean {
  return instruction?.operands.some((operand) => namedAddress(operand) === address) ?? false;
}
