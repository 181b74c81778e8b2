import * as z from 'zod/mini';
import { parseDuration, parseFrequency } from '../../toolchain/project';
import { faultKinds } from '../../emulator/faults';
import { protocolNames } from '../../board/ir/protocols';

// Each error text continues "NAME must be ".

const FORMAT_VERSION = 1;
const LONGEST_WAIT_SECONDS = 3600;

/** For the steps that wait by their nature. The others look only once, unless they have a `within`. */
export const USUAL_WITHIN_SECONDS = 1;

export interface Bounds {
  min?: number;
  max?: number;
}

function described<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  return schema.check(z.describe(description));
}

/** We read every scalar as text, but an editor that checks the file sees numbers and booleans too. */
function scalar<Value>(
  expected: string,
  parse: (text: string) => Value | undefined,
  meta: z.core.GlobalMeta = {},
): z.ZodMiniType<Value> {
  const read = z.transform((input: string | number | boolean, { issues }) => {
    const value = input === '' ? undefined : parse(String(input).trim());
    if (value === undefined) issues.push({ code: 'custom', message: expected, input });
    return value as Value;
  });
  return z.pipe(z.union([z.string(), z.number(), z.boolean()], expected).check(z.meta(meta)), read);
}

function text(expected: string): z.ZodMiniType<string> {
  return scalar(expected, (value) => value);
}

function oneOf<Name extends string>(names: readonly Name[]): z.ZodMiniType<Name> {
  const find = (value: string): Name | undefined =>
    names.find((name) => name.toLowerCase() === value.toLowerCase());
  return scalar(`one of ${names.join(', ')}`, find, { examples: [...names] });
}

function bounds(quantity: z.ZodMiniType<number>, example: string): z.ZodMiniType<Bounds> {
  const expected = `a min, a max or both in that order, such as ${example}`;
  return z
    .partial(z.strictObject({ min: quantity, max: quantity }, expected))
    .check(
      z.refine(({ min, max }) => (min ?? max) !== undefined && (min ?? 0) <= (max ?? Infinity), expected),
    );
}

const duration = scalar(
  `a time with its unit, such as 20ms, of at most ${LONGEST_WAIT_SECONDS}s`,
  (value) => {
    const seconds = parseDuration(value);
    return seconds !== undefined && seconds <= LONGEST_WAIT_SECONDS ? seconds : undefined;
  },
);
const frequency = scalar('a frequency, such as 8MHz', parseFrequency);
const percentage = scalar('a percentage, such as 5%', (value) =>
  /^\d+(\.\d+)? ?%$/.test(value) ? parseFloat(value) / 100 : undefined,
);
const truth = scalar('true or false', (value) =>
  /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : undefined,
);
const expression = text('an expression');
const keyName = text("a key's name");
const within = z.optional(described('The test fails if this takes longer.', duration));
const durations = bounds(duration, '{ min: 1ms, max: 2ms }');

const frame = z.partial(
  z.strictObject(
    {
      protocol: oneOf(protocolNames),
      address: expression,
      command: expression,
      toggle: described('The toggle bit of RC-5 and RC-6.', expression),
      repeat: described("Whether it is NEC's repeat code.", truth),
      carrier: bounds(frequency, '{ min: 37kHz, max: 39kHz }'),
      interval: described('From the start of the frame before.', durations),
      maxTimingError: described('How far any mark or space may be from the protocol.', percentage),
    },
    'the fields of a frame, such as { protocol: NEC, command: 11H }',
  ),
);

/** Each step is named by its first key. */
export const stepSchemas = {
  wait: z.strictObject({ wait: described('Lets this much time pass.', duration) }),
  press: z.strictObject({
    press: described('Presses a key of the keypad in sam8.json.', keyName),
    for: z.optional(described('Waits this long, and then releases the key.', duration)),
  }),
  release: z.strictObject({ release: described('Releases a key.', keyName) }),
  drive: z.strictObject({
    drive: described('Drives a pin, nRESET or VDD.', text('a pin and a level, such as P0.0=0')),
  }),
  set: z.strictObject({
    set: described(
      'Assigns to a register or to memory. With @TIME or @TIME/PERIOD from now, it does so as hardware would.',
      text('an assignment, such as R0 = 5'),
    ),
  }),
  interrupt: z.strictObject({
    interrupt: described(
      'Requests an interrupt, now or with @TIME or @TIME/PERIOD from now.',
      text("a vector's name or address"),
    ),
  }),
  hold: z.strictObject({
    hold: described(
      'Makes a register or a bit always read so.',
      text('a place and a value, such as ADCON.3=1'),
    ),
  }),
  free: z.strictObject({ free: described('Ends a hold.', text('a register or a bit')) }),
  runTo: z.strictObject({
    runTo: described('Runs until the CPU next comes to this label.', expression),
    within,
  }),
  call: z.strictObject({
    call: described('Calls this routine, and runs until it returns.', expression),
    within,
  }),
  expect: z.strictObject({
    expect: described('An expression that must be true, or must have the value of "equals".', expression),
    equals: z.optional(
      described(
        'An expression, or a list with one for each byte of a range.',
        z.union([expression, z.array(expression)], 'an expression, or a list of them'),
      ),
    ),
    within,
  }),
  expectMode: z.strictObject({
    expectMode: described(
      'The power mode that the chip must be in.',
      oneOf(['running', 'idle', 'stop', 'backup']),
    ),
    within,
  }),
  expectIr: z.strictObject({
    expectIr: described('Takes the next infrared frame, waiting for it.', frame),
    within,
  }),
  expectNoIr: z.strictObject({
    expectNoIr: described('Waits this long; no frame may be left untaken, or begin.', duration),
  }),
  expectTime: z.strictObject({
    expectTime: described('Bounds how long the last step that let time pass took.', durations),
  }),
  expectFault: z.strictObject({
    expectFault: described(
      'A fault that must have happened, or "none".',
      oneOf(['none', ...Object.keys(faultKinds)]),
    ),
    within,
  }),
};

/** `step` is a parameter because the reader picks each step's schema itself, to name the mistake in it. */
export function scenarioSchema<Step extends z.ZodMiniType>(
  step: Step,
): z.ZodMiniType<ScenarioFile<z.output<Step>>> {
  const steps = z.array(step, 'a list of steps').check(z.minLength(1, 'a list of steps'));
  const test = z.strictObject(
    { name: described('Unique in this file.', text('a name')), steps },
    'a test with a name and steps',
  );
  const version = scalar(
    `${FORMAT_VERSION}, the only format that this release of SAM8 Tools reads`,
    (value) => (Number(value) === FORMAT_VERSION ? FORMAT_VERSION : undefined),
  );
  return z.strictObject(
    {
      version: described('The version of this file format.', version),
      program: z.optional(
        described(
          'Source or an image, relative to this file. The default is the main of sam8.json.',
          text('a path'),
        ),
      ),
      clock: z.optional(described('Overrides the clock of sam8.json.', frequency)),
      setup: z.optional(described('Steps that each test begins with.', steps)),
      tests: described(
        'Each starts from power-on.',
        z.array(test, 'a list of tests').check(z.minLength(1, 'a list of tests')),
      ),
    },
    'a scenario, with a version and tests',
  );
}

interface ScenarioFile<Step> {
  program?: string;
  clock?: number;
  setup?: Step[];
  tests: { name: string; steps: Step[] }[];
}

export function scenarioJsonSchema(): object {
  const schema = scenarioSchema(z.union(Object.values(stepSchemas)));
  return { title: 'SAM8 firmware tests', ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }) };
}
