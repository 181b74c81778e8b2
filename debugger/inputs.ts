import type { Project } from '../toolchain/project';
import { packageHasPin, parsePin, type Key, type PackageSize, type Pin } from '../chip';
import type { Input, Level, Machine } from '../emulator';
import { describeMissingKey, findKey, keyInputs } from '../board';
import { DebugError } from './errors';

const MOST_VOLTS = 5;

const levels = new Map<string, Level>([
  ['0', 0],
  ['1', 1],
  ['z', 'z'],
]);

/** `P0.0=0`, `nRESET=z` or `VDD=2.1`. */
export function parseDrive(text: string, size: PackageSize): Input {
  const [name, value, ...rest] = text.split('=').map((part) => part.trim());
  if (!name || !value || rest.length > 0) {
    throw new DebugError(`"${text}" should be like P0.0=0, nRESET=z or VDD=2.1`);
  }
  if (name.toUpperCase() === 'VDD') return supplyInput(value);
  const level = levels.get(value.toLowerCase());
  if (level === undefined) throw new DebugError(`${name} can be driven with 0, 1 or z, not ${value}`);
  return name.toUpperCase() === 'NRESET'
    ? { kind: 'reset-pin', level }
    : { kind: 'pin', pin: findPin(name, size), level };
}

export function findPin(name: string, size: PackageSize): Pin {
  const pin = parsePin(name);
  if (pin === undefined) throw new DebugError(`There is no pin ${name}; the port pins are P0.0 to P3.1`);
  if (!packageHasPin(size, pin)) throw new DebugError(`The ${size}-pin package has no ${name}`);
  return pin;
}

/** Presses or releases a key, with its bounce. */
export function scheduleKey(
  machine: Machine,
  project: Project,
  name: string,
  down: boolean,
  at = machine.time,
): void {
  const key = keyNamed(project, name);
  for (const { time, input } of keyInputs(project.keypad!, key.name, down, at, machine.setup.clockHz))
    machine.schedule(time, input);
}

export function keyNamed({ keypad }: Project, name: string): Key {
  const key = findKey(keypad, name);
  if (!key) throw new DebugError(describeMissingKey(keypad, name));
  return key;
}

function supplyInput(text: string): Input {
  const volts = Number(/^(\d*\.?\d+) ?V?$/i.exec(text)?.[1]);
  if (!(volts <= MOST_VOLTS)) throw new DebugError(`VDD takes volts from 0 to ${MOST_VOLTS}, not ${text}`);
  return { kind: 'supply', volts };
}
