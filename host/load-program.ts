import { resolve } from 'node:path';
import {
  assemble,
  isSilenced,
  programOfImage,
  withNames,
  type AssembleOptions,
  type Program,
} from '../toolchain/assembler';
import { findOtherChip } from '../toolchain/analysis';
import { imageFormatIn, imageFormatOf, readImage, withoutErasedRuns } from '../toolchain/image';
import {
  applySeverities,
  findProject,
  hasErrors,
  type Diagnostic,
  type Overrides,
  type Project,
} from '../toolchain/project';
import { diskFiles, readBytes, readText, tryReadBytes } from './disk-files';
import { sourceSuffix } from './nearby-sources';

/** Loads source or an image. Mistakes in it or in the project file are among the program's diagnostics. */
export function loadProgram(
  path: string,
  { listing, ...overrides }: Overrides & Pick<AssembleOptions, 'listing'> = {},
): { program: Program; project: Project } {
  const file = resolve(path);
  const found = findProject(file, diskFiles, overrides);
  const { project } = found;
  const program = isImageFile(file)
    ? loadImage(file, project)
    : programOfSource(file, { ...project, listing });
  // Without the project's defines and include paths, the program's errors would be false ones.
  const ownDiagnostics = hasErrors(found)
    ? []
    : program.diagnostics.filter((each) => !isSilenced(program, each));
  if (overrides.symbols && program.files.length > 0) {
    const message = 'names are read only for an image; source has its own';
    const span = { file: overrides.symbols, line: 0, start: 0, end: 0 };
    ownDiagnostics.push({ code: 'symbols-mismatch', severity: 'warning', message, span });
  }
  const diagnostics = applySeverities([...found.diagnostics, ...ownDiagnostics], project);
  return { program: { ...program, diagnostics }, project };
}

/** By its suffix, or else by its content. */
export function isImageFile(path: string): boolean {
  if (imageFormatOf(path)) return true;
  const file = tryReadBytes(path);
  const format = 'bytes' in file && imageFormatIn(path, file.bytes);
  if (!format || (sourceSuffix.test(path) && format !== 'hex')) return false;
  // Source can pass for an image: DB 10 is a row of hex pairs too.
  const trial = assemble(path, diskFiles);
  return hasErrors(trial) || !trial.image.used.includes(1);
}

/** For a command that writes files: a fragment or an emptied source must not replace what a good build gave. */
export function checkHasBytes(path: string, program: Program): Diagnostic[] {
  if (hasErrors(program) || program.image.used.includes(1)) return [];
  const span = { file: resolve(path), line: 0, start: 0, end: 0 };
  return [
    { code: 'no-bytes', severity: 'error', message: 'the program has no bytes, so nothing is written', span },
  ];
}

/** For a command that runs the program: the remark that it belongs to another chip than the project's. */
export function checkDevice(path: string, program: Program, project: Project): Diagnostic[] {
  const found = findOtherChip(program, resolve(path)).filter((each) => !isSilenced(program, each));
  return applySeverities(found, project);
}

/** The files that loading `path` read, which no output may replace. */
export function inputsOf(path: string, { files }: Program, project: Project): string[] {
  const settings = [project.path, project.devicePath, project.symbols].filter((each) => each !== undefined);
  return [path, ...files.map((file) => file.path), ...settings];
}

function programOfSource(file: string, options: AssembleOptions): Program {
  // An include that cannot be read is a mistake in the program, but this file is the caller's.
  const text = readText(file);
  const read: typeof diskFiles.read = (path) => (path === file ? { text } : diskFiles.read(path));
  return assemble(file, { ...diskFiles, read }, options);
}

function loadImage(file: string, project: Project): Program {
  const { device } = project;
  const { format, image, diagnostics } = readImage(file, readBytes(file), { device });
  // A dump gives every byte, programmed or not.
  const isDump = format === 'binary' || !image.used.subarray(0, device.flashSize).includes(0);
  return nameImage(programOfImage(isDump ? withoutErasedRuns(image) : image, device, diagnostics), project);
}

/** Adds the names of the project's symbol file or linker map, if it has one. */
export function nameImage(program: Program, { symbols }: Project): Program {
  return symbols && !hasErrors(program) ? withNames(program, symbols, readText(symbols), diskFiles) : program;
}
