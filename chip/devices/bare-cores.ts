// Each core with nothing round it, for firmware whose chip is not known and as the base of a description.
import { fullCore, reducedCore, SPH } from '../core';
import { describeDevice } from '../device';
import { clock } from '../peripherals/clock-and-power';

/** Only the clock divider is the same on every chip of the family. The limits are the widest that any could have. */
export const anyChip = {
  isFullyKnown: false,
  flashSize: 0x10000,
  sectorSize: 128,
  ramStart: 0x10000,
  clockHz: { min: 32e3, max: 25e6 },
  smartOptionBytes: [],
  packages: [],
  peripherals: [clock()],
};

export const SAM88RC = describeDevice({
  ...anyChip,
  name: 'SAM88RC',
  basis: 'The full core of the S3C8 and S3F8 chips, on its own.',
  core: fullCore({ pages: 16, extra: [SPH] }),
});

export const SAM88RCRI = describeDevice({
  ...anyChip,
  name: 'SAM88RCRI',
  basis:
    "The reduced core of the S3C9 and S3F9 chips, on its own, from the S3C9228's and S3C9454's manuals. SYM's address, the pages and some of the instructions' forms are recalled.",
  core: reducedCore({ pages: 4 }),
});
