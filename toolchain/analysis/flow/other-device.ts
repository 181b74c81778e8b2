import { lineOf, type Program, type ProgramSymbol } from '../../assembler';
import type { Span } from '../../project';
import { DEFAULT_RESET_ADDRESS, hex, namesOf, SAM88RCRI, SYSTEM_START, type Device } from '../../../chip';

/** The line which shows that a program is not for the chip that it is built for. */
export interface OtherDevice {
  span: Span;
  reason: string;
  /** That chip, if the line names it. */
  name?: string;
}

export function findOtherDevice(program: Program): OtherDevice | undefined {
  const { includes, symbols, device } = program;
  for (const { span } of includes) {
    const file = lineOf(program, span).slice(span.start, span.end).toUpperCase();
    const name = /\b((?:S3[CFP]|KS88)\w+)\.(?:REG|DEF)\b/.exec(file)?.[1];
    // The last character of a name gives only the size of the memory.
    if (name && !namesOf(device).some((own) => name.startsWith(own.slice(0, -1))))
      return { span, name, reason: `this is the register file of the ${name}` };
  }
  const moved = symbols.find((symbol) => isMovedRegister(symbol, device));
  if (!moved) return reducedVector(program);
  const { name, address } = device.registers.named(moved.name.toUpperCase())!;
  return {
    span: moved.definition!,
    reason: `${name} is at ${hex(moved.value)} here, not at ${hex(address)}`,
  };
}

/** Only the reduced core has a vector at 0000H. A newcomer may take it for a reset vector, which has no IRET. */
function reducedVector({ statements, device }: Program): OtherDevice | undefined {
  const vectors = statements.filter(({ kind }) => kind === 'vector');
  if (device.core.name !== 'SAM88RC' || vectors.length !== 1 || vectors[0].address !== 0) return undefined;
  const forms = statements.flatMap(({ instruction }) => instruction?.form ?? []);
  const isReduced =
    vectors[0].operands[1].symbol?.value !== DEFAULT_RESET_ADDRESS &&
    forms.some(({ mnemonic }) => mnemonic === 'IRET') &&
    forms.every((form) => SAM88RCRI.core.forms.has(form));
  const reason = 'only the reduced core, SAM88RCRI, has its vector at 0000H';
  return isReduced ? { span: vectors[0].span, reason, name: SAM88RCRI.name } : undefined;
}

/** A variable that merely shares a register's name, such as `flags`, does not count. */
function isMovedRegister(
  { kind, name, value, bit, isRegister, definition }: ProgramSymbol,
  device: Device,
): boolean {
  const register = kind === 'label' || !definition ? undefined : device.registers.named(name.toUpperCase());
  if (!register || bit !== undefined || value === register.address) return false;
  const isPeripheral = isRegister && kind === 'number' && name === register.name && register.unit !== 'CPU';
  return isPeripheral || (value >= SYSTEM_START && value <= 0xff);
}
