// What a name means: whatever it means in the source, and otherwise one of the debugger's own.
import {
  closestName,
  findSymbol,
  isLocalLabel,
  type Program,
  type ProgramSymbol,
} from '../../toolchain/assembler';
import { type Device } from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import { perProgram } from '../per-program';
import { labelOver, macrosOf, statementAt } from '../source-map';
import { addressSpaces, findSpace, mappedLocations, spacesOf } from './spaces';
import { amount, bitsOf, cell, type Value } from './value';

/** Where a name is looked up from. */
export interface Viewpoint {
  program: Program;
  address?: number;
}

interface BuiltIn {
  name: string;
  doc: string;
  value(machine: Machine): Value;
}

/** What other chips and their debuggers call ours. */
// prettier-ignore
const foreignNames: Record<string, string | undefined> = {
  PSW: 'FLAGS', SR: 'FLAGS', CY: 'FLAGS.C', CARRY: 'FLAGS.C', ZERO: 'FLAGS.Z', SIGN: 'FLAGS.S', OV: 'FLAGS.V',
  OVERFLOW: 'FLAGS.V', STATES: '$cycles', SECONDS: '$time', SEC: '$time', STACK: 'set2[SPL]', RAM: 'prime',
};

export function builtInsOf({ core: { FLAGS, SPL }, registers }: Device): BuiltIn[] {
  const place = (name: string, doc: string, value: Value): BuiltIn => ({ name, doc, value: () => value });
  const words = registers.all.flatMap((high) => {
    const name = high.name.slice(0, -1);
    const low = high.name.endsWith('H') && registers.named(`${name}L`);
    return low ? place(name, `${high.name} and ${low.name}`, cell(high.location, low.location)) : [];
  });
  const bank = FLAGS.fields.find(({ name }) => name === 'BA');
  return [
    place('PC', 'The program counter', { kind: 'pc' }),
    place('SP', SPL.title, cell(SPL.location)),
    ...(bank ? [place('bank', 'The selected bank', bitsOf(FLAGS, bank))] : []),
    ...FLAGS.fields.map((flag) => place(flag.name, flag.doc, bitsOf(FLAGS, flag))),
    ...words,
    { name: '$', doc: 'The current address', value: ({ pc }) => amount(pc, 'code-address') },
    {
      name: '$cycles',
      doc: 'CPU clocks executed since time 0',
      value: ({ cycles }) => amount(cycles, 'cycles'),
    },
    { name: '$time', doc: 'Seconds since time 0', value: ({ seconds }) => amount(seconds, 'seconds') },
  ];
}

/** A `$` in front is optional. It reaches a name that the program has taken for something else. */
export function findBuiltIn(name: string, device: Device): BuiltIn['value'] | undefined {
  const plain = (text: string): string => text.replace(/^\$(?=.)/, '').toUpperCase();
  const register = device.registers.named(plain(name));
  if (register) return () => cell(register.location);
  const space = findSpace(plain(name));
  if (!space || space === addressSpaces.code)
    return builtInsOf(device).find((each) => plain(each.name) === plain(name))?.value;
  return (machine) => ({
    kind: 'range',
    locations: mappedLocations(space, machine),
    isBank: /^BANK/.test(plain(name)),
  });
}

/** As on the line at that address. A local name that is not in reach there is taken if it is the only one. */
export function symbolAt(name: string, { program, address = -1 }: Viewpoint): ProgramSymbol | undefined {
  const locals = localsNamed(name, program);
  const inReach = locals.filter((symbol) => isInReach(symbol, program, address));
  const only = locals.length === 1 ? locals[0] : undefined;
  const symbol =
    inReach.find((each) => each.name === name) ?? inReach[0] ?? findSymbol(program, name) ?? only;
  if (!symbol?.versions) return symbol;
  const line = program.statements.indexOf(statementAt(program, address)!);
  const version = symbol.versions.findLast(({ from }) => from <= line)?.symbol;
  return version ? { ...version, isRegister: symbol.isRegister } : symbol;
}

