import { formatFrequency } from '../../toolchain/project';
import { hex } from '../../chip';
import { describeFrame, type IrFrame } from '../../board';
import { DebugError } from '../errors';
import { evaluate } from '../expressions/evaluate';
import { describeBounds, isWithin } from './expectations';
import { formatTime, StepFailed } from './failure';
import type { Bench, Player, Waiting } from './player';
import type { StepOf } from './read';
import { USUAL_WITHIN_SECONDS, type Bounds } from './schema';

type Wanted = StepOf<'expectIr'>['expectIr'];

/** One field of a frame, against what the step wants of it. */
interface Check {
  name: string;
  holds: boolean;
  expected: string;
  actual: string;
}

export function* expectIr(
  player: Player,
  { expectIr: wanted, within = USUAL_WITHIN_SECONDS }: StepOf<'expectIr'>,
): Waiting {
  const { receiver } = player.bench.board;
  if (!(yield* player.poll(() => receiver.count > player.framesTaken, within))) {
    throw new StepFailed({
      message: 'no infrared frame came',
      expected: `a frame within ${formatTime(within)}`,
      actual: receiver.receiving ? 'a frame that has not ended' : 'none',
    });
  }
  const index = untakenIndex(player);
  player.framesTaken++;
  const frame = receiver.frames[index];
  const wrong = checks(wanted, frame, receiver.frames[index - 1], player.bench).filter(({ holds }) => !holds);
  if (wrong.length === 0) {
    if (frame.repeat && wanted.repeat === undefined && (wanted.address ?? wanted.command) !== undefined)
      player.warn(
        'this took a repeat code, which sends no address or command; add "repeat: false" for a whole frame, or "repeat: true"',
      );
    return;
  }
  throw new StepFailed({
    message: `another frame came: ${describeFrame(frame)}`,
    expected: wrong.map(({ name, expected }) => `${name} ${expected}`).join(', '),
    actual: wrong.map(({ name, actual }) => `${name} ${actual}`).join(', '),
  });
}

export function* expectNoIr(player: Player, { expectNoIr: seconds }: StepOf<'expectNoIr'>): Waiting {
  const { receiver } = player.bench.board;
  const { device } = player.bench.program;
  if (device.infraredPin === undefined)
    player.warn(`no frame can come, as the infrared output of the ${device.name} is not modelled`);
  const came = yield* player.poll(() => receiver.count > player.framesTaken, seconds);
  if (!came && !receiver.receiving) return;
  throw new StepFailed({
    message: 'an infrared frame came',
    expected: `no frame for ${formatTime(seconds)}`,
    actual: came ? describeFrame(receiver.frames[untakenIndex(player)]) : 'a frame that has not ended',
  });
}

function untakenIndex({ bench, framesTaken }: Player): number {
  const { receiver } = bench.board;
  const { frames, count } = receiver;
  const index = frames.length - (count - framesTaken);
  if (index < 0) throw new DebugError(`more frames were left untaken than the limit of ${frames.length}`);
  return index;
}

function checks(wanted: Wanted, frame: IrFrame, previous: IrFrame | undefined, bench: Bench): Check[] {
  const number = (name: 'address' | 'command' | 'toggle'): Check[] => {
    const text = wanted[name];
    return same(name, text === undefined ? undefined : evaluate(text, bench).value, frame[name], hex);
  };
  const { maxTimingError: max } = wanted;
  const percent = (ratio: number): string => `${Number((ratio * 100).toFixed(2))}%`;
  return [
    same('protocol', wanted.protocol, frame.protocol, String),
    same('repeat', wanted.repeat, frame.repeat, String),
    number('address'),
    number('command'),
    number('toggle'),
    bounded('carrier', wanted.carrier, frame.carrierHz, formatFrequency),
    bounded('interval', wanted.interval, previous ? frame.seconds - previous.seconds : null, formatTime),
    bounded(
      'timing error',
      max === undefined ? max : { max },
      frame.timingError && Math.abs(frame.timingError),
      percent,
    ),
  ].flat();
}

function same<Value>(
  name: string,
  wanted: Value | undefined,
  value: Value | null | undefined,
  format: (value: Value) => string,
): Check[] {
  if (wanted === undefined) return [];
  const actual = value === null || value === undefined ? 'none' : format(value);
  return [{ name, holds: value === wanted, expected: format(wanted), actual }];
}

function bounded(
  name: string,
  bounds: Bounds | undefined,
  value: number | null,
  format: (value: number) => string,
): Check[] {
  if (!bounds) return [];
  const holds = value !== null && isWithin(value, bounds);
  return [
    {
      name,
      holds,
      expected: describeBounds(bounds, format),
      actual: value === null ? 'none' : format(value),
    },
  ];
}
