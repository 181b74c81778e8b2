import type { ControlRegister } from '../../../chip';
import { describeField, fieldAt } from '../../explain/register';
import type { Source } from '../../workspace';
import type { Completion } from './item';
import { symbolItems } from './names';

/** The bits that the register has, each with its field, then the program's names for bit numbers. */
export function bitItems(source: Source, register: ControlRegister | undefined): Completion[] {
  const bits = [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => ((register?.usedMask ?? 0xff) >> bit) & 1);
  const numbers = bits.map((bit): Completion => {
    const field = register && fieldAt(register, bit);
    if (!field) return { label: `${bit}`, kind: 'bit' };
    return {
      label: `${bit}`,
      kind: 'bit',
      detail: `${field.name}: ${field.doc}`,
      keywords: `${bit} ${field.name}`,
      documentation: () => describeField(register, field),
    };
  });
  return [
    ...numbers,
    ...symbolItems(
      source,
      ({ kind, value, isRegister }) => kind === 'number' && !isRegister && bits.includes(value),
    ),
  ];
}
