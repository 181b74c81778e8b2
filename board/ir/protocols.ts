export const protocolNames = ['NEC', 'Samsung32', 'SIRC', 'RC-5', 'RC-6', 'raw'] as const;
export type ProtocolName = (typeof protocolNames)[number];

/** What a frame says. */
export interface Message {
  protocol: ProtocolName;
  /** Null for a raw frame, and for a repeat code that follows no frame. */
  address: number | null;
  command: number | null;
  /** NEC's repeat code, which takes its address and command from the frame that it follows. */
  repeat: boolean;
  /** NEC and Samsung32: the address has 16 bits. RC-5: the command has 7. */
  extended?: boolean;
  /** SIRC: 12, 15 or 20. */
  bits?: number;
  /** RC-5 and RC-6: changes with each press of a key. */
  toggle?: number;
  /** RC-6: 0 or 6. */
  mode?: number;
}

/** What the marks and spaces come closest to, and their lengths, in units, if they were perfect. */
interface Reading {
  fields: Pick<Message, 'address' | 'command'> & Partial<Message>;
  ideal: number[];
}

export interface Protocol {
  name: ProtocolName;
  unitMicroseconds: number;
  /** From the start of one frame to the next while a key is held. */
  periodMicroseconds: number;
  /** Where frames differ in length: the silence, in units, that shows that no more bits follow. */
  closingSilence?: number;
  /** Takes marks and spaces in turn, in units, from the first mark to the last. */
  read(lengths: number[]): Reading | undefined;
}

export const protocols: readonly Protocol[] = [
  {
    name: 'NEC',
    unitMicroseconds: 562.5,
    periodMicroseconds: 108_000,
    read: (lengths) =>
      lengths.length === 3
        ? { fields: { address: null, command: null, repeat: true }, ideal: [16, 4, 1] }
        : readFourBytes(lengths, [16, 8], inverse),
  },
  {
    name: 'Samsung32',
    unitMicroseconds: 562.5,
    periodMicroseconds: 108_000,
    read: (lengths) => readFourBytes(lengths, [8, 8], (address) => address),
  },
  { name: 'SIRC', unitMicroseconds: 600, periodMicroseconds: 45_000, closingSilence: 1.5, read: readSirc },
  { name: 'RC-5', unitMicroseconds: 32e3 / 36, periodMicroseconds: 113_778, read: readRc5 },
  {
    name: 'RC-6',
    unitMicroseconds: 16e3 / 36,
    periodMicroseconds: 106_667,
    closingSilence: 4,
    read: readRc6,
  },
];

/** The space after each mark is the bit. The second byte checks the first, or else widens the address. */
function readFourBytes(
  lengths: number[],
  leader: number[],
  check: (address: number) => number,
): Reading | undefined {
  if (lengths.length !== 2 + 2 * 32 + 1) return undefined;
  const bits = everyOther(lengths.slice(3)).map((space) => Number(space > 2));
  const [low, high, command, commandCheck] = [0, 8, 16, 24].map((at) => lowFirst(bits.slice(at, at + 8)));
  if (commandCheck !== inverse(command)) return undefined;
  const extended = high !== check(low);
  return {
    fields: { address: extended ? (high << 8) | low : low, command, extended },
    ideal: [...leader, ...bits.flatMap((bit) => [1, bit ? 3 : 1]), 1],
  };
}

/** The length of each mark is the bit. */
function readSirc(lengths: number[]): Reading | undefined {
  const bits = everyOther(lengths.slice(2)).map((mark) => Number(mark > 1.5));
  if (![12, 15, 20].includes(bits.length)) return undefined;
  return {
    fields: { address: lowFirst(bits.slice(7)), command: lowFirst(bits.slice(0, 7)), bits: bits.length },
    ideal: [4, ...bits.flatMap((bit) => [1, bit ? 2 : 1])],
  };
}

/** A 1 is a space and then a mark, so the first half of the start bit cannot be seen. */
function readRc5(lengths: number[]): Reading | undefined {
  const ideal = lengths.map(wholeUnits);
  const bits = biphase([0, ...levels(ideal)])?.map((firstHalf) => 1 - firstHalf);
  if (bits?.length !== 14) return undefined;
  const [, field, toggle] = bits;
  const command = highFirst([1 - field, ...bits.slice(8)]);
  return { fields: { address: highFirst(bits.slice(3, 8)), command, toggle, extended: !field }, ideal };
}

/** A 1 is a mark and then a space. After the leader come a start bit, the mode, and a toggle bit of double length. */
function readRc6(lengths: number[]): Reading | undefined {
  const ideal = lengths.slice(2).map(wholeUnits);
  const halves = levels(ideal);
  if (halves[8] !== halves[9] || halves[10] !== halves[11]) return undefined;
  const bits = biphase([...halves.slice(0, 9), ...halves.slice(11)]) ?? [];
  const [mode, toggle, payload] = [highFirst(bits.slice(1, 4)), bits[4], bits.slice(5)];
  // Mode 6 starts with a customer code, which is long if its first bit is set.
  const addressBits = mode === 6 && payload[0] ? 16 : 8;
  const commandBits = payload.length - addressBits;
  if (!(mode === 0 ? commandBits === 8 : mode === 6 && commandBits >= 8 && commandBits <= 32))
    return undefined;
  const [address, command] = [payload.slice(0, addressBits), payload.slice(addressBits)].map(highFirst);
  return { fields: { address, command, toggle, mode }, ideal: [6, 2, ...ideal] };
}

/** No biphase code holds a level for more than three units. */
function wholeUnits(length: number): number {
  return Math.min(Math.max(Math.round(length), 1), 3);
}

/** One level for each unit: 1 in a mark. */
function levels(lengths: number[]): number[] {
  return lengths.flatMap((length, index) => Array<number>(length).fill(1 - (index % 2)));
}

/** The first half of each bit, if the level changes in the middle of every one. A final space cannot be seen. */
function biphase(halves: number[]): number[] | undefined {
  const firstHalves = everyOther(halves);
  return firstHalves.every((half, bit) => half !== (halves[2 * bit + 1] ?? 0)) ? firstHalves : undefined;
}

function everyOther(values: number[]): number[] {
  return values.filter((_, index) => index % 2 === 0);
}

function highFirst(bits: number[]): number {
  return bits.reduce((value, bit) => value * 2 + bit, 0);
}

function lowFirst(bits: number[]): number {
  return highFirst(bits.toReversed());
}

export function inverse(byte: number): number {
  return byte ^ 0xff;
}
