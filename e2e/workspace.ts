import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const parents: string[] = [];
process.once('exit', () => parents.forEach((parent) => rmSync(parent, { recursive: true, force: true })));

/** Its name is hard on paths. It is removed on exit. */
export function emptyFolder(name = "Zoë's firmware"): string {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'sam8-e2e-')));
  parents.push(parent);
  mkdirSync(join(parent, name));
  return join(parent, name);
}

export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = emptyFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function copyOfExamples(name?: string): string {
  const folder = emptyFolder(name);
  cpSync('examples', folder, { recursive: true });
  return folder;
}

/** Where `text` first stands outside a comment, counted from 0. */
export function positionIn(path: string, text: string): { line: number; character: number } {
  const lines = readFileSync(path, 'utf8').split('\n');
  const line = lines.findIndex((each) => each.split(';')[0].includes(text));
  if (line < 0) throw new Error(`${path} has no "${text}"`);
  return { line, character: lines[line].indexOf(text) };
}
