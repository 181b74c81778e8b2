import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type JSONPath,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { countWhile } from '../bisect';
import type { Diagnostic, Span } from './diagnostic';

const MAX_NESTING = 32;
const maxKilobytes = { project: 64, device: 256 };

export const BACKSLASH_ADVICE = 'a backslash starts an escape in JSON; write / or \\\\ in a path';

const syntaxMessages: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol:
    'this is not JSON: names and text go in double quotes, and a hex number is text, as in "0FFH"',
  InvalidNumberFormat: 'this is not a number',
  UnexpectedEndOfNumber: 'this number is incomplete',
  PropertyNameExpected: 'expected a name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon before this',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'expected the end of the file; is a { missing, or a } too many?',
  UnexpectedEndOfComment: 'this comment has no closing */',
  UnexpectedEndOfString: 'this string has no closing quote',
  InvalidUnicode: BACKSLASH_ADVICE,
  InvalidEscapeCharacter: BACKSLASH_ADVICE,
  InvalidCharacter: 'this string holds a tab or another control character',
};

/** JSON with comments and trailing commas, and the diagnostics about its parts. */
export class JsonDocument {
  readonly diagnostics: Diagnostic[] = [];
  /** Undefined where the text is not JSON, or holds only comments. */
  readonly value: unknown;
  private readonly root?: Node;
  private readonly text: string;
  private readonly lineStarts: number[];

  constructor(
    /** The first word of its diagnostics' codes. */
    readonly kind: keyof typeof maxKilobytes,
    private readonly file: string,
    text: string,
  ) {
    const tooLarge = text.length > maxKilobytes[kind] * 1024;
    this.text = tooLarge ? '' : withPlainSpaces(text);
    this.lineStarts = [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)];
    if (tooLarge) this.syntaxError(`the file is larger than the limit of ${maxKilobytes[kind]} KB`, 0, 0);
    this.root = this.parse();
    this.value = this.root && getNodeValue(this.root);
    if (this.root) this.checkRepeats(this.root);
  }

  report(diagnostic: Diagnostic): undefined {
    this.diagnostics.push(diagnostic);
    return undefined;
  }

  /** The diagnostics, from the top of the file down. */
  inOrder(): Diagnostic[] {
    return this.diagnostics.toSorted((a, b) => a.span.line - b.span.line || a.span.start - b.span.start);
  }

  error(path: JSONPath, message: string, span = this.spanOf(path)): undefined {
    return this.report({ code: `${this.kind}-value`, severity: 'error', message, span });
  }

  mustBe(path: JSONPath, expected: string): undefined {
    const name = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
    const subject = name ? `"${name.slice(1)}"` : 'the file';
    const node = this.nodeAt(path);
    if (!node) return this.error(path, `${subject} is missing: it must be ${expected}`);
    const found = node.children ? `an ${node.type}` : JSON.stringify(node.value);
    return this.error(path, `${subject} must be ${expected}, not ${found}`);
  }

  /** Of the value at `path`, or of its parent where it is missing. */
  spanOf(path: JSONPath): Span {
    const node = this.nodeAt(path);
    return node || path.length === 0
      ? this.span(node?.offset ?? 0, node?.length ?? 0)
      : this.spanOf(path.slice(0, -1));
  }

  spanOfKey(path: JSONPath): Span {
    const key = this.nodeAt(path)?.parent?.children?.[0];
    return key ? this.span(key.offset, key.length) : this.spanOf(path);
  }

  nodeAt(path: JSONPath): Node | undefined {
    return this.root && findNodeAtLocation(this.root, path);
  }

  private parse(): Node | undefined {
    const tooDeep = offsetPastNesting(this.text);
    if (tooDeep !== undefined)
      return this.syntaxError(`nested deeper than ${MAX_NESTING} levels`, tooDeep, 1);
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length === 0) return root;
    // The later errors mostly follow from the first.
    const [{ error, offset, length }] = errors;
    return this.syntaxError(syntaxMessages[printParseErrorCode(error)] ?? 'this is not JSON', offset, length);
  }

  private checkRepeats({ type, children = [] }: Node): void {
    const seen = new Set<string>();
    for (const child of children) {
      const key = type === 'object' ? child.children?.[0] : undefined;
      if (key && seen.has(key.value))
        this.syntaxError(`"${key.value}" is given twice`, key.offset, key.length);
      seen.add(key?.value);
      this.checkRepeats(child);
    }
  }

  private syntaxError(message: string, offset: number, length: number): undefined {
    return this.report({
      code: `${this.kind}-syntax`,
      severity: 'error',
      message,
      span: this.span(offset, length),
    });
  }

  private span(offset: number, length: number): Span {
    const line = countWhile(this.lineStarts.length, (index) => this.lineStarts[index] <= offset) - 1;
    const start = offset - this.lineStarts[line];
    const [firstLine] = this.text.slice(offset, offset + length).split('\n', 1);
    return { file: this.file, line, start, end: start + firstLine.length };
  }
}

const stringOrCommentOrSpace = /"(?:[^"\\\n]|\\.)*"?|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|([^\S\n]|\cZ)/g;

/** JSON knows only ASCII spaces, and an editor's text may still have its CRs and its Ctrl-Z. */
function withPlainSpaces(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(stringOrCommentOrSpace, (found, space) => (space ? ' ' : found));
}

/** The parser recurses, so depth is measured first. */
function offsetPastNesting(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const open: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const token = text[scanner.getTokenOffset()];
    if (token === '{' || token === '[') open.push(token === '{' ? '}' : ']');
    else if (token === open.at(-1)) open.pop();
    if (open.length > MAX_NESTING) return scanner.getTokenOffset();
  }
  return undefined;
}
