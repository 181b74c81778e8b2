// The addresses that a program uses as values, and what it does with them.
import { chainOf, type Statement } from '../../assembler';
import type { Span } from '../../project';
import { cpuRegisters, type Mnemonic } from '../../../chip';
import type { Code } from './code';
import { jumpRow } from './computed-jumps';
import { calleesOf, closure, NEARBY, stepsOf, successorsOf, withCallees, type Step } from './graph';

const { IPH, IPL } = cpuRegisters;

export function loadsInstructionPointer({ written }: Step): boolean {
  return written.includes(IPH.address) || written.includes(IPL.address);
}

function labelsLoadedBy(step: Step): number[] {
  if (step.target !== undefined || loadsInstructionPointer(step)) return [];
  return (step.statement?.operands ?? []).flatMap(({ symbol }) =>
    symbol?.kind === 'label' ? symbol.value : [],
  );
}

/** The code whose label the source uses other than in a jump, a call or a vector. A computed jump may reach it. */
export function takenSteps(code: Code, vectors: Iterable<number>): Step[] {
  const { files, symbols } = code.program;
  const directLines = new Map(files.map(({ path }) => [path, new Set<number>()]));
  const isDirect = ({ file, line }: Span): boolean => directLines.get(file)?.has(line) === true;
  const markDirect = (statement: Statement | undefined): void => {
    for (const { file, line } of statement ? chainOf(statement) : []) directLines.get(file)?.add(line);
  };

  const taken = new Set<number>();
  for (const vector of vectors) markDirect(code.statementAt(vector));
  for (const step of code.steps) {
    const isPlain = step.flow === 'next' && !loadsInstructionPointer(step);
    if (!isPlain) markDirect(step.statement);
    // A macro's use is a direct line if any of its instructions is, so its other ones are looked at.
    else if (step.statement?.parent) for (const address of labelsLoadedBy(step)) taken.add(address);
  }
  for (const { kind, value, references } of symbols) {
    if (kind === 'label' && !references.every(isDirect)) taken.add(value);
  }
  const entries = [...taken].filter((address) => code.canBeCode(address));
  return entries
    .flatMap((address) => jumpRow(code, address))
    .flatMap((address) => code.stepAt(address) ?? []);
}

/** The source's code that a computed jump may reach with no label: by a bare number, or by an offset from a label. */
export function unnamedTargets(code: Code): Step[] {
  const numbers = code.program.statements.flatMap(({ kind, address, size, instruction }) =>
    kind === 'data'
      ? Array.from({ length: size >> 1 }, (_, index) => code.wordAt(address + 2 * index))
      : instruction?.operands.find((operand) => operand.kind === '#w')?.value,
  );
  const loaded = code.steps.flatMap(labelsLoadedBy).flatMap((address) => code.writtenAt(address) ?? []);
  const above = ({ address }: Step): Step[] => {
    const step = code.stepOver(address - 1);
    return step?.statement && step.visits.length === 0 && !step.isEntry ? [step] : [];
  };
  return [
    ...numbers.flatMap((address) => (address === undefined ? [] : (code.writtenAt(address) ?? []))),
    ...closure(loaded, ({ following }) => (following && !following.isEntry ? [following] : [])),
    ...closure(loaded, above),
  ];
}

const movingWorkingRegisters = new Set<Mnemonic | undefined>([undefined, 'SRP', 'SRP0', 'SRP1']);

/** The nearest use of `pointer` after `load`, also in callees. `keeps` tells the writes that only index it. */
export function firstUse(
  load: Step,
  pointer: readonly number[],
  isUse: (step: Step) => boolean,
  keeps: (step: Step) => boolean,
): Step | undefined {
  const loses = (step: Step): boolean =>
    movingWorkingRegisters.has(step.mnemonic) ||
    (step.written.some((address) => pointer.includes(address)) && !keeps(step));
  const next = (step: Step): Step[] => {
    if (loses(step) || isUse(step)) return [];
    const callees = calleesOf(step).filter(({ kind }) => kind !== 'anywhere');
    const survives = callees.length === 0 || ![...stepsOf(withCallees(callees))].some(loses);
    return [...callees.map(({ entry }) => entry), ...(survives ? successorsOf(step) : [])];
  };
  return [...closure(successorsOf(load), next, NEARBY)].find(isUse);
}
