import { formatDuration } from '../../toolchain/project';
import {
  binary,
  fieldMeaning,
  hex,
  memoryAt,
  registerAt,
  summarize,
  SYSTEM_START,
  type Location,
} from '../../chip';
import type { Machine } from '../../emulator';
import { labelAndOffset } from '../source-map';
import type { Target } from '../target';
import { cell, read, widthOf, type Range, type Value } from './value';

export const formats = ['d', 's', 'x', 'b', 'c'] as const;
export type Format = (typeof formats)[number];

const BYTES_IN_A_PREVIEW = 16;

/** With no format: hex, followed by the meaning where there is one. */
export function formatValue(value: Value, target: Target, format?: Format): string {
  if (value.kind === 'range') return formatRange(value, target, format);
  const number = read(value, target.machine);
  const isFraction = value.kind === 'number' && (value.sort === 'fraction' || value.sort === 'seconds');
  const text = isFraction
    ? String(Number(number.toPrecision(15)))
    : formatNumber(number, widthOf(value), format);
  const meaning = format ? undefined : meaningOf(value, number, target);
  return meaning ? `${text} (${meaning})` : text;
}

export function signed(number: number, width: number): number {
  return number >= 2 ** (width - 1) && number < 2 ** width && width > 1 ? number - 2 ** width : number;
}

function formatNumber(number: number, width: number, format: Format = 'x'): string {
  switch (format) {
    case 'd':
      return String(number);
    case 's':
      return String(signed(number, width));
    case 'b':
      return binary(number < 0 ? number + 2 ** width : number, width);
    case 'c':
      return isPrintable(number) ? quote([number]) : formatNumber(number, width);
    case 'x':
      return hex(number, width > 8 ? 4 : 2);
  }
}

function formatRange({ locations }: Range, target: Target, format: Format = 'x'): string {
  const bytes = locations.map((location) => target.machine.peek(location));
  if (format === 'c' && bytes.every(isPrintable)) return quote(bytes);
  const shown = locations.slice(0, BYTES_IN_A_PREVIEW).map((each) => formatValue(cell(each), target, format));
  return shown.join(' ') + (locations.length > shown.length ? ' …' : '');
}

function isPrintable(code: number): boolean {
  return code >= 0x20 && code < 0x7f;
}

function quote(codes: number[]): string {
  return `'${codes
    .map((code) => String.fromCharCode(code))
    .join('')
    .replaceAll("'", "''")}'`;
}

function meaningOf(
  value: Exclude<Value, Range>,
  number: number,
  { machine, program }: Target,
): string | undefined {
  switch (value.kind) {
    case 'pc':
      return labelAndOffset(program, number);
    case 'bits':
      return value.field && fieldMeaning(value.field, number << value.low)?.meaning;
    case 'cell':
      return value.locations.length === 1 ? meaningOfByte(value.locations[0], number, machine) : undefined;
    case 'number':
      if (value.sort === 'truth') return String(number !== 0);
      if (value.sort === 'seconds') return formatDuration(number);
      return value.sort === 'cycles' ? String(number) : undefined;
  }
}

function meaningOfByte(location: Location, byte: number, machine: Machine): string | undefined {
  const register = registerAt(location);
  if (register) return summarize(register.fields, byte);
  return isMapped(location, machine) ? undefined : 'unmapped';
}

function isMapped(location: Location, { setup }: Machine): boolean {
  const { space, address } = location;
  if (space === 'code') return memoryAt(setup.device, address) !== undefined;
  return space === 'set2' || address < SYSTEM_START || registerAt(location) !== undefined;
}
