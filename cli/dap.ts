import type { Command } from 'commander';
import { Session } from '../debug-adapter';

export function addDapCommand(sam8: Command): void {
  sam8
    .command('dap')
    .description('speak the Debug Adapter Protocol on standard input and output')
    .action(() => new Session().start(process.stdin, process.stdout));
}
