import { mnemonics, UPPER_START, type Instruction, type Operand } from '../../chip';

/** The register that an operand names, as a byte: C0H-CFH for R0-R15. */
export function registerOf({ kind, value }: Operand): number | undefined {
  if (kind.includes('R')) return value;
  return /^@?rr?(\.b)?$|\[rr?\]/.test(kind) ? UPPER_START + value : undefined;
}

/** Whether the instruction's destination is the register at `address`, or a pair that includes it. */
export function writesRegister({ form, operands: [first] }: Instruction, address: number): boolean {
  if (!first || mnemonics[form.mnemonic].access === 'read' || /[@#]/.test(first.kind)) return false;
  return registerOf(first) === (first.kind === 'RR' ? address & ~1 : address);
}
