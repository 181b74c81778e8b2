import { basename, dirname } from 'node:path';
import type { Files } from '../../toolchain/project';

/** Files, with the editor's text in place of what is saved. */
export class Overlay implements Files {
  private readonly byKey = new Map<string, { path: string; text: string }>();

  constructor(private readonly saved: Files) {}

  /** In the order in which they were opened. */
  get paths(): string[] {
    return [...this.byKey.values()].map(({ path }) => path);
  }

  set(path: string, text: string): void {
    this.byKey.set(this.key(path), { path, text });
  }

  delete(path: string): void {
    for (const [key, open] of this.byKey) if (open.path === path) this.byKey.delete(key);
  }

  read(path: string): ReturnType<Files['read']> {
    return this.byKey.get(this.key(path)) ?? this.saved.read(path);
  }

  list(folder: string): string[] {
    const unsaved = this.paths.filter((path) => dirname(path) === folder).map((path) => basename(path));
    return [...new Set([...this.saved.list(folder), ...unsaved])];
  }

  /** Each request asks for an open file's key many times, and the disk is slow to tell it. */
  key(path: string): string {
    for (const [key, open] of this.byKey) if (open.path === path) return key;
    return this.saved.key(path);
  }
}
