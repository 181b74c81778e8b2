import type { Core } from './core';
import type { InterruptSource } from './interrupts';
import { BANKED_START, type RegisterLayout } from './locations';
import { hex } from './notation';
import type { Peripheral, PeripheralOf } from './peripherals';
import { pinName, type Pin } from './pins';
import { register, RegisterMap, type ControlRegister, type Place } from './register';
import type { SmartOptionByte } from './smart-option';

export const ERASED = 0xff;
const LEVELS = 8;

export interface Package {
  size: number;
  /** The signal on each leg, from leg 1. */
  legs: readonly string[];
}

/** All that the tools know of one chip. */
export interface Device {
  name: string;
  /** The built-in device that a device file extends under another name. */
  baseName?: string;
  /** A sentence on where the facts come from, and so how far to trust them. */
  basis: string;
  core: Core;
  layout: RegisterLayout;
  /** Flash starts at 0000H. What the executable RAM hides of it does not count. */
  flashSize: number;
  sectorSize: number;
  /** Executable RAM runs from here to FFFFH. Without any, this is 10000H. */
  ramStart: number;
  clockHz: { min: number; max: number };
  /** Typical supply currents at 3.6 V, where they are known. */
  amperes?: { running: number; idle: number; stopLvdOn: number; stopLvdOff: number };
  smartOptionBytes: readonly SmartOptionByte[];
  /** What is modelled. One that makes a signal stands before the ports that carry it. */
  peripherals: readonly Peripheral[];
  registers: RegisterMap;
  /** Otherwise an address without a name may well hold a register, and a vector without a source may be in use. */
  isFullyKnown: boolean;
  /** By level, and within a level in the order in which they are served. */
  interruptSources: readonly InterruptSource[];
  /** Those, followed by a nameless one for each vector that has none or several. Any of them can be requested. */
  requestableSources: readonly InterruptSource[];
  /** The port pins that are modelled. */
  pins: readonly Pin[];
  /** The pin that carries the infrared signal. */
  infraredPin?: Pin;
  /** The first is the default. None where the pins are not modelled. */
  packages: readonly Package[];
}

export interface DeviceDescription extends Omit<
  Device,
  'layout' | 'registers' | 'interruptSources' | 'requestableSources' | 'pins'
> {
  /** What is known by name alone, beside the peripherals' own. */
  namedRegisters?: readonly ControlRegister[];
  namedSources?: readonly InterruptSource[];
}

export function describeDevice({
  namedRegisters = [],
  namedSources = [],
  ...facts
}: DeviceDescription): Device {
  const { core, peripherals } = facts;
  const registers = [...core.registers, ...peripherals.flatMap((each) => each.registers), ...namedRegisters];
  // Within a level, the lower vector wins.
  const interruptSources = [
    ...peripherals.flatMap((each) => each.interruptSources ?? []),
    ...namedSources,
  ].sort((a, b) => (a.level ?? LEVELS) - (b.level ?? LEVELS) || a.vector - b.vector);
  return {
    ...facts,
    flashSize: Math.min(facts.flashSize, facts.ramStart),
    layout: layoutOf(core, registers),
    registers: new RegisterMap(registers),
    interruptSources,
    requestableSources: [...interruptSources, ...namelessSources(core, interruptSources)],
    pins: peripherals.flatMap((each) => (each.kind === 'ports' ? each.pins.map(({ pin }) => pin) : [])),
  };
}

/** The full core banks E0H-FFH, and any lower address at which a register is described with a bank. */
function layoutOf(core: Core, registers: ControlRegister[]): RegisterLayout {
  const isFull = core.name === 'SAM88RC';
  const usual = isFull
    ? Array.from({ length: 0x100 - BANKED_START }, (_, index) => BANKED_START + index)
    : [];
  const described = registers.filter(({ bank }) => bank !== undefined).map(({ address }) => address);
  return { hasSet2: isFull, banked: new Set([...usual, ...described]), pages: core.pages.count };
}

function namelessSources(core: Core, known: InterruptSource[]): InterruptSource[] {
  const vectors = core.name === 'SAM88RC' ? Array.from({ length: 0x80 }, (_, index) => 2 * index) : [0];
  return vectors.flatMap((vector) => {
    const sharing = known.filter((source) => source.vector === vector);
    return sharing.length === 1 ? [] : { name: `vector ${hex(vector)}`, vector, level: sharing[0]?.level };
  });
}

/** Marks a register of which even the name and the place are unconfirmed. */
export const RECALLED = 'its name and address, which are recalled and unconfirmed';

/** Registers of which only a name, a place and a title are known, by unit and then by name. */
export function namedRegisters(
  units: Record<string, Record<string, [Place, title: string, assumed?: string]>>,
): ControlRegister[] {
  return Object.entries(units).flatMap(([unit, registers]) =>
    Object.entries(registers).map(([name, [place, title, assumed]]) =>
      register(unit, name, place, { title, doc: '', assumed, isModelled: false }),
    ),
  );
}

/** One line, for choosing among devices. */
export function summarizeDevice({ core, flashSize, ramStart, registers }: Device): string {
  const modelled = registers.all.filter(({ isModelled }) => isModelled).length;
  const named = registers.all.length - modelled;
  // Executable RAM may hide the top of the flash.
  const kilobytes = (flashSize === ramStart ? 0x10000 : flashSize) / 1024;
  const counts = `${modelled} registers modelled${named > 0 ? `, ${named} only named` : ''}`;
  return `${core.name === 'SAM88RC' ? 'full' : 'reduced'} core, ${kilobytes} KB, ${counts}`;
}

/** In upper case. A register file of either name is meant for it. */
export function namesOf({ name, baseName }: Device): string[] {
  return [name.toUpperCase(), ...(baseName ? [baseName] : [])];
}

export function peripheralsOf<Kind extends Peripheral['kind']>(
  device: Device,
  kind: Kind,
): PeripheralOf<Kind>[] {
  return device.peripherals.filter((each): each is PeripheralOf<Kind> => each.kind === kind);
}

/** For the kinds of which a chip has at most one. */
export function peripheralOf<Kind extends Peripheral['kind']>(
  device: Device,
  kind: Kind,
): PeripheralOf<Kind> | undefined {
  return peripheralsOf(device, kind)[0];
}

export function peripheralWith(device: Device, register: ControlRegister): Peripheral | undefined {
  return device.peripherals.find(({ registers }) => registers.includes(register));
}

export function memoryAt(device: Device, address: number): 'flash' | 'ram' | undefined {
  if (address >= 0 && address < device.flashSize) return 'flash';
  return address >= device.ramStart && address <= 0xffff ? 'ram' : undefined;
}

export function sourcesAt(device: Device, vector: number): InterruptSource[] {
  return device.interruptSources.filter((source) => source.vector === vector);
}

/** Without a size, of the default package. */
export function legsOf({ packages }: Device, size?: number): readonly string[] {
  return packages.find((each) => each.size === (size ?? each.size))?.legs ?? [];
}

/** The port pins that have a leg. */
export function pinsOf(device: Device, size?: number): Pin[] {
  return device.pins.filter((pin) => legsOf(device, size).includes(pinName(pin)));
}

/** Takes `P0.3`, in either case. */
export function pinNamed(device: Device, name: string): Pin | undefined {
  return device.pins.find((pin) => pinName(pin) === name.toUpperCase());
}
