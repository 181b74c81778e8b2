import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type Node,
  type Pair,
  type Scalar,
} from 'yaml';
import type { Diagnostic, Span } from '../../toolchain/project';

export type Path = readonly PropertyKey[];

const MAX_KILOBYTES = 256;
const MAX_ALIASES = 100;

/** YAML whose scalars all stay text, so that 010, 1E5 and `on` mean what they say, and the places of its parts. */
export class YamlDocument {
  readonly diagnostics: Diagnostic[] = [];
  /** Of no use where there are diagnostics. */
  readonly value: unknown;
  private readonly lines = new LineCounter();
  private readonly text: string;
  private readonly document: Document;

  constructor(
    private readonly file: string,
    written: string,
  ) {
    // Web pages and East Asian keyboards give spaces that YAML does not take for spaces.
    const text = (this.text = written.replace(/[\u00A0\u3000]/g, ' '));
    const tooLarge = text.length > MAX_KILOBYTES * 1024;
    this.document = parseDocument(tooLarge ? '' : text, {
      schema: 'failsafe',
      stringKeys: true,
      prettyErrors: false,
      lineCounter: this.lines,
    });
    // The later errors mostly follow from the first.
    const [error] = this.document.errors;
    if (tooLarge) this.syntaxError(`the file is larger than the limit of ${MAX_KILOBYTES} KB`, 0);
    else if (error?.code === 'MULTIPLE_DOCS')
      this.syntaxError('a file holds only one scenario', error.pos[0]);
    else if (error) this.syntaxError(error.message + this.quotingAdvice(error.pos[0]), error.pos[0]);
    else this.value = this.convert();
  }

  error(span: Span, message: string): void {
    this.diagnostics.push({ code: 'scenario-value', severity: 'error', message, span });
  }

  /** Of the value at `path`, or of the nearest thing around it where it is missing. */
  spanOf(path: Path): Span {
    const [start, end] = this.nodeAt(path)?.range ?? [];
    return start === undefined && path.length > 0
      ? this.spanOf(path.slice(0, -1))
      : this.span(start ?? 0, end);
  }

  spanOfKey(path: Path): Span {
    const [start, end] = pairIn(this.nodeAt(path.slice(0, -1)), path.at(-1))?.key.range ?? [];
    return start === undefined ? this.spanOf(path) : this.span(start, end);
  }

  /** What stands at `path`, for a message. Undefined where nothing does. */
  describe(path: Path): string | undefined {
    const node = this.nodeAt(path);
    if (isScalar(node))
      return node.value ? `"${node.value}"` : `empty${this.quotingAdvice(node.range?.[0] ?? 0)}`;
    return node && (isSeq(node) ? `a list of ${node.items.length}` : 'a mapping');
  }

  private nodeAt(path: Path): Node | undefined {
    return path.reduce<Node | undefined>((parent, key) => {
      const child = isSeq(parent) ? parent.items[Number(key)] : pairIn(parent, key)?.value;
      if (isAlias(child)) return child.resolve(this.document);
      return isNode(child) ? child : undefined;
    }, this.document.contents ?? undefined);
  }

  private convert(): unknown {
    const aliases: number[] = [];
    visit(this.document, {
      Node: (_, node) => {
        const [start, end] = node.range ?? [0, 0];
        if (node.tag) {
          this.syntaxError(`YAML takes a leading ! for a tag: put the value in quotes`, start);
        } else if (isAlias(node) && aliases.push(start) > MAX_ALIASES) {
          this.syntaxError(`the file has more aliases than the limit of ${MAX_ALIASES}`, start);
        } else if (isAlias(node) && !node.resolve(this.document)) {
          this.syntaxError(`there is no anchor &${node.source}${this.quotingAdvice(start)}`, start);
        } else if (
          isScalar(node) &&
          /[=<>&|+\-*(,]$/.test(String(node.value)) &&
          /^ +#\w/.test(this.text.slice(end))
        ) {
          this.syntaxError('YAML takes the rest of this line for a comment: put the value in quotes', end);
        }
        return this.diagnostics.length > 0 ? visit.BREAK : undefined;
      },
    });
    try {
      return this.diagnostics.length > 0 ? undefined : this.document.toJS({ maxAliasCount: MAX_ALIASES + 1 });
    } catch {
      return this.syntaxError(
        `the aliases make more copies than the limit of ${MAX_ALIASES}`,
        aliases[0] ?? 0,
      );
    }
  }

  /** Keys and expressions often begin with a character that means something to YAML. */
  private quotingAdvice(offset: number): string {
    const line = this.text.slice(offset - this.span(offset).start).split('\n', 1)[0];
    const [, character] = /:\s+([*#@!&%|>`])/.exec(line) ?? [];
    return character ? ` (a value that begins with ${character} goes in quotes)` : '';
  }

  private syntaxError(message: string, offset: number): undefined {
    this.diagnostics.push({ code: 'scenario-syntax', severity: 'error', message, span: this.span(offset) });
    return undefined;
  }

  private span(start: number, end = start): Span {
    const { line, col } = this.lines.linePos(start);
    const [firstLine] = this.text.slice(start, end).split('\n', 1);
    const column = line > 0 ? col - 1 : start;
    return { file: this.file, line: Math.max(line - 1, 0), start: column, end: column + firstLine.length };
  }
}

function pairIn(node: Node | undefined, key: PropertyKey | undefined): Pair<Scalar> | undefined {
  return isMap<Scalar>(node) ? node.items.find((pair) => pair.key.value === key) : undefined;
}
