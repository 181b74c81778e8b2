import type { Files, Overrides } from '../../toolchain/project';
import { Build } from './build';

const KEPT_MS = 30_000;

/** The latest build of each program that was asked for lately. */
export class Builds {
  private readonly byKey = new Map<string, { build: Build; usedAt: number }>();

  constructor(
    private readonly files: Files,
    private readonly overrides?: Overrides,
  ) {}

  /** Assembles again only if something that the program reads has changed. */
  current(main: string): Build {
    const last = this.last(main);
    const build =
      last?.inputs.changed().length === 0 ? last : new Build(main, this.files, this.overrides, last?.cache);
    this.byKey.set(this.files.key(main), { build, usedAt: Date.now() });
    return build;
  }

  last(main: string): Build | undefined {
    return this.byKey.get(this.files.key(main))?.build;
  }

  dropUnused(): void {
    for (const [key, { usedAt }] of this.byKey) if (Date.now() - usedAt > KEPT_MS) this.byKey.delete(key);
  }
}
