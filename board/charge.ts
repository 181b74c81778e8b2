import type { Machine } from '../emulator/machine';

type PowerMode = keyof Machine['timeIn'];

/** The chip's own draw, at the data sheet's typical currents. LEDs and pull-ups come on top. */
export interface Charge {
  modes: Record<PowerMode, { seconds: number; coulombs: number }>;
  coulombs: number;
  averageAmperes: number;
}

export function chargeUsed({ setup, timeIn, smartOptions, seconds }: Machine): Charge {
  const { running, idle, stopLvdOn, stopLvdOff } = setup.device.amperes!;
  const spent = (mode: PowerMode, amperes: number): Charge['modes'][PowerMode] => {
    const time = timeIn[mode] / setup.clockHz;
    return { seconds: time, coulombs: time * amperes };
  };
  const modes = {
    running: spent('running', running),
    idle: spent('idle', idle),
    stop: spent('stop', smartOptions.lvdInStop ? stopLvdOn : stopLvdOff),
    // Assumed: in back-up mode only the voltage detector runs, as in STOP.
    backup: spent('backup', stopLvdOn),
  };
  const coulombs = Object.values(modes).reduce((sum, mode) => sum + mode.coulombs, 0);
  return { modes, coulombs, averageAmperes: seconds && coulombs / seconds };
}
