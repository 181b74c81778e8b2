// What is being read: a `Line`, in the `Block` of lines that a file or an expansion gives.
import type { Mnemonic } from '../../../chip';
import type { Span } from '../../project/diagnostic';
import type { Expansion, ListedLine, ProgramSymbol, SourceFile, Statement } from '../program';
import type { Directive } from '../syntax/directives';
import type { Range, Token } from '../syntax/lexer';
import type { ParsedLine, ParsedOperand } from '../syntax/line-parser';
import { labelsIn, type HasLabel } from '../syntax/local-labels';
import type { CachedLine } from './line-cache';

export interface TokenLine {
  number: number;
  tokens: Token[];
}

export interface Conditional {
  opening: Line;
  /** `unknown` follows a condition that has no value. No branch is taken then. */
  state: 'taking' | 'waiting' | 'done' | 'unknown';
  isInSkippedLines: boolean;
  hasElse: boolean;
}

/** A run of lines: one inclusion of a file, or one expansion of a macro or repeat. */
export class Block {
  readonly conditionals: Conditional[] = [];
  /** How many expansions it is inside. */
  readonly depth: number;
  readonly hasLabel: HasLabel;
  /** An expansion, or a file that has been read before. */
  mayRepeat = false;
  cachedLines?: CachedLine[];
  position = 0;
  ended = false;

  constructor(
    readonly file: SourceFile,
    readonly parent?: Block,
    readonly expansion?: Expansion,
    /** An expansion's line at each position. Absent for a file. */
    readonly expand?: (position: number) => TokenLine | undefined,
  ) {
    this.depth = (parent?.depth ?? 0) + (expand ? 1 : 0);
    this.hasLabel = labelsIn(file.lines);
  }

  get isSkipping(): boolean {
    return this.conditionals.length > 0 && this.conditionals.at(-1)!.state !== 'taking';
  }

  /** This block, then those around it. */
  chain(): Block[] {
    const blocks: Block[] = [this];
    for (let block = this.parent; block; block = block.parent) blocks.push(block);
    return blocks;
  }
}

/** One reading of a source line. */
export class Line implements ParsedLine {
  readonly tokens: Token[];
  readonly operands: ParsedOperand[];
  readonly label?: Token;
  readonly colon?: Token;
  readonly operation?: Token;
  readonly mnemonic?: Mnemonic;
  readonly directive?: Directive;
  readonly hasLocalLabels: boolean;
  readonly paddedNumbers?: Token[];

  /** It uses a name that has no value yet, so it is assembled again at the end of the pass. */
  isDeferred = false;
  /** Its words may not be what they seem, so that undefined names in it are not worth a message. */
  isMalformed = false;
  hasDiagnostic = false;
  listed?: ListedLine;
  /** The symbol that it defines. */
  symbol?: ProgramSymbol;
  statement?: Statement;

  constructor(
    readonly block: Block,
    readonly number: number,
    /** Counts the lines of the pass. */
    readonly order: number,
    /** The value of `$`. Absent after an ORG that has no value. */
    readonly address: number | undefined,
    /** Inside PHASE, how far its bytes are stored from that address. */
    readonly shift: number | undefined,
    parsed: ParsedLine,
    readonly cached?: CachedLine,
  ) {
    this.label = parsed.label;
    this.colon = parsed.colon;
    this.operation = parsed.operation;
    this.mnemonic = parsed.mnemonic;
    this.directive = parsed.directive;
    this.hasLocalLabels = parsed.hasLocalLabels;
    this.paddedNumbers = parsed.paddedNumbers;
    this.tokens = parsed.tokens;
    this.operands = parsed.operands;
  }

  /** Whether a conditional leaves it out. The conditional's own ELSE and ENDIF belong to what surrounds it. */
  get isSkipped(): boolean {
    const { block, directive } = this;
    const isKeyword = directive?.block === 'else' || directive?.block === 'endif';
    return block.isSkipping && (!isKeyword || block.conditionals.at(-1)!.isInSkippedLines);
  }

  /** Where its bytes go. */
  get storedAt(): number | undefined {
    return this.address === undefined ? undefined : this.address + (this.shift ?? 0);
  }

  /** From the operation to the end of the last operand. */
  get statementRange(): Range {
    const first = this.operation ?? this.label ?? { start: 0, end: 0 };
    return { start: first.start, end: (this.operands.at(-1) ?? first).end };
  }

  span({ start, end }: Range): Span {
    return { file: this.block.file.path, line: this.number, start, end };
  }

  /** Where a token was written, if it was: for a macro's argument, that is where the macro is used. */
  spanOf(token: Token): Span | undefined {
    return token.origin === undefined ? this.span(token) : (token.origin ?? undefined);
  }
}
