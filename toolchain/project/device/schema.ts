import * as z from 'zod/mini';
import { conditionCodes, devices, hex, mnemonics, SAM88RC } from '../../../chip';
import { described, nameAmong, version } from '../schema';
import { parseNumber } from '../units';

// Each error text continues "NAME must be ".

export const MAX_VECTORS = 100;
const MAX_REGISTERS = 256;
const MAX_TEXT = 500;
const SECTOR = SAM88RC.sectorSize;

/** A JSON number, or one in quotes as the source writes it. */
function number(wanted: string, fits: (value: number) => boolean): z.ZodMiniType<number, string | number> {
  return z.pipe(
    z.union([z.string(), z.number()], wanted),
    z.pipe(
      z.transform((written: string | number) => parseNumber(String(written)) ?? -1),
      z.number(wanted).check(z.refine((value) => value >= 0 && fits(value), wanted)),
    ),
  );
}

function count(min: number, max: number): z.ZodMiniType<number, string | number> {
  return number(`a whole number from ${min} to ${max}`, (value) => value >= min && value <= max);
}

const matching = (pattern: RegExp, wanted: string): z.ZodMiniString<string> =>
  z.string(wanted).check(z.regex(pattern, wanted));

/** Views and hovers show it as one line. */
const text = (): z.ZodMiniType<string> =>
  z.string('text in quotes').check(
    z.overwrite((written: string) => written.replace(/[\s\p{Cc}]+/gu, ' ').trim()),
    z.maxLength(MAX_TEXT, `at most ${MAX_TEXT} characters long`),
  );

const identifier = (): z.ZodMiniString<string> =>
  matching(/^[A-Za-z_]\w{0,31}$/, 'a name of up to 32 letters, digits and _, with no digit first');

const label = (): z.ZodMiniString<string> =>
  matching(/^[A-Za-z][\w ./+()-]{0,39}$/, 'a letter, and up to 39 more letters, digits, spaces and _./+-()');

const isReserved = (name: string): boolean =>
  /^(RR?\d+|HIGH|LOW)$/.test(name) || conditionCodes.has(name) || name in mnemonics;

const optional = <Schema extends z.ZodMiniType>(
  ...description: Parameters<typeof described<Schema>>
): z.ZodMiniOptional<Schema> => z.optional(described(...description));

const list = <Item extends z.ZodMiniType>(item: Item, max: number, what: string): z.ZodMiniArray<Item> =>
  z.array(item, `a list of ${what}`).check(z.maxLength(max, `a list of at most ${max} ${what}`));

const byte = (wanted: string): z.ZodMiniType<number> => number(wanted, (value) => value <= 0xff);

const memoryBound = (example: string): z.ZodMiniType<number> =>
  number(
    `a multiple of ${SECTOR} from 512 to 65536, such as ${example}`,
    (value) => value >= 512 && value <= 0x10000 && value % SECTOR === 0,
  );

const flag = (): z.ZodMiniType<boolean> => z.boolean('true or false');
const assumed = optional('What is unconfirmed, as a phrase that follows "Assumed:" in hovers.', text());
const bitsWanted = 'a bit or a range of bits from 7 to 0, such as "3" or "7-4"';
const resetWanted = 'a byte such as "08H", or eight of 0, 1, x and -, such as "00xx--00"';

const field = z.strictObject(
  {
    name: described('As in ADCON.done, in a watch.', identifier()),
    bits: described(
      'One bit, or the highest and the lowest.',
      z
        .union([z.string(), z.int()], bitsWanted)
        .check(z.refine((bits) => /^[0-7]( ?[-–:] ?[0-7])?$/.test(String(bits)), bitsWanted)),
      { examples: ['3', '7-4'] },
    ),
    description: optional('What it is for.', text()),
    access: optional(
      'A strobe reads 0. A pending flag is set by the chip, and cleared by writing 0.',
      z.enum(['read-write', 'read', 'strobe', 'pending'], '"read-write", "read", "strobe" or "pending"'),
    ),
    values: optional(
      'What each value means, by a number such as "2" or "10B", with "else" for the rest. Writing one whose meaning starts with "reserved" draws a warning.',
      z.record(z.string(), text(), 'an object, such as { "0": "off", "1": "on" }'),
    ),
  },
  'an object, such as { "name": "done", "bits": "3" }',
);

