import { hashed, type Piece } from './text-cache';

const [TAB, SPACE, COMMA, SEMICOLON] = [...'\t ,;'].map((character) => character.charCodeAt(0));
const MOST_OPERANDS = 2;

const newPiece = (): Piece => ({ start: 0, end: 0, hash: 0 });

/**
 * A line cut at its first space and at its commas, with no regard to what the pieces hold. One object serves for
 * every line in turn.
 */
export class Pieces {
  readonly operation = newPiece();
  readonly operands = Array.from({ length: MOST_OPERANDS }, newPiece);
  operandCount = 0;

  get start(): number {
    return this.operation.start;
  }

  get end(): number {
    return (this.operandCount > 0 ? this.operands[this.operandCount - 1] : this.operation).end;
  }

  get isBlank(): boolean {
    return this.operation.start === this.operation.end;
  }

  /** Fails where the line has a word in column 1, which may be a label, or has too many operands. */
  cut(line: string): boolean {
    let at = take(line, 0, this.operation, true);
    this.operandCount = 0;
    if (this.isBlank) return isEnd(line, at);
    if (this.operation.start === 0) return false;
    for (at = skipSpaces(line, at); !isEnd(line, at);) {
      if (this.operandCount === MOST_OPERANDS) return false;
      at = take(line, this.operandCount === 0 ? at : at + 1, this.operands[this.operandCount++], false);
    }
    return true;
  }
}

function isEnd(line: string, at: number): boolean {
  return at === line.length || line.charCodeAt(at) === SEMICOLON;
}

function skipSpaces(line: string, at: number): number {
  for (; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code !== SPACE && code !== TAB) break;
  }
  return at;
}

/** Fills `piece` with what comes before the next comma or comment, without the spaces around it. Gives where it stopped. */
function take(line: string, from: number, piece: Piece, endsAtSpace: boolean): number {
  let at = skipSpaces(line, from);
  let hash = 0;
  piece.start = piece.end = at;
  for (; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (code === COMMA || code === SEMICOLON) break;
    if (code !== SPACE && code !== TAB) {
      hash = hashed(hash, code);
      piece.end = at + 1;
    } else if (endsAtSpace) break;
  }
  piece.hash = hash;
  return at;
}
