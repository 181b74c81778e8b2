import type { Device } from '../../../chip';
import { emptyImage } from '../../image/image';
import { assemblerDiagnostics } from '../../project/assembler-codes';
import type { Diagnostic } from '../../project/diagnostic';
import { checkLineLength, limits, MISTAKE_COST, type Budget } from '../limits';
import type { Include, ListedLine, ProgramSymbol, SourceFile, Statement } from '../program';
import { Line, type Block } from '../source/line';
import type { LineCache } from '../source/line-cache';
import type { SourceFiles } from '../source/source-files';
import { ExpressionReader } from '../symbols/expression';
import { NameTable } from '../symbols/names';
import { SymbolTable, type Binding, type Entry } from '../symbols/symbol-table';
import type { Value } from '../symbols/value';
import { tokenize, type Token } from '../syntax/lexer';
import { parseLine, parseTokens, type ParsedLine, type ParsedOperand } from '../syntax/line-parser';
import { isLocalLabel } from '../syntax/local-labels';
import { Mistake } from '../syntax/mistake';
import { isMalformation, rootCause } from '../syntax/token-mistakes';
import { Reporter, type Place } from './reporter';
import { expandedText, type Macro } from './substitution';

/** What all passes share. */
export interface Assembly {
  device: Device;
  sources: SourceFiles;
  budget: Budget;
  wantsListing: boolean;
  cache?: LineCache;
}

/** An EQU or SET that uses a name from further down. */
export interface WaitingDefinition {
  entry: Entry;
  name: Token;
  line: Line;
  operand: ParsedOperand;
  isBeingResolved: boolean;
}

/** A statement, with the order of its line. */
export type Placed = Statement & { order: number };

export interface Variable {
  symbol: ProgramSymbol;
  line: Line;
  /** The last RAM_ORG above it. */
  origin?: Line;
}

/** Works a line out. It gives whatever number later lines depend on: a size, an address or a condition. */
type Work = () => number | undefined;

/**
 * All that one reading of the program gathers. A line that uses a name from further down is laid out on a guess, and
 * done again at the end. Only where a guess proves wrong does it take another pass.
 */
export class Pass {
  readonly number: number;
  readonly symbols: SymbolTable;
  readonly macros = new NameTable<Macro>();
  readonly reporter = new Reporter();
  readonly image = emptyImage();
  readonly includes: Include[] = [];
  readonly listing: ListedLine[] = [];
  /** For the checks: the labels, directives and macro uses, and the instructions that they could find fault with. */
  readonly lines: Line[] = [];
  readonly variables: Variable[] = [];
  /** Words in macros that were taken for a parameter or a local name in another case. */
  readonly respellings: { word: string; meant: string; place: Place }[] = [];
  readonly statements: Placed[] = [];
  /** For each line of each file that was entered, whether any reading took it. Absent for one never reached. */
  readonly taken = new Map<SourceFile, boolean[]>();
  readonly waiting = new Map<Binding, WaitingDefinition>();
  readonly unknownOperations: Line[] = [];
  readonly publicNames: Token[] = [];
  /** In upper case. */
  readonly externalNames = new Set<string>();
  /** The upper-case keys of the names that LOCAL declares. */
  readonly declaredLocal = new Set<string>();
  /** Absent while unknown. */
  address: number | undefined = 0;
  /** Inside PHASE, how far bytes are stored from their address. */
  shift?: number;
  ramAddress: number | undefined = 0;
  ramOrigin?: Line;
  /** The labels since the last operation. */
  loneLabels: Entry[] = [];
  expansionCount = 0;
  isListing = true;
  /** RAM_ORG has come since the last ORG or RAM_DS. */
  awaitsVariable = false;
  /** A mistake kept lines from being read, and they may define any name. */
  hasUnreadLines = false;
  missingRegisterFile?: Diagnostic;
  currentLine: Line;

  private readonly guesses: { line: Line; work: Work; guess: number | undefined }[] = [];
  private labelScope = -1;
  readonly isMacro = (name: string): boolean => this.macros.find(name) !== undefined;

  constructor(
    readonly assembly: Assembly,
    readonly main: Block,
    previous?: Pass,
  ) {
    this.number = (previous?.number ?? 0) + 1;
    this.symbols = new SymbolTable(assembly.device.registers, previous?.symbols);
    this.currentLine = new Line(main, 0, 0, 0, undefined, parseLine(''));
  }

