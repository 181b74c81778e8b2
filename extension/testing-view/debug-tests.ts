import { randomUUID } from 'node:crypto';
import { debug, Disposable, Location, Position, TestMessage } from 'vscode';
import type { DebugSession, TestItem, TestRun } from 'vscode';
import type { CustomEvents } from '../../debug-adapter/protocol';
import { startDebugging } from '../debugging/launch';
import { eventBody } from '../debugging/requests';

type Outcome = CustomEvents['sam8/testFinished'];

/** Resolves when the session ends or the run is stopped, with nothing if that was before the test ended. */
function debugTest(run: TestRun, { id, uri }: TestItem, stop: AbortSignal): Promise<Outcome | undefined> {
  const fields = { name: id, scenario: uri?.fsPath, test: id, __run: randomUUID() };
  const isOurs = (session: DebugSession): boolean => session.configuration.__run === fields.__run;

  return new Promise((resolve) => {
    let outcome: Outcome | undefined;
    const finish = (): void => {
      listeners.dispose();
      resolve(outcome);
    };
    const listeners = Disposable.from(
      debug.onDidReceiveDebugSessionCustomEvent((event) => {
        if (isOurs(event.session)) outcome ??= eventBody(event, 'sam8/testFinished');
      }),
      debug.onDidTerminateDebugSession((session) => isOurs(session) && finish()),
    );
    // Stop and Restart only cancel the run, and VS Code ends the session once the run has ended. It would miss a
    // session that is still starting, so a stop waits for that.
    startDebugging(uri, fields, { testRun: run }).then((started) => {
      if (!started || stop.aborted) finish();
      else stop.addEventListener('abort', finish);
    }, finish);
  });
}

export async function debugTests(run: TestRun, tests: TestItem[], stop: AbortSignal): Promise<void> {
  for (const test of tests) {
    if (stop.aborted) return;
    run.started(test);
    const outcome = await debugTest(run, test, stop);
    if (!outcome) return run.skipped(test);
    if (outcome.passed) run.passed(test);
    else run.failed(test, failureOf(test, outcome));
  }
}

function failureOf({ uri }: TestItem, { message = 'The test failed.', line }: Outcome): TestMessage {
  const failure = new TestMessage(message);
  if (uri && line !== undefined) failure.location = new Location(uri, new Position(line, 0));
  return failure;
}
