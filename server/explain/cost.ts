// The bytes, cycles and time of a stretch of code.
import type { Statement } from '../../toolchain/assembler';
import { formatDuration, formatFrequency } from '../../toolchain/project';
import { fieldNamed, fieldValue, peripheralOf } from '../../chip';
import type { Cost } from '../protocol';
import type { Build } from '../workspace';
import { count } from './markdown';

export function costOf(build: Build, statements: readonly Statement[]): Cost {
  const { clockHz } = build.project;
  const instructions = statements.filter(({ instruction }) => instruction);
  const runs = byDivider(build, instructions);
  const [divider, ...others] = new Set(runs.map(({ divider = 1 }) => divider));
  return {
    instructions: instructions.length,
    bytes: statements.reduce((sum, { size }) => sum + size, 0),
    cycles: cyclesOf(instructions),
    seconds: runs.reduce((sum, { run, divider = 1 }) => sum + cyclesOf(run) * divider, 0) / clockHz,
    cpuHz: others.length === 0 ? clockHz / divider : undefined,
    isClockAssumed: runs.some(({ divider }) => divider === undefined),
  };
}

export function cyclesOf(statements: readonly Statement[]): number {
  return statements.reduce((sum, { instruction }) => sum + (instruction?.form.cycles ?? 0), 0);
}

/**
 * One search answers for any number of instructions that share a clock. A mixed run is cut where it sets the clock, or
 * else in half, for as long as a part of it is known.
 */
function byDivider(build: Build, run: Statement[]): { run: Statement[]; divider?: number }[] {
  const clock = peripheralOf(build.program.device, 'clock');
  if (!clock) return [{ run }];
  const dividerOf = (part: Statement[]): number | undefined => {
    const control = build.flow.constantAt(part, clock.control);
    return control === undefined
      ? undefined
      : clock.dividers[fieldValue(fieldNamed(clock.control, 'clock'), control)];
  };
  const divider = dividerOf(run);
  const half = run.length >> 1;
  const isKnownAt = (index: number): boolean => dividerOf([run[index]]) !== undefined;
  if (divider || half === 0 || ![0, half, run.length - 1].some(isKnownAt)) return [{ run, divider }];
  const writes = build.flow.analysis.writesTo(clock.control).map(({ step }) => step.statement);
  const cut = run.slice(0, -1).findIndex((statement) => writes.includes(statement)) + 1 || half;
  return [...byDivider(build, run.slice(0, cut)), ...byDivider(build, run.slice(cut))];
}

/** "6 cycles (750 ns at 8 MHz)" */
export function describeCycles({ cycles, seconds, cpuHz, isClockAssumed }: Cost): string {
  const clock = cpuHz ? ` ${isClockAssumed ? 'if the CPU runs at' : 'at'} ${formatFrequency(cpuHz)}` : '';
  return `${count(cycles, 'cycle')} (${formatDuration(seconds)}${clock})`;
}
