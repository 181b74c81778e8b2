// `sam8 test`: finds the scenarios, chooses the tests, runs each on a new machine, and reports. Every report is made
// from the events of ../test-protocol.ts.
import { basename } from 'node:path';
import type { Diagnostic, Span } from '../../toolchain/project';
import { createMachine, faultLine } from '../../debugger';
import {
  CoverageCounter,
  isScenarioFile,
  runTest,
  type Scenario,
  type ScenarioTest,
} from '../../debugger/scenarios';
import {
  diskFiles,
  displayPath,
  openOutput,
  readText,
  refuseOverwriting,
  writeFileAtomically,
} from '../../host';
import { CallError, ExitStatus } from '../exit-status';
import { findFiles } from '../find-files';
import { overridesOf, type ProgramOptions } from '../options';
import type { FileCoverage, Place, TestResult } from '../test-protocol';
import { toJunit } from './junit';
import { toLcov } from './lcov';
import { Loader, type Firmware } from './loader';
import { jsonReporter, placeOf, textReporter } from './reporters';

export interface TestOptions extends ProgramOptions {
  junit?: string;
  coverage?: string;
  filter?: string;
  name?: string[];
  only?: string;
  /** `index` counts from 1. */
  shard?: { index: number; count: number };
  list?: boolean;
  json?: boolean;
}

interface Job {
  scenario: Scenario;
  test: ScenarioTest;
}

/** Gives the exit status. */
export function test(paths: string[], options: TestOptions): number {
  const reporter = options.json ? jsonReporter : textReporter;
  const loader = new Loader(reporter.diagnostics, overridesOf(options));
  const files = findFiles(paths, isScenarioFile).map((path) => loader.scenario(path));
  const scenarios = files.flatMap((file) => ('scenario' in file ? file.scenario : []));
  const unreadable = files.flatMap((file) => ('error' in file ? file.error : []));
  const isListed = options.only === undefined ? () => true : readTestList(options.only);
  const matching = scenarios
    .flatMap((scenario) => scenario.tests.map((test) => ({ scenario, test })))
    .filter(({ test }) => matches(test.name, options) && isListed(test));
  if (files.length === 0)
    throw new CallError(
      `no *.sam8test.yaml file was found in ${paths.map((path) => displayPath(path)).join(', ')}`,
    );
  if (matching.length + unreadable.length === 0)
    throw new CallError('no test has such a name; --list shows them all');
  const { index, count } = options.shard ?? { index: 1, count: 1 };
  const jobs: Job[] = matching.filter((_, position) => position % count === index - 1);

  if (options.list) {
    for (const { test } of jobs) reporter.event({ type: 'test', name: test.name, ...placeOf(test.span) });
    return unreadable.length > 0 ? ExitStatus.badProgram : ExitStatus.fine;
  }

  const used = new Set(jobs.map(({ scenario }) => scenario));
  const firmware = new Map([...used].map((scenario) => [scenario, loader.firmware(scenario)]));
  const outputs = [options.junit, options.coverage].filter((path) => path !== undefined);
  refuseOverwriting({ junit: options.junit, coverage: options.coverage }, loader.inputs);
  for (const path of outputs) openOutput(path).discard();

  const counter = options.coverage === undefined ? undefined : new CoverageCounter();
  const reported = (result: TestResult): TestResult => (reporter.event(result), result);
  const results = [
    ...unreadable.map((error) => reported(notRun(basename(error.span.file), error.span, error))),
    ...jobs.map(({ scenario, test }) => reported(resultOf(test, firmware.get(scenario)!, counter))),
  ];
  const coverage = (counter?.files ?? []).map(({ file, lines, routines }): FileCoverage => ({
    type: 'coverage',
    file,
    lines: lines.map((each) => ({ ...each, line: each.line + 1 })),
    routines: routines.map((each) => ({ ...each, line: each.line + 1 })),
  }));
  coverage.forEach(reporter.event);
  const [passed, failed, errors] = ['passed', 'failed', 'error'].map(
    (status) => results.filter((result) => result.status === status).length,
  );
  reporter.event({ type: 'summary', passed, failed, errors });
  if (options.junit !== undefined) writeFileAtomically(options.junit, toJunit(results));
  if (options.coverage !== undefined) writeFileAtomically(options.coverage, toLcov(coverage));
  return passed === results.length ? ExitStatus.fine : ExitStatus.badProgram;
}

function matches(name: string, { name: names, filter = '' }: TestOptions): boolean {
  return (names?.includes(name) ?? true) && name.toLowerCase().includes(filter.toLowerCase());
}

/** Tests of the same name in other files are not in the list. */
function readTestList(path: string): (test: ScenarioTest) => boolean {
  const keyOf = (file: string, name: string): string => JSON.stringify([diskFiles.key(file), name]);
  const keys = readText(path)
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => {
      try {
        const { file, name } = JSON.parse(line);
        return keyOf(file, name);
      } catch {
        throw new CallError(`each line of ${path} must be JSON with a test's "file" and "name"`);
      }
    });
  return ({ span, name }) => keys.includes(keyOf(span.file, name));
}

function resultOf(test: ScenarioTest, firmware: Firmware, counter?: CoverageCounter): TestResult {
  if ('error' in firmware) return notRun(test.name, test.span, firmware.error);
  const started = performance.now();
  const { program, project } = firmware;
  const machine = createMachine(program, project);
  if (counter) machine.coverage = new Uint8Array(program.image.bytes.length);
  const warnings: TestResult['warnings'] = [];
  const failure = runTest(test, { machine, program, project }, (message, step) =>
    warnings.push({ ...placeOf(step), code: 'scenario-doubtful', message }),
  );
  if (machine.coverage) counter?.add(program, machine.coverage);
  const placeIfAny = (span?: Span): Place | undefined => span && placeOf(span);
  return {
    type: 'result',
    name: test.name,
    ...placeOf(test.span),
    status: failure?.status ?? 'passed',
    seconds: machine.seconds,
    wallSeconds: (performance.now() - started) / 1000,
    failure: failure && {
      ...placeOf(failure.span),
      message: failure.message,
      expected: failure.expected,
      actual: failure.actual,
      firmware: placeIfAny(failure.firmware),
    },
    faults: machine.faults.map((fault) => {
      const { code, message, address, seconds } = fault;
      return { code, message, address, seconds, firmware: placeIfAny(faultLine(program, fault)) };
    }),
    warnings,
  };
}

function notRun(name: string, span: Span, error: Diagnostic): TestResult {
  const failure = { ...placeOf(error.span), message: error.message };
  return {
    type: 'result',
    name,
    ...placeOf(span),
    status: 'error',
    seconds: 0,
    wallSeconds: 0,
    failure,
    faults: [],
    warnings: [],
  };
}
