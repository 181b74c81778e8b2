import type { Diagnostic } from '../../project';
import { hex, registerNamed, SYSTEM_START, UPPER_START, type Mnemonic } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { UNKNOWN } from '../flow/cpu';
import { closure } from '../flow/graph';
import { isIndirect, writesFirstOperand } from '../flow/operands';
import { isLive, statesAt } from '../flow/states';
import { predecessorsOf, type Step } from '../flow/step';
import { forcedBits } from '../flow/values';
import { NEARBY } from './bank-use';
import { fixOf, replaceOperand } from './edits';
import { finding, textOf } from './finding';

const SPL = registerNamed('SPL');
/** How far below its start the stack is taken to reach. */
const STACK_REACH = 0x40;

const takingValues = new Set<Mnemonic | undefined>(['LD', 'AND', 'OR', 'XOR', 'TM', 'TCM', 'CP']);

export function findMissingHashes(analysis: Analysis): Diagnostic[] {
  if (!analysis.isWhole || analysis.opaqueSteps.length > 0) return [];
  const suspects = analysis.code.steps.filter(takesBareNumber);
  if (suspects.length === 0) return [];
  const written = new Set(analysis.code.steps.flatMap((step) => step.written));
  const hasBlindWrites = analysis.procedures.some(({ visits }) =>
    visits.some(({ step }) => writesBlindly(step)),
  );

  return suspects.flatMap((step) => {
    const address = step.instruction!.operands[1].value;
    if (written.has(address) || mayBeWorking(analysis, address) || mayBeStack(analysis, step, address))
      return [];
    if (hasBlindWrites && !precedesBlindWrites(analysis, step)) return [];
    const number = textOf(analysis.program, step.statement!.operands[1].span);
    const message = `without #, this reads the register at ${hex(address)}, which nothing has written; the number is #${hex(address)}`;
    return finding(step, 'missing-hash', message, {
      operand: 1,
      fix: fixOf(`Change to #${number}`, replaceOperand(step, 1, `#${number}`)),
    });
  });
}

/** A control register, and then a prime address that has no name. */
function takesBareNumber(step: Step): boolean {
  if (!step.instruction || !step.statement || !takingValues.has(step.mnemonic)) return false;
  const [target, source] = step.instruction.operands;
  const isControl = target.kind === 'R' && target.value >= SYSTEM_START;
  const isPrime = source.kind === 'R' && source.value < UPPER_START;
  return isControl && isPrime && !step.statement.operands[1].symbol && isLive(step);
}

function mayBeWorking({ selections }: Analysis, address: number): boolean {
  return [...selections.states]
    .flatMap(({ rp0, rp1 }) => [rp0, rp1])
    .some((pointer) => pointer === UNKNOWN || pointer === (address & ~7));
}

function mayBeStack(analysis: Analysis, reader: Step, address: number): boolean {
  return analysis.writesTo(SPL).some(({ step, effect }) => {
    const start = forcedBits(effect, 0xff);
    return step !== reader && (start === undefined || ((start - 1 - address) & 0xff) < STACK_REACH);
  });
}

/** Through a pointer or an index, and so to any register. */
function writesBlindly({ instruction }: Step): boolean {
  return instruction !== undefined && writesFirstOperand(instruction) && isIndirect(instruction.operands[0]);
}

/** Across calls and returns too. */
function stepsJustBefore(step: Step): Step[] {
  const predecessors = predecessorsOf(step);
  const returns = predecessors.flatMap(({ callees }) => callees.flatMap(({ exits }) => exits));
  const calls = step.routine?.callers ?? [];
  return [...predecessors, ...[...returns, ...calls].map((each) => each.step)];
}

/** Whether the step is start-up code, which neither a blind write nor a handler can have run before. */
function precedesBlindWrites({ handlers }: Analysis, step: Step): boolean {
  const before = closure([step], stepsJustBefore, NEARBY);
  return (
    before.size < NEARBY &&
    ![...before].some(writesBlindly) &&
    !statesAt(step).some(({ exposed }) => exposed) &&
    !handlers.some(({ entry }) => before.has(entry) && entry.routine?.exits.length)
  );
}