/** Each routine and each expansion of a macro can have its own. */
export function localsNamed(name: string, program: Program): ProgramSymbol[] {
  return localsOf(program).filter((symbol) => symbol.name.toUpperCase() === name.toUpperCase());
}

const localsOf = perProgram(({ symbols }) => symbols.filter(({ local }) => local));

function isInReach(symbol: ProgramSymbol, program: Program, address: number): boolean {
  const isLabel = symbol.kind === 'label';
  const user = program.statements.find((each) =>
    isLabel ? each.address === symbol.value : each.operands.some((operand) => operand.symbol === symbol),
  );
  const expansion = macrosOf(user).at(-1);
  if (expansion && macrosOf(statementAt(program, address)).includes(expansion)) return true;
  return isLocalLabel(symbol.name) && labelOver(program, address) === labelOver(program, symbol.value);
}

export function resolveName(name: string, viewpoint: Viewpoint): ProgramSymbol | BuiltIn['value'] {
  const { program } = viewpoint;
  const symbol = symbolAt(name, viewpoint);
  if (symbol && symbol.kind !== 'macro') return symbol;
  if (!symbol && localsNamed(name, program).length > 0)
    throw new ExpressionError(
      `${name} is local to other routines`,
      'write a label and an offset, as in main+3',
    );
  const twins = new Set(
    program.symbols.map((each) => each.name).filter((each) => each.toUpperCase() === name.toUpperCase()),
  );
  if (!symbol && twins.size > 1)
    throw new ExpressionError(`${name} could be several names`, `write ${[...twins].join(' or ')}`);
  const builtIn = findBuiltIn(name, program.device);
  if (builtIn) return builtIn;
  if (symbol)
    throw new ExpressionError(`${name} is a macro, which has no value`, 'write a register that it uses');
  if (findSpace(name)) throw new ExpressionError(`${name} needs an address`, `write ${name}[0100H]`);
  if (program.device.core.name === 'SAM88RCRI' && /^\$?(bank|SPL|RP[01])$/i.test(name))
    throw new ExpressionError(
      `The reduced core has no ${name}`,
      'write SP for its one pointer, and R0 to R15 for 0C0H-0CFH',
    );
  if (/^RR?\d+$/i.test(name))
    throw new ExpressionError(`There is no ${name}`, 'write R0 to R15, or RR0 to RR14');
  throw new ExpressionError(`Unknown name ${name}`, adviceOn(name, program));
}

/** `0FFH` for `FF`, `FFH` or `$FF`. */
export function asHex(name: string): string | undefined {
  const digits = /^\$?([\dA-F]{1,8})H?$/.exec(name.toUpperCase())?.[1];
  return digits && `${digits.replace(/^(?=\D)/, '0')}H`;
}

function adviceOn(name: string, { symbols, device }: Program): string {
  const registers = device.registers.all;
  const names = [...symbols, ...registers, ...builtInsOf(device)].map((each) => each.name);
  const owner = registers.find(({ fields }) =>
    fields.some((field) => field.name.toUpperCase() === name.toUpperCase()),
  );
  const plain = (text: string): string => text.replace(' ', '').toUpperCase();
  const ofUnit = registers.filter(
    (each) => plain(each.unit) === plain(name) || each.name.startsWith(plain(name)),
  );
  const meant =
    foreignNames[name.toUpperCase()]?.replace('set2[SPL]', device.layout.hasSet2 ? '$&' : '@SP') ??
    (owner && `${owner.name}.${name}`) ??
    (name.length > 1 && ofUnit.length > 0
      ? ofUnit
          .slice(0, 4)
          .map((each) => each.name)
          .join(' or ')
      : undefined) ??
    closestName(name, [...names, ...spacesOf(device).map(([space]) => space)]);
  const number = asHex(name);
  if (number) return `write ${number} for a number${meant ? `, or did you mean ${meant}?` : ''}`;
  return meant
    ? `did you mean ${meant}?`
    : `write a symbol of the program, a register of the ${device.name}, or an address as in reg[30H]`;
}
