import { hex } from '../../../../chip/notation';
import type { CapturedFrame } from '../../../../board';

/** No protocol rests longer than this between the frames of one key press. */
const LONGEST_PAUSE_SECONDS = 0.15;

/** `NEC 04H 15H`, as short as it can be said. */
export function frameLabel({ protocol, repeat, address, command }: CapturedFrame): string {
  if (repeat) return `${protocol} repeat`;
  return address === undefined || command === undefined
    ? protocol
    : `${protocol} ${hex(address)} ${hex(command)}`;
}

/** Whether a frame only says again what the one before it said: by a repeat code, or by being the same. */
export function repeats(frame: CapturedFrame, previous: CapturedFrame): boolean {
  const isSame = frame.repeat
    ? frame.protocol === previous.protocol
    : frame.text === previous.text && frame.protocol !== 'raw';
  return isSame && frame.from - previous.to <= LONGEST_PAUSE_SECONDS;
}
