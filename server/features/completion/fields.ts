// Offers a control register's fields: as bit numbers after a dot, and as settings after `#`. The byte is composed one
// field at a time, and the number typed so far is all the state there is.
import {
  binary,
  fieldBits,
  fieldMask,
  fieldMeaning,
  fieldValue,
  hex,
  withPurpose,
  type ControlRegister,
  type Field,
  type Mnemonic,
} from '../../../chip';
import { describeField, fieldAt } from '../../explain/register';
import type { Completion } from './item';
import { symbolItems, type Place } from './names';

/** The bits that the register has, each with its field, then the program's names for bit numbers. */
export function bitItems(place: Place, register: ControlRegister | undefined): Completion[] {
  const bits = [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => ((register?.usedMask ?? 0xff) >> bit) & 1);
  const numbers = bits.map((bit): Completion => {
    const field = register && fieldAt(register, bit);
    if (!field) return { label: `${bit}`, kind: 'bit' };
    return {
      label: `${bit}`,
      kind: 'bit',
      detail: withPurpose(field.name, field),
      keywords: `${bit} ${field.name}`,
      documentation: () => describeField(register, field),
    };
  });
  return [
    ...numbers,
    ...symbolItems(
      place,
      ({ kind, value, isRegister }) => kind === 'number' && !isRegister && bits.includes(value),
    ),
  ];
}

/** A value for a field's bits in the operand, and what it then does. */
type Choice = [value: number, effect: string];

const choicesByMnemonic: Partial<Record<Mnemonic, (field: Field) => Choice[]>> = {
  LD: writes,
  CP: meanings,
  OR: (field) => writes(field).filter(([value]) => value !== 0),
  AND: (field) => (isStored(field) && field.access !== 'read' ? [[0, 'clear']] : []),
  XOR: (field) => (field.access === 'read-write' ? [[allOnes(field), 'invert']] : []),
  TM: tests,
  TCM: tests,
};

/** `typed` follows the `#`: a byte in binary, a part of a field's name or meaning, both or neither. */
export function fieldItems(register: ControlRegister, mnemonic: Mnemonic, typed: string): Completion[] {
  const choicesFor = choicesByMnemonic[mnemonic];
  const number = /^[01]{8}B/i.exec(typed)?.[0] ?? '';
  if (!choicesFor || (!number && /^\d/.test(typed))) return [];

  const { fields } = register;
  const onesChangeNothing =
    mnemonic === 'AND' || (mnemonic === 'LD' && fields.every(({ access }) => access === 'pending'));
  const blank = onesChangeNothing ? 0xff : 0;
  const byte = number ? parseInt(number, 2) : blank;
  const next = fields.findLastIndex((field) => fieldValue(field, byte ^ blank) !== 0) + 1;

  return [...fields.slice(next), ...fields.slice(0, next)].flatMap((field) =>
    choicesFor(field)
      // The first list shows every setting of a wide field, also the one that needs no bit.
      .filter(([value]) => value !== fieldValue(field, byte) || (!number && field.high > field.low))
      .map(([value, effect]): Completion => {
        const result = (byte & ~fieldMask(field)) | (value << field.low);
        const text = fieldMask(field) === 0xff ? hex(result) : binary(result, 8);
        const label = `${field.name}: ${effect}`;
        return {
          label,
          text,
          kind: 'bit',
          detail: `${text}, ${field.high > field.low ? 'bits' : 'bit'} ${fieldBits(field)}`,
          keywords: `${number} ${label}`.trim(),
          documentation: () => describeField(register, field),
          leadsOn: fields.length > 1,
        };
      }),
  );
}

function meanings(field: Field): Choice[] {
  const isOneBit = field.high === field.low;
  const values = new Set([0, ...(isOneBit ? [1] : []), ...Object.keys(field.values).map(Number)]);
  return [...values].flatMap((value): Choice[] => {
    const known = fieldMeaning(field, value << field.low);
    if (known) return known.reserved ? [] : [[value, known.meaning]];
    return isOneBit ? [[value, `${value}`]] : [];
  });
}

function writes(field: Field): Choice[] {
  if (field.access === 'pending') return [[0, 'clear']];
  return field.access === 'read' ? [] : meanings(field);
}

function tests(field: Field): Choice[] {
  return isStored(field) ? [[allOnes(field), 'test']] : [];
}

/** A strobe always reads 0. */
function isStored({ access }: Field): boolean {
  return access !== 'strobe';
}

function allOnes(field: Field): number {
  return fieldValue(field, 0xff);
}
