import { dirname, relative } from 'node:path';
import type { ListedLine, Program } from '../program';
import { formatSymbolValue } from './symbol-file';
import { formatUsage } from './flash-usage';

const BYTES_IN_ROW = 4;

const digits = (value: number, count: number): string =>
  value.toString(16).toUpperCase().padStart(count, '0');

function row(address: string, bytes: string, cycles = '', line = '', text = ''): string {
  return `${address.padEnd(4)}  ${bytes.padEnd(11)} ${cycles.padStart(6)} ${line.padStart(7)} ${text}`.trimEnd();
}

/** For a program that was assembled with the `listing` option. A `+` marks the lines of an expansion. */
export function formatListing(program: Program): string {
  const folder = dirname(program.files[0].path);
  const rows = [row('Addr', 'Bytes', 'Cycles', 'Line ', 'Source')];
  let file: string | undefined;
  let shift = 0;
  for (const line of program.listing ?? []) {
    if (!line.isExpanded && line.file !== file) rows.push('', `==== ${relative(folder, (file = line.file))}`);
    if (line.statement && line.statement.kind !== 'vector') {
      const { address, storedAt = address } = line.statement;
      if (storedAt !== address && storedAt - address !== shift)
        rows.push(`---- stored from ${digits(storedAt, 4)}`);
      shift = storedAt - address;
    }
    for (const each of rowsOf(line, program)) rows.push(each);
  }
  return [...rows, '', formatUsage(program), ''].join('\n');
}

function rowsOf({ line, text, isExpanded, statement, symbol }: ListedLine, { image }: Program): string[] {
  const number = `${line + 1}${isExpanded ? '+' : ' '}`;
  if (!statement) {
    const isLabel = symbol?.kind === 'label';
    return [
      row(
        isLabel ? digits(symbol.value, 4) : '',
        symbol && !isLabel ? `= ${formatSymbolValue(symbol)}` : '',
        '',
        number,
        text,
      ),
    ];
  }
  const { kind, address, storedAt = address, size, instruction } = statement;
  const bytes = image.bytes.subarray(storedAt, storedAt + (kind === 'reserve' ? 0 : size));
  const bytesAt = (at: number): string =>
    [...bytes.subarray(at, at + BYTES_IN_ROW)].map((byte) => digits(byte, 2)).join(' ');
  const rows = [row(digits(address, 4), bytesAt(0), String(instruction?.form.cycles ?? ''), number, text)];
  for (let at = BYTES_IN_ROW; at < bytes.length; at += BYTES_IN_ROW)
    rows.push(row(digits(address + at, 4), bytesAt(at)));
  return rows;
}
