// The ports of the remote-control chips, in their three designs.
import { enable, field, pending, quiet, reserved, said, type Field } from '../fields';
import type { InterruptSource } from '../interrupts';
import { pinAt, pinName, type Pin } from '../pins';
import { ALL_ONES, bitsHighFirst, fieldOf, register } from '../register';
import type { ControlRegister, Place, RegisterField } from '../register';
import type { PeripheralBase, SignalName } from './peripheral';

export interface PinMode {
  name: string;
  output?: 'push-pull' | 'open-drain';
  pullUp?: boolean;
  /** The edges that set the pin's pending flag. */
  falling?: boolean;
  rising?: boolean;
}

export interface PortPin {
  pin: Pin;
  mode: RegisterField;
  /** By the value of `mode`. */
  modes: readonly PinMode[];
  pullUp?: RegisterField;
  interrupt?: InterruptSource;
  /** Whether the stop error detect and recovery circuit watches it. */
  endsStop?: boolean;
  /** While `select` is 1, the pin shows `output`, ANDed with `gate`, or else feeds `input`. */
  alternate?: { select: RegisterField; input: SignalName; output: SignalName; gate?: RegisterField };
}

interface Port {
  data: ControlRegister;
  registers: ControlRegister[];
  pins: PortPin[];
}

export interface Ports extends PeripheralBase {
  kind: 'ports';
  /** By port number. */
  data: readonly ControlRegister[];
  pins: readonly PortPin[];
}

/** Takes the ports from 0 up. */
export function ports(...all: Port[]): Ports {
  const pins = all.flatMap((port) => port.pins);
  return {
    kind: 'ports',
    name: 'Ports',
    registers: all.flatMap((port) => port.registers),
    interruptSources: pins.flatMap(({ interrupt }) => interrupt ?? []),
    data: all.map((port) => port.data),
    pins,
  };
}

const edgeModes: PinMode[] = [
  { name: 'input, falling edge', falling: true },
  { name: 'input, both edges', falling: true, rising: true },
  { name: 'push-pull output', output: 'push-pull' },
  { name: 'input, rising edge', rising: true },
];

const plainModes: PinMode[] = [
  { name: 'input' },
  { name: 'open-drain output', output: 'open-drain' },
  { name: 'push-pull output', output: 'push-pull' },
  { name: 'input with pull-up', pullUp: true },
];

const MODE_CODES = 'the codes of the modes';
const dataText = {
  doc: 'A write goes to the output latch. A read gives the level of an input pin.',
  assumed: 'an output reads as its latch',
};

function modeField(port: number, bit: number, low: number, modes: PinMode[]): Field {
  const meanings = modes.map(({ name }) => said(name, `P${port}.${bit} ${name}`));
  return field(`mode${bit}`, [low + 1, low], `The mode of P${port}.${bit}`, meanings);
}

function levelField(port: number, bit: number): Field {
  return field(`pin${bit}`, bit, `P${port}.${bit}`, [quiet('low'), quiet('high')]);
}

type BytePortLayout = Record<'data' | 'modesHigh' | 'modesLow', Place>;

/** Eight pins, with two bits of mode each. */
function bytePort(
  port: number,
  at: BytePortLayout,
  modes: PinMode[],
  text: { doc: string; assumed?: string },
  highReset?: string,
): Port {
  const unit = `Port ${port}`;
  const data = register(unit, `P${port}`, at.data, {
    title: `Port ${port} data`,
    ...dataText,
    fields: bitsHighFirst.map((bit) => levelField(port, bit)),
  });
  const half = (letter: string, place: Place, first: number, reset?: string): ControlRegister =>
    register(unit, `P${port}CON${letter}`, place, {
      title: `Modes of P${port}.${first + 3}-P${port}.${first}`,
      ...text,
      reset,
      fields: [3, 2, 1, 0].map((index) => modeField(port, first + index, index * 2, modes)),
    });
  const [high, low] = [half('H', at.modesHigh, 4, highReset), half('L', at.modesLow, 0)];
  const pins = bitsHighFirst.toReversed().map((bit) => ({
    pin: pinAt(port, bit),
    mode: fieldOf(bit < 4 ? low : high, `mode${bit}`),
    modes,
  }));
  return { data, registers: [data, high, low], pins };
}

/** Its upper four pins start as inputs with pull-ups, as the small package has no legs for them. */
export function plainPort(port: number, at: BytePortLayout): Port {
  const doc = 'Two bits a pin: an input with or without a pull-up, or either kind of output.';
  return bytePort(port, at, plainModes, { doc }, ALL_ONES);
}

