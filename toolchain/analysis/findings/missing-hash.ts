import type { Diagnostic } from '../../project';
import { hex, SYSTEM_START, UPPER_START, type Mnemonic } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { forcedBits } from '../flow/execute';
import { callersAt, closure, isLive, NEARBY, visitsOf, type Step, type Visit } from '../flow/graph';
import { UNKNOWN } from '../flow/state';
import { fixOf, replaceOperand } from './edits';
import { finding, textOf } from './finding';

/** How far below its start the stack is taken to reach. */
const STACK_REACH = 0x40;

const takingValues = new Set<Mnemonic | undefined>(['LD', 'AND', 'OR', 'XOR', 'TM', 'TCM', 'CP']);

export function findMissingHashes(analysis: Analysis): Diagnostic[] {
  if (!analysis.isClosed) return [];
  const suspects = analysis.code.steps.filter(takesBareNumber);
  if (suspects.length === 0) return [];
  const written = new Set(analysis.code.steps.flatMap((step) => step.written));
  const hasBlindWrites = analysis.code.steps.some((step) => step.writesBlindly);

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
  if (!step.mayNameControl || !step.instruction || !step.statement || !takingValues.has(step.mnemonic))
    return false;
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
  return analysis.writesTo(analysis.device.core.SPL).some(({ step, effect }) => {
    const start = forcedBits(effect);
    return step !== reader && (start === undefined || ((start - 1 - address) & 0xff) < STACK_REACH);
  });
}

/** Across calls and returns too. */
function visitsJustBefore(visit: Visit): Visit[] {
  const returns = visit.from.flatMap(({ calls }) => calls.flatMap(({ callee }) => callee.exits));
  return [...visit.from, ...callersAt(visit), ...returns.map((exit) => exit.visit)];
}

/** Whether the step is start-up code, which neither a blind write nor a handler can have run before. */
function precedesBlindWrites({ handlers }: Analysis, step: Step): boolean {
  const before = closure(visitsOf(step), visitsJustBefore, NEARBY);
  return (
    before.size < NEARBY &&
    ![...before].some((visit) => visit.step.writesBlindly && visit.invocation.kind !== 'anywhere') &&
    !visitsOf(step).some(({ cpu }) => cpu.exposed) &&
    !handlers.some(({ invocations: [{ visits, exits }] }) => before.has(visits[0]) && exits.length > 0)
  );
}
