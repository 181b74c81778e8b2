import type { TestEvent } from '../../cli/test-protocol';
import { runSam8 } from '../sam8-process';

/** Runs `sam8 test --json`, and returns what it wrote to standard error. */
export async function runTestCommand(
  args: string[],
  onEvent: (event: TestEvent) => void,
  signal?: AbortSignal,
): Promise<string> {
  const errors: string[] = [];
  await runSam8(['test', '--json', ...args], {
    signal,
    onOutput: (line) => onEvent(JSON.parse(line)),
    onError: (line) => errors.push(line),
  });
  return errors.join('\n');
}
