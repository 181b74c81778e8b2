// Opens what `check` and `fmt` are given as an editor would, so that each file is seen within its program.
import { basename, dirname, resolve } from 'node:path';
import { displayPath, isSam8File, isSettingsFile, ownSuffix, readText, sharedSuffix } from '../host';
import { cachedDisk, Workspace, type Build } from '../server/workspace';
import { findProject, isDeviceFile, PROJECT_FILE_NAME, type Overrides } from '../toolchain/project';
import { CallError } from './exit-status';
import { findFiles, isFolder } from './find-files';

export interface FoundPrograms {
  workspace: Workspace;
  /** The programs that the source files are in, each once. */
  builds: Build[];
  sources: string[];
  projectFiles: string[];
  deviceFiles: string[];
}

/** A file that is named counts as source. One in a folder does if it is SAM8 by itself, or part of a program. */
export function findPrograms(paths: readonly string[], overrides?: Overrides): FoundPrograms {
  const workspace = new Workspace(cachedDisk(), overrides);
  // A file's program may lie beside the folder that the file is in.
  workspace.folders = ['.', ...paths.filter(isFolder)].map((folder) => dirname(resolve(folder)));
  const { files } = workspace;
  const named = new Set(paths.map((path) => resolve(path)));
  const all = findFiles(paths, () => true);
  const projectFiles = all.filter((path) => basename(path) === PROJECT_FILE_NAME);
  const deviceFiles = all.filter(isDeviceFile);
  const mains = projectFiles.flatMap((path) => findProject(path, files).project.main ?? []);
  const own = all.filter(
    (path) =>
      !projectFiles.includes(path) && !isDeviceFile(path) && (named.has(path) || isSam8(path, workspace)),
  );

  const builds: Build[] = [];
  const isBuilt = (path: string): boolean => builds.some((build) => build.sourceOf(path));
  for (const path of new Set([...mains.filter((main) => 'text' in files.read(main)), ...own])) {
    if (!named.has(path) && !mains.includes(path) && isBuilt(path)) continue;
    if (isSettingsFile(path))
      throw new CallError(`${displayPath(path)} is a scenario; sam8 test reads those`);
    // An include that cannot be read is a mistake in the program, but this file is the caller's.
    readText(path, files);
    const { build } = workspace.sourceOf(path)!;
    if (!builds.includes(build)) builds.push(build);
  }
  if (paths.length > 0 && builds.length + projectFiles.length + deviceFiles.length === 0)
    throw new CallError(`no SAM8 source was found in ${paths.map((path) => displayPath(path)).join(', ')}`);
  return { workspace, builds, sources: all.filter(isBuilt), projectFiles, deviceFiles };
}

function isSam8(path: string, { files, folders }: Workspace): boolean {
  if (!sharedSuffix.test(path)) return ownSuffix.test(path);
  const reading = files.read(path);
  return 'text' in reading && isSam8File(path, reading.text, { files, folders });
}
