import {
  directLocation,
  formatInstruction,
  formatOperands,
  registerAt,
  summarize,
  type Bank,
  type ControlRegister,
  type Instruction,
  type Names,
} from '../../chip';
import { byteList } from './data-lines';
import type { Labels } from './labels';
import { addressDigits, type Line } from './line';

export interface InstructionContext {
  bytes: Uint8Array;
  labels: Labels;
  /** Absent where it is not sure. */
  bank?: Bank;
  loadsPointer: boolean;
  /** Otherwise it has to be written as DB. */
  isExpressible: boolean;
}

const banks = [0, 1] as const;
const LONGEST_ENCODING = 'FF FF FF FF'.length;

export function instructionLine(instruction: Instruction, context: InstructionContext): Line {
  const { bytes, labels, bank, loadsPointer, isExpressible } = context;
  const { address, form, operands } = instruction;
  const names: Names = {
    register: (register) => sureRegister(register, bank)?.name,
    // LDE's addresses are not in program memory.
    code: (target) => (form.mnemonic === 'LDE' ? undefined : labels.expressionFor(target)),
  };
  const place = addressDigits(address);
  if (!isExpressible) {
    const comment = `${place}  ${formatInstruction(instruction, names)}, in another encoding`;
    return { operation: 'DB', operands: byteList(bytes), comment };
  }

  const pointer = loadsPointer ? labels.expressionFor(operands[1].value) : undefined;
  const written = formatOperands(instruction, names);
  const encoding = Buffer.from(bytes)
    .toString('hex')
    .toUpperCase()
    .replace(/..(?!$)/g, '$& ');
  return {
    operation: form.mnemonic,
    operands: pointer ? written.replace(/#.*/, `#${pointer}`) : written,
    comment: `${place}  ${encoding.padEnd(LONGEST_ENCODING)}  ${remarkOn(instruction, bank)}`,
  };
}

function registersAt(address: number, bank: Bank | undefined): (ControlRegister | undefined)[] {
  return (bank === undefined ? banks : [bank]).map((each) => registerAt(directLocation(address, each)));
}

function sureRegister(address: number, bank: Bank | undefined): ControlRegister | undefined {
  const [first, ...others] = registersAt(address, bank);
  return others.every((other) => other === first) ? first : undefined;
}

/** What an address may be where the bank is not sure, or else what a value means to its control register. */
function remarkOn({ form, operands }: Instruction, bank: Bank | undefined): string {
  const addresses = operands.filter(({ kind }) => kind.includes('R')).map(({ value }) => value);
  const candidates = addresses
    .filter((address) => !sureRegister(address, bank))
    .flatMap((address) => registersAt(address, bank))
    .flatMap((register) => (register ? `${register.name} in bank ${register.bank}` : []));
  if (candidates.length > 0) return candidates.join(', ');

  const [destination, source] = operands;
  if (form.mnemonic !== 'LD' || destination.kind !== 'R' || source.kind !== '#i') return '';
  const fields = sureRegister(destination.value, bank)?.fields ?? [];
  // Writing a 1 does not set these.
  return summarize(
    fields.filter(({ access }) => access !== 'pending' && access !== 'read'),
    source.value,
  );
}
