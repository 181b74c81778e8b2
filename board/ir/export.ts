import { hexDigits } from '../../chip';
import type { IrFrame } from './frame';
import { inverse, protocols } from './protocols';

/** Pronto gives the carrier's period in ticks of this length. */
const PRONTO_TICK_MICROSECONDS = 0.241246;
/** Both formats need a frequency even where there is no carrier. */
const USUAL_CARRIER_HZ = 38_000;
const USUAL_LEAD_OUT_MICROSECONDS = 40_000;

/** The frame as it was measured, as a learned Pronto code that is sent once. */
export function toPronto({ protocol, carrierHz, microseconds }: IrFrame): string {
  const ticks = Math.round(1e6 / (carrierHz || USUAL_CARRIER_HZ) / PRONTO_TICK_MICROSECONDS);
  const period = protocols.find(({ name }) => name === protocol)?.periodMicroseconds ?? 0;
  const rest = period - microseconds.reduce((sum, length) => sum + length);
  const counts = [...microseconds, rest > 0 ? rest : USUAL_LEAD_OUT_MICROSECONDS].map((length) =>
    Math.min(Math.max(Math.round(length / (ticks * PRONTO_TICK_MICROSECONDS)), 1), 0xffff),
  );
  return [carrierHz ? 0 : 0x100, ticks, counts.length / 2, 0, ...counts]
    .map((word) => hexDigits(word, 4))
    .join(' ');
}

/**
 * A Flipper Zero remote with a button for each different frame, named after its key where that is known. The
 * Flipper makes its own repeat codes.
 */
export function toFlipper(
  frames: readonly IrFrame[],
  keyOf?: (frame: IrFrame) => string | undefined,
): string {
  const buttons = new Map<string, string>();
  const timesNamed = new Map<string, number>();
  for (const frame of frames.filter(({ repeat }) => !repeat)) {
    const key = keyOf?.(frame)?.trim().replace(/\s+/g, '_');
    const signal = flipperSignal(frame).join('\n');
    const identity = `${key} ${signal}`;
    if (buttons.has(identity)) continue;
    const name = key ?? `Button_${buttons.size + 1}`;
    const count = (timesNamed.get(name) ?? 0) + 1;
    timesNamed.set(name, count);
    buttons.set(identity, `#\nname: ${count === 1 ? name : `${name}_${count}`}\n${signal}`);
  }
  return ['Filetype: IR signals file', 'Version: 1', ...buttons.values(), ''].join('\n');
}

function flipperSignal(frame: IrFrame): string[] {
  const parsed = flipperProtocol(frame);
  if (!parsed) {
    return [
      'type: raw',
      `frequency: ${frame.carrierHz || USUAL_CARRIER_HZ}`,
      `duty_cycle: ${frame.duty.toFixed(6)}`,
      `data: ${frame.microseconds.join(' ')}`,
    ];
  }
  return [
    'type: parsed',
    `protocol: ${parsed.name}`,
    `address: ${lowByteFirst(frame.address ?? 0)}`,
    `command: ${lowByteFirst(parsed.command)}`,
  ];
}

function flipperProtocol(frame: IrFrame): { name: string; command: number } | undefined {
  const { protocol, command, extended, bits, mode } = frame;
  if (command === null) return undefined;
  switch (protocol) {
    case 'NEC':
      return extended
        ? { name: 'NECext', command: (inverse(command) << 8) | command }
        : { name: 'NEC', command };
    case 'Samsung32':
      return extended ? undefined : { name: 'Samsung32', command };
    case 'SIRC':
      return { name: bits === 12 ? 'SIRC' : `SIRC${bits}`, command };
    case 'RC-5':
      return { name: extended ? 'RC5X' : 'RC5', command: command & 0x3f };
    default:
      return mode === 0 ? { name: 'RC6', command } : undefined;
  }
}

function lowByteFirst(value: number): string {
  return [0, 8, 16, 24].map((shift) => hexDigits((value >> shift) & 0xff, 2)).join(' ');
}
