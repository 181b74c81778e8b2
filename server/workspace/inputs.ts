import { isDeepStrictEqual } from 'node:util';
import type { Files } from '../../toolchain/project';

type Reading = ReturnType<Files['read']>;

/** Files that remember their answers. What was made from them is current while the answers stay the same. */
export class Inputs implements Files {
  private readonly readings = new Map<string, Reading>();
  private readonly listings = new Map<string, string[]>();

  constructor(private readonly files: Files) {}

  read(path: string): Reading {
    if (!this.readings.has(path)) this.readings.set(path, this.files.read(path));
    return this.readings.get(path)!;
  }

  list(folder: string): string[] {
    if (!this.listings.has(folder)) this.listings.set(folder, this.files.list(folder));
    return this.listings.get(folder)!;
  }

  key(path: string): string {
    return this.files.key(path);
  }

  /** The files and folders that would now give another answer. */
  changed(): string[] {
    const contentOf = (reading: Reading): unknown => ('text' in reading ? reading.text : reading.problem);
    return [
      ...[...this.readings].filter(
        ([path, was]) => !isDeepStrictEqual(contentOf(was), contentOf(this.files.read(path))),
      ),
      ...[...this.listings].filter(([folder, was]) => !isDeepStrictEqual(was, this.files.list(folder))),
    ].map(([path]) => path);
  }
}
