// The `sam8` command. Each subcommand has a file or a folder, which describes its options and does its work.
import { Command, CommanderError } from 'commander';
import { FileError, systemReason } from '../host/file-error';
import manifest from '../package.json';
import { addAsmCommand } from './asm';
import { addCheckCommand } from './check/command';
import { addDapCommand } from './dap';
import { addDeviceCommand } from './device';
import { addDisasmCommand } from './disasm';
import { CallError, ExitStatus } from './exit-status';
import { addFmtCommand } from './fmt';
import { addLspCommand } from './lsp';
import { addRunCommand } from './run/command';
import { addTestCommand } from './test/command';

const sam8 = new Command('sam8').description(manifest.description).version(manifest.version).exitOverride();
addAsmCommand(sam8);
addCheckCommand(sam8);
addFmtCommand(sam8);
addDisasmCommand(sam8);
addRunCommand(sam8);
addTestCommand(sam8);
addDeviceCommand(sam8);
addLspCommand(sam8);
addDapCommand(sam8);

// A reader that has seen enough, as in `sam8 disasm a.hex | head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  console.error(`error: cannot write to standard output: ${systemReason(error)}`);
  process.exitCode = ExitStatus.badCall;
});

// Left to guess, commander misreads the arguments under Electron and as VS Code starts a debug adapter.
sam8.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  if (error instanceof FileError || error instanceof CallError) console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = askedForHelp ? ExitStatus.fine : ExitStatus.badCall;
});
