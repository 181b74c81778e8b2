// Each kind of peripheral has a function that describes one: its registers, by the part that they play, and its
// interrupt sources. emulator/peripherals/ has the model of each kind.
import type { Clock, Power } from './clock-and-power';
import type { FlashController } from './flash';
import type { Ports } from './ports';
import type { BasicTimer, CarrierCounter, Timer } from './timers';

export type Peripheral = Clock | Power | BasicTimer | Timer | CarrierCounter | Ports | FlashController;

export type PeripheralOf<Kind extends Peripheral['kind']> = Extract<Peripheral, { kind: Kind }>;

export { FlashMode } from './flash';
export { UNLOCK_KEY } from './peripheral';
export type { PinMode, PortPin } from './ports';
export { CARRIER_EXTRA_TICKS, WATCHDOG_OFF, type TimerMode } from './timers';
