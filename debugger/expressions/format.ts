import { formatDuration } from '../../toolchain/project';
import { binary, fieldMeaning, hex, summarize, type Device, type Location } from '../../chip';
import { labelAndOffset } from '../source-map';
import type { Target } from '../target';
import { isMapped } from './spaces';
import { cell, read, widthOf, type Range, type Value } from './value';

export const formats = ['d', 's', 'x', 'b', 'c', 'o'] as const;
export type Format = (typeof formats)[number];

/** As gdb, Visual Studio and plain English have them. */
const otherNames: Record<Format, string[]> = {
  d: ['u', 'dec', 'decimal', 'unsigned'],
  s: ['i', 'signed'],
  x: ['h', 'z', 'xb', 'hb', 'hex'],
  b: ['t', 'bb', 'bin', 'binary'],
  c: ['char', 'ascii', 'str', 'string'],
  o: ['oct', 'octal'],
};

export function findFormat(name: string): Format | undefined {
  return formats.find((format) => [format, ...otherNames[format]].includes(name.toLowerCase()));
}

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
    case 'o':
      return `0o${(number < 0 ? number + 2 ** width : number).toString(8)}`;
    case 'c':
      return isPrintable(number) ? quote([number]) : formatNumber(number, width);
    case 'x':
      return hex(number, width > 8 ? 4 : 2);
  }
}

function formatRange({ locations, isBank }: Range, target: Target, format: Format = 'x'): string {
  const bytes = locations.map((location) => target.machine.peek(location));
  if (format === 'c' && bytes.every(isPrintable)) return quote(bytes);
  const { registers } = target.program.device;
  const listed = locations.filter((location) => !isBank || registers.at(location));
  const shown = listed.slice(0, BYTES_IN_A_PREVIEW).map((location) => {
    const name = isBank ? `${registers.at(location)!.name}=` : '';
    return name + formatValue(cell(location), target, format);
  });
  return shown.join(' ') + (listed.length > shown.length ? ' …' : '');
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

function meaningOf(value: Exclude<Value, Range>, number: number, { program }: Target): string | undefined {
  switch (value.kind) {
    case 'pc':
      return labelAndOffset(program, number);
    case 'bits':
      return value.field && fieldMeaning(value.field, number << value.low)?.meaning;
    case 'cell':
      return value.locations.length === 1
        ? meaningOfByte(value.locations[0], number, program.device)
        : undefined;
    case 'number':
      if (value.sort === 'truth') return String(number !== 0);
      if (value.sort === 'seconds') return formatDuration(number);
      return value.sort === 'cycles' ? String(number) : undefined;
  }
}

function meaningOfByte(location: Location, byte: number, device: Device): string | undefined {
  const register = device.registers.at(location);
  if (register) return summarize(register.fields, byte);
  return isMapped(location, device) ? undefined : 'unmapped';
}
