import type { Device } from '../../chip';

/** Each unit's power of ten, largest first. */
type Units = Readonly<Record<string, number>>;

const frequencyUnits: Units = { MHz: 6, kHz: 3, Hz: 0 };
const durationUnits: Units = { s: 0, ms: -3, µs: -6, ns: -9 };

/** `8MHz`, `455 kHz` or `8000000`, in hertz. */
export function parseFrequency(text: string): number | undefined {
  return parseQuantity(/\d\s*$/.test(text) ? `${text}Hz` : text, frequencyUnits);
}

/** `1h`, `5min`, `2s`, `200ms`, `1.5us` or `40ns`, in seconds. Only zero may go without a unit. */
export function parseDuration(text: string): number | undefined {
  if (text.trim() === '0') return 0;
  const [, count, minutes] = /^([\d.\s]+)(?:(min)|h)\s*$/i.exec(text) ?? [];
  if (!count) return parseQuantity(text.replace(/[uμ]/i, 'µ'), durationUnits);
  const amount = parseDuration(`${count}s`);
  return amount && amount * (minutes ? 60 : 3600);
}

/** `0F7H`, `F7H`, `0xF7`, `1010B` or `247`. Not `0100`, which the assembler would read as decimal. */
export function parseNumber(text: string): number | undefined {
  const number = text.replace(/^([\da-f]+)h$/i, '0x$1').replace(/^([01]+)b$/i, '0b$1');
  return /^(0x[\da-f]+|0b[01]+|[1-9]\d*|0+)$/i.test(number) ? Number(number) : undefined;
}

export function formatFrequency(hertz: number, digits?: number): string {
  return formatQuantity(hertz, frequencyUnits, digits);
}

export function formatDuration(seconds: number, digits?: number): string {
  return formatQuantity(seconds, durationUnits, digits);
}

/** "a frequency from 1 MHz to 8 MHz", unless the chip can run at `hertz`. */
export function wantedClock(hertz: number, { clockHz: { min, max } }: Device): string | undefined {
  if (hertz >= min && hertz <= max) return undefined;
  return `a frequency from ${formatFrequency(min)} to ${formatFrequency(max)}`;
}

function parseQuantity(text: string, units: Units): number | undefined {
  const [, digits, written] = /^(\d+(?:\.\d+)?|\.\d+)\s*(\D+)$/.exec(text.trim()) ?? [];
  const unit = Object.keys(units).find((name) => name.toLowerCase() === written?.toLowerCase());
  // Reading the power as an exponent avoids the rounding of a multiplication.
  const value = unit ? Number(`${digits}e${units[unit]}`) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** With `digits` significant digits, in the largest unit that leaves a whole part. */
export function formatQuantity(value: number, units: Units, digits = 4): string {
  const readings = Object.entries(units).map(([unit, power]) => ({
    unit,
    power,
    amount: Number((value / 10 ** power).toPrecision(digits)),
  }));
  const { amount, unit } =
    readings.find(({ amount, power }) => (value === 0 ? power === 0 : Math.abs(amount) >= 1)) ??
    readings[readings.length - 1];
  return `${amount} ${unit}`;
}
