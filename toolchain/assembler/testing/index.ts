import { dirname, resolve, sep } from 'node:path';
import { assemble, type AssembleOptions, type Program } from '..';
import type { Files } from '../../project';

/** The absolute path that a name has in `memoryFiles`. */
export const pathOf = (name: string): string => resolve('/project', name);

export const MAIN = pathOf('main.sam8');

/** Files by name, which may have folders in it. */
export function memoryFiles(texts: Record<string, string>): Files {
  const byPath = new Map(Object.entries(texts).map(([name, text]) => [pathOf(name), text]));
  const list = (folder: string): string[] => {
    const prefix = folder === dirname(folder) ? folder : folder + sep;
    const inside = [...byPath.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).split(sep)[0]))];
  };
  return {
    list,
    key: (path) => resolve(path),
    read(path) {
      const text = byPath.get(resolve(path));
      if (text !== undefined) return { text };
      if (list(path).length > 0) return { problem: { kind: 'not-a-file', reason: 'it is a folder' } };
      return { problem: { kind: 'missing', reason: 'no such file' } };
    },
  };
}

/** Assembles `source` as the file MAIN, with `otherFiles` beside it. */
export function assembleText(
  source: string,
  otherFiles: Record<string, string> = {},
  options?: AssembleOptions,
): Program {
  return assemble(MAIN, memoryFiles({ ...otherFiles, [MAIN]: source }), options);
}
