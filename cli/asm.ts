import { format, parse } from 'node:path';
import type { Command } from 'commander';
import { checkHasBytes, inputsOf, isImageFile, isNullDevice, loadProgram, withOutputs } from '../host';
import { formatListing, formatSymbols, formatUsage } from '../toolchain/assembler';
import { imageFormatOf, toBinary, toIntelHex } from '../toolchain/image';
import { hasErrors } from '../toolchain/project';
import { CallError, ExitStatus } from './exit-status';
import { overridesOf, programCommand, type ProgramOptions } from './options';
import { printDiagnostics } from './report';

interface AsmOptions extends ProgramOptions {
  output?: string;
  listing?: string;
  symbols?: string;
}

export function addAsmCommand(sam8: Command): void {
  programCommand(sam8, 'asm')
    .description('assemble a program to Intel HEX or a raw binary')
    .argument('<source>', 'the main source file')
    .option('-o, --output <file>', "a .hex or .bin file (default: the source's name with .hex)")
    .option('--listing <file>', 'write a listing with addresses, bytes and cycles')
    .option('--symbols <file>', "write the symbols' values")
    .action(asm);
}

async function asm(source: string, options: AsmOptions): Promise<void> {
  const { output = format({ ...parse(source), base: '', ext: '.hex' }), listing, symbols } = options;
  const imageFormat = imageFormatOf(output);
  if (isImageFile(source)) throw new CallError(`${source} is an image; sam8 disasm turns one into source`);
  if (!imageFormat && !isNullDevice(output))
    throw new CallError(`the output's name must end in .hex or .bin, which ${output} does not`);

  const { program, project } = loadProgram(source, {
    ...overridesOf(options),
    listing: listing !== undefined,
  });
  const diagnostics = [...program.diagnostics, ...checkHasBytes(source, program)];
  printDiagnostics(diagnostics);
  if (hasErrors({ diagnostics })) {
    process.exitCode = ExitStatus.badProgram;
    return;
  }

  const { image } = program;
  await withOutputs(
    { image: output, listing, symbols },
    inputsOf(source, program, project),
    async (files) => {
      files.image?.write(imageFormat === 'hex' ? toIntelHex(image) : toBinary(image));
      files.listing?.write(formatListing(program));
      files.symbols?.write(formatSymbols(program));
    },
  );
  console.log(`${output}: ${formatUsage(program)}`);
}
