import * as z from 'zod/mini';
import { legsOf, pinName } from '../../chip';
import { drive, pressKey, releaseKey, resetChip, stimulate, type Debugger } from '../../debugger';
import { chargeUsed } from '../../board';
import type { Adapter } from '../adapter';
import { handler, noArguments, optional, type CustomHandlers, type Feature } from '../handler';
import type { BoardDescription, BoardInput, BoardState } from '../protocol';

const input = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('key'),
    name: z.string(),
    down: z.boolean(),
    minimumSeconds: optional(z.number()),
  }),
  z.object({ kind: z.literal('drive'), pin: z.string(), level: z.literal([0, 1, 'z']) }),
  z.object({ kind: z.literal('supply'), volts: z.number() }),
  z.object({ kind: z.literal('reset') }),
  z.object({ kind: z.literal(['interrupt', 'set', 'hold', 'free']), text: z.string() }),
]);

const handlers: CustomHandlers<'sam8/board' | 'sam8/boardState' | 'sam8/input'> = {
  'sam8/board': handler(noArguments, ({ debug }) => describeBoard(debug)),
  'sam8/boardState': handler(noArguments, boardState),
  'sam8/input': handler(input, (adapter, args) => {
    adapter.edit((debug) => apply(debug, args));
    return boardState(adapter);
  }),
};

export const board: Feature = { capabilities: {}, handlers };

export function describeBoard({ project, program: { device }, board }: Debugger): BoardDescription {
  const keys = board.keypad.keys;
  const byColumn = keys.toSorted((a, b) => (a.column ?? 0) - (b.column ?? 0));
  const ends = [...keys.map(({ from }) => from), ...byColumn.map(({ to }) => to)];
  return {
    device: device.name,
    package: project.package,
    clockHz: project.clockHz,
    legs: legsOf(device, project.package),
    keys: keys.map(({ name, row, column }) => ({ name, row, column })),
    keypadPins: [...new Set(ends.flatMap((pin) => (pin === 'VSS' ? [] : pinName(pin))))],
    infraredPin: device.infraredPin === undefined ? undefined : pinName(device.infraredPin),
  };
}

export function boardState({ debug: { machine, board, running }, launches }: Adapter): BoardState {
  const pins = board.pins.map((pin) => {
    const { level, direction, drive } = machine.pin(pin);
    return [pinName(pin), { level, direction, drive }];
  });
  const { modes, averageAmperes } = chargeUsed(machine);
  const fault = machine.faults.at(-1);
  return {
    running,
    launch: launches,
    seconds: machine.seconds,
    mode: machine.mode,
    pins: Object.fromEntries(pins),
    resetDrive: machine.resetPin,
    keysDown: board.keypad.keysDown.map(({ name }) => name),
    volts: machine.supplyVolts,
    usage: modes,
    averageAmperes,
    frameCount: board.receiver.count,
    lastFault: fault && { code: fault.code, message: fault.message },
  };
}

function apply(debug: Debugger, input: BoardInput): string {
  switch (input.kind) {
    case 'key':
      return input.down ? pressKey(debug, input.name) : releaseKey(debug, input.name, input.minimumSeconds);
    case 'drive':
      return drive(debug, `${input.pin}=${input.level}`);
    case 'supply':
      return drive(debug, `VDD=${input.volts}`);
    case 'reset':
      return resetChip(debug);
    default:
      return stimulate(debug, input);
  }
}
