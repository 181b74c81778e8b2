// What the Variables and Watch views are made of.
import { findSymbol } from '../../toolchain/assembler';
import { fieldBits, withPurpose, type ControlRegister, type Field, type Location } from '../../chip';
import { evaluate } from '../expressions/evaluate';
import { formatValue, type Format } from '../expressions/format';
import { formatAddress, locationText } from '../expressions/spaces';
import { bitsOf, byteOf, cell, type Value } from '../expressions/value';
import type { Target } from '../target';
import { nameOfLocation } from './locations';

export interface Row {
  name: string;
  text: string;
  /** Present where the row shows a value, as against a heading or a remark. */
  value?: { expression: string; subject: Value; format?: Format };
  doc?: string;
  /** Where a heading leads in memory. */
  start?: Location;
  children?: Children;
}

/** They are worked out when they are asked for, so they are never stale. */
export interface Children {
  /** Present for a run of bytes, which can be long and is asked for a page at a time. */
  length?: number;
  rows(start?: number, end?: number): Row[];
}

export function childrenFrom(rows: () => Row[]): Children {
  return { rows: (start, end) => rows().slice(start, end) };
}

export function expressionRow(name: string, expression: string, target: Target, format?: Format): Row {
  return valueRow(name, expression, evaluate(expression, target).subject, target, format);
}

export function valueRow(
  name: string,
  expression: string,
  subject: Value,
  target: Target,
  format?: Format,
): Row {
  return {
    name,
    text: formatValue(subject, target, format),
    value: { expression, subject, format },
    doc: subject.kind === 'bits' ? subject.field?.doc : registerOf(subject, target)?.title,
    children: childrenOf(subject, target, format),
  };
}

function childrenOf(subject: Value, target: Target, format?: Format): Children | undefined {
  if (subject.kind === 'range') return bytesOf(subject.locations, target, format);
  const register = registerOf(subject, target);
  return register?.fields.length ? childrenFrom(() => fieldRows(register, target)) : undefined;
}

/** Adds a remark after the value: `05H (at 0C0H)`. */
export function noted(row: Row, note: string): Row {
  return {
    ...row,
    text: row.text.endsWith(')') ? `${row.text.slice(0, -1)}; ${note})` : `${row.text} (${note})`,
  };
}

export function registerOf(subject: Value, { program }: Target): ControlRegister | undefined {
  const location = byteOf(subject);
  return location && program.device.registers.at(location);
}

/** By its name, unless the program has taken that for something else. */
function registerExpression(register: ControlRegister, { program }: Target): string {
  return findSymbol(program, register.name)?.controlRegister === register
    ? register.name
    : locationText(register.location);
}

export function registerRow(register: ControlRegister, target: Target): Row {
  return valueRow(register.name, registerExpression(register, target), cell(register.location), target);
}

export function fieldRows(register: ControlRegister, target: Target, format?: Format): Row[] {
  const owner = registerExpression(register, target);
  const member = (field: Field): string =>
    findSymbol(target.program, field.name)?.kind === 'number'
      ? fieldBits(field).replace('-', '-.')
      : field.name;
  return register.fields.map((field) => ({
    ...valueRow(field.name, `${owner}.${member(field)}`, bitsOf(register, field), target, format),
    doc: withPurpose(`${field.high === field.low ? 'Bit' : 'Bits'} ${fieldBits(field)}`, field),
  }));
}

/** Named by its address, and by what the program or the chip calls it. */
export function byteRow(location: Location, target: Target, format?: Format): Row {
  const name = [formatAddress(location), nameOfLocation(location, target)].filter(Boolean).join(' ');
  return valueRow(name, locationText(location), cell(location), target, format);
}

function bytesOf(locations: Location[], target: Target, format?: Format): Children {
  return {
    length: locations.length,
    rows: (start, end) => locations.slice(start, end).map((location) => byteRow(location, target, format)),
  };
}
