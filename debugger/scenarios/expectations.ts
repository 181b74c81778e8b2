import { hex } from '../../chip';
import { DebugError } from '../errors';
import { compileExpression, evaluate, type Evaluation } from '../expressions/evaluate';
import { parse } from '../expressions/syntax';
import { doubtsAbout } from './doubts';
import { formatTime, StepFailed, type Mismatch } from './failure';
import type { Bench, Player, Waiting } from './player';
import type { StepOf } from './read';
import type { Bounds } from './schema';
import { describeUndefined, isComparison } from './undefined-bits';

export function* expectValue(player: Player, { expect, equals, within = 0 }: StepOf<'expect'>): Waiting {
  const { bench } = player;
  const texts = [expect, equals ?? []].flat();
  const [actual, ...expected] = texts.map((text) => compileExpression(text, bench.program));
  const nodes = texts.map((text) => parse(text).node);
  doubtsAbout(nodes[0], equals === undefined ? undefined : nodes.slice(1), bench).forEach(player.warn);
  if (equals === undefined && actual(bench).bytes)
    throw new DebugError(`${expect} is a range: give its bytes with "equals"`);

  const numbers = (parts: typeof expected): number[] =>
    parts.map((part) => part(bench)).flatMap(({ value, bytes }) => bytes ?? value);
  const holds = (): boolean =>
    equals === undefined
      ? actual(bench).value !== 0
      : String(numbers([actual])) === String(numbers(expected));
  const whyUndefined = (): string | undefined =>
    nodes.map((node) => describeUndefined(node, bench)).find(Boolean);
  if (yield* player.poll(() => holds() && !whyUndefined(), within, /\$time/i.test(String(texts)))) return;

  const cause = whyUndefined();
  if (cause) throw new StepFailed({ message: `${expect} has no defined value: ${cause}` });
  if (equals === undefined)
    throw new StepFailed({ message: `${expect} is false`, ...sidesOf(expect, bench) });
  const show = (values: number[]): string =>
    values.map((value) => (value % 1 ? value : hex(value))).join(' ');
  throw new StepFailed({
    message: `${expect} has another value`,
    expected: show(numbers(expected)),
    actual: show(numbers([actual])),
  });
}

/** "False" says little, so a comparison shows its sides, and an && the part that is false. */
function sidesOf(text: string, bench: Bench): Pick<Mismatch, 'expected' | 'actual'> {
  const { node } = parse(text);
  const value = (part: { text: string }): Evaluation => evaluate(part.text, bench);
  if (node.kind === 'binary' && node.operator === '&&') {
    return sidesOf((value(node.left).value ? node.right : node.left).text, bench);
  }
  if (!isComparison(node)) {
    return { expected: `${node.text} != 0`, actual: `${node.text} == 0` };
  }
  const { left, operator, right } = node;
  return {
    expected: `${left.text} ${operator} ${value(right).text}`,
    actual: `${left.text} == ${value(left).text}`,
  };
}

export function* expectMode(
  player: Player,
  { expectMode: expected, within = 0 }: StepOf<'expectMode'>,
): Waiting {
  const { machine } = player.bench;
  const actual = (): string => (machine.mode === 'waiting' ? 'running' : machine.mode);
  if (yield* player.poll(() => actual() === expected, within)) return;
  throw new StepFailed({ message: 'the chip is in another mode', expected, actual: actual() });
}

export function expectTime(player: Player, { expectTime: bounds }: StepOf<'expectTime'>): void {
  const { lastSeconds = 0 } = player;
  if (!lastSeconds)
    player.warn('no step has let time pass yet; put expectTime after the step that it measures');
  if (isWithin(lastSeconds, bounds)) return;
  throw new StepFailed({
    message: `the step before took too ${lastSeconds < (bounds.min ?? 0) ? 'little time' : 'long'}`,
    expected: describeBounds(bounds, formatTime),
    actual: formatTime(lastSeconds),
  });
}

export function isWithin(value: number, { min = -Infinity, max = Infinity }: Bounds): boolean {
  return value >= min && value <= max;
}

export function describeBounds({ min, max }: Bounds, format: (value: number) => string): string {
  const sides = [
    min !== undefined && `at least ${format(min)}`,
    max !== undefined && `at most ${format(max)}`,
  ];
  return sides.filter(Boolean).join(' and ');
}

export function* expectFault(
  player: Player,
  { expectFault: expected, within = 0 }: StepOf<'expectFault'>,
): Waiting {
  const { machine } = player.bench;
  if (expected === 'none') {
    if (yield* player.poll(() => machine.faults.length > 0, within)) player.failWith(machine.faults[0]);
    return;
  }
  const happened = (): boolean => machine.faults.some(({ code }) => code === expected);
  try {
    if (yield* player.poll(happened, within)) return;
  } catch (error) {
    // A fatal fault ends any wait, but may be the very one that is expected.
    if (happened()) return;
    throw error;
  }
  const actual = [...new Set(machine.faults.map(({ code }) => code))].join(', ') || 'no fault';
  throw new StepFailed({ message: 'the fault did not happen', expected, actual });
}
