import { formatDuration, formatFrequency } from '../../toolchain/project';
import { describeFrame, type IrFrame } from '../../board';

export function percent(ratio: number): string {
  return `${Number((ratio * 100).toFixed(1))}%`;
}

/** "NEC, address 04H, command 11H at 52 ms; carrier 37.91 kHz, duty 33.2%; timing error 0.4%". */
export function describeMeasuredFrame(frame: IrFrame): string {
  const { seconds, carrierHz, duty, timingError } = frame;
  return [
    `${describeFrame(frame)} at ${formatDuration(seconds)}`,
    carrierHz ? `carrier ${formatFrequency(carrierHz)}, duty ${percent(duty)}` : 'no carrier',
    ...(timingError === null ? [] : [`timing error ${percent(timingError)}`]),
  ].join('; ');
}
