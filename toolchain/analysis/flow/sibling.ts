import type { Program } from '../../assembler';
import { registersByName, SYSTEM_START, type ControlRegister } from '../../../chip';

/**
 * The registers whose names the program gives to other addresses, as one for another chip of the family does.
 * A variable that merely shares a name, such as `flags`, does not count.
 */
export function movedRegisters({ symbols }: Program): ControlRegister[] {
  const moved = [];
  for (const { kind, name, value, bit, isRegister } of symbols) {
    const register = kind === 'label' ? undefined : registersByName.get(name.toUpperCase());
    if (!register || bit !== undefined || value === register.address) continue;
    const isPeripheral = isRegister && kind === 'number' && name === register.name && register.unit !== 'CPU';
    if (isPeripheral || (value >= SYSTEM_START && value <= 0xff)) moved.push(register);
  }
  return moved;
}

/** Whether an INCLUDE or CHIP line names the register file of another chip, be it there or not. */
export function namesOtherChip({ includes, files, device }: Program): boolean {
  return includes.some(({ span: { file, line, start, end } }) => {
    const name = files
      .find(({ path }) => path === file)
      ?.lines[line].slice(start, end)
      .toUpperCase();
    const chip = name?.match(/\b((?:S3[CFP]|KS88)\w+)\.(?:REG|DEF)\b/)?.[1];
    return chip !== undefined && !chip.startsWith(device.name.slice(0, -1));
  });
}

/** The registers that are alike throughout the family. */
export function isFamilyWide({ unit, bank, name }: ControlRegister): boolean {
  return (
    bank === undefined && (unit === 'CPU' || unit === 'Interrupts' || name === 'BTCON' || name === 'CLKCON')
  );
}
