import { InvalidArgumentError, Option, type Command } from 'commander';
import { collect, programCommand } from '../options';
import type { TestOptions } from './test';

export function addTestCommand(sam8: Command): void {
  programCommand(sam8, 'test')
    .description('run firmware tests')
    .argument('[path...]', 'scenario files, or folders to search for *.sam8test.yaml', ['.'])
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--coverage <file>', 'write line, branch and function coverage in lcov format')
    .option('--filter <text>', 'run only tests whose name contains this, in any case')
    .option('--name <name>', 'run only the test of exactly this name; may be repeated', collect(String))
    .option('--only <file>', 'run only the tests in this list, as --list --json prints it')
    .option('--shard <i/n>', 'run only the i-th of n parts, such as 1/4', parseShard)
    .addOption(new Option('--list', 'list the tests without running them').conflicts(['junit', 'coverage']))
    .option('--json', 'print one JSON object a line')
    .action(async (paths: string[], options: TestOptions) => {
      const { test } = await import('./test');
      process.exitCode = test(paths, options);
    });
}

function parseShard(text: string): TestOptions['shard'] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count)
    throw new InvalidArgumentError('Write a part and the number of parts, from 1/4 to 4/4.');
  return { index, count };
}
