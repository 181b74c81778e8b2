// The smart option: four bytes of flash that the chip reads at each reset.
import { field, fieldValue, quiet, said, type Field } from './fields';
import { hex } from './notation';

export interface SmartOptionByte {
  address: number;
  title: string;
  fields: readonly Field[];
  /** What no source confirms, as a phrase that follows "Assumed: ". */
  assumed?: string;
}

export const DEFAULT_RESET_ADDRESS = 0x100;

const ispResetAddresses = [0x200, 0x300, 0x500, 0x900];
const ispSizes = [256, 512, 1024, 2048];

const defaultReset = field('defaultReset', 7, 'Where the CPU starts', [
  'start at the ISP reset address',
  `start at ${hex(DEFAULT_RESET_ADDRESS, 4)}`,
]);
const ispReset = field(
  'ispReset',
  [6, 5],
  'The ISP reset address, used when bit 7 is 0',
  ispResetAddresses.map((address) => quiet(hex(address, 4))),
);
const unprotected = field('unprotected', 2, 'Whether the program can change the ISP area', [
  'ISP area protected',
  'no ISP protection',
]);
const ispSize = field(
  'ispSize',
  [1, 0],
  'The size of the ISP area, from 0100H',
  ispSizes.map((size) => quiet(`${size} bytes`)),
);
const lvdInStop = field('lvdInStop', 7, 'The low-voltage detector in STOP, and how the chip wakes', [
  'LVD off in STOP, waking resets the chip',
  'LVD on in STOP, waking continues',
]);
const speed = field('speed', 2, 'The speed grade, which also sets the LVD levels', [
  said('1-4 MHz', '1-4 MHz grade'),
  said('1-8 MHz', '1-8 MHz grade'),
]);
const speedGrades = [
  { maxClockHz: 4e6, resetVolts: 1.9, flagVolts: 2.15 },
  { maxClockHz: 8e6, resetVolts: 2.15, flagVolts: 2.3 },
];

export const unusedOptions: SmartOptionByte[] = [0x3c, 0x3d].map((address) => ({
  address,
  title: 'Smart option, unused byte',
  fields: [],
}));

export const ispOption: SmartOptionByte = {
  address: 0x3e,
  title: 'Smart option: reset address and ISP area',
  fields: [defaultReset, ispReset, unprotected, ispSize],
  assumed: 'bit 2 protects the area whatever bit 7 is',
};

export const SPEED_GRADE_ADDRESS = 0x3f;

export const powerOption: SmartOptionByte = {
  address: SPEED_GRADE_ADDRESS,
  title: 'Smart option: low-voltage detector and speed grade',
  fields: [lvdInStop, speed],
  assumed: 'bit 2 alone gives the speed grade, and which way of waking goes with bit 7',
};

export interface SmartOptions {
  resetAddress: number;
  /** How many bytes from 0100H the program cannot erase or program. */
  protectedBytes: number;
  /** Otherwise the internal power-on reset is on, and waking from STOP resets the chip. */
  lvdInStop: boolean;
  maxClockHz: number;
  /** Below this the chip is in back-up mode. */
  resetVolts: number;
  /** Below this the low-voltage flag is 1. */
  flagVolts: number;
}

/** A field that the device lacks leaves its default. */
export function smartOptionsOf(
  { smartOptionBytes }: { smartOptionBytes: readonly SmartOptionByte[] },
  read: (address: number) => number,
): SmartOptions {
  const valueOf = (field: Field): number | undefined => {
    const byte = smartOptionBytes.find(({ fields }) => fields.includes(field));
    return byte && fieldValue(field, read(byte.address));
  };
  const grade = valueOf(speed);
  return {
    resetAddress: valueOf(defaultReset) === 0 ? ispResetAddresses[valueOf(ispReset)!] : DEFAULT_RESET_ADDRESS,
    protectedBytes: valueOf(unprotected) === 0 ? ispSizes[valueOf(ispSize)!] : 0,
    lvdInStop: valueOf(lvdInStop) !== 0,
    ...(grade === undefined ? { maxClockHz: Infinity, resetVolts: 0, flagVolts: 0 } : speedGrades[grade]),
  };
}
