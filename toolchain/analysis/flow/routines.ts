// The program as a list of routines, and how much stack they take.
import type { ProgramSymbol, Statement } from '../../assembler';
import type { InterruptSource } from '../../../chip';
import type { Analysis } from './analysis';
import { closure, stepsOf, withCallees, type Invocation, type Step } from './graph';
import { INTERRUPT_FRAME_SIZE, RETURN_ADDRESS_SIZE, STACK_SIZE } from './state';
import type { Handler } from './survey';

/** The code at the reset address, a handler, whatever is called, or labelled code that nothing leads to. */
export interface Routine {
  entry: number;
  symbol?: ProgramSymbol;
  /** Bytes of code, without the routines that it calls or jumps to. */
  size: number;
  /** The most bytes that it and its callees push, without its own return address. Absent where there is no telling. */
  stackDepth?: number;
  /** Calls of other routines, and jumps to them. `target` is the other routine's `entry`. */
  calls: { statement: Statement; target: number }[];
  vectors: number[];
}

export function describeRoutines(analysis: Analysis): Routine[] {
  const { invocations, code } = analysis;
  const depths = stackDepths(analysis, 0);
  const byEntry = new Map<Step, Invocation[]>();
  for (const each of invocations) {
    const { kind, entry, callers, isLive } = each;
    if (kind === 'routine' && (callers.length > 0 || isLive || code.labels.has(entry.address)))
      byEntry.set(entry, [...(byEntry.get(entry) ?? []), each]);
  }

  const routines = [...byEntry].map(([entry, own]): Routine => {
    const parts = [
      ...closure(own, ({ calls }) => calls.flatMap(({ callee }) => (callee.kind === 'shared' ? callee : []))),
    ];
    const calls = new Map<string, Routine['calls'][number]>();
    for (const { visit, callee } of parts.flatMap((part) => part.calls)) {
      const [{ statement, address }, target] = [visit.step, callee.entry.address];
      if (statement && callee.kind === 'routine') calls.set(`${address} ${target}`, { statement, target });
    }
    return {
      entry: entry.address,
      symbol: code.labels.get(entry.address),
      size: [...stepsOf(parts)].reduce((sum, { address, end }) => sum + ((end - address) & 0xffff), 0),
      stackDepth: finite(Math.max(...own.map((each) => depths.get(each)!))),
      calls: [...calls.values()].sort((a, b) => a.statement.address - b.statement.address),
      vectors: analysis.handlerAt(entry)?.vectors ?? [],
    };
  });
  return routines.sort((a, b) => a.entry - b.entry);
}

/** The deepest that the stack can get, interrupts included. Nothing where no bound is known. */
export function deepestStack({ analysis }: { analysis: Analysis }): number | undefined {
  const { reset, isClosed, history, device } = analysis;
  if (!reset || !isClosed) return undefined;
  const handlers = analysis.handlers.filter(({ invocations }) => invocations[0].isLive);
  const costs = new Map<Handler, number>();
  const costOf = (handler: Handler): number => {
    if (costs.has(handler)) return costs.get(handler)!;
    // One that can come to interrupt itself may do so again and again.
    costs.set(handler, Infinity);
    const visits = [...withCallees(handler.invocations)].flatMap((each) =>
      each.visits.filter(({ cpu }) => cpu.interrupts),
    );
    const { IMR } = device.core;
    const unmasked = IMR ? history.contentsBefore(visits, IMR, { without: handler }).ones : 0xff;
    const mayCome = ({ level }: InterruptSource): boolean =>
      level === undefined || ((unmasked >> level) & 1) === 1;
    const nested = handlers.filter(
      ({ sources }) => visits.length > 0 && (sources.length === 0 || sources.some(mayCome)),
    );
    const depths = stackDepths(analysis, Math.max(0, ...nested.map(costOf)));
    const frame = handler.vectors.length > 0 ? INTERRUPT_FRAME_SIZE : 0;
    costs.set(handler, frame + Math.max(...handler.invocations.map((each) => depths.get(each)!)));
    return costs.get(handler)!;
  };
  const starts = [...stackDepths(analysis, Math.max(0, ...handlers.map(costOf)))].filter(
    ([{ entry, isLive }]) => isLive && entry === reset.entry,
  );
  return finite(Math.max(...starts.map(([, depth]) => depth)));
}

function finite(depth: number): number | undefined {
  return depth === Infinity ? undefined : depth;
}

/**
 * Infinity for recursion, a computed call or a stack that cannot be counted. An interrupt adds `interruption`
 * wherever one can come. A restart begins a new stack, if the start-up code sets one.
 */
function stackDepths(analysis: Analysis, interruption: number): Map<Invocation, number> {
  const { invocations, reset, device } = analysis;
  const bounded = (depth: number): number => (Math.abs(depth) <= STACK_SIZE ? depth : Infinity);
  const startUp = stepsOf(withCallees(reset ? [reset] : []));
  const setsStack = analysis.writesTo(device.core.SPL).some(({ step }) => startUp.has(step));
  const depths = new Map(
    invocations.map((each) => [
      each,
      each.visits.reduce(
        (most, { stack, cpu }) => Math.max(most, bounded(stack.depth + (cpu.interrupts ? interruption : 0))),
        each.kind === 'anywhere' ? Infinity : 0,
      ),
    ]),
  );
  const pending = new Set(invocations.toReversed());
  for (const callee of pending) {
    pending.delete(callee);
    for (const { visit, stack, isTail } of callee.callers) {
      const above = setsStack && callee.entry === reset?.entry ? 0 : depths.get(callee)!;
      const depth = bounded(stack.depth + (isTail ? 0 : RETURN_ADDRESS_SIZE) + above);
      if (depth <= depths.get(visit.invocation)!) continue;
      depths.set(visit.invocation, depth);
      pending.add(visit.invocation);
    }
  }
  return depths;
}
