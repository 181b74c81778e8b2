import type { Image } from '../image/image';
import type { Span } from '../project/diagnostic';
import type { Program, Statement } from './program';

export function lineOf({ files }: Program, { file, line }: Span): string {
  return files.find(({ path }) => path === file)?.lines[line] ?? '';
}

/** A statement's own line first, then each macro use, REPT and INCLUDE that led to it. */
export function chainOf(statement: Statement): Span[] {
  const spans = [statement.span];
  for (let parent = statement.parent; parent; parent = parent.parent) spans.push(parent.span);
  return spans;
}

/** Between source lines and addresses. Files are spelled as in `Program.files`. */
export class LineMap {
  private readonly byLine = new Map<string, Statement[][]>();
  private readonly byAddress = new Array<Statement | undefined>(0x10000);

  constructor({ statements }: Program) {
    for (const statement of statements) {
      const { kind, address, size, storedAt } = statement;
      const yields = storedAt !== undefined && this.byAddress[address];
      if (kind !== 'reserve' && !yields) this.byAddress.fill(statement, address, address + size);
      for (const { file, line } of chainOf(statement)) {
        if (!this.byLine.has(file)) this.byLine.set(file, []);
        const ofLine = (this.byLine.get(file)![line] ??= []);
        if (ofLine.at(-1) !== statement) ofLine.push(statement);
      }
    }
  }

  /** In source order: those written on the line, once for each expansion, and all that the line brings in. */
  statementsAt(file: string, line: number): readonly Statement[] {
    return this.byLine.get(file)?.[line] ?? [];
  }

  /** The statement that fills the address, with any of its bytes. */
  statementAt(address: number): Statement | undefined {
    return this.byAddress[address];
  }
}

const lineMaps = new WeakMap<Program, LineMap>();

/** Built once for each program. */
export function lineMapOf(program: Program): LineMap {
  if (!lineMaps.has(program)) lineMaps.set(program, new LineMap(program));
  return lineMaps.get(program)!;
}

const runImages = new WeakMap<Program, Image>();

/** Program memory once each PHASE block has been copied to where it runs. Of blocks that share a place, the first. */
export function imageAsRun(program: Program): Image {
  if (!runImages.has(program)) runImages.set(program, withBlocksCopied(program));
  return runImages.get(program)!;
}

function withBlocksCopied({ image, statements }: Program): Image {
  const moved = statements.filter(({ kind, storedAt }) => storedAt !== undefined && kind !== 'reserve');
  if (moved.length === 0) return image;
  const [bytes, used] = [image.bytes.slice(), image.used.slice()];
  for (const { address, storedAt, size } of moved) {
    for (let index = 0; index < size && !used[address + index]; index++) {
      bytes[address + index] = image.bytes[storedAt! + index];
      used[address + index] = 1;
    }
  }
  return { bytes, used };
}
