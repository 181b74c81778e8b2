import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readScenario } from '.';
import { pathOf } from '../../toolchain/assembler/testing';
import { scenarioJsonSchema } from './schema';

const PATH = pathOf('a.sam8test.yaml');

/** The first step is on line 5. */
const withSteps = (...steps: string[]) =>
  `version: 1\ntests:\n  - name: a\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`;

const problems = (text: string) =>
  readScenario(PATH, text).diagnostics.map(({ span, message }) => `${span.line + 1}: ${message}`);

test('values stay as they are written', () => {
  const names = ['1', '010', '0100H', '1E5', '1.10', 'on', 'no', 'null', 'true', '~', '0x1F', '1_000'];
  const { scenario } = readScenario(
    PATH,
    withSteps(...[...names, "'*'", "'#'"].map((name) => `press: ${name}`)),
  );
  expect(scenario?.tests[0].steps).toMatchObject([...names, '*', '#'].map((press) => ({ press })));
});

test('no-break spaces are spaces', () => {
  const text = withSteps('wait: 1 ms');
  expect(readScenario(PATH, text.replaceAll(' ', '\u00A0'))).toEqual(readScenario(PATH, text));
});

test('setup comes first, and an alias has the lines of its anchor', () => {
  const text = `version: 1
program: src\\main.sam8
clock: 4 MHz
setup: [{ wait: 1ms }]
tests:
  - name: a
    steps: &same
      - wait: 2us
  - name: b
    steps: *same`;
  const steps = [
    { wait: 1e-3, span: { line: 3 } },
    { wait: 2e-6, span: { line: 7 } },
  ];
  expect(readScenario(PATH, text).scenario).toMatchObject({
    program: pathOf('src/main.sam8'),
    clockHz: 4e6,
    tests: [
      { name: 'a', span: { line: 5, start: 10 }, steps },
      { name: 'b', span: { line: 8 }, steps },
    ],
  });
});

test.each([
  ['wait: 20', /^5: "wait" must be a time with its unit.*not "20"$/],
  ['wait: 3601s', /^5: .*at most 3600s/],
  ['wiat: 20ms', /^5: "wiat" is not a step; the steps are wait, /],
  ['wait', /^5: this must be a step with its value/],
  ['wait: 1ms\n        press: 1', /^6: "press" is a step of its own/],
  ['wait: 1ms\n        within: 1s', /^6: "within" means nothing here/],
  ['wait: 1ms\n        wait: 2ms', /^6: .*unique/],
  ['press: *', /^5: .*begins with \* goes in quotes/],
  ['press: *x', /^5: there is no anchor &x/],
  ['press: #', /^5: .*empty.*begins with # goes in quotes/],
  ['expect: @R1 == 5', /^5: .*begins with @ goes in quotes/],
  ['expect: !FLAGS.Z', /^5: .*quotes/],
  ['expect: ! FLAGS.Z', /^5: .*quotes/],
  ['expect: R0 == #ticks', /^5: .*comment.*quotes/],
  ['expect: [R0]', /^5: "expect" must be an expression, not a list/],
  ['expectIr: { protocol: NEX }', /^5: "protocol" must be one of NEC, /],
  ['expectIr:\n          comand: 1', /^6: "comand" means nothing here/],
  ['expectTime: { min: 2ms, max: 1ms }', /^5: "expectTime" must be a min, a max or both/],
  ['expectTime: {}', /^5: "expectTime" must be a min, a max or both/],
  ['expectFault: watchdog', /^5: .*watchdog-reset/],
])('%s is refused', (step, message) => {
  expect(problems(withSteps(step))).toEqual([expect.stringMatching(message)]);
});

const bomb = [
  'a0: &a0 [x, x]',
  ...Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`),
];

test.each([
  ['an empty file', '', /^1: the file must be a scenario/],
  ['no version', withSteps('wait: 1s').replace('version: 1', ''), /^2: "version" is missing/],
  ['a newer version', 'version: 2\nsuites: []', /^1: "version" must be 1, the only format/],
  ['no tests', 'version: 1\ntests: []', /^2: "tests" must be a list of tests/],
  ['no steps', 'version: 1\ntests:\n  - name: a', /^3: "steps" is missing/],
  ['one name twice', `${withSteps('wait: 1s')}  - { name: a, steps: [wait: 1s] }`, /^6: .*already/],
  ['tabs', 'version: 1\ntests:\n\t- name: a', /^3: Tabs/],
  ['two documents', `${withSteps('wait: 1s')}---\nversion: 1`, /^6: .*only one scenario/],
  ['an alias bomb', bomb.join('\n'), /^2: .*limit of 100/],
  ['an alias of itself', 'version: 1\ntests: &a [*a]', /^2: /],
  ['deep nesting', '['.repeat(20_000), /^1: /],
  ['a huge file', '#'.repeat(300_000), /^1: .*limit of 256 KB/],
])('%s is refused', (_, text, message) => {
  expect(problems(text)).toEqual([expect.stringMatching(message)]);
});

test('the JSON schema takes the example as an editor reads it, and refuses wrong steps', () => {
  const isValid = new Ajv({ strict: false }).compile(scenarioJsonSchema());
  const example = readFileSync(
    new URL('../../examples/nec-remote/remote.sam8test.yaml', import.meta.url),
    'utf8',
  );
  const texts = [example, withSteps('wiat: 1s'), withSteps('{ wait: 1s, press: 1 }')];
  expect(texts.map((text) => isValid(parse(text)))).toEqual([true, false, false]);
});
