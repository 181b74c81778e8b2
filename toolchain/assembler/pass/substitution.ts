import { conditionCodes } from '../../../chip';
import { checkLineLength, type Budget } from '../limits';
import type { Line, TokenLine } from '../source/line';
import type { ProgramSymbol, SourceFile } from '../program';
import type { NameTable } from '../symbols/names';
import { keyOf, type SymbolTable } from '../symbols/symbol-table';
import { isWord, tokenize, type Range, type Token } from '../syntax/lexer';
import { isKeyword } from '../syntax/line-parser';

export interface Macro {
  symbol: ProgramSymbol;
  parameterCount: number;
  body: Body;
}

/** The lines of a macro or repeat. */
export interface Body {
  file: SourceFile;
  lines: (TokenLine & { label?: Token })[];
  parameters: NameTable<{ name: string; index: number }>;
  /** Its labels and LOCAL names, by upper-case key. */
  locals: Map<string, Token>;
}

/**
 * One expansion of a body. Arguments replace parameters token for token, and take over their columns. Local names
 * get the expansion's number, and arguments do not, so a macro's `loop` never captures its user's.
 */
export class Substitution {
  private lineNumber = 0;

  constructor(
    private readonly body: Body,
    private readonly args: Token[][],
    /** The number of this expansion. */
    private readonly scope: number,
    private readonly symbols: SymbolTable,
    private readonly budget: Budget,
    /** Hears of each word that is taken for one of the body's names in another case. */
    private readonly onRespelling: (word: Token, meant: string, line: number) => void,
  ) {}

  lineAt(position: number): TokenLine | undefined {
    if (position === this.body.lines.length) return undefined;
    const { number, tokens } = this.body.lines[position];
    this.lineNumber = number;
    const result: Token[] = [];
    let pastedUpTo = -1;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      const followsPaste = token.start === pastedUpTo;
      const pasted = this.pasted(token, tokens[index + 1], followsPaste);
      const range = pasted ? { start: token.start, end: (pastedUpTo = tokens[++index].end) } : token;
      const replacement = pasted ?? this.argumentFor(token) ?? [this.localized(token)];
      this.budget.spend('tokens', replacement.length);
      checkLineLength(result.length + replacement.length);
      replacement.forEach((each, at) => {
        this.budget.spend('characters', each.text.length);
        const placed = each === token ? token : copy(each, range, each.origin);
        if (at === 0 && (pasted || followsPaste)) this.paste(result, placed);
        else result.push(placed);
      });
    }
    return { number, tokens: result };
  }

  /** `\name` is an argument that joins the words around it, `\@` the expansion's number, and `\name\word` ends a name. */
  private pasted(backslash: Token, next: Token | undefined, followsPaste: boolean): Token[] | undefined {
    if (backslash.text !== '\\' || next?.start !== backslash.end) return undefined;
    if (next.text === '@') return [copy(tokenize(String(this.scope))[0], next, null)];
    return this.argumentFor(next) ?? (followsPaste ? [next] : undefined);
  }

  private paste(tokens: Token[], next: Token): void {
    const last = tokens.at(-1);
    if (last?.end !== next.start || !/\w$/.test(last.text.slice(-1)) || !/^\w/.test(next.text)) {
      tokens.push(next);
    } else {
      this.budget.spend('characters', last.text.length);
      const [joined] = tokenize(last.text + next.text);
      tokens[tokens.length - 1] = copy(joined, { start: last.start, end: next.end }, null);
    }
  }

  private argumentFor(token: Token): Token[] | undefined {
    if (!isWord(token) || token.origin) return undefined;
    const { parameters } = this.body;
    const parameter = parameters.find(token.text);
    if (!parameter) return undefined;
    if (parameter.name !== token.text) {
      if (this.hasOwnMeaning(token)) return undefined;
      this.onRespelling(token, parameter.name, this.lineNumber);
    }
    return this.args[parameter.index];
  }

  private localized(token: Token): Token {
    if (token.kind !== 'name' || token.origin !== undefined || this.body.locals.size === 0) return token;
    const local = this.body.locals.get(keyOf(token).toUpperCase());
    if (!local || (local.text !== token.text && this.isGlobal(token))) return token;
    if (local.text !== token.text) this.onRespelling(token, local.text, this.lineNumber);
    return { ...copy(token, token, undefined), scope: this.scope };
  }

  /** So that a parameter `c` leaves `JR C,…` alone, and a parameter `count` the symbol COUNT. */
  private hasOwnMeaning(token: Token): boolean {
    const { kind, text } = token;
    return (
      kind !== 'name' || conditionCodes.has(text.toUpperCase()) || isKeyword(text) || this.isGlobal(token)
    );
  }

  private isGlobal(token: Token): boolean {
    return this.symbols.find(token)?.key === token.text;
  }
}

/** A macro use's operands, with each token marked by where it was written. */
export function argumentsOf(use: Line): Token[][] {
  return use.operands.map(({ tokens }) =>
    tokens.map((token) => copy(token, token, use.spanOf(token) ?? null)),
  );
}

/** A line of an expansion, spaced as in the body. An argument's tokens all have the columns of its parameter. */
export function expandedText(tokens: Token[], bodyLine: string): string {
  return tokens
    .map(({ start, text }, index) => {
      const previous = tokens[index - 1] as Token | undefined;
      const needsSpace = previous?.start === start && /\w\w/.test(previous.text.slice(-1) + text[0]);
      return (needsSpace ? ' ' : bodyLine.slice(previous?.end ?? 0, start).replace(/\S/g, '')) + text;
    })
    .join('');
}

function copy({ kind, text, value, scope }: Token, { start, end }: Range, origin: Token['origin']): Token {
  return { kind, text, start, end, value, origin, scope };
}
