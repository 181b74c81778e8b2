import {
  directLocation,
  formatInstruction,
  formatOperands,
  summarize,
  type Bank,
  type ControlRegister,
  type Device,
  type Instruction,
  type Names,
} from '../../chip';
import { byteList } from './data-lines';
import type { Labels } from './labels';
import { addressDigits, type Line } from './line';

export interface InstructionContext {
  device: Device;
  bytes: Uint8Array;
  labels: Labels;
  /** Absent where it is not sure. */
  bank?: Bank;
  /** What to write for its constant, where that is an address. */
  constant?: string;
  /** What to say where its constant may be one. */
  doubt?: string;
  /** Otherwise it has to be written as DB. */
  isExpressible: boolean;
}

const banks = [0, 1] as const;
const LONGEST_ENCODING = 'FF FF FF FF'.length;

export function instructionLine(instruction: Instruction, context: InstructionContext): Line {
  const { bytes, labels, constant, isExpressible } = context;
  const { address, form } = instruction;
  const names: Names = {
    register: (register) => sureRegister(register, context)?.name ?? labels.variableAt(register),
    // LDE's addresses are not in program memory.
    code: (target) => (form.mnemonic === 'LDE' ? undefined : labels.expressionFor(target)),
  };
  const place = addressDigits(address);
  if (!isExpressible) {
    const comment = `${place}  ${formatInstruction(instruction, names)}, in another encoding`;
    return { operation: 'DB', operands: byteList(bytes), comment };
  }

  const written = formatOperands(instruction, names);
  const encoding = Buffer.from(bytes)
    .toString('hex')
    .toUpperCase()
    .replace(/..(?!$)/g, '$& ');
  return {
    operation: form.mnemonic,
    operands: constant ? written.replace(/#.*/, `#${constant}`) : written,
    comment: `${place}  ${encoding.padEnd(LONGEST_ENCODING)}  ${[context.doubt, remarkOn(instruction, context)].filter(Boolean).join('; ')}`,
  };
}

function registersAt(address: number, { device, bank }: InstructionContext): (ControlRegister | undefined)[] {
  return (bank === undefined ? banks : [bank]).map((each) =>
    device.registers.at(directLocation(device, address, each)),
  );
}

function sureRegister(address: number, context: InstructionContext): ControlRegister | undefined {
  const [first, ...others] = registersAt(address, context);
  return others.every((other) => other === first) ? first : undefined;
}

/** What an address may be where the bank is not sure, or else what a value means to its control register. */
function remarkOn({ form, operands }: Instruction, context: InstructionContext): string {
  const addresses = operands.filter(({ kind }) => kind.includes('R')).map(({ value }) => value);
  const candidates = addresses
    .filter((address) => !sureRegister(address, context))
    .flatMap((address) => registersAt(address, context))
    .flatMap((register) => (register ? `${register.name} in bank ${register.bank}` : []));
  if (candidates.length > 0) return candidates.join(', ');

  const [destination, source] = operands;
  if (form.mnemonic !== 'LD' || destination.kind !== 'R' || source.kind !== '#i') return '';
  const fields = sureRegister(destination.value, context)?.fields ?? [];
  // Writing a 1 does not set these.
  return summarize(
    fields.filter(({ access }) => access !== 'pending' && access !== 'read'),
    source.value,
  );
}
