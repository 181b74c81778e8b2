// What a file is, where its suffix does not tell: SAM8 source or another assembler's, an image, or a scenario.
import { basename, dirname, join, resolve } from 'node:path';
import { DEFAULT_RESET_ADDRESS, devices } from '../chip';
import { parseLine, splitLines, type Program } from '../toolchain/assembler';
import { imageFormatOf } from '../toolchain/image';
import { findProject, hasErrors, isDeviceFile, PROJECT_FILE_NAME } from '../toolchain/project';
import { diskFiles, realPath } from './disk-files';
import { isImageFile } from './load-program';
import { sourceSuffix } from './nearby-sources';
import { ProgramSearch, type SearchScope } from './program-search';

const LINES_READ = 2000;
export const ownSuffix = /\.(sam8|src|s18)$/i;
const scenarioSuffix = /\.sam8test\.ya?ml$/i;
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

/** A beginner's program may have none of our own words. The Z8, whose words are much the same, starts elsewhere. */
function isRunnable(program: Program): boolean {
  const { statements } = program;
  return (
    !hasErrors(program) &&
    statements.some((each) => each.instruction && each.address === DEFAULT_RESET_ADDRESS)
  );
}

/** By its own text, by its project, or by a program that it is part of. The scope's open files are known to be SAM8. */
export function isSam8File(path: string, text: string, scope: SearchScope): boolean {
  const { files = diskFiles, open = [] } = scope;
  if (sharedSuffix.test(path) && looksLikeSam8(text)) return true;
  const search = new ProgramSearch(scope);
  const isSam8Program = (main: string): boolean => {
    if (findProject(main, files).project.path !== undefined) return true;
    const program = search.programOf(main);
    const showsIt = ({ path, lines }: Program['files'][number]): boolean =>
      ownSuffix.test(path) || open.includes(path) || looksLikeSam8(lines.join('\n'));
    return program.files.some(showsIt) || isRunnable(program);
  };
  // The program may include it only in another build, which the assembler does not see.
  return [path, ...search.includersOf(path)]
    .flatMap((each) => [...search.mainsOf(each)])
    .some((main) => (main !== path || sharedSuffix.test(path)) && isSam8Program(main));
}

/** A project file, a device file or a scenario. They are read in any encoding, as source is. */
export function isSettingsFile(path: string): boolean {
  return basename(path) === PROJECT_FILE_NAME || isDeviceFile(path) || scenarioSuffix.test(path);
}

export type Role =
  'a source file' | 'a scenario' | 'a project file' | 'a device file' | 'a firmware image' | 'saved flash';

/** What an existing file is to the user, if it is one of theirs. */
export function roleOf(written: string): Role | undefined {
  const path = realPath(resolve(written));
  const reading = diskFiles.read(path);
  if ('problem' in reading && reading.problem.kind === 'missing') return undefined;
  const text = 'text' in reading ? reading.text : '';
  const isNamed = (name: RegExp): boolean => name.test(written) || name.test(path);
  if (isDeviceFile(written) || isDeviceFile(path)) return 'a device file';
  if (isNamed(/(^|[\\/])sam8\.json$/i)) return 'a project file';
  if (isNamed(scenarioSuffix) || /^["']?tests["']? *:/m.test(text)) return 'a scenario';
  if (/"format": *"sam8-flash"/.test(text)) return 'saved flash';
  // A suffix alone makes no image: Pronto codes may have been saved as .hex.
  const isReport = imageFormatOf(path) && 'text' in reading && !/^\s*:|[^\s!-~]/.test(text);
  if (!isReport && isImageFile(path)) return 'a firmware image';
  const search = new ProgramSearch();
  const isSource =
    isNamed(sourceSuffix) ||
    readsAsAssembly(text) ||
    findProject(path, diskFiles).project.main === path ||
    search.isFragment(path) ||
    search.mainsAmong([path])[0] !== path;
  return isSource ? 'a source file' : undefined;
}

/** The other lines may be labels, or uses of macros. */
function readsAsAssembly(text: string): boolean {
  const lines = text
    .slice(0, 0x10000)
    .split('\n')
    .map((line) => parseLine(line));
  const withOperation = lines.filter(({ operation }) => operation);
  const known = withOperation.filter(({ mnemonic, directive }) => mnemonic ?? directive);
  return known.length > withOperation.length / 4;
}

/** Whether an empty file is likely to become SAM8: it is an .asm, with none of another assembler's beside it. */
export function isNewSam8File(path: string, scope: SearchScope): boolean {
  const { files = diskFiles } = scope;
  const isAsm = (name: string): boolean => /\.asm$/i.test(name);
  const isForeign = (other: string): boolean => {
    const file = files.read(other);
    return 'text' in file && file.text.trim() !== '' && !isSam8File(other, file.text, scope);
  };
  const folder = dirname(path);
  return isAsm(path) && !files.list(folder).some((name) => isAsm(name) && isForeign(join(folder, name)));
}
