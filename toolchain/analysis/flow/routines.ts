import type { ProgramSymbol, Statement } from '../../assembler';
import type { Analysis } from './analysis';
import { closure, stepsOf, type Procedure } from './graph';
import { RETURN_ADDRESS_SIZE, STACK_SIZE } from './stack';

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

export function describeRoutines({ procedures, code, handlers, reset }: Analysis): Routine[] {
  const depths = stackDepths(procedures, reset?.routine);
  const isListed = ({ kind, entry, callers, contexts }: Procedure): boolean =>
    kind === 'routine' && (callers.length > 0 || contexts.length > 0 || code.labels.has(entry.address));

  return procedures
    .filter(isListed)
    .map((procedure): Routine => {
      const { address } = procedure.entry;
      const parts = [
        ...closure([procedure], ({ calls }) =>
          calls.flatMap(({ callee }) => (callee.kind === 'shared' ? callee : [])),
        ),
      ];
      const steps = stepsOf(parts);
      const calls = new Map<string, Routine['calls'][number]>();
      for (const { step, callee } of parts.flatMap((part) => part.calls)) {
        if (!step.statement || callee.kind !== 'routine') continue;
        const target = callee.entry.address;
        calls.set(`${step.address} ${target}`, { statement: step.statement, target });
      }
      const depth = depths.get(procedure);
      return {
        entry: address,
        symbol: code.labels.get(address),
        size: [...steps].reduce((sum, step) => sum + step.size, 0),
        stackDepth: depth === Infinity ? undefined : depth,
        calls: [...calls.values()].sort((a, b) => a.statement.address - b.statement.address),
        vectors: handlers.find(({ entry }) => entry === procedure.entry)?.vectors ?? [],
      };
    })
    .sort((a, b) => a.entry - b.entry);
}

/** Infinity for recursion, a computed call or a stack that cannot be counted. A restart begins a new stack. */
function stackDepths(
  procedures: readonly Procedure[],
  restart: Procedure | undefined,
): Map<Procedure, number> {
  const bounded = (depth: number): number => (Math.abs(depth) <= STACK_SIZE ? depth : Infinity);
  const depths = new Map(
    procedures.map((procedure) => [
      procedure,
      procedure.visits.reduce(
        (most, { stack }) => Math.max(most, bounded(stack.depth)),
        procedure.kind === 'dispatch' ? Infinity : 0,
      ),
    ]),
  );
  const pending = new Set(procedures.toReversed());
  for (const callee of pending) {
    pending.delete(callee);
    for (const { routine, stack, isTail } of callee === restart ? [] : callee.callers) {
      const depth = bounded(stack.depth + (isTail ? 0 : RETURN_ADDRESS_SIZE) + depths.get(callee)!);
      if (depth <= depths.get(routine)!) continue;
      depths.set(routine, depth);
      pending.add(routine);
    }
  }
  return depths;
}