interface InterruptPortLayout extends BytePortLayout, Record<'pullUps' | 'enables' | 'flags', Place> {
  /** Of pin 0. Pins 0 to 3 have a vector each; pins 4 to 7 share the next vector, on the next level. */
  first: { int: number; level: number; vector: number };
  /** The pins, as a mask, that the stop error detect and recovery circuit watches. */
  endingStop: number;
  /** Of its interrupt sources. */
  assumed?: string;
}

export function interruptPort(
  port: number,
  { first, endingStop, assumed, ...at }: InterruptPortLayout,
): Port {
  const [unit, name] = [`Port ${port}`, `P${port}`];
  const doc = `Two bits a pin: an output, or an input and the edge that sets its flag in ${name}PND.`;
  const { data, registers, pins } = bytePort(port, at, edgeModes, { doc, assumed: MODE_CODES });
  const pullUps = register(unit, `${name}PUR`, at.pullUps, {
    title: `${unit} pull-ups`,
    doc: 'A 1 pulls that pin up while it is an input.',
    fields: bitsHighFirst.map((bit) => enable(`pin${bit}`, bit, `${name}.${bit} pull-up`)),
  });
  const enables = register(unit, `${name}INT`, at.enables, {
    title: `${unit} interrupt enables`,
    doc: `A 1 lets that pin's flag in ${name}PND interrupt the CPU and wake it from STOP.`,
    fields: bitsHighFirst.map((bit) => enable(`pin${bit}`, bit, `${name}.${bit} interrupt`)),
  });
  const flags = register(unit, `${name}PND`, at.flags, {
    title: `${unit} pending flags`,
    doc: "The chosen edge sets a pin's flag. The handler must write 0 to it, with LD: a 1 changes nothing, and AND can lose another pin's edge.",
    assumed: 'an edge sets its flag even while disabled',
    fields: bitsHighFirst.map((bit) => pending(`pin${bit}`, bit, `${name}.${bit}`)),
  });
  return {
    data,
    registers: [...registers, pullUps, enables, flags],
    pins: pins.map((pin, bit) => ({
      ...pin,
      pullUp: fieldOf(pullUps, `pin${bit}`),
      endsStop: ((endingStop >> bit) & 1) === 1,
      interrupt: {
        name: `${pinName(pin.pin)} (INT${first.int + Math.min(bit, 4)})`,
        level: first.level + (bit >> 2),
        vector: first.vector + 2 * Math.min(bit, 4),
        enable: { register: enables, bit },
        pending: { register: flags, bit },
        assumed,
      },
    })),
  };
}

interface CarrierPortLayout extends Record<'data' | 'control', Place> {
  /** The alternate functions of P3.0 and P3.1. */
  signals: Record<'input' | 'output', SignalName>[];
  /** Whether a larger package adds P3.2-P3.5. Their bits and its layout code are only stored. */
  hasMorePins: boolean;
}

/** Port 3: two pins that the timers can take over, and the gate of the carrier. */
export function carrierPort({ signals, hasMorePins, ...at }: CarrierPortLayout): Port {
  const alternateField = (pin: number, bit: number, functions: string): Field =>
    field(`function${pin}`, bit, `What P3.${pin} is connected to`, [
      quiet('plain I/O'),
      said(functions, `P3.${pin} is ${functions}`),
    ]);
  const data = register('Port 3', 'P3', at.data, {
    title: 'Port 3 data and carrier gate',
    ...dataText,
    doc: `${dataText.doc} Bit 7 is no pin: it switches the carrier on REM.`,
    reset: hasMorePins ? '0-000000' : '0-----00',
    fields: [
      field('carrier', 7, "Lets Counter A's output through to REM", [
        said('off', 'carrier off'),
        said('on', 'carrier on'),
      ]),
      levelField(3, 1),
      levelField(3, 0),
    ],
  });
  const control = register('Port 3', 'P3CON', at.control, {
    title: 'Port 3 modes and functions',
    doc: "With its function bit set, P3.1 carries REM as an output and T0CK as an input; P3.0 carries T0PWM as an output and feeds both timers' capture as an input.",
    assumed: MODE_CODES,
    fields: [
      field('layout', [7, 6], 'The pin layout', {
        0: quiet('28 or 32 pins'),
        otherwise: hasMorePins ? 'a larger package, which is not modelled' : reserved('unused layout'),
      }),
      alternateField(1, 5, 'REM/T0CK'),
      modeField(3, 1, 3, plainModes),
      alternateField(0, 2, 'T0PWM/capture'),
      modeField(3, 0, 0, plainModes),
    ],
  });
  const pins = signals.map((signal, bit) => ({
    pin: pinAt(3, bit),
    mode: fieldOf(control, `mode${bit}`),
    modes: plainModes,
    alternate: {
      ...signal,
      select: fieldOf(control, `function${bit}`),
      gate: bit === 1 ? fieldOf(data, 'carrier') : undefined,
    },
  }));
  return { data, registers: [data, control], pins };
}
