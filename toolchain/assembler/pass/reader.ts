import { checkConditionalsClosed, isSkipped } from '../directives/conditionals';
import { limits } from '../limits';
import type { ListedLine, SourceFile } from '../program';
import { Shortcut } from '../shortcut/shortcut';
import { tokenize, type Token } from '../syntax/lexer';
import { parseTokens } from '../syntax/line-parser';
import { Line, type Block } from './line';
import { lineTooLong } from './mistake';
import { assembleLine } from './operations';
import type { Pass } from './pass';

export const Reading = { skipped: 1, taken: 2 } as const;

/** Feeds a pass its lines, and keeps the record of them. */
export class Reader {
  /** For each line of each file, its `Reading`s. */
  readonly readings = new Map<SourceFile, Uint8Array>();
  readonly listing: ListedLine[] = [];
  isListing = true;
  private lineCount = 0;
  private readonly shortcut: Shortcut;
  private readonly isMacro = (name: string): boolean => this.pass.macros.find(name) !== undefined;

  constructor(private readonly pass: Pass) {
    this.shortcut = new Shortcut(pass);
  }

  read(block: Block): void {
    const { pass, shortcut } = this;
    pass.assembly.budget.expansions.spend(1);
    block.isReadAgain = this.readings.has(block.file);
    if (!block.isReadAgain) this.readings.set(block.file, new Uint8Array(block.file.lines.length));
    const readings = this.readings.get(block.file)!;
    while (!block.ended) {
      if (shortcut.take(block, ++this.lineCount)) {
        readings[block.position++] = Reading.taken;
        continue;
      }
      const line = this.nextLine(block);
      if (!line) break;
      readings[line.number] |= isSkipped(line) ? Reading.skipped : Reading.taken;
      try {
        assembleLine(pass, line);
      } catch (error) {
        pass.caught(line, error);
      }
      if (line.isDeferred) line.release();
    }
    checkConditionalsClosed(pass, block);
  }

  nextLine(block: Block): Line | undefined {
    const { pass } = this;
    const { budget, wantsListing } = pass.assembly;
    const { file, expand } = block;
    const position = block.position++;
    const expanded = expand?.(position);
    if (expand ? !expanded : position >= file.lines.length) return undefined;
    const number = expanded?.number ?? position;
    const written = file.lines[number];
    const tokens = expanded?.tokens ?? tokenize(written);
    const parsed = parseTokens(tokens, this.isMacro);
    const line = (pass.currentLine = new Line(block, number, this.lineCount, pass.address, tokens, parsed));

    budget.lines.spend(1);
    if (!expanded) {
      if (written.length > limits.lineLength && line.statementRange.end > limits.lineLength)
        throw lineTooLong();
      budget.tokens.spend(tokens.length);
      budget.characters.spend(written.length);
    }
    if (wantsListing && this.isListing && !(expanded && isSkipped(line))) {
      const text = expanded ? expandedText(tokens, written) : written;
      if (expanded) budget.characters.spend(written.length);
      this.listing.push((line.listed = { file: file.path, line: number, text, isExpanded: !!expanded }));
    }
    return line;
  }
}

/** A line of an expansion, spaced as in the body. An argument's tokens all have the columns of its parameter. */
function expandedText(tokens: Token[], bodyLine: string): string {
  return tokens
    .map(({ start, text }, index) => {
      const previous = tokens[index - 1] as Token | undefined;
      const needsSpace = previous?.start === start && /\w\w/.test(previous.text.slice(-1) + text[0]);
      return (needsSpace ? ' ' : bodyLine.slice(previous?.end ?? 0, start).replace(/\S/g, '')) + text;
    })
    .join('');
}
