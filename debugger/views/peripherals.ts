import { formatDuration, formatFrequency } from '../../toolchain/project';
import { hex, peripheralOf, pinName, pinsOf, type ControlRegister, type Pin } from '../../chip';
import type {
  CarrierStatus,
  Machine,
  Mode,
  Obstacle,
  PendingInterrupt,
  PeripheralStatus,
  TimerStatus,
} from '../../emulator';
import { percent } from '../../board';
import { cell, read } from '../expressions/value';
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
  const { all } = target.machine.setup.device.registers;
  return [...new Set(all.map(({ unit }) => unit))].map((unit) => {
    const registers = all.filter((register) => register.unit === unit);
    return {
      name: unit,
      text: summaryOf(registers, target.machine).text,
      children: childrenFrom(() => [
        ...registers.map((each) => registerRow(each, target)),
        ...(summaryOf(registers, target.machine).rows ?? []),
      ]),
    };
  });
}

function summaryOf(registers: ControlRegister[], machine: Machine): Summary {
  const { unit } = registers[0];
  const { device } = machine.setup;
  if (unit === device.core.FLAGS.unit)
    return {
      text: modeNames[machine.mode] + (device.layout.banked.size > 0 ? `, bank ${machine.bank}` : ''),
    };
  if (unit === device.core.SYM.unit) return interruptSummary(machine.pendingInterrupts);
  const status = machine.status().find((each) => each.unit === unit);
  if (status) return statusSummary(status, machine);
  const port = peripheralOf(device, 'ports')?.data.findIndex((data) => data.unit === unit) ?? -1;
  if (port >= 0) return portSummary(port, machine);
  return { text: registers.some(({ isModelled }) => isModelled) ? '' : 'not modelled' };
}

function statusSummary(status: PeripheralStatus, machine: Machine): Summary {
  switch (status.kind) {
    case 'clock':
      return facts({ 'CPU clock': formatFrequency(status.cpuHz), VDD: `${machine.supplyVolts} V` });
    case 'basic-timer': {
      const left = status.watchdogSecondsLeft;
      return facts({ watchdog: left === undefined ? 'off' : `resets in ${formatDuration(left)}` });
    }
    case 'timer':
      return timerSummary(status, machine);
    case 'carrier':
      return carrierSummary(status, pinName(machine.setup.device.infraredPin!));
    case 'flash':
      return { text: status.hardLocked ? 'hard-locked' : '' };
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

function timerSummary(
  { timer, mode, compare, tickSeconds, periodSeconds, duty }: TimerStatus,
  machine: Machine,
): Summary {
  const data = read(cell(...timer.data.map(({ location }) => location)), machine);
  const digits = 2 * timer.data.length;
  const isBuffered = data !== compare && !mode.startsWith('capture');
  const { text, rows = [] } = facts({
    period: periodSeconds === undefined ? undefined : formatDuration(periodSeconds),
    tick: tickSeconds === undefined ? 'from an outside clock' : formatDuration(tickSeconds),
    duty: duty === undefined ? undefined : percent(duty),
  });
  if (!isBuffered) return { text, rows };
  const remark = `${hex(compare, digits)} until the count restarts, then ${hex(data, digits)}`;
  return { text: `new data waits; ${text}`, rows: [{ name: 'compare buffer', text: remark }, ...rows] };
}

function carrierSummary({ running, onPin, hz, duty }: CarrierStatus, pin: string): Summary {
  const { text, rows } = facts({
    carrier: hz === undefined ? 'a steady level' : formatFrequency(hz),
    duty: duty === undefined ? undefined : percent(duty),
    counter: running ? 'running' : 'stopped',
    output: onPin ? `on ${pin}` : `not on ${pin}`,
  });
  // The view cuts a long line short, and the start of this one would pass for a carrier that is there.
  return { text: running ? text : 'stopped', rows };
}

function portSummary(port: number, machine: Machine): Summary {
  const { device, package: size } = machine.setup;
  const pins = pinsOf(device, size)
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