const register = z.strictObject(
  {
    name: described(
      'The name in source and in watches. It replaces a register of that name in the device that is extended.',
      identifier().check(
        z.toUpperCase(),
        z.refine((name) => !isReserved(name), 'a name that is no instruction, condition, operator or R0-R15'),
      ),
    ),
    address: described('Its address in the register file.', byte('an address up to "0FFH", such as "0F7H"'), {
      examples: ['0F7H'],
    }),
    bank: optional(
      'On the full core, from 0D0H up. Without it, 0E0H-0FFH are in bank 0, and 0D0H-0DFH in both.',
      z.pipe(count(0, 1), z.literal([0, 1])),
      { examples: [0, 1] },
    ),
    page: optional('For a register below 0C0H.', count(0, 15), { default: 0 }),
    reset: optional(
      'Its value after a reset. Bit by bit, x is undefined, and - is a bit that does not exist.',
      z.union([matching(/^[01xX-]{8}$/, resetWanted), byte(resetWanted)], resetWanted),
      { examples: ['00H', 'xxxxxxxx'] },
    ),
    access: optional(
      'What a program can do with it.',
      z.enum(['read-write', 'read', 'write'], '"read-write", "read" or "write"'),
    ),
    unit: optional('The heading that views list it under, such as "Timer A".', text()),
    description: optional('What it is, in a few words.', text()),
    details: optional('A sentence or two for its hover.', text()),
    assumed,
    fields: optional('Its bits.', list(field, 8, 'fields')),
  },
  'an object, such as { "name": "ADCON", "address": "0F7H" }',
);

const registerBit = (): z.ZodMiniType<string> => matching(/^\w+\.\w+$/, 'a bit, such as "TACON.1"');

const vector = z.strictObject(
  {
    name: described('The interrupt source, as in `--interrupt tick@1ms`.', label()),
    address: described(
      "Where the handler's address is stored. On the reduced core that is always 00H.",
      number(`an even address up to "${hex(0xfe)}"`, (value) => value <= 0xfe && value % 2 === 0),
      { examples: ['0CEH'] },
    ),
    level: optional('On the full core, its bit in IMR and IRQ.', count(0, 7)),
    enable: optional('The bit that enables it, as in "TACON.1".', registerBit()),
    pending: optional('The flag that its handler must clear, as in "TACON.0".', registerBit()),
    assumed,
  },
  'an object, such as { "name": "tick", "address": "0CEH", "level": 0 }',
);

const builtIn = devices.map(({ name }) => name);

/** The one definition of a device file. What it leaves out is as on the device that it extends. */
export const deviceFileSchema = z.partial(
  z.strictObject(
    {
      $schema: described('Where an editor finds this schema.', z.string('a URL or a path')),
      version,
      name: described("The chip's name.", label()),
      extends: described(
        'The built-in device to start from. Its core and its modelled peripherals are kept.',
        nameAmong(builtIn, `a built-in device: ${builtIn.join(', ')}`),
        { default: SAM88RC.name },
      ),
      description: described('Where these facts come from.', text()),
      flashSize: described('The bytes of program memory, from 0000H.', memoryBound('8192')),
      ramStart: described(
        'Executable RAM runs from here to 0FFFFH. With "10000H" there is none.',
        memoryBound('"0FE80H"'),
        { examples: ['0FE80H', '10000H'] },
      ),
      pages: described('The number of register pages. The reduced core has at most 4.', count(1, 16)),
      enableBit: described('On the reduced core, the bit of SYM that EI sets.', count(2, 7)),
      watchdog: described("Whether BTCON has the S3F80J9's watchdog, which is on after a reset.", flag()),
      complete: described(
        'Whether every register and vector is known, so that using any other is a mistake.',
        flag(),
      ),
      registers: described('The control registers.', list(register, MAX_REGISTERS, 'registers')),
      vectors: described('The interrupt sources.', list(vector, MAX_VECTORS, 'vectors')),
    },
    'an object, such as { "version": 1, "name": "S3F84B8", "extends": "SAM88RC" }',
  ),
);

export type DeviceFile = z.infer<typeof deviceFileSchema>;
export type RegisterEntry = z.infer<typeof register>;
export type FieldEntry = z.infer<typeof field>;
export type VectorEntry = z.infer<typeof vector>;
