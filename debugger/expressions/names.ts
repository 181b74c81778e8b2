import { closestName, findSymbol, type Program, type ProgramSymbol } from '../../toolchain/assembler';
import { controlRegisters } from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import { findSpace } from './spaces';
import { amount, type Value } from './value';

interface BuiltIn {
  name: string;
  doc: string;
  value(machine: Machine): Value;
}

export const builtIns: readonly BuiltIn[] = [
  { name: 'PC', doc: 'The program counter', value: () => ({ kind: 'pc' }) },
  { name: '$', doc: 'The current address', value: ({ pc }) => amount(pc, 'code-address') },
  {
    name: '$cycles',
    doc: 'CPU clocks executed since time 0',
    value: ({ cycles }) => amount(cycles, 'cycles'),
  },
  { name: '$time', doc: 'Seconds since time 0', value: ({ seconds }) => amount(seconds, 'seconds') },
];

export function resolveName(name: string, program: Program): ProgramSymbol | BuiltIn {
  const symbol = findSymbol(program, name);
  if (symbol?.kind === 'macro') throw new ExpressionError(`${name} is a macro, which has no value`);
  const found = symbol ?? builtIns.find((each) => each.name.toUpperCase() === name.toUpperCase());
  if (!found) throw new ExpressionError(whyUnknown(name, program));
  return found;
}

function whyUnknown(name: string, program: Program): string {
  if (findSpace(name)) return `${name} needs an address, as in ${name}[0E0H]`;
  const names = [...program.symbols, ...controlRegisters, ...builtIns].map((each) => each.name);
  const wanted = name.toUpperCase();
  const twins = [...new Set(names)].filter((each) => each.toUpperCase() === wanted);
  if (twins.length > 1) return `${name} could be ${twins.join(' or ')}`;
  if (/^[\dA-F]+H$/.test(wanted)) return `Unknown name ${name}; a number starts with a digit, as in 0${name}`;
  if (/^RR?\d+$/.test(wanted)) return `There is no ${name}; the working registers are R0 to R15`;
  const nearest = closestName(name, names);
  return `Unknown name ${name}${nearest ? `; did you mean ${nearest}?` : ''}`;
}
