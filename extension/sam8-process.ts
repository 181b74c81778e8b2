import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { TestEvent } from '../cli/test-protocol';
import { cli } from './sam8';

interface Listener {
  cwd?: string;
  signal?: AbortSignal;
  onOutput(line: string): void;
  onError(line: string): void;
}

/** Runs the `sam8` command through pipes, and gives its exit status. Nothing is passed on once `signal` has ended it. */
export async function runSam8(args: string[], { cwd, signal, onOutput, onError }: Listener): Promise<number> {
  const child = spawn(cli.node, [cli.script, ...args], { cwd, signal, env: { ...process.env, ...cli.env } });
  createInterface(child.stdout).on('line', (line) => signal?.aborted || onOutput(line));
  createInterface(child.stderr).on('line', (line) => signal?.aborted || onError(line));
  try {
    const [status] = await once(child, 'close');
    return status ?? 1;
  } catch (error) {
    if (!signal?.aborted) onError(`cannot start sam8: ${(error as Error).message}`);
    return 1;
  }
}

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
