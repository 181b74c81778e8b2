// Telling SAM8 source from that of other assemblers, where the suffix does not.
import { basename } from 'node:path';
import { devices } from '../chip';
import { parseLine, splitLines } from '../toolchain/assembler';
import { findProject, PROJECT_FILE_NAME } from '../toolchain/project';
import { diskFiles } from './disk-files';
import { ProgramSearch, type SearchScope } from './program-search';

const LINES_READ = 2000;
export const ownSuffix = /\.(sam8|src|s18)$/i;
/** Other tools claim these too. */
export const sharedSuffix = /\.(asm|inc|s|reg|def)$/i;

const chipOrItsFile = /\bS3[CFP][89]\w+(\.(reg|def)\b|$)/i;
/** Words that other assembly languages, even the Z8's, do not have. */
const ownOperations = /^(SB[01]|SRP[01]|BTJR[TF]|CPIJN?E|BIT[CR]|LD[CE]P[DI]|RAM_(DS|ORG))$/;
const loadsOrMasks = /^(LDW?|AND|X?OR|TC?M|CP)$/;
const valueOrWorkingRegister = /^(#|RR?\d+$)/;

/** Short names such as P0 and SPL are common to many chips, and so is FLAGS. */
const ownRegisters = new Set(
  devices
    .flatMap(({ registers }) => registers.all.map(({ name }) => name))
    .filter((name) => name.length > 4 && name !== 'FLAGS'),
);

function showsSam8(line: string): boolean {
  const { operation, operands } = parseLine(line);
  const name = operation?.text.toUpperCase().replace(/^\./, '') ?? '';
  const written = operands.map(({ start, end }) => line.slice(start, end).toUpperCase());
  if (name === 'INCLUDE' || name === 'CHIP') return chipOrItsFile.test(written[0] ?? '');
  if (!loadsOrMasks.test(name)) return ownOperations.test(name);
  return (
    written.some((each) => ownRegisters.has(each)) &&
    written.some((each) => valueOrWorkingRegister.test(each))
  );
}

export function looksLikeSam8(text: string): boolean {
  return splitLines(text).slice(0, LINES_READ).some(showsSam8);
}

/** By its own text, by its project, or by a program that it is part of. The scope's open files are known to be SAM8. */
export function isSam8File(path: string, text: string, scope: SearchScope): boolean {
  const { files = diskFiles, open = [] } = scope;
  if (sharedSuffix.test(path) && looksLikeSam8(text)) return true;
  const search = new ProgramSearch(scope);
  const isSam8Program = (main: string): boolean =>
    findProject(main, files).project.path !== undefined ||
    search
      .programOf(main)
      .files.some(
        (file) =>
          ownSuffix.test(file.path) || open.includes(file.path) || looksLikeSam8(file.lines.join('\n')),
      );
  // The program may include it only in another build, which the assembler does not see.
  return [path, ...search.includersOf(path)]
    .flatMap((each) => [...search.mainsOf(each)])
    .some((main) => (main !== path || sharedSuffix.test(path)) && isSam8Program(main));
}

/** A project file or a scenario. They are read in any encoding, as source is. */
export function isSettingsFile(path: string): boolean {
  return basename(path) === PROJECT_FILE_NAME || /\.sam8test\.ya?ml$/i.test(path);
}
