// Which program a file belongs to. The language server, F5 and the command line all ask here, so they agree.
import { dirname, resolve, sep } from 'node:path';
import { assemble, type Program } from '../toolchain/assembler';
import { findProject, resolvePath, type Files } from '../toolchain/project';
import { diskFiles } from './disk-files';
import { isImageFile } from './load-program';
import { includedNames, includesNamed, nearbySources } from './nearby-sources';

const includeSuffix = /\.(inc|reg|def|h)$/i;

export interface SearchScope {
  files?: Files;
  /** Source files that an editor has open. They are looked at first, wherever they lie. */
  open?: readonly string[];
  /** The editor's folders. The search goes no higher than these, or than a project file. */
  folders?: readonly string[];
  /** For a caller that keeps its own builds. */
  programOf?: (main: string) => Program;
}

/** The main file of the program that `path` is in, which may be `path` itself. */
export function mainFileFor(path: string, scope?: SearchScope): string {
  const file = resolve(path);
  if (isImageFile(file)) return file;
  const [main] = new ProgramSearch(scope).mainsOf(file);
  return main;
}

/**
 * Goes from a file up to the programs that include it, and the assembler has the last word on each candidate. It
 * remembers what it has assembled, so a search is made anew once files may have changed.
 */
export class ProgramSearch {
  private readonly files: Files;
  private readonly programs = new Map<string, Program>();

  constructor(private readonly scope: SearchScope = {}) {
    this.files = scope.files ?? diskFiles;
  }

  /** The project's main file first, then open and nearby ones, or else the file itself. */
  *mainsOf(path: string, visited = new Set<string>()): Generator<string> {
    visited.add(this.files.key(path));
    const found = new Set<string>();
    for (const main of this.isProjectMain(path) ? [] : this.candidatesFor(path, visited)) {
      const key = this.files.key(main);
      if (found.has(key) || !this.contains(main, path) || this.isInCycleWith(path, main)) continue;
      found.add(key);
      yield main;
    }
    if (found.size === 0) yield path;
  }

  /** The main file of each program that these source files are in. */
  mainsAmong(paths: Iterable<string>): string[] {
    const mains: string[] = [];
    for (const path of paths) {
      if (mains.some((main) => this.contains(main, path))) continue;
      const [main] = this.mainsOf(path);
      mains.push(main);
    }
    return mains;
  }

  /** Whether a file that is in no other program is meant for one, which may define the names that it lacks. */
  isFragment(path: string): boolean {
    return !this.isProjectMain(path) && (includeSuffix.test(path) || this.includersOf(path).length > 0);
  }

  /** The files around it that name it in an INCLUDE, whether or not that line is assembled. */
  includersOf(path: string): string[] {
    const namesIt = (other: string): boolean =>
      !this.isSame(other, path) &&
      includesNamed(other, path, this.files).some((name) =>
        this.isSame(resolvePath(dirname(other), name, this.files).path, path),
      );
    return [...this.neighbours(path)].filter(namesIt);
  }

  programOf(main: string): Program {
    const { files } = this;
    const program =
      this.programs.get(main) ??
      this.scope.programOf?.(main) ??
      assemble(main, files, findProject(main, files).project);
    this.programs.set(main, program);
    return program;
  }

  private *candidatesFor(path: string, visited: Set<string>): Generator<string> {
    const { main } = findProject(path, this.files).project;
    if (main) yield main;
    const isNew = (other: string): boolean => !visited.has(this.files.key(other));
    for (const other of this.neighbours(path)) {
      if (includesNamed(other, path, this.files).length > 0 && isNew(other))
        yield* this.mainsOf(other, visited);
    }
    // An open file may reach it through files that are not nearby.
    for (const other of this.scope.open ?? []) {
      if (isNew(other) && includedNames(other, this.files).length > 0) yield other;
    }
  }

  private *neighbours(path: string): Generator<string> {
    yield* this.scope.open ?? [];
    const project = findProject(path, this.files).project.path;
    const editors = this.scope.folders?.find((folder) => path.startsWith(folder + sep));
    const top = project ? dirname(project) : (editors ?? dirname(dirname(path)));
    yield* nearbySources(dirname(path), top, this.files);
  }

  /** Of files that include each other by mistake, none is the others' program unless a project says so. */
  private isInCycleWith(path: string, main: string): boolean {
    return (
      !this.isProjectMain(main) &&
      this.programOf(main).diagnostics.some(({ code }) => code === 'include-cycle') &&
      this.contains(path, main)
    );
  }

  private contains(main: string, path: string): boolean {
    const key = this.files.key(path);
    return this.programOf(main).files.some((file) => this.files.key(file.path) === key);
  }

  private isProjectMain(path: string): boolean {
    const { main } = findProject(path, this.files).project;
    return main !== undefined && this.isSame(main, path);
  }

  private isSame(a: string, b: string): boolean {
    return this.files.key(a) === this.files.key(b);
  }
}
