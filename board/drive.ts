// What the outside can force on the chip: a port pin, the reset pin or the supply.
import { legsOf, pinName, pinNamed, pinsOf, type Device, type Pin } from '../chip';
import type { Input, Level } from '../emulator';
import { BoardError } from './errors';

type PackagedChip = { device: Device; package?: number };

const MOST_VOLTS = 5;

const levels = new Map<string, Level>([
  ['0', 0],
  ['1', 1],
  ['z', 'z'],
]);

/** `P0.0=0`, `nRESET=z` or `VDD=2.1`. */
export function parseDrive(text: string, chip: PackagedChip): Input {
  const [name, value, ...rest] = text.split('=').map((part) => part.trim());
  if (!name || !value || rest.length > 0) {
    throw new BoardError(`"${text}" should be like P0.0=0, nRESET=z or VDD=2.1`);
  }
  if (name.toUpperCase() === 'VDD') return supplyInput(value);
  const level = levels.get(value.toLowerCase());
  if (level === undefined) throw new BoardError(`${name} can be driven with 0, 1 or z, not ${value}`);
  return name.toUpperCase() === 'NRESET'
    ? { kind: 'reset-pin', level }
    : { kind: 'pin', pin: findPin(name, chip), level };
}

function findPin(name: string, { device, package: size }: PackagedChip): Pin {
  const pin = pinNamed(device, name);
  if (pin !== undefined && pinsOf(device, size).includes(pin)) return pin;
  if (pin !== undefined)
    throw new BoardError(`The ${legsOf(device, size).length}-pin package has no ${name}`);
  if (device.pins.length === 0) throw new BoardError(`The pins of the ${device.name} are not modelled`);
  const [first, last] = [Math.min(...device.pins), Math.max(...device.pins)].map(pinName);
  throw new BoardError(`There is no pin ${name}; the port pins are ${first} to ${last}`);
}

function supplyInput(text: string): Input {
  const volts = Number(/^(\d*\.?\d+) ?V?$/i.exec(text)?.[1]);
  if (!(volts <= MOST_VOLTS)) throw new BoardError(`VDD takes volts from 0 to ${MOST_VOLTS}, not ${text}`);
  return { kind: 'supply', volts };
}
