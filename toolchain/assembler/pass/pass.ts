import type { Device } from '../../../chip';
import type { Diagnostic } from '../../project/diagnostic';
import type { Macro } from '../directives/macros';
import { emptyImage } from '../../image/image';
import type { Include, Statement } from '../program';
import { resolveDefinitions, type WaitingDefinition } from '../symbols/definitions';
import { NameTable } from '../symbols/names';
import { SymbolTable, type Binding, type Entry } from '../symbols/symbol-table';
import type { Token } from '../syntax/lexer';
import { MISTAKE_COST, type Budget } from './budget';
import { DeferredWork, type Deferred } from './deferred';
import { Line, type Block } from './line';
import { Mistake } from './mistake';
import { Reader } from './reader';
import { Reporter } from './reporter';
import { isMalformation, rootCause } from './root-cause';
import type { Sources } from './sources';
import { PackedStatement, type OrderedStatement } from './statement';

/** What all passes share. */
export interface Assembly {
  device: Device;
  sources: Sources;
  budget: Budget;
  notToAssume: Set<string>;
  wantsListing: boolean;
}

/**
 * One reading of the whole program. A line that uses a name from further down is laid out on a guess, and done again
 * at the end. Only where a guess proves wrong does it take another pass.
 */
export class Pass {
  readonly number: number;
  readonly symbols: SymbolTable;
  readonly macros = new NameTable<Macro>();
  readonly reader: Reader;
  readonly reporter = new Reporter();
  readonly image = emptyImage();
  readonly statements: OrderedStatement[] = [];
  readonly deferred: Deferred[] = [];
  readonly includes: Include[] = [];
  readonly waiting = new Map<Binding, WaitingDefinition>();
  readonly unknownOperations: Line[] = [];
  readonly publicNames: Token[] = [];
  /** In upper case. */
  readonly externalNames = new Set<string>();
  /** The upper-case keys of the names that LOCAL declares. */
  readonly declaredLocal = new Set<string>();
  /** Absent while unknown. */
  address: number | undefined = 0;
  ramAddress: number | undefined = 0;
  /** The labels since the last operation. */
  loneLabels: Entry[] = [];
  expansionCount = 0;
  /** RAM_ORG has come since the last ORG or RAM_DS. */
  awaitsVariable = false;
  /** A mistake kept lines from being read, and they may define any name. */
  hasUnreadLines = false;
  missingRegisterFile?: Diagnostic;
  currentLine: Line;

  constructor(
    readonly assembly: Assembly,
    readonly main: Block,
    previous?: Pass,
  ) {
    this.number = (previous?.number ?? 0) + 1;
    this.symbols = new SymbolTable(previous?.symbols, assembly.notToAssume);
    this.reader = new Reader(this);
    this.currentLine = new Line(main, 0, 0, 0, [], { operands: [] });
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

  /** Does `work`, and again at the end if it had to guess. It returns whatever number later lines depend on. */
  settle(line: Line, work: () => number | undefined): number | undefined {
    const guess = this.attempt(line, work);
    if (line.isDeferred) this.deferred.push(new DeferredWork(this, line, work, guess));
    return guess;
  }

  /** Does the deferred work. Gives a line for which the pass guessed wrong, if there is one. */
  finish(): Line | undefined {
    let wrong = this.symbols.complete();
    resolveDefinitions(this);
    for (let index = 0; index < this.deferred.length; index++) {
      const line = this.deferred[index].finish();
      wrong ??= line;
    }
    return wrong;
  }

  report(line: Line, mistake: Mistake): Diagnostic | undefined {
    this.assembly.budget.tokens.spend(mistake.code === 'numeric-working-register' ? 1 : MISTAKE_COST);
    line.hasDiagnostic = true;
    const cause = line.isMalformed ? mistake : rootCause(line, mistake);
    if (isMalformation(cause)) {
      if (line.isMalformed) return undefined;
      line.isMalformed = true;
    }
    return this.reporter.report(line, cause);
  }

  /** One whose address is unknown is left out of the program. */
  addStatement(kind: Statement['kind'], line: Line, address: number | undefined): PackedStatement {
    const { order, block, number, statementRange } = line;
    const statement = new PackedStatement(kind, address ?? 0, order, block, number, statementRange);
    if (address === undefined) return statement;
    this.statements.push(statement);
    if (line.listed) line.listed.statement = statement;
    return statement;
  }

  /** Past the top of memory there is no address, so labels there add no errors of their own. */
  advance(size: number): void {
    if (this.address !== undefined)
      this.address = this.address + size > 0x10000 ? undefined : this.address + size;
  }

  store(address: number | undefined, bytes: ArrayLike<number>): void {
    this.assembly.budget.characters.spend(bytes.length);
    for (let index = 0; address !== undefined && index < bytes.length; index++) {
      this.image.bytes[address + index] = bytes[index];
      this.image.used[address + index] = 1;
    }
  }

  /** Reports a mistake, and throws anything else on. */
  caught(line: Line, error: unknown): void {
    if (!(error instanceof Mistake)) throw error;
    this.report(line, error);
  }
}
