import * as z from 'zod/mini';
import { devices, findDevice, pinName } from '../../chip';

// Each error text continues "NAME must be ".

export const FORMAT_VERSION = 1;

export function described<Schema extends z.ZodMiniType>(
  description: string,
  schema: Schema,
  more: z.core.GlobalMeta = {},
): Schema {
  z.globalRegistry.add(schema, { ...z.globalRegistry.get(schema), description, ...more });
  return schema;
}

/** One of `names`, in either case. */
export function nameAmong(names: string[], error: string): z.ZodMiniType<string> {
  const upperCased = z.string(error).check(z.toUpperCase());
  const schema = upperCased.check(z.refine((name) => names.includes(name), error));
  z.globalRegistry.add(schema, { enum: names });
  return schema;
}

export const version = described(
  'The version of this file format.',
  z.literal(FORMAT_VERSION, `${FORMAT_VERSION}, the only format that this release of SAM8 Tools reads`),
);

export const DEVICE_FILE_SUFFIX = '.sam8device.json';

export function isDeviceFile(path: string): boolean {
  return path.toLowerCase().endsWith(DEVICE_FILE_SUFFIX);
}

const deviceNames = devices.map(({ name }) => name);
export const WANTED_DEVICE = `one of ${deviceNames.map((name) => `"${name}"`).join(', ')}, or the path of a *${DEVICE_FILE_SUFFIX}`;
const pinNames = [...new Set(devices.flatMap(({ pins }) => pins.map(pinName)))];
const packageSizes = [...new Set(devices.flatMap(({ packages }) => packages.map(({ size }) => size)))].sort(
  (a, b) => a - b,
);

const pin = nameAmong(pinNames, `a port pin from "${pinNames[0]}" to "${pinNames.at(-1)}"`);
const pins = (): z.ZodMiniType<string[]> => z.array(pin, 'a list of pins, such as ["P1.0", "P1.1"]');
const path = (what: string): z.ZodMiniType<string> => z.string(what).check(z.minLength(1, what));

const keyName = z.union([z.string(), z.number(), z.null()], 'a name, or null where there is no key');

const bounce = z.strictObject(
  {
    time: described('How long a contact chatters.', z.string('a time, such as "2ms"'), { examples: ['2ms'] }),
    seed: z.optional(
      described('The same seed gives the same chatter.', z.int('a whole number'), { default: 1 }),
    ),
  },
  'an object, such as { "time": "2ms" }',
);

const keypad = z.strictObject(
  {
    rows: z.optional(described('The pin of each row of the matrix, from the top.', pins())),
    columns: z.optional(described('The pin of each column of the matrix, from the left.', pins())),
    keys: z.optional(
      described(
        'The names of the keys, one list for each row, with null where there is no key.',
        z.array(z.array(keyName, 'a list with one name for each column'), 'a list of rows'),
      ),
    ),
    toGround: z.optional(
      described(
        'Keys that connect one pin to ground, by name.',
        z.record(z.string(), pin, 'an object, such as { "POWER": "P2.0" }'),
      ),
    ),
    bounce: z.optional(described('Makes contacts chatter at each press and release.', bounce)),
  },
  'an object with "rows", "columns" and "keys", or with "toGround"',
);

const severity = z.enum(
  ['error', 'warning', 'information', 'hint', 'off'],
  '"error", "warning", "information", "hint" or "off"',
);

function stimuli(description: string, example: string): z.ZodMiniType<string | string[]> {
  const schema = z.union([z.string(), z.array(z.string())], `a list of texts, such as ["${example}"]`);
  return described(description, schema, { examples: [[example]] });
}

/** The one definition of sam8.json: it checks the file, and the JSON schema is made from it. */
export const projectFileSchema = z.partial(
  z.strictObject(
    {
      $schema: described('Where an editor finds this schema.', z.string('a URL or a path')),
      version,
      main: described(
        'The source file that includes all the others, relative to this file.',
        path("a source file's path"),
      ),
      symbols: described(
        "The names for an image: a file of EQU lines, or a map of IAR's linker, relative to this file.",
        path("a file's path"),
      ),
      device: described(
        'The chip: a built-in one, or the path of a device file, relative to this file.',
        z
          .string(WANTED_DEVICE)
          .check(z.refine((text) => findDevice(text) ?? isDeviceFile(text), WANTED_DEVICE)),
        {
          anyOf: [{ enum: deviceNames }, { pattern: '\\.sam8device\\.json$' }],
          errorMessage: `This must be ${WANTED_DEVICE}.`,
        },
      ),
      package: described(
        "The number of pins of the chip's package.",
        z.literal(packageSizes, packageSizes.join(' or ')),
      ),
      clock: described(
        "The oscillator's frequency, with a unit or in hertz.",
        z.union([z.string(), z.number()], 'a frequency, such as "8MHz"'),
        { examples: ['8MHz', '4MHz'] },
      ),
      includePaths: described(
        "Folders that INCLUDE searches after the including file's own, relative to this file.",
        z.array(path("a folder's path"), 'a list of folders, such as ["include"]'),
      ),
      defines: described(
        'Symbols that are defined before the first line. A string is an expression, such as "0FFH".',
        z.record(
          z.string(),
          z.union(
            [z.string(), z.int(), z.boolean()],
            'a whole number, an expression in quotes, true or false',
          ),
          'an object, such as { "DEBUG": 1 }',
        ),
      ),
      interrupt: stimuli(
        'Interrupts to request, by name or vector, each as VECTOR@TIME or VECTOR@TIME/PERIOD.',
        '0FCH@10ms/4ms',
      ),
      set: stimuli(
        'Assignments that hardware would make, each as PLACE=VALUE@TIME or PLACE=VALUE@TIME/PERIOD.',
        'ADDATAH=80H@10ms',
      ),
      hold: stimuli('Registers or bits that always read the same, each as PLACE=VALUE.', 'ADCON.3=1'),
      keypad: described('The keys of the emulated board.', keypad),
      diagnostics: described(
        'The severity of each diagnostic, by its code. Errors cannot be lowered.',
        z.record(z.string(), severity, 'an object, such as { "unused-symbol": "off" }'),
      ),
    },
    'an object, such as { "main": "main.sam8" }',
  ),
);

export type ProjectFile = z.infer<typeof projectFileSchema>;
