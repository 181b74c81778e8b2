import { hex } from '../../../chip';
import { plural } from '../syntax/mistake';
import type { Program, ProgramSymbol } from '../program';

/** A value as an EQU would give it. */
export function formatSymbolValue({ kind, value, bit }: ProgramSymbol): string {
  const prefix = kind === 'working-register' ? 'R' : kind === 'working-pair' ? 'RR' : undefined;
  const whole = prefix ? prefix + value : hex(value, kind === 'label' || Math.abs(value) > 0xff ? 4 : 2);
  return bit === undefined ? whole : `${whole}.${bit}`;
}

/** The program's own global symbols, by name, as source that another program can include. */
export function formatSymbols({ symbols }: Program): string {
  const sortKey = ({ name }: ProgramSymbol): string => `${name.toUpperCase()} ${name}`;
  return symbols
    .filter(({ kind, local }) => kind !== 'macro' && kind !== 'control-register' && !local)
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .map(
      (symbol) =>
        `${symbol.name.padEnd(31)} EQU ${formatSymbolValue(symbol).padEnd(7)} ; ${describe(symbol)}\n`,
    )
    .join('');
}

function describe({ kind, bit, size, isRegister, exported }: ProgramSymbol): string {
  const ofNumber = bit !== undefined ? 'bit' : isRegister ? 'register' : 'number';
  const what = kind === 'number' || bit !== undefined ? ofNumber : kind.replace('-', ' ');
  return what + (kind === 'variable' ? `, ${plural(size, 'byte')}` : '') + (exported ? ', exported' : '');
}
