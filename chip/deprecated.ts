// The S3F80J9's facts as globals. Each goes once nothing imports it: take a `Device` instead.
import { legsOf, peripheralOf, peripheralsOf, pinNamed, pinsOf } from './device';
import { S3F80J9 as chip } from './devices';
import { levelsInOrder } from './interrupts';
import type { Location } from './locations';
import type { Pin } from './pins';
import type { ControlRegister } from './register';
import { smartOptionsOf, type SmartOptions } from './smart-option';

export { CARRIER_EXTRA_TICKS as COUNTER_A_EXTRA_TICKS } from './peripherals';
export type Unit = string;
export type PackageSize = number;
export type NamedBit = { register: string; bit: number };
export type NamedSource = {
  name: string;
  level: number;
  vector: number;
  enable: NamedBit;
  pending?: NamedBit;
};
export const controlRegisters = chip.registers.all;
export const registersByName: ReadonlyMap<string, ControlRegister> = new Map(
  controlRegisters.map((each) => [each.name, each]),
);
export const registerNamed = (name: string): ControlRegister => chip.registers.named(name)!;
export const registerAt = (location: Location): ControlRegister | undefined => chip.registers.at(location);
export const interruptSources: NamedSource[] = chip.interruptSources.map(({ enable, pending, ...rest }) => ({
  ...rest,
  enable: { register: enable!.register.name, bit: enable!.bit },
  pending: pending && { register: pending.register.name, bit: pending.bit },
}));
export const sourcesOfVector = (vector: number): NamedSource[] =>
  interruptSources.filter((each) => each.vector === vector);
export const levelOrder = (ipr: number): number[] => levelsInOrder(chip.core, ipr);
export const { smartOptionBytes } = chip;
export const readSmartOptions = (read: (address: number) => number): SmartOptions =>
  smartOptionsOf(chip, read);
export const PIN_COUNT = chip.pins.length;
export const REM_PIN = chip.infraredPin!;
export const parsePin = (name: string): Pin | undefined => pinNamed(chip, name);
export const pinout = (size: number): string[] => [...legsOf(chip, size)];
export const packagePins = (size: number): Pin[] => pinsOf(chip, size);
export const packageHasPin = (size: number, pin: Pin): boolean => packagePins(size).includes(pin);
export const cpuDividers = peripheralOf(chip, 'clock')!.dividers;
export const basicTimerDividers = peripheralOf(chip, 'basic-timer')!.dividers;
export const [timer0Dividers, timer1Dividers] = peripheralsOf(chip, 'timer').map(({ dividers }) => [
  ...dividers,
]);
export const counterADividers = peripheralOf(chip, 'carrier')!.dividers;
export const pinModes = [0, 8, 16, 24].map((pin) => peripheralOf(chip, 'ports')!.pins[pin].modes);
