import { resolve } from 'node:path';
import { assemble, isSilenced, type AssembleOptions, type Program } from '../toolchain/assembler';
import { imageFormatOf, readImage, withoutErasedRuns } from '../toolchain/image';
import { applySeverities, findProject, hasErrors, type Overrides, type Project } from '../toolchain/project';
import { diskFiles, readBytes, readText } from './disk-files';

/** Loads source or an image. Mistakes in it or in the project file are among the program's diagnostics. */
export function loadProgram(
  path: string,
  { listing, ...overrides }: Overrides & Pick<AssembleOptions, 'listing'> = {},
): { program: Program; project: Project } {
  const file = resolve(path);
  const found = findProject(file, diskFiles, overrides);
  const { project } = found;
  const program = imageFormatOf(file)
    ? programOfImage(file, project)
    : programOfSource(file, { ...project, listing });
  // Without the project's defines and include paths, the program's errors would be false ones.
  const ownDiagnostics = hasErrors(found)
    ? []
    : program.diagnostics.filter((each) => !isSilenced(program, each));
  const diagnostics = applySeverities([...found.diagnostics, ...ownDiagnostics], project);
  return { program: { ...program, diagnostics }, project };
}

/** The files that loading `path` read, which no output may replace. */
export function inputsOf(path: string, { files }: Program, project: Project): string[] {
  return [path, ...files.map((file) => file.path), ...(project.path ? [project.path] : [])];
}

function programOfSource(file: string, options: AssembleOptions): Program {
  // An include that cannot be read is a mistake in the program, but this file is the caller's.
  const text = readText(file);
  const read: typeof diskFiles.read = (path) => (path === file ? { text } : diskFiles.read(path));
  return assemble(file, { ...diskFiles, read }, options);
}

function programOfImage(file: string, { device }: Project): Program {
  const { format, image, diagnostics } = readImage(file, readBytes(file), { device });
  return {
    device,
    image: format === 'binary' ? withoutErasedRuns(image) : image,
    diagnostics,
    files: [],
    statements: [],
    symbols: [],
    includes: [],
    inactive: [],
  };
}
