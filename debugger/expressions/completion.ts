import { findSymbol, type Program } from '../../toolchain/assembler';
import { fieldBits, withPurpose, type ControlRegister } from '../../chip';
import { builtInsOf } from './names';
import { findSpace, holds, spacesOf } from './spaces';
import { namesAPlace } from './symbols';

export interface Completion {
  label: string;
  kind: 'register' | 'field' | 'variable' | 'label' | 'constant' | 'keyword';
  detail?: string;
}

/** What can replace the text from column `start` to the end. */
export interface Completions {
  start: number;
  items: Completion[];
}

const LONGEST_NAME = 256;

export function completeExpression(text: string, program: Program): Completions {
  const [, owner, word] = /(?:([\w?$]+)\.)?([\w?$]*)$/.exec(text.slice(-LONGEST_NAME))!;
  return startingWith(word, text, owner ? membersOf(owner, program) : namesOf(program));
}

/** `word` is the end of `text`. */
export function startingWith(word: string, text: string, items: Completion[]): Completions {
  const fitting = items.filter(({ label }) => label.toUpperCase().startsWith(word.toUpperCase()));
  return { start: text.length - word.length, items: fitting };
}

function registerCompletion({ name, title }: ControlRegister): Completion {
  return { label: name, kind: 'register', detail: title };
}

/** A register's fields, or the registers of a bank or of set 1. */
function membersOf(owner: string, program: Program): Completion[] {
  const space = findSpace(owner);
  if (space?.rangeOn(program.device))
    return program.device.registers.all
      .filter(({ location }) => holds(space, location))
      .map(registerCompletion);
  const fields = findSymbol(program, owner)?.controlRegister?.fields ?? [];
  return fields.map((field) => ({
    label: field.name,
    kind: 'field',
    detail: withPurpose(fieldBits(field), field),
  }));
}

function namesOf(program: Program): Completion[] {
  const numbers = Array.from({ length: 16 }, (_, number) => number);
  const working = [
    ...numbers.map((n) => `R${n}`),
    ...numbers.filter((n) => n % 2 === 0).map((n) => `RR${n}`),
  ];
  const own = program.symbols.filter(
    ({ kind, local }) => kind !== 'macro' && kind !== 'control-register' && !local,
  );
  return [
    ...own.map((symbol): Completion => ({
      label: symbol.name,
      kind: namesAPlace(symbol) ? 'variable' : symbol.kind === 'label' ? 'label' : 'constant',
    })),
    ...program.device.registers.all
      .filter(({ name }) => findSymbol(program, name)?.kind === 'control-register')
      .map(registerCompletion),
    ...working.map((label): Completion => ({ label, kind: 'register' })),
    ...builtInsOf(program.device).map(({ name, doc }): Completion => ({
      label: name,
      kind: 'register',
      detail: doc,
    })),
    ...spacesOf(program.device).map(([label, { doc }]): Completion => ({
      label,
      kind: 'keyword',
      detail: doc,
    })),
  ];
}
