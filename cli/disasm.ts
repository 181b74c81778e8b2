import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { hex } from '../chip';
import { diskFiles, nameImage, readBytes } from '../host';
import { programOfImage } from '../toolchain/assembler';
import { disassemble } from '../toolchain/disassembler';
import { readImage } from '../toolchain/image';
import { applySeverities, findProject, hasErrors } from '../toolchain/project';
import { CallError, ExitStatus } from './exit-status';
import { collect, deviceOption, overridesOf, symbolsOption, type ProgramOptions } from './options';
import { printDiagnostics } from './report';

interface DisasmOptions extends ProgramOptions {
  origin?: number;
  entry?: number[];
  data?: { first: number; last: number }[];
  symbols?: string;
}

export function addDisasmCommand(sam8: Command): void {
  sam8
    .command('disasm')
    .description('print source that assembles back to a firmware image')
    .argument('<image>', 'a HEX file, hex pairs or a raw binary')
    .option(
      '--origin <address>',
      'where the first byte of a binary or of hex pairs lies (default: 0000H)',
      parseAddress,
    )
    .option('--entry <address>', 'also follow code from here; may be repeated', collect(parseAddress))
    .option(
      '--data <from..to>',
      'take these bytes for data, both ends included; may be repeated',
      collect(parseRange),
    )
    .addOption(symbolsOption)
    .addOption(deviceOption)
    .action(disasm);
}

function disasm(path: string, { origin, entry = [], data = [], symbols, ...options }: DisasmOptions): void {
  const file = resolve(path);
  const { project, diagnostics: aboutProject } = findProject(file, diskFiles, {
    ...overridesOf(options),
    symbols,
  });
  const { device } = project;
  const placing = { device, origin, mayBeForAnotherChip: true };
  const { format, image, diagnostics: aboutImage } = readImage(file, readBytes(file), placing);
  if (format === 'hex' && origin)
    throw new CallError('--origin is for a raw binary; a HEX file has its own addresses');

  const program = nameImage(programOfImage(image, device, aboutImage), project);
  const diagnostics = applySeverities([...aboutProject, ...program.diagnostics], project);
  printDiagnostics(diagnostics);
  if (hasErrors({ diagnostics })) {
    process.exitCode = ExitStatus.badProgram;
    return;
  }
  const stray = entry.find((address) => !image.used[address]);
  if (stray !== undefined) throw new CallError(`the image has nothing at the entry ${hex(stray, 4)}`);
  for (const { first, last } of data) {
    const range = `${hex(first, 4)}..${hex(last, 4)}`;
    if (!image.used.subarray(first, last + 1).includes(1))
      throw new CallError(`the image has nothing in ${range}`);
    const inside = entry.find((address) => address >= first && address <= last);
    if (inside !== undefined) throw new CallError(`the entry ${hex(inside, 4)} lies in the data ${range}`);
  }
  const marks = { code: program.marks?.code ?? [], data: [...data, ...(program.marks?.data ?? [])] };
  // Code from a chip with more memory is read as if this one had it.
  const flashSize = image.used.subarray(device.flashSize, device.ramStart).includes(1)
    ? device.ramStart
    : device.flashSize;
  process.stdout.write(disassemble({ ...program, marks, device: { ...device, flashSize } }, entry));
}

/** `0100` is refused: the assembler would read it as decimal, which is hardly what was meant. */
function parseAddress(text: string): number {
  const number = text.replace(/^([\da-f]+)h$/i, '0x$1');
  const address = /^(0x[\da-f]+|[1-9]\d*|0+)$/i.test(number) ? Number(number) : NaN;
  if (address <= 0xffff) return address;
  throw new InvalidArgumentError('Write an address up to 0FFFFH, as 0100H, 0x100 or 256.');
}

function parseRange(text: string): { first: number; last: number } {
  const ends = text.split('..');
  if (ends.length !== 2)
    throw new InvalidArgumentError('Write the first and the last address, as 0108H..010BH.');
  const [first, last] = ends.map((end) => parseAddress(end.trim()));
  if (first > last) throw new InvalidArgumentError('Write the lower address first.');
  return { first, last };
}
