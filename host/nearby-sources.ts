import { dirname, join, win32 } from 'node:path';
import { parseLine, splitLines, unquote } from '../toolchain/assembler';
import { matchFileName, resolvePath, type Files } from '../toolchain/project';

const MOST_FOLDERS = 100;
const MOST_FILES = 400;
const DEPTH = 2;

export const sourceSuffix = /\.(sam8|src|s18|asm|s|inc|reg|def)$/i;

/** Source files in and below `start`, and each folder around it up to `top`. Nearest first. */
export function nearbySources(start: string, top: string, files: Files): string[] {
  const visited = new Set<string>();
  const found: string[] = [];
  const visit = (folder: string, depth: number): void => {
    if (visited.has(folder) || (visited.size >= MOST_FOLDERS && depth > 0)) return;
    visited.add(folder);
    const names = files.list(folder);
    for (const name of names) if (sourceSuffix.test(name)) found.push(join(folder, name));
    if (depth === DEPTH) return;
    for (const name of names)
      if (!name.includes('.') && name !== 'node_modules') visit(join(folder, name), depth + 1);
  };
  for (let folder = start; ; folder = dirname(folder)) {
    visit(folder, 0);
    if (folder.length <= top.length) return withIncludes(found.slice(0, MOST_FILES), files);
  }
}

/** A file with any other suffix is source too, once source includes it. */
function withIncludes(sources: string[], files: Files): string[] {
  const all = new Set(sources);
  for (const source of all) {
    for (const name of includedNames(source, files).filter((name) => !sourceSuffix.test(name))) {
      const { path, exists } = resolvePath(dirname(source), name, files);
      if (exists && all.size < 2 * MOST_FILES) all.add(path);
    }
  }
  return [...all];
}

const namesByReading = new WeakMap<object, string[]>();

/** The names after INCLUDE and CHIP in a file, assembled or not. */
export function includedNames(path: string, files: Files): string[] {
  const reading = files.read(path);
  if ('problem' in reading) return [];
  if (!namesByReading.has(reading)) namesByReading.set(reading, namesIn(reading.text));
  return namesByReading.get(reading)!;
}

/** Those whose last part may stand for the name of `included`. */
export function includesNamed(path: string, included: string, files: Files): string[] {
  const entries = [win32.basename(included)];
  return includedNames(path, files).filter((name) => matchFileName(win32.basename(name), entries));
}

function namesIn(text: string): string[] {
  return splitLines(text)
    .filter((line) => /include|chip/i.test(line))
    .flatMap((line) => {
      const { directive, operands } = parseLine(line);
      if ((directive?.name !== 'INCLUDE' && directive?.name !== 'CHIP') || operands.length === 0) return [];
      const written = line.slice(operands[0].start, operands.at(-1)!.end);
      return /^["'<]/.test(written) ? unquote(written) : written;
    });
}
