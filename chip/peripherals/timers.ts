import { enable, field, pending, quiet, reserved, said, strobe } from '../fields';
import type { InterruptSource } from '../interrupts';
import { ALL_ONES, register, type ControlRegister, type Place, type RegisterDescription } from '../register';
import { clockNames, type PeripheralBase, type SignalName } from './peripheral';

/** The value of BTCON.7-4 that switches the watchdog off. */
export const WATCHDOG_OFF = 0b1010;

/** A phase of Counter A lasts this many ticks more than its data register holds. */
export const CARRIER_EXTRA_TICKS = 2;

interface Counting extends PeripheralBase {
  control: ControlRegister;
  /** Oscillator periods a tick, by the control's `clock` field. A code past these selects something else. */
  dividers: readonly number[];
}

/** The watchdog, and the wait for the oscillator to settle. */
export interface BasicTimer extends Counting {
  kind: 'basic-timer';
  /** Absent where its address is not known. */
  counter?: ControlRegister;
}

export function basicTimer(counterAt?: Place, controlAt: Place = 0xd3): BasicTimer {
  const name = 'Basic timer';
  const dividers = [4096, 1024, 128];
  const control = register(name, 'BTCON', controlAt, {
    title: 'Basic timer and watchdog control',
    doc: 'The watchdog is on after a reset, and resets the chip when BTCNT overflows. Switch it off, or keep clearing the counter.',
    assumed: 'it counts a share of the oscillator, whatever the CPU clock is',
    fields: [
      field('watchdog', [7, 4], 'Only 1010B switches the watchdog off', {
        [WATCHDOG_OFF]: said('off', 'watchdog off'),
        otherwise: said('on', 'watchdog on'),
      }),
      field('clock', [3, 2], 'What BTCNT counts', [
        ...clockNames(dividers),
        reserved('invalid clock', 'as on related chips'),
      ]),
      strobe('clear', 1, 'clear counter', 'Writing 1 zeroes BTCNT, which serves the watchdog'),
      strobe(
        'clearDividers',
        0,
        'clear dividers',
        'Writing 1 restarts the dividers of the basic timer and Timer 0',
      ),
    ],
  });
  const basics = { kind: 'basic-timer', name, control, dividers } as const;
  if (counterAt === undefined) return { ...basics, registers: [control] };
  const counter = register(name, 'BTCNT', counterAt, {
    title: 'Basic timer counter',
    doc: 'Counts up to the watchdog reset. After a reset or STOP the CPU waits until it reaches 10H, for the oscillator to settle.',
    access: 'read',
  });
  return { ...basics, registers: [control, counter], counter };
}

const timerModeNames = {
  interval: 'interval',
  'capture-rising': 'capture on rising edge',
  'capture-falling': 'capture on falling edge',
  'capture-both': 'capture on both edges',
  pwm: 'PWM',
};

export type TimerMode = keyof typeof timerModeNames;

interface TimerWiring {
  dividers: readonly number[];
  /** Whether BTCON.0 restarts its divider too. */
  sharesBasicDivider?: boolean;
  /** What it counts with the clock code after those of `dividers`. */
  externalClock: SignalName;
  capture: SignalName;
  output?: SignalName;
}

/** An 8-bit or 16-bit timer that always runs. */
export interface Timer extends Counting, TimerWiring {
  kind: 'timer';
  /** Both high byte first. */
  counter: readonly ControlRegister[];
  data: readonly ControlRegister[];
  /** By the control's `mode` field. */
  modes: readonly TimerMode[];
  overflow: InterruptSource;
  match: InterruptSource;
}

interface TimerLayout extends TimerWiring {
  control: Place;
  counter: Place[];
  data: Place[];
  fourthMode: TimerMode;
  level: number;
  /** The match has the next vector. */
  overflowVector: number;
}

