// A keystroke changes one line of thousands. What was worked out for the others is kept here for the next assembly.
import type { Core, Instruction } from '../../../chip';
import type { Span } from '../../project/diagnostic';
import type { ProgramSymbol, SourceFile } from '../program';
import type { Value } from '../symbols/value';
import type { Token } from '../syntax/lexer';
import { parseLine, type IsMacro, type ParsedLine } from '../syntax/line-parser';
import type { HasLabel } from '../syntax/local-labels';

/** An instruction as it was last assembled. It holds while the core and its names' values stay the same. */
export interface Encoded extends Omit<Instruction, 'address'> {
  core: Core;
  bytes: number[];
  span: Span;
  /** `use` is the place in `uses` of the symbol that the operand names, or -1. */
  written: { span: Span; use: number }[];
  uses: ({ token: Token; span: Span; symbolKind?: ProgramSymbol['kind'] } & Omit<Value, 'symbol'>)[];
  /** The operand that is a label's address, and follows it when it moves, or -1. */
  target: number;
}

export class CachedLine {
  encoded?: Encoded;
  private parsed?: ParsedLine;

  constructor(readonly text: string) {}

  /** A line whose shape depends on the rest of the program is parsed each time. */
  parse(isMacro: IsMacro, hasLabel: HasLabel): ParsedLine {
    if (this.parsed) return this.parsed;
    let standsAlone = true;
    const noting = (ask: IsMacro) => (name: string) => {
      standsAlone = false;
      return ask(name);
    };
    const parsed = parseLine(this.text, noting(isMacro), noting(hasLabel));
    if (standsAlone) this.parsed = parsed;
    return parsed;
  }
}

/** Hand the same one to each assembly of a program. */
export class LineCache {
  private readonly byPath = new Map<string, { file: SourceFile; lines: CachedLine[] }>();

  linesOf(file: SourceFile): CachedLine[] {
    const last = this.byPath.get(file.path);
    if (last?.file === file) return last.lines;
    const before = last?.lines ?? [];
    const added = file.lines.length - before.length;
    let above = 0;
    while (above < before.length && before[above].text === file.lines[above]) above++;
    const lines = file.lines.map((text, number) => {
      // Lines above an edit keep their number, and those below it move together. None may serve twice.
      if (number < above) return before[number];
      if (number - added >= above && before[number - added].text === text) return before[number - added];
      // The text is a slice of the whole file's, and would keep each version of that in memory. A copy does not.
      return new CachedLine(last ? structuredClone(text) : text);
    });
    this.byPath.set(file.path, { file, lines });
    return lines;
  }
}
