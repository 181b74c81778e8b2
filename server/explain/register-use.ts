// What one instruction does to a control register: a store, a mask, a comparison, or the use of one bit.
import type { Statement } from '../../toolchain/assembler';
import { formatFrequency } from '../../toolchain/project';
import {
  fieldMask,
  fieldMeaning,
  fieldValue,
  groupOrder,
  hex,
  levelsInOrder,
  summarize,
  type ControlRegister,
  type Core,
  type Field,
  type Instruction,
} from '../../chip';
import type { Build } from '../workspace';
import { knownAround, storesOf } from './known-values';
import { contentMark, fieldAt, Sign, type Mark } from './register';
import { inAllBases } from './symbol';
import { timingOf } from './timing';

export interface RegisterUse {
  register: ControlRegister;
  /** For a hint. It may be empty. */
  summary: string;
  /** The period, frequency or time-out that follows. */
  timing?: string;
  /** For a hover. */
  mark: Mark;
}

const maskVerbs = new Map(
  Object.entries({ AND: 'clears', OR: 'sets', XOR: 'inverts', TM: 'tests', TCM: 'tests' }),
);

/**
 * Whether all that is said of a register holds for the chip that the program is for. Some work alike in the whole
 * family, but their descriptions tell which levels, pages and buses this chip lacks.
 */
export function isDescribed({ flow, program }: Build, register: ControlRegister): boolean {
  const { IMR, IRQ, SYM, PP } = program.device.core;
  return flow.knows(register) && !(flow.isForOtherDevice && [IMR, IRQ, SYM, PP].includes(register));
}

