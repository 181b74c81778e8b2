import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TestMessage, TestMessageStackFrame, Uri } from 'vscode';
import type { TestItem, TestRun } from 'vscode';
import { formatDuration } from '../../toolchain/project';
import type { TestFailure, TestResult } from '../../cli/test-protocol';
import { toFileCoverage } from './coverage';
import { locationOf } from './discovery';
import { runTestCommand } from '../sam8-process';

function failureMessage(failure: TestFailure): TestMessage {
  const message = new TestMessage(failure.message);
  message.location = locationOf(failure);
  message.expectedOutput = failure.expected;
  message.actualOutput = failure.actual;
  if (failure.firmware) {
    const { uri, range } = locationOf(failure.firmware);
    message.stackTrace = [new TestMessageStackFrame('firmware', uri, range.start)];
  }
  return message;
}

function report(run: TestRun, test: TestItem, result: TestResult): void {
  const { name, status, seconds, failure, faults, wallSeconds } = result;
  run.appendOutput(
    `${status} after ${formatDuration(seconds)} of simulated time: ${name}\r\n`,
    undefined,
    test,
  );
  if (failure) run.appendOutput(`${failure.message.replaceAll('\n', '\r\n')}\r\n`, undefined, test);
  for (const { firmware, message, code } of faults) {
    run.appendOutput(`warning: ${message} [${code}]\r\n`, firmware && locationOf(firmware), test);
  }
  for (const each of result.warnings) {
    run.appendOutput(`warning: ${each.message} [${each.code}]\r\n`, locationOf(each), test);
  }
  const messages = failure
    ? [failureMessage({ ...failure, message: `${failure.message} (at ${formatDuration(seconds, 7)})` })]
    : [];
  if (status === 'passed') run.passed(test, wallSeconds * 1000);
  else run[status === 'failed' ? 'failed' : 'errored'](test, messages, wallSeconds * 1000);
}

/** Runs `tests` in one `sam8 test`, so that their coverage adds up. */
export async function runTests(
  run: TestRun,
  tests: TestItem[],
  stop: AbortSignal,
  withCoverage: boolean,
): Promise<void> {
  const waiting = new Set(tests);
  const problems: TestMessage[] = [];
  const scratch = await mkdtemp(join(tmpdir(), 'sam8-'));
  const chosen = join(scratch, 'chosen.jsonl');
  await writeFile(
    chosen,
    tests.map(({ id, uri }) => JSON.stringify({ file: uri?.fsPath, name: id })).join('\n'),
  );
  const args = [
    `--only=${chosen}`,
    ...new Set(tests.flatMap(({ uri }) => uri?.fsPath ?? [])),
    ...(withCoverage ? ['--coverage', join(scratch, 'lcov.info')] : []),
  ];
  tests.forEach((test) => run.started(test));

  const errors = await runTestCommand(
    args,
    (event) => {
      if (event.type === 'coverage') run.addCoverage(toFileCoverage(event));
      if (event.type === 'problem') problems.push(failureMessage(event));
      if (event.type !== 'result') return;
      const test = tests.find(
        ({ id, uri }) => id === event.name && uri?.fsPath === Uri.file(event.file).fsPath,
      );
      if (test && waiting.delete(test)) report(run, test, event);
    },
    stop,
  );
  await rm(scratch, { recursive: true, force: true });

  for (const test of waiting) {
    if (stop.aborted) run.skipped(test);
    else
      run.errored(test, problems.length > 0 ? problems : new TestMessage(errors || 'The test did not run.'));
  }
}
