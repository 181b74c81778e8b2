import { statSync } from 'node:fs';
import { diffArrays } from 'diff';
import { splitLines, type SourceFile } from '../toolchain/assembler';
import { diskFiles } from '../host';

/** Two texts further apart than this many lines have nothing in common that is worth the wait. */
const MOST_EDITS = 1000;

/** A file of the running build, and where its lines are in the file as it has been saved since. */
export class BuiltFile {
  readonly path: string;
  readonly lines: string[];
  private stamp?: string;
  /** Absent while the file is as it was built. `saved` is by built line, and `built` by saved line. */
  private moves?: { saved: number[]; built: (number | undefined)[] };

  constructor({ path, lines }: SourceFile) {
    this.path = path;
    this.lines = lines;
  }

  get isEdited(): boolean {
    return this.moves !== undefined;
  }

  /** Nothing for a line that is new or changed. */
  builtLine(savedLine: number): number | undefined {
    return this.moves ? this.moves.built[savedLine] : savedLine;
  }

  /** Of the saved lines from `first` to `last`, those that the build has. */
  builtLinesBetween(first: number, last: number): number[] {
    const built = this.moves?.built ?? [...this.lines.keys()];
    return built.slice(Math.max(first, 0), Math.max(last + 1, 0)).filter((line) => line !== undefined);
  }

  /** For a line that is gone, where it was. */
  savedLine(builtLine: number): number {
    return this.moves?.saved[builtLine] ?? builtLine;
  }

  refresh(): void {
    const stamp = stampOf(this.path);
    if (stamp === this.stamp) return;
    this.stamp = stamp;
    const result = diskFiles.read(this.path);
    const saved = 'text' in result ? splitLines(result.text) : [];
    const isSame =
      saved.length === this.lines.length && saved.every((line, index) => line === this.lines[index]);
    this.moves = isSame ? undefined : movesBetween(this.lines, saved);
  }
}

function stampOf(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return 'gone';
  }
}

function movesBetween(built: string[], saved: string[]): BuiltFile['moves'] {
  const moves: BuiltFile['moves'] = { saved: [], built: [] };
  for (const { added, removed, count } of diffArrays(built, saved, { maxEditLength: MOST_EDITS }) ?? []) {
    for (let index = 0; index < count; index++) {
      const builtLine = moves.saved.length;
      if (!added) moves.saved.push(moves.built.length);
      if (!removed) moves.built.push(added ? undefined : builtLine);
    }
  }
  return moves;
}
