import { dirname, sep } from 'node:path';
import { findProject, resolvePath } from '../../toolchain/project';
import type { Build } from './build';
import type { Builds } from './builds';
import { includedNames, includesNamed, nearbySources } from './nearby';
import type { Overlay } from './overlay';

const includeSuffix = /\.(inc|reg|def|h)$/i;

/** One search from a file up to the programs that include it. The assembler has the last word on each candidate. */
export class ProgramSearch {
  private readonly visited = new Set<string>();

  constructor(
    private readonly files: Overlay,
    private readonly builds: Builds,
    private readonly folders: readonly string[],
  ) {}

  /** The project's first, then those of open and nearby files, or else the file's own. */
  *buildsWith(path: string): Generator<Build> {
    this.visited.add(this.files.key(path));
    const { main } = findProject(path, this.files).project;
    if (main && this.isSame(main, path)) return yield this.builds.current(path);
    const found = new Set<Build>();
    for (const build of this.candidatesFor(path, main)) {
      if (found.has(build) || !build.sourceOf(path) || this.isInCycleWith(path, build)) continue;
      found.add(build);
      yield build;
    }
    if (found.size === 0) yield this.builds.current(path);
  }

  /** Whether a file that is in no other program is meant for one, which may define the names that it lacks. */
  isFragment(path: string): boolean {
    const { main } = findProject(path, this.files).project;
    if (main && this.isSame(main, path)) return false;
    const namesIt = (other: string): boolean =>
      !this.isSame(other, path) &&
      includesNamed(other, path, this.files).some((name) =>
        this.isSame(resolvePath(dirname(other), name, this.files).path, path),
      );
    return includeSuffix.test(path) || [...this.neighbours(path)].some(namesIt);
  }

  private *candidatesFor(path: string, main: string | undefined): Generator<Build> {
    if (main) yield this.builds.current(main);
    const isNew = (other: string): boolean => !this.visited.has(this.files.key(other));
    for (const other of this.neighbours(path)) {
      if (other !== path && includesNamed(other, path, this.files).length > 0 && isNew(other))
        yield* this.buildsWith(other);
    }
    // An open file may reach it through files that are not nearby.
    for (const other of this.files.paths) {
      if (isNew(other) && includedNames(other, this.files).length > 0) yield this.builds.current(other);
    }
  }

  /** Of files that include each other by mistake, none is the others' program unless a project says so. */
  private isInCycleWith(path: string, { program, project, main }: Build): boolean {
    if (project.main && this.isSame(project.main, main)) return false;
    return (
      program.diagnostics.some(({ code }) => code === 'include-cycle') &&
      this.builds.current(path).sourceOf(main) !== undefined
    );
  }

  private *neighbours(path: string): Generator<string> {
    yield* this.files.paths;
    const project = findProject(path, this.files).project.path;
    const editors = this.folders.find((folder) => path.startsWith(folder + sep));
    const top = project ? dirname(project) : (editors ?? dirname(dirname(path)));
    yield* nearbySources(dirname(path), top, this.files);
  }

  private isSame(a: string, b: string): boolean {
    return this.files.key(a) === this.files.key(b);
  }
}
