import type { Program } from '../../toolchain/assembler';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import { compileCondition, compileExpression } from '../expressions/evaluate';
import type { Target } from '../target';
import { HitCounter } from './hit-counter';
import type { Site } from './sites';

export interface BreakpointOptions {
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

/** What reaching a breakpoint comes to. */
export interface Reaction {
  stop: boolean;
  output?: string;
}

export class Breakpoint {
  private readonly condition?: ReturnType<typeof compileCondition>;
  readonly counter?: HitCounter;
  private readonly log?: ReturnType<typeof compileLogMessage>;

  constructor(
    readonly id: number,
    readonly site: Site,
    { condition, hitCondition, logMessage }: BreakpointOptions,
    { program, machine }: Target,
  ) {
    const address = site.kind === 'data' ? undefined : site.addresses[0];
    if (condition?.trim()) this.condition = compileCondition(condition, program, address);
    if (hitCondition?.trim()) this.counter = new HitCounter(hitCondition, machine.time);
    if (logMessage) this.log = compileLogMessage(logMessage, program, address);
  }

  /** A condition that fails to evaluate stops the run, so that no hit is missed in silence. */
  reach(target: Target): Reaction {
    const { machine } = target;
    try {
      const isHit = (this.condition?.(machine) ?? true) && (this.counter?.hit(machine.time) ?? true);
      return isHit && this.log ? { stop: false, output: this.log(target) } : { stop: isHit };
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return { stop: !this.log, output: `Breakpoint: ${error.message}` };
    }
  }

  /** For a search of the past, which neither counts nor logs. */
  wouldHaveStopped({ machine }: Target): boolean {
    if (this.log) return false;
    return this.counter?.wantedAt(machine.time) ?? this.holdsOrFails(machine);
  }

  recount({ machine }: Target): void {
    if (this.counter && this.holdsOrFails(machine)) this.counter.recount(machine.time);
  }

  private holdsOrFails(machine: Machine): boolean {
    try {
      return this.condition?.(machine) ?? true;
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return true;
    }
  }
}

/** Text with expressions in braces: `count is {ticks,d}`. */
function compileLogMessage(message: string, program: Program, address?: number): (target: Target) => string {
  const parts = message.split(/\{([^{}]+)\}/).map((part, index) => {
    if (index % 2 === 0) return () => part;
    const evaluate = compileExpression(part, program, address);
    return (target: Target) => evaluate(target).text;
  });
  return (target) => parts.map((part) => part(target)).join('');
}