  /** Takes the next line out of a block: to be assembled, or to be kept as part of a macro's or repeat's body. */
  nextLine(block: Block, isBody = false): Line | undefined {
    const { budget, wantsListing, cache } = this.assembly;
    const { file, expand, hasLabel } = block;
    const position = block.position++;
    const expanded = expand?.(position);
    if (expand ? !expanded : position >= file.lines.length) return undefined;
    const number = expanded?.number ?? position;
    const written = file.lines[number];
    const cached = expanded ? undefined : (block.cachedLines ??= cache?.linesOf(file))?.[number];
    const parsed =
      cached?.parse(this.isMacro, hasLabel) ??
      parseTokens(expanded?.tokens ?? tokenize(written), this.isMacro, hasLabel);
    const scoped = isBody ? parsed : this.scoped(parsed, block);
    const order = this.currentLine.order + 1;
    const line = new Line(
      block,
      number,
      order,
      this.address,
      this.shift,
      scoped,
      scoped === parsed ? cached : undefined,
    );
    this.currentLine = line;

    budget.spend('lines');
    if (!expanded) {
      if (written.length > limits.lineLength) checkLineLength(line.statementRange.end);
      budget.spend('tokens', line.tokens.length);
      budget.spend('characters', written.length);
    }
    if (wantsListing && this.isListing && !(expanded && line.isSkipped)) {
      const text = expanded ? expandedText(line.tokens, written) : written;
      if (expanded) budget.spend('characters', written.length);
      this.listing.push((line.listed = { file: file.path, line: number, text, isExpanded: !!expanded }));
    }
    return line;
  }

  /** An ordinary label starts a scope, to which the local labels from there on belong. */
  private scoped(parsed: ParsedLine, { hasLabel, isSkipping }: Block): ParsedLine {
    const { label, directive, tokens } = parsed;
    const isOrdinary = label && label.scope === undefined && !isLocalLabel(label.text);
    if (isOrdinary && !directive?.names && !isSkipping) this.labelScope--;
    if (!parsed.hasLocalLabels) return parsed;
    const inScope = tokens.map((token) => (lacksScope(token) ? { ...token, scope: this.labelScope } : token));
    return parseTokens(inScope, this.isMacro, hasLabel);
  }

  evaluate(line: Line, operand: ParsedOperand): Value {
    return new ExpressionReader(this.symbols, line, operand).whole();
  }

  /** Gives nothing where `work` finds a mistake. That is reported unless it may come of a guess. */
  attempt<T>(line: Line, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Mistake && this.symbols.isGuessing(line))) this.caught(line, error);
      return undefined;
    }
  }

  /** Does `work` now, and again in `checkGuesses` if it had to guess. */
  settle(line: Line, work: Work): number | undefined {
    const guess = this.attempt(line, work);
    if (line.isDeferred) this.guesses.push({ line, work, guess });
    return guess;
  }

  /** Once every name is defined. Gives the first line for which the pass guessed wrong. */
  checkGuesses(): Line | undefined {
    let wrong: Line | undefined;
    for (const { line, work, guess } of this.guesses) {
      this.currentLine = line;
      const result = this.attempt(line, work);
      // A guess overlooks some mistakes in an instruction, such as a division by zero, and would do so in every pass.
      const staysFaulty = result === undefined && line.mnemonic && line.hasDiagnostic && this.number > 1;
      if (result !== guess && !staysFaulty) wrong ??= line;
    }
    return wrong;
  }

  report(line: Line, mistake: Mistake): Diagnostic | undefined {
    this.assembly.budget.spend(
      'tokens',
      assemblerDiagnostics[mistake.code].severity === 'error' ? MISTAKE_COST : 1,
    );
    line.hasDiagnostic = true;
    const cause = line.isMalformed ? mistake : rootCause(line, mistake);
    if (isMalformation(cause)) {
      if (line.isMalformed) return undefined;
      line.isMalformed = true;
    }
    return this.reporter.report(line, cause);
  }

  /** Reports a mistake, and throws anything else on. */
  caught(line: Line, error: unknown): void {
    if (!(error instanceof Mistake)) throw error;
    this.report(line, error);
  }

  /** One whose address is unknown is left out of the program. */
  addStatement(
    kind: Statement['kind'],
    line: Line,
    address: number | undefined,
    size = 0,
    span = line.span(line.statementRange),
  ): Statement {
    const parent = line.block.expansion;
    const statement = {
      kind,
      address: address ?? 0,
      storedAt: kind === 'vector' || line.shift === undefined ? undefined : line.storedAt,
      size,
      span,
      parent,
      instruction: undefined,
      operands: [],
      order: line.order,
    };
    if (address === undefined) return statement;
    this.statements.push(statement);
    line.statement = statement;
    if (line.listed) line.listed.statement = statement;
    return statement;
  }

  /** Past the top of memory there is no address, so labels there add no errors of their own. */
  advance(size: number): void {
    if (this.address !== undefined)
      this.address = this.address + size > 0x10000 ? undefined : this.address + size;
  }

  store(address: number | undefined, bytes: ArrayLike<number>): void {
    this.assembly.budget.spend('characters', bytes.length);
    for (let index = 0; address !== undefined && index < bytes.length; index++) {
      this.image.bytes[address + index] = bytes[index];
      this.image.used[address + index] = 1;
    }
  }
}

function lacksScope({ kind, text, scope }: Token): boolean {
  return kind === 'name' && scope === undefined && isLocalLabel(text);
}