/** `register` is the one behind the operand at `index`. A word is stored in it and the next. */
export function usesOf(
  build: Build,
  statement: Statement,
  index: number,
  register: ControlRegister,
): RegisterUse[] {
  const { form, operands } = statement.instruction!;
  if (!isDescribed(build, register)) return [];
  if (operands[index].kind.endsWith('.b')) return bitUse(register, operands[index].bit);
  if (index > 0 || /^[@#]/.test(operands[0].kind)) return [];
  if (form.mnemonic === 'CP' || maskVerbs.has(form.mnemonic))
    return operands[1].kind === '#i' ? [operandUse(register, form.mnemonic, operands[1].value)] : [];
  return [...storesOf(build, statement, register)].flatMap(([each, value]) =>
    value === undefined || each.access === 'read' ? [] : storeUse(build, statement, each, value),
  );
}

/** For the registers whose meaning is not the sum of their fields'. */
export function meaningOfWhole(core: Core, register: ControlRegister, value: number): string | undefined {
  if (register === core.RP0 || register === core.RP1)
    return slice(register === core.RP0 ? 0 : 8, 8, value & 0xf8);
  if (register !== core.IPR) return undefined;
  const levels = levelsInOrder(core, value).map((level) => `IRQ${level}`);
  return groupOrder(value) ? levels.join(' > ') : 'undefined group order';
}

/** Where SRP, SRP0 or SRP1 puts the working registers. */
export function pointersSetBy({ form: { mnemonic }, operands: [operand] }: Instruction): string | undefined {
  if (operand?.kind !== '#rp') return undefined;
  return slice(mnemonic === 'SRP1' ? 8 : 0, mnemonic === 'SRP' ? 16 : 8, operand.value);
}

function slice(first: number, size: number, address: number): string {
  return `R${first}-R${first + size - 1} at ${hex(address)}-${hex(address + size - 1)}`;
}

function bitUse(register: ControlRegister, bit: number): RegisterUse[] {
  const field = fieldAt(register, bit);
  const on = (each: Field): string | undefined => (each === field ? `bit ${bit}` : undefined);
  const mark = { sign: Sign.line, caption: `This line uses bit ${bit}`, on };
  return field ? [{ register, summary: field.name, mark }] : [];
}

function storeUse(build: Build, statement: Statement, register: ControlRegister, value: number): RegisterUse {
  const { clockHz } = build.project;
  const { device } = build.program;
  const whole = meaningOfWhole(device.core, register, value);
  const timing = timingOf(device, register, knownAround(build, statement, register), clockHz);
  const outcome = timing ? `${timing.text} with fOSC at ${formatFrequency(clockHz)}` : whole;
  return {
    register,
    summary: whole ?? summarizeWrite(register.fields, value),
    timing: timing?.text,
    mark: {
      sign: Sign.line,
      caption: `This line writes ${inAllBases(value)}`,
      outcome,
      on: (field) => effectOfWriting(field, value),
      assumed: timing?.assumed,
    },
  };
}

/** For a pending flag or a read-only bit, writing a value is not what reading it would mean. */
function effectOfWriting(field: Field, byte: number): number | string {
  if (field.access === 'read') return 'read-only';
  if (field.access === 'pending') return fieldValue(field, byte) ? 'left alone' : 'cleared';
  return fieldValue(field, byte);
}

function summarizeWrite(fields: readonly Field[], byte: number): string {
  const settable = fields.filter(({ access }) => access !== 'pending' && access !== 'read');
  // Every write to a timer's control register clears its flag too, which goes without saying.
  if (settable.length > 0) return withPinRanges(settable.map((field) => summarize([field], byte)));
  const cleared = fields.filter((field) => effectOfWriting(field, byte) === 'cleared');
  if (cleared.length === 0) return '';
  return `clears ${cleared.length === fields.length ? 'every pending flag' : summarize(cleared, 0xff)}`;
}

/** Says once what three or more neighbouring pins have in common: "P0.7-P0.4 pull-up on". */
function withPinRanges(phrases: string[]): string {
  const runs: string[][] = [];
  const settingOf = (phrase = ''): string | undefined => /^P\d\.\d (.*)/.exec(phrase)?.[1];
  for (const phrase of phrases) {
    if (settingOf(phrase) && settingOf(phrase) === settingOf(runs.at(-1)?.[0])) runs.at(-1)!.push(phrase);
    else runs.push([phrase]);
  }
  return runs
    .flatMap((run) => (run.length < 3 ? run : `${run[0].split(' ')[0]}-${run.at(-1)}`))
    .filter(Boolean)
    .join(', ');
}

/** A comparison, or the fields that a mask touches and what they become where the mask alone decides that. */
function operandUse(register: ControlRegister, mnemonic: string, value: number): RegisterUse {
  const verb = maskVerbs.get(mnemonic);
  if (!verb) {
    const content = summarize(register.fields, value);
    const mark = contentMark(Sign.line, `This line compares with ${inAllBases(value)}`, value);
    return { register, summary: content && `compares with: ${content}`, mark };
  }
  const bits = mnemonic === 'AND' ? value ^ 0xff : value;
  const isWhole = (field: Field): boolean => (fieldMask(field) & ~bits) === 0;
  const isDecided = (field: Field): boolean => isWhole(field) && (mnemonic === 'AND' || mnemonic === 'OR');
  const phraseOf = (field: Field): string => {
    if (!isWhole(field)) return `${bitList(fieldMask(field) & bits)} of ${field.name}`;
    const outcome = isDecided(field) ? effectOfWriting(field, value) : undefined;
    const words = typeof outcome === 'number' ? fieldMeaning(field, value)?.meaning : outcome;
    return words && words !== 'cleared' ? `${field.name} (${words})` : field.name;
  };
  const touched = register.fields.filter((field) => fieldMask(field) & bits);
  const on = (field: Field): number | string | undefined => {
    if (!touched.includes(field)) return undefined;
    return isDecided(field) ? effectOfWriting(field, value) : `${verb} ${bitList(fieldMask(field) & bits)}`;
  };
  const onlyActs = touched.every(({ access }) => access === 'strobe' && mnemonic === 'OR');
  return {
    register,
    summary: onlyActs ? summarize(touched, value) : `${verb} ${touched.map(phraseOf).join(', ')}`,
    mark: {
      sign: Sign.line,
      caption: `This line ${verb} ${bitList(bits)}, by the mask ${inAllBases(value)}`,
      on,
    },
  };
}

function bitList(mask: number): string {
  const bits = [7, 6, 5, 4, 3, 2, 1, 0].filter((bit) => (mask >> bit) & 1);
  if (bits.length === 0) return 'no bit';
  return `${bits.length > 1 ? 'bits' : 'bit'} ${bits.join(', ')}`;
}
