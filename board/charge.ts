import type { Machine } from '../emulator';

type PowerMode = keyof Machine['timeIn'];

/**
 * The chip's own draw, at the data sheet's typical currents. LEDs and pull-ups come on top. Where a device's currents
 * are not known, all but the times are null.
 */
export interface Charge {
  modes: Record<PowerMode, { seconds: number; coulombs: number | null }>;
  coulombs: number | null;
  averageAmperes: number | null;
}

export function chargeUsed({ setup, timeIn, smartOptions, seconds }: Machine): Charge {
  const typical = setup.device.amperes;
  const spent = (mode: PowerMode, amperes?: number): Charge['modes'][PowerMode] => {
    const time = timeIn[mode] / setup.clockHz;
    return { seconds: time, coulombs: amperes === undefined ? null : time * amperes };
  };
  const modes = {
    // Assumed: while the oscillator settles it runs and the CPU does not, as in IDLE.
    starting: spent('starting', typical?.idle),
    running: spent('running', typical?.running),
    idle: spent('idle', typical?.idle),
    stop: spent('stop', smartOptions.lvdInStop ? typical?.stopLvdOn : typical?.stopLvdOff),
    // Assumed: in back-up mode only the voltage detector runs, as in STOP.
    backup: spent('backup', typical?.stopLvdOn),
  };
  if (!typical) return { modes, coulombs: null, averageAmperes: null };
  const coulombs = Object.values(modes).reduce((sum, mode) => sum + (mode.coulombs ?? 0), 0);
  return { modes, coulombs, averageAmperes: seconds && coulombs / seconds };
}
