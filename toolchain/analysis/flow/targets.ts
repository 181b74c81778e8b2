import type { ProgramSymbol } from '../../assembler';
import { isPlainJump, type Code } from './code';
import type { Visit } from './graph';
import { NONE } from './lists';
import type { Step } from './step';
import { namedAddress } from './operands';
import { RETURN_ADDRESS_SIZE } from './stack';
import { runBefore, valueBefore } from './values';

/** The addresses that a jump or call can go to, or nothing where they cannot be told. */
export function targetsOf(code: Code, step: Step): number[] | undefined {
  if (!step.instruction) return undefined;
  if (step.target !== undefined) return [step.target];

  const [operand] = step.instruction.operands;
  const pair = namedAddress(operand);
  const target =
    pair === undefined
      ? code.wordAt(operand.value)
      : word(valueBefore(step, pair), valueBefore(step, pair + 1));
  return target === undefined ? tableBefore(code, step) : [target];
}

function word(high: number | undefined, low: number | undefined): number | undefined {
  return high === undefined || low === undefined || high < 0 || low < 0 ? undefined : (high << 8) | low;
}

/** Where a RET goes if the routine has pushed a known address for it. */
export function pushedTargets(code: Code, { step, stack }: Visit): number[] | undefined {
  const target = word(stack.top?.value, stack.below?.top?.value);
  return target !== undefined && code.entryAt(target) ? [target] : tableBefore(code, step);
}

/** Whether a RET is meant as a jump: the two bytes on top are an address, and not registers that were saved. */
export function isPushAndReturn(code: Code, { step, stack }: Visit): boolean {
  const [high, low] = [stack.by, stack.below?.by];
  if (!high || !low || stack.depth < RETURN_ADDRESS_SIZE || stack.top?.part || stack.below?.top?.part)
    return false;
  const target = word(stack.top?.value, stack.below?.top?.value);
  if (target !== undefined) return code.entryAt(target) !== undefined;

  // An address goes low byte first, where registers are saved in rising order and before they are changed.
  const isJustPushed = step.previous === high && pushedAddress(high) !== pushedAddress(low) + 1;
  const isComputed = (push: Step): boolean =>
    runBefore(push).some(({ written }) => written.includes(pushedAddress(push)));
  const since = runBefore(step);
  const isStraight =
    since.includes(high) && since.slice(0, since.indexOf(high)).every(({ mnemonic }) => mnemonic !== 'CALL');
  return isJustPushed || (isStraight && isComputed(high) && isComputed(low));
}

function pushedAddress({ instruction }: Step): number {
  return (instruction?.operands[0] && namedAddress(instruction.operands[0])) ?? NaN;
}

/** The addresses of the labels that an instruction uses as values, and not as its target. */
export function labelsLoadedBy({ instruction, statement, target }: Step): number[] {
  if (!instruction || target !== undefined || !statement) return NONE;
  return statement.operands.flatMap(({ symbol }) => (symbol && isLabel(symbol) ? symbol.value : []));
}

function isLabel({ kind }: ProgramSymbol): boolean {
  return kind === 'label';
}

/** The entries of the tables whose address the straight code before a computed jump has taken. */
function tableBefore(code: Code, step: Step): number[] | undefined {
  const tables = runBefore(step)
    .flatMap(labelsLoadedBy)
    .map((address) => tableAt(code, address));
  return tables.length > 0 && tables.every((table) => table.length > 1) ? tables.flat() : undefined;
}

/** A table is a row of jumps, or of words that hold code addresses. */
function tableAt(code: Code, start: number): number[] {
  const first = code.writtenAt(start);
  if (first) return jumpRow(first).map(({ address }) => address);
  const targets = [];
  for (
    let at = start;
    code.statementAt(at)?.kind === 'data' && (at === start || !code.labels.has(at));
    at += 2
  ) {
    const target = code.wordAt(at);
    if (target !== undefined && code.entryAt(target)) targets.push(target);
    else if (target !== 0 && target !== 0xffff) return [];
  }
  return targets;
}

/** `first` and, if it starts a row of jumps, the rest of the row, whose last case may be written in place. */
export function jumpRow(first: Step): Step[] {
  const row = [first];
  const isEntry = (step: Step): boolean =>
    isPlainJump(step) || (row.length > 1 && (step.mnemonic === 'NOP' || step.mnemonic === 'RET'));
  for (let step = first; isEntry(step) && step.following; step = step.following) {
    if (step.following.isTarget && !isPlainJump(step.following)) break;
    row.push(step.following);
  }
  return row;
}
