import { formatDuration, formatFrequency } from '../../toolchain/project';
import { controlRegisters, packagePins, pinName, type Pin, type Unit } from '../../chip';
import type { CarrierStatus, Machine, Mode, Obstacle, PendingInterrupt, TimerStatus } from '../../emulator';
import { percent } from '../../board';
import type { Target } from '../target';
import { childrenFrom, registerRow, type Row } from './rows';

/** What a unit's registers add up to: in one line, and in detail. */
interface Summary {
  text: string;
  rows?: Row[];
}

export const modeNames: Record<Mode, string> = {
  starting: 'waiting for the oscillator',
  running: 'running',
  waiting: 'waiting for an interrupt or the flash',
  idle: 'asleep in IDLE',
  stop: 'asleep in STOP',
  backup: 'held in back-up mode',
};

const obstacles: Record<Obstacle, string> = {
  'source-disabled': 'its enable bit is 0',
  'level-masked': 'its level is masked in IMR',
  'interrupts-disabled': 'interrupts are disabled in SYM',
  'fast-interrupt': 'a fast interrupt is being served',
  priority: 'another request has priority',
};

export function peripheralRows(target: Target): Row[] {
  const units = [...new Set(controlRegisters.map(({ unit }) => unit))];
  return units.map((unit) => ({
    name: unit,
    text: summaryOf(unit, target.machine).text,
    children: childrenFrom(() => [
      ...controlRegisters
        .filter((register) => register.unit === unit)
        .map((each) => registerRow(each, target)),
      ...(summaryOf(unit, target.machine).rows ?? []),
    ]),
  }));
}

function summaryOf(unit: Unit, machine: Machine): Summary {
  const status = machine.status();
  switch (unit) {
    case 'CPU':
      return { text: `${modeNames[machine.mode]}, bank ${machine.bank}` };
    case 'Interrupts':
      return interruptSummary(status.interrupts);
    case 'Clock and power':
      return facts({ 'CPU clock': formatFrequency(status.cpuHz), VDD: `${machine.supplyVolts} V` });
    case 'Basic timer': {
      const left = status.watchdogSecondsLeft;
      return facts({ watchdog: left === undefined ? 'off' : `resets in ${formatDuration(left)}` });
    }
    case 'Timer 0':
      return timerSummary(status.timer0);
    case 'Timer 1':
      return timerSummary(status.timer1);
    case 'Counter A':
      return carrierSummary(status.carrier);
    case 'Flash':
      return { text: machine.flash.hardLocked ? 'hard-locked' : '' };
    default:
      return portSummary(Number(unit.at(-1)), machine);
  }
}

function facts(all: Record<string, string | undefined>): Summary {
  const rows = Object.entries(all).flatMap(([name, text]) => (text ? { name, text } : []));
  return { text: rows.map(({ name, text }) => `${name} ${text}`).join(', '), rows };
}

function interruptSummary(pending: PendingInterrupt[]): Summary {
  const enabled = pending.filter(({ obstacle }) => obstacle !== 'source-disabled');
  return {
    text:
      enabled.length > 0 ? `pending: ${enabled.map(({ source }) => source.name).join(', ')}` : 'no request',
    rows: pending.map(({ source, obstacle }) => ({
      name: source.name,
      text: obstacle ? `pending, but not taken: ${obstacles[obstacle]}` : 'pending, and taken next',
    })),
  };
}

function timerSummary({ tickSeconds, periodSeconds, duty }: TimerStatus): Summary {
  return facts({
    period: periodSeconds === undefined ? undefined : formatDuration(periodSeconds),
    tick: tickSeconds === undefined ? 'from an outside clock' : formatDuration(tickSeconds),
    duty: duty === undefined ? undefined : percent(duty),
  });
}

function carrierSummary({ running, onPin, hz, duty }: CarrierStatus): Summary {
  const { text, rows } = facts({
    carrier: hz === undefined ? 'a steady level' : formatFrequency(hz),
    duty: duty === undefined ? undefined : percent(duty),
    counter: running ? 'running' : 'stopped',
    output: onPin ? 'on P3.1' : 'not on P3.1',
  });
  // The view cuts a long line short, and the start of this one would pass for a carrier that is there.
  return { text: running ? text : 'stopped', rows };
}

function portSummary(port: number, machine: Machine): Summary {
  const pins = packagePins(machine.setup.package)
    .filter((pin) => pin >> 3 === port)
    .reverse();
  return {
    text: `pins ${pins.map((pin) => machine.pin(pin).level).join('')}`,
    rows: pins.map((pin) => ({ name: pinName(pin), text: describePin(pin, machine) })),
  };
}

function describePin(pin: Pin, machine: Machine): string {
  const { level, direction, openDrain, pullUp, drive } = machine.pin(pin);
  return [
    level === 'z' ? 'floating' : ['low', 'high'][level],
    openDrain ? 'open-drain output' : direction,
    ...(pullUp ? ['pulled up'] : []),
    ...(drive === 'z' ? [] : [`driven to ${drive} from outside`]),
  ].join(', ');
}
