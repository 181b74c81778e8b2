import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { splitLines } from '../../toolchain/assembler';
import { isDeviceFile, PROJECT_FILE_NAME, type Files, type Overrides } from '../../toolchain/project';
import { nearbySources, ProgramSearch } from '../../host';
import type { Build, Source } from './build';
import { Builds } from './builds';
import { Overlay } from './overlay';

/** The open files, and the program that each belongs to. */
export class Workspace {
  readonly files: Overlay;
  /** The folders that the editor has open, which bound the search for a file's program. */
  folders: string[] = [];
  private readonly builds: Builds;
  /** What the search found for each file that was asked about. Its own text has no part in that. */
  private readonly homes = new Map<string, { main: string; isFragment?: boolean }>();

  constructor(saved: Files, overrides?: Overrides) {
    this.files = new Overlay(saved);
    this.builds = new Builds(this.files, overrides);
  }

  get openSources(): Source[] {
    return this.files.paths.flatMap((path) => this.sourceOf(path) ?? []);
  }

  /** Opens the file, or gives it new text. */
  edit(path: string, text: string): void {
    this.files.set(path, text);
    for (const other of this.homes.keys()) if (other !== path) this.homes.delete(other);
  }

  close(path: string): void {
    this.files.delete(path);
    this.lookAgain();
  }

  /** Forgets which program each file is in, as a file nearby may have begun to include it. */
  lookAgain(): void {
    this.homes.clear();
    this.builds.dropUnused();
  }

  /** As it is now, in its program as that is now. Nothing for a project file or a device file. */
  sourceOf(path: string): Source | undefined {
    if (basename(path) === PROJECT_FILE_NAME || isDeviceFile(path)) return undefined;
    const home = this.homes.get(path);
    const known = home && this.builds.current(home.main).sourceOf(path);
    if (known) return known;
    const [build] = this.buildsWith(path);
    this.homes.set(path, { main: build.main });
    return build.sourceOf(path);
  }

  /** The file as it was last analysed, and the line's text now, where that line alone has changed since. */
  beforeTyping(path: string, line: number): { source: Source; text: string } | undefined {
    const home = this.homes.get(path);
    const source = home && this.builds.last(home.main)?.sourceOf(path);
    const reading = this.files.read(path);
    if (!source || 'problem' in reading || !isDeepStrictEqual(source.build.inputs.changed(), [source.path]))
      return undefined;
    const now = splitLines(reading.text);
    const isAlike =
      now.length === source.lines.length && now.every((text, at) => at === line || text === source.lines[at]);
    return isAlike ? { source, text: now[line] ?? '' } : undefined;
  }

  /** Every program that the file is in, the one that it is analysed in first. */
  *buildsWith(path: string): Iterable<Build> {
    for (const main of this.search().mainsOf(path)) yield this.builds.current(main);
  }

  /** The programs of the open files, and of the source files in the editor's folders. */
  allBuilds(): Build[] {
    const builds = new Set(this.openSources.map(({ build }) => build));
    for (const path of this.folders.flatMap((folder) => nearbySources(folder, folder, this.files))) {
      if (![...builds].some((build) => build.sourceOf(path))) builds.add(this.sourceOf(path)!.build);
    }
    return [...builds];
  }

  /** Whether a main file is really an include whose program was not found. */
  isFragment(main: string): boolean {
    const home = this.homes.get(main) ?? { main };
    return (home.isFragment ??= this.search().isFragment(main));
  }

  private search(): ProgramSearch {
    const { files, folders, builds } = this;
    return new ProgramSearch({
      files,
      folders,
      open: files.paths,
      programOf: (main) => builds.current(main).program,
    });
  }
}
