import { formatDuration, formatFrequency } from '../../toolchain/project';
import {
  basicTimerDividers,
  COUNTER_A_EXTRA_TICKS,
  counterADividers,
  cpuDividers,
  fieldNamed,
  fieldValue,
  registerNamed,
  timer0Dividers,
  timer1Dividers,
  WATCHDOG_OFF,
  type ControlRegister,
} from '../../chip';

/** The value of a register, where it is known. */
export type Known = (register: ControlRegister) => number | undefined;

const COUNTER_TICKS = 256;
const TimerMode = { interval: 0, pwm: 3 };

/** The period, frequency or time-out that follows from a write to `register`, where all that decides it is known. */
export function timingOf(register: ControlRegister, known: Known, clockHz: number): string | undefined {
  const values = new Map<string, number | undefined>();
  const read: Read = (name, field) => {
    if (!values.has(name)) values.set(name, known(registerNamed(name)));
    const value = values.get(name);
    return field && value !== undefined ? fieldValue(fieldNamed(registerNamed(name), field), value) : value;
  };
  if (register.name === 'CLKCON') return cpuClock(read, clockHz);
  if (register.name === 'BTCON') return watchdog(read, clockHz);
  if (register.unit === 'Timer 0') return timer0(read, clockHz);
  if (register.unit === 'Timer 1') return timer1(read, clockHz);
  if (register.unit !== 'Counter A') return undefined;
  return register.name === 'CACON' && !read('CACON', 'run') ? undefined : counterA(read, clockHz);
}

type Read = (register: string, field?: string) => number | undefined;

/** Nothing for an unknown code, and for one that selects another clock than a share of the oscillator's. */
function tickSeconds(
  dividers: readonly number[],
  code: number | undefined,
  clockHz: number,
): number | undefined {
  const divider = code === undefined ? undefined : dividers[code];
  return divider && divider / clockHz;
}

function cpuClock(read: Read, clockHz: number): string | undefined {
  const tick = tickSeconds(cpuDividers, read('CLKCON', 'clock'), clockHz);
  return tick === undefined ? undefined : `CPU clock ${formatFrequency(1 / tick)}`;
}

function watchdog(read: Read, clockHz: number): string | undefined {
  const tick = tickSeconds(basicTimerDividers, read('BTCON', 'clock'), clockHz);
  if (!tick || read('BTCON', 'watchdog') === WATCHDOG_OFF) return undefined;
  return `time-out ${formatDuration(COUNTER_TICKS * tick)}`;
}

function timer0(read: Read, clockHz: number): string | undefined {
  const tick = tickSeconds(timer0Dividers, read('T0CON', 'clock'), clockHz);
  const [mode, data] = [read('T0CON', 'mode'), read('T0DATA')];
  if (!tick) return undefined;
  if (mode === TimerMode.pwm)
    return period(COUNTER_TICKS * tick) + (data === undefined ? '' : `, ${duty(data / COUNTER_TICKS)}`);
  return mode === TimerMode.interval && data !== undefined ? period((data + 1) * tick) : undefined;
}

function timer1(read: Read, clockHz: number): string | undefined {
  const tick = tickSeconds(timer1Dividers, read('T1CON', 'clock'), clockHz);
  const [high, low] = [read('T1DATAH'), read('T1DATAL')];
  if (!tick || read('T1CON', 'mode') !== TimerMode.interval || high === undefined || low === undefined)
    return undefined;
  return period(((high << 8) + low + 1) * tick);
}

/** The data registers are often loaded while the counter is stopped, and its mode bit then says nothing. */
function counterA(read: Read, clockHz: number): string | undefined {
  const tick = tickSeconds(counterADividers, read('CACON', 'clock'), clockHz);
  const data = [read('CADATAL'), read('CADATAH')];
  if (!tick || data.includes(undefined)) return undefined;
  if (data.includes(0)) return 'no carrier, as a phase of 00H never ends';
  const phases = data.map((value) => (value! + COUNTER_A_EXTRA_TICKS) * tick);
  const [low, high] = read('CACON', 'CAOF') ? phases.toReversed() : phases;
  if (read('CACON', 'run') && !read('CACON', 'mode'))
    return `one pulse, ${formatDuration(low)} low and ${formatDuration(high)} high`;
  return `carrier ${formatFrequency(1 / (low + high), 5)}, ${duty(high / (low + high))}`;
}

function period(seconds: number): string {
  return `period ${formatDuration(seconds)} (${formatFrequency(1 / seconds)})`;
}

function duty(share: number): string {
  return `duty ${Number((share * 100).toFixed(1))}%`;
}
