import { basename } from 'node:path';
import { Location, Position, Range, Uri, type TestController } from 'vscode';
import type { Place, TestFound } from '../../cli/test-protocol';
import { runTestCommand } from '../sam8-process';

export const SCENARIO_FILES = '**/*.sam8test.{yaml,yml}';

export function locationOf({ file, line, column }: Place): Location {
  return new Location(Uri.file(file), new Position(line - 1, column - 1));
}

export async function listTests(file: Uri): Promise<{ tests: TestFound[]; error?: string }> {
  const tests: TestFound[] = [];
  const problems: string[] = [];
  const errors = await runTestCommand(['--list', file.fsPath], (event) => {
    if (event.type === 'problem') problems.push(`Line ${event.line}: ${event.message}`);
    if (event.type === 'test') tests.push(event);
  });
  return { tests, error: problems.join('\n') || errors || undefined };
}

/** Makes the tree show the tests that `file` now has. A test's id is its name. */
export async function discover(controller: TestController, file: Uri): Promise<void> {
  const parent =
    controller.items.get(file.toString()) ??
    controller.createTestItem(file.toString(), basename(file.fsPath), file);
  controller.items.add(parent);

  const { tests, error } = await listTests(file);
  const items = tests.map(({ name, line }) => {
    const test = parent.children.get(name) ?? controller.createTestItem(name, name, file);
    test.range = new Range(line - 1, 0, line - 1, 0);
    return test;
  });
  parent.children.replace(items);
  parent.error = error;
}
