// One model for each kind of peripheral that chip/peripherals/ describes. None of them ticks: each works out its
// counters over any stretch of time, and says when it next needs attention. Start at model.ts, then basic-timer.ts.
import type { Peripheral } from '../../chip';
import { BasicTimer } from './basic-timer';
import { CarrierCounter } from './carrier-counter';
import { clockDivider, powerControl } from './clock-and-power';
import { Flash } from './flash';
import type { Model, Parts } from './model';
import { Ports } from './ports';
import { Signals } from './signals';
import { Timer } from './timer';

export { Flash, Ports };
export type { CarrierStatus, Model, PeripheralStatus, TimerStatus } from './model';

export function modelsOf(parts: Omit<Parts, 'signals'>): Model[] {
  const signals = new Signals();
  return parts.setup.device.peripherals.map((peripheral) => modelOf(peripheral, { ...parts, signals }));
}

function modelOf(peripheral: Peripheral, parts: Parts): Model {
  // prettier-ignore
  switch (peripheral.kind) {
    case 'clock': return clockDivider(peripheral, parts);
    case 'power': return powerControl(peripheral, parts);
    case 'basic-timer': return new BasicTimer(peripheral, parts);
    case 'timer': return new Timer(peripheral, parts);
    case 'carrier': return new CarrierCounter(peripheral, parts);
    case 'ports': return new Ports(peripheral, parts);
    case 'flash': return new Flash(peripheral, parts);
  }
}
