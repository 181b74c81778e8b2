import { isLocalLabel, parseLine } from '../../toolchain/assembler';

interface Place {
  line: number;
  character: number;
}

/** Text that took the place of a range. */
export interface Change {
  range: { start: Place; end: Place };
  text: string;
}

/** The first `length` characters of the line are to become `indent`. */
export interface Correction {
  line: number;
  length: number;
  indent: string;
}

/** A line that is being typed from its start. */
interface NewLine {
  line: number;
  /** The indent that Enter gave it. */
  offered: string;
  /** The white space that was typed before its first word. */
  typed: string;
}

/**
 * Follows the keystrokes in one document, and works out the indent of each line that they make. Keys can outrun
 * the corrections, so it decides by the indents that it wants, and not by those that the lines have so far.
 */
export class Indenter {
  private readonly wanted = new Map<number, string>();
  private current?: NewLine;
  /** Someone who types over the offered indent means the margin when they type none. */
  private indentsByHand = false;

  constructor(
    private readonly textOf: (line: number) => string,
    private readonly oneIndent: () => string,
  ) {}

  /** A blank line is given no indent until it has text, as that change could not be told from a Tab. */
  get corrections(): Correction[] {
    return [...this.wanted].flatMap(([line, indent]) => {
      const text = this.textOf(line);
      const present = indentOf(text);
      if (present === indent) return [];
      if (present.endsWith(indent)) return { line, length: present.length - indent.length, indent: '' };
      return isBlank(text) ? [] : { line, length: present.length, indent };
    });
  }

  /** Takes the changes of one edit, once the document has them. */
  follow(changes: readonly Change[]): void {
    const hasOneCursor = changes.filter(({ text }) => text !== '').length === 1;
    for (const { range, text } of changes) {
      const { line, character } = range.start;
      if (range.end.line > line || text.includes('\n')) {
        if (hasOneCursor && range.end.line === line && /^\r?\n[ \t]*$/.test(text)) this.enter(line);
        else this.forget();
      } else if (isBlank(this.textOf(line).slice(0, character) + text)) this.indent(line, text);
      else if (hasOneCursor) this.type(range.start, text);
    }
  }

  forget(): void {
    this.wanted.clear();
    this.current = undefined;
  }

  private enter(line: number): void {
    const [text, next] = [this.textOf(line), this.textOf(line + 1)];
    if (!isBlank(next)) return this.forget();
    const finished = this.current?.line === line ? this.current : undefined;
    // The end of the line finishes its last word, as a comment would.
    if (finished && !isBlank(text)) this.place(finished, `${text} ;`);
    const offered = this.indentAfter(line) ?? next;

    if (finished && isBlank(text)) this.wanted.set(line, '');
    else if (finished?.offered && this.wanted.get(line)) this.indentsByHand = finished.typed !== '';
    for (const other of this.wanted.keys())
      if (other > line || this.isAsWanted(other)) this.wanted.delete(other);
    this.current = { line: line + 1, offered, typed: '' };
    this.wanted.set(line + 1, offered);
  }

  /** White space typed on a new line replaces the offered indent. After any other change, the indent is the user's. */
  private indent(line: number, inserted: string): void {
    if (this.current?.line === line && inserted !== '' && isBlank(this.textOf(line))) {
      this.current.typed += inserted;
      this.wanted.set(line, this.current.typed);
    } else if (!this.isAsWanted(line)) {
      this.wanted.delete(line);
      if (this.current?.line === line) this.current = undefined;
    }
  }

  private type({ line, character }: Place, inserted: string): void {
    const text = this.textOf(line);
    if (this.current?.line !== line && inserted.length === 1 && text.trim() === inserted)
      this.current = { line, offered: '', typed: indentOf(text) };
    if (this.current?.line === line) this.place(this.current, text.replace(/[\w?$]+$/, ''));
    else if (inserted === ':' && parseLine(text).colon?.start === character) this.wanted.set(line, '');
  }

  /** `words` are those that are finished: `wait set` may yet become `wait setup`. */
  private place({ line, typed }: NewLine, words: string): void {
    const meansMargin = this.indentsByHand && typed === '';
    const { label, colon, operation, mnemonic, directive, comment } = parseLine(
      meansMargin ? words.trimStart() : words,
    );
    const hasLabel =
      (label && (colon || mnemonic || directive)) || isLocalLabel((label ?? operation)?.text ?? '');
    if (hasLabel || (meansMargin && comment && !operation)) this.wanted.set(line, '');
  }

  /** Code follows a label. Otherwise the next line starts where this one does. */
  private indentAfter(line: number): string | undefined {
    const { label, directive } = parseLine(this.corrected(line));
    if (!label || (directive?.names && !directive.block)) return this.wanted.get(line);
    for (let above = line - 1; above >= 0; above--) {
      const text = this.corrected(above);
      const { label, mnemonic } = parseLine(text);
      if (mnemonic && !label && indentOf(text)) return indentOf(text);
    }
    return this.oneIndent();
  }

  private corrected(line: number): string {
    return this.textOf(line).replace(INDENT, (present) => this.wanted.get(line) ?? present);
  }

  private isAsWanted(line: number): boolean {
    return this.wanted.get(line) === indentOf(this.textOf(line));
  }
}

const INDENT = /^[ \t]*/;

function indentOf(text: string): string {
  return INDENT.exec(text)![0];
}

function isBlank(text: string): boolean {
  return indentOf(text) === text;
}
