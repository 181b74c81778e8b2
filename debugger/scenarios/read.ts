import { dirname, resolve } from 'node:path';
import * as z from 'zod/mini';
import type { Diagnostic, Span } from '../../toolchain/project';
import { scenarioSchema, stepSchemas } from './schema';
import { YamlDocument, type Path } from './yaml-document';

export type Action = keyof typeof stepSchemas;
export type StepOf<Name extends Action> = z.output<(typeof stepSchemas)[Name]>;
export type Step = { [Name in Action]: { action: Name; span: Span } & StepOf<Name> }[Action];

export interface ScenarioTest {
  name: string;
  /** Of the name. */
  span: Span;
  /** The setup's steps first. */
  steps: Step[];
}

export interface Scenario {
  path: string;
  /** Absolute. Absent where the project's main file is meant. */
  program?: string;
  clockHz?: number;
  tests: ScenarioTest[];
  /** Where those two are given, or else the start of the file. */
  spans: { program: Span; clock: Span };
}

const actions = Object.keys(stepSchemas) as Action[];
const outline = scenarioSchema(
  z.record(z.string(), z.unknown(), 'a step with its value, such as "wait: 20ms"'),
);

export function isScenarioFile(path: string): boolean {
  return /\.sam8test\.ya?ml$/i.test(path);
}

/** Gives either the scenario or what is wrong with it. */
export function readScenario(path: string, text: string): { scenario?: Scenario; diagnostics: Diagnostic[] } {
  const document = new YamlDocument(path, text);
  const { diagnostics } = document;
  const file = diagnostics.length === 0 ? check(document, [], outline, document.value) : undefined;
  if (!file) return { diagnostics };

  const readSteps = (at: Path, steps: object[] = []): Step[] =>
    steps.flatMap((step, index) => readStep(document, [...at, index], step) ?? []);
  const setup = readSteps(['setup'], file.setup);
  const names = new Set<string>();
  const tests = file.tests.map(({ name, steps }, index) => {
    const span = document.spanOf(['tests', index, 'name']);
    if (names.has(name)) document.error(span, `there is already a test named "${name}"`);
    names.add(name);
    return { name, span, steps: [...setup, ...readSteps(['tests', index, 'steps'], steps)] };
  });
  if (diagnostics.length > 0) return { diagnostics };
  const program = file.program && resolve(dirname(path), file.program.replaceAll('\\', '/'));
  const spans = { program: document.spanOf(['program']), clock: document.spanOf(['clock']) };
  return { scenario: { path, program, clockHz: file.clock, tests, spans }, diagnostics };
}

function readStep(document: YamlDocument, path: Path, step: object): Step | undefined {
  const span = document.spanOf(path);
  const keys = Object.keys(step);
  const [action, second] = keys.filter((key): key is Action => actions.includes(key as Action));
  if (!action) {
    document.error(span, `"${keys[0] ?? ''}" is not a step; the steps are ${actions.join(', ')}`);
  } else if (second) {
    document.error(
      document.spanOfKey([...path, second]),
      `"${second}" is a step of its own: begin it with a dash`,
    );
  } else {
    const fields = check<object>(document, path, stepSchemas[action], step);
    return fields && ({ action, span, ...fields } as Step);
  }
  return undefined;
}

function check<Value>(
  document: YamlDocument,
  at: Path,
  schema: z.ZodMiniType<Value>,
  value: unknown,
): Value | undefined {
  const { data, error } = schema.safeParse(value);
  // In a file of another version, nothing else can be judged.
  const version = error?.issues.find(({ path }) => path[0] === 'version');
  for (const issue of version ? [version] : (error?.issues ?? [])) {
    const path = [...at, ...issue.path];
    if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys)
        document.error(document.spanOfKey([...path, key]), `"${key}" means nothing here`);
      continue;
    }
    const found = document.describe(path);
    const last = path.at(-1);
    const subject = typeof last === 'string' ? `"${last}"` : last === undefined ? 'the file' : 'this';
    const message = found
      ? `must be ${issue.message}, not ${found}`
      : `is missing: it must be ${issue.message}`;
    document.error(
      document.spanOf(path),
      `${subject} ${last === undefined ? `must be ${issue.message}` : message}`,
    );
  }
  return data;
}