export function timer(number: number, { fourthMode, level, overflowVector, ...layout }: TimerLayout): Timer {
  const [name, prefix] = [`Timer ${number}`, `T${number}`];
  const isWide = layout.data.length > 1;
  const modes: TimerMode[] = ['interval', 'capture-rising', 'capture-falling', fourthMode];
  const bytes = (
    places: Place[],
    suffix: string,
    what: string,
    more: Omit<RegisterDescription, 'title'>,
  ): ControlRegister[] =>
    places.map((place, index) =>
      register(name, prefix + suffix + (isWide ? 'HL'[index] : ''), place, {
        title: `${name} ${what}${isWide ? `, ${['high', 'low'][index]} byte` : ''}`,
        ...more,
      }),
    );

  const counter = bytes(layout.counter, 'CNT', 'counter', {
    doc: `Counts up from zero. Clear it through ${prefix}CON.`,
    assumed: isWide
      ? 'the halves are not latched together, so the counter can move between two reads'
      : undefined,
    access: 'read',
  });
  const data = bytes(layout.data, 'DATA', 'data', {
    doc:
      (isWide ? `${prefix}DATAH and ${prefix}DATAL are one 16-bit value. ` : '') +
      'In interval mode it sets the period, from the next match or clear on. In capture mode it receives the counter.' +
      (fourthMode === 'pwm' ? ' In PWM mode the output is high for this many of 256 ticks.' : ''),
    assumed: `the period is ${prefix}DATA + 1 ticks`,
    reset: ALL_ONES,
  });
  const control = register(name, `${prefix}CON`, layout.control, {
    title: `${name} control`,
    doc: `Sets up the ${8 * data.length}-bit timer, which always runs. Write ${data.map((each) => each.name).join(' and ')} first, then this register with the clear bit set.`,
    assumed: 'the mode codes, and that 0 clears the flag',
    fields: [
      field('clock', [7, 6], 'What the counter counts', [
        ...clockNames(layout.dividers),
        layout.externalClock,
      ]),
      field(
        'mode',
        [5, 4],
        `Interval restarts the counter at each match; capture copies it on an edge of ${layout.capture}`,
        modes.map((mode) => timerModeNames[mode]),
      ),
      strobe('clear', 3, 'clear counter', 'Writing 1 zeroes the counter and loads the compare buffer'),
      enable('overflowInterrupt', 2, 'overflow interrupt'),
      enable('matchInterrupt', 1, 'match interrupt', 'Enables the interrupt on a match or a capture'),
      pending('pending', 0, 'match'),
    ],
  });

  const [pendingBit, matchBit, overflowBit] = [0, 1, 2].map((bit) => ({ register: control, bit }));
  const overflow = {
    name: `${name} overflow`,
    level,
    vector: overflowVector,
    enable: overflowBit,
    assumed: 'it comes as the counter wraps to 0',
  };
  const match = {
    name: `${name} match/capture`,
    level,
    vector: overflowVector + 2,
    enable: matchBit,
    pending: pendingBit,
    assumed: 'a match shows on the tick that clears the counter',
  };
  const lists = { registers: [control, ...counter, ...data], interruptSources: [overflow, match] };
  return { ...layout, ...lists, kind: 'timer', name, control, counter, data, modes, overflow, match };
}

/** Counter A, which makes the infrared carrier. */
export interface CarrierCounter extends Counting {
  kind: 'carrier';
  /** The lengths of the first phase and of the second. */
  phases: readonly [ControlRegister, ControlRegister];
  interrupt: InterruptSource;
  output: SignalName;
}

interface CarrierLayout extends Pick<InterruptSource, 'level' | 'vector'> {
  control: Place;
  high: Place;
  low: Place;
  output: SignalName;
}

export function counterA({ level, vector, output, ...at }: CarrierLayout): CarrierCounter {
  const name = 'Counter A';
  const dividers = [1, 2, 4, 8];
  const control = register(name, 'CACON', at.control, {
    title: 'Counter A control',
    doc: 'Counter A makes the infrared carrier, at its clock / (CADATAL + CADATAH + 4). It reaches P3.1 when P3CON selects REM and P3.7 is 1.',
    assumed: 'the codes of bits 7-3 and 1, how a one-shot ends, and how P3.7 gates it',
    fields: [
      field('clock', [7, 6], 'What the counter counts', clockNames(dividers)),
      field('interruptTime', [5, 4], 'When the interrupt is raised', [
        quiet('after the CADATAL phase'),
        said('after the CADATAH phase', 'interrupt time after CADATAH'),
        said('after each phase', 'interrupt time after each phase'),
        reserved('invalid interrupt time', 'the codes of this field'),
      ]),
      enable('interrupt', 3, 'interrupt', 'Enables the Counter A interrupt'),
      field('run', 2, 'A change from 0 to 1 starts the CADATAL phase', ['stop', 'run']),
      field('mode', 1, 'One-shot stops after both phases', ['one-shot', 'repeat']),
      field('CAOF', 0, "The output's level at rest and in the CADATAL phase", ['starts low', 'starts high']),
    ],
  });
  const phase = (label: string, place: Place, which: string, outputLevel: string): ControlRegister =>
    register(name, label, place, {
      title: `Counter A ${which} phase`,
      doc: `The ${which} phase, with the output ${outputLevel} CAOF, lasts this value + 2 ticks. With 00H the phase never ends.`,
      reset: ALL_ONES,
    });
  const [first, second] = [
    phase('CADATAL', at.low, 'first', 'at'),
    phase('CADATAH', at.high, 'second', 'opposite to'),
  ];
  const interrupt = {
    name,
    level,
    vector,
    enable: { register: control, bit: 3 },
    assumed: 'hardware clears the request',
  };
  const lists = { registers: [control, second, first], interruptSources: [interrupt] };
  return { ...lists, kind: 'carrier', name, control, dividers, phases: [first, second], interrupt, output };
}
