import type { RegisterMap } from '../../../chip';
import type { Span } from '../../project/diagnostic';
import { LimitExceeded, limits } from '../limits';
import type { Names } from './expression';
import type { Line } from '../source/line';
import type { ProgramSymbol } from '../program';
import type { Token } from '../syntax/lexer';
import { lookUp, NameTable, newSymbol, registerSymbol } from './names';
import { newValue, UNKNOWN, type Value } from './value';

/** A value that a symbol takes from one line on. */
export interface Binding {
  order: number;
  /** Absent until the names that it depends on have theirs. */
  value: Value | undefined;
}

export interface Entry {
  key: string;
  symbol: ProgramSymbol;
  /** One, except after SET. */
  bindings: Binding[];
  isReassignable: boolean;
}

export interface Use {
  token: Token;
  line: Line;
}

type Name = Pick<Token, 'text' | 'scope'>;

/** A local name's key holds the number of its expansion. */
export function keyOf({ text, scope }: Name): string {
  return scope === undefined ? text : `${text} ${scope}`;
}

/** The symbols of one pass. A name that is not defined yet is guessed from the pass before. */
export class SymbolTable implements Names {
  readonly entries = new NameTable<Entry>();
  /** Uses of names that had no definition when they were read. */
  readonly forwardUses: Use[] = [];
  readonly mentions: Use[] = [];
  /** Names that were taken for the chip's, or for one in another case. A later definition can prove that wrong. */
  readonly assumed = new Map<string, Use & { entry: Entry }>();
  /** Names that faulty or unread lines may have meant to define, in upper case. */
  readonly excused = new Set<string>();
  /** Labels that a macro's body defines without LOCAL. One that is defined only once can be reached from outside. */
  readonly macroLabels = new NameTable<Entry>();
  /** Those that may have the same reference more than once. */
  readonly referredToAgain = new Set<ProgramSymbol>();
  private readonly chipEntries = new Map<string, Entry>();
  /** Set once every line has been read. */
  isComplete = false;
  /** The chip's register file was included, so its names count as the program's own. */
  hasRegisterFile = false;
  /** Once complete: the bindings without a value that evaluation has come across. */
  awaited: Binding[] = [];
  /** The first use of a name that will never have a value. */
  firstUnknown?: Use;

  private forwardCount = 0;
  /** Keys about which an earlier pass assumed wrongly. */
  private readonly notToAssume: Set<string>;

  constructor(
    readonly registers: RegisterMap,
    private previous: SymbolTable | undefined,
  ) {
    this.notToAssume = previous?.notToAssume ?? new Set();
  }

  add(token: Token, kind: ProgramSymbol['kind']): Entry {
    if (this.entries.size === limits.symbols) throw new LimitExceeded(limits.symbols, 'symbols');
    const entry = {
      key: keyOf(token),
      symbol: newSymbol(token.text, kind),
      bindings: [],
      isReassignable: false,
    };
    entry.symbol.local = token.scope !== undefined;
    this.entries.add(entry.key, entry);
    return entry;
  }

  /** What a name means among the symbols defined so far. */
  find(token: Name): Entry | undefined {
    const key = keyOf(token);
    const entry = lookUp(key, this.entries, this.chipEntry, this.hasRegisterFile);
    if (entry || !this.isComplete || this.entries.inAnyCase(key).length > 0) return entry;
    const labels = this.macroLabels.inAnyCase(key);
    return labels.length === 1 ? labels[0] : undefined;
  }

  /** Records that the name is written here, now or once it is defined. */
  refer(token: Token, line: Line): Entry | undefined {
    const entry = this.entries.spelled(keyOf(token)) ?? this.assume(token, line);
    if (entry) {
      this.addReference(entry.symbol, token, line);
    } else {
      this.countForwardReference();
      this.forwardUses.push({ token, line });
    }
    return entry;
  }

  addReference(symbol: ProgramSymbol, token: Token, line: Line): void {
    const span = line.spanOf(token);
    if (span) this.addReferenceAt(symbol, span, line);
  }

  addReferenceAt(symbol: ProgramSymbol, span: Span, { block }: Line): void {
    symbol.references.push(span);
    if (block.mayRepeat) this.referredToAgain.add(symbol);
  }

  /** Like `refer`, for a place where the name need not be defined. */
  mention(token: Token, line: Line): void {
    const entry = this.entries.spelled(keyOf(token));
    if (entry) return this.addReference(entry.symbol, token, line);
    this.countForwardReference();
    this.mentions.push({ token, line });
  }

  valueOf(token: Token, line: Line): Value {
    const entry = this.isComplete ? this.find(token) : this.refer(token, line);
    const index = entry ? bindingIndex(entry, line) : 0;
    const value = entry?.bindings[index].value;
    if (value) {
      if (value.kind === 'unknown') this.firstUnknown ??= { token, line };
      return value;
    }
    if (this.isComplete) {
      if (entry) this.awaited.push(entry.bindings[index]);
      else this.firstUnknown ??= { token, line };
      return UNKNOWN;
    }
    line.isDeferred = true;
    if (entry) this.countForwardReference();
    return this.previous?.find(token)?.bindings[index]?.value ?? UNKNOWN;
  }

  /** What a name that has been met comes to on every line from here on, if that is settled. */
  lastingValue(key: string): Value | undefined {
    const entry = this.entries.spelled(key) ?? this.assumed.get(key)?.entry;
    return entry?.isReassignable ? undefined : entry?.bindings[0].value;
  }

  /** Whether the name has no meaning yet, and was nothing but a label in the pass before. */
  mayBeLabelAhead(token: Name): boolean {
    if (this.isComplete || this.find(token)) return false;
    return (this.previous?.find(token)?.symbol.kind ?? 'label') === 'label';
  }

  isGuessing(line: Line): boolean {
    return line.isDeferred && !this.isComplete;
  }

  usedRegisters(): ProgramSymbol[] {
    return [...this.chipEntries.values()]
      .map(({ symbol }) => symbol)
      .filter(({ references }) => references.length > 0);
  }

  excuse({ text }: Token): void {
    this.excused.add(text.toUpperCase());
  }

  /** Gives a line for which an assumption proved wrong, if there is one. */
  complete(): Line | undefined {
    this.isComplete = true;
    this.previous = undefined;
    const wrong = [...this.assumed].filter(([, { token, entry }]) => this.find(token) !== entry);
    for (const [key] of wrong) this.notToAssume.add(key);
    return wrong[0]?.[1].line;
  }

  private countForwardReference(): void {
    if (++this.forwardCount > limits.forwardReferences)
      throw new LimitExceeded(limits.forwardReferences, 'forward references');
  }

  private assume(token: Token, line: Line): Entry | undefined {
    const key = keyOf(token);
    const known = this.assumed.get(key);
    if (known || this.notToAssume.has(key)) return known?.entry;
    const entry = this.find(token);
    if (entry) this.assumed.set(key, { token, line, entry });
    return entry;
  }

  private readonly chipEntry = (key: string): Entry | undefined => {
    const register = this.registers.named(key);
    if (register && !this.chipEntries.has(key)) {
      const symbol = registerSymbol(register);
      const bindings = [{ order: -1, value: newValue('number', register.address, symbol) }];
      this.chipEntries.set(key, { key, symbol, bindings, isReassignable: false });
    }
    return register && this.chipEntries.get(key);
  };
}

/** The last binding above the line, or else the first. */
function bindingIndex({ bindings }: Entry, { order }: Line): number {
  let low = 0;
  let high = bindings.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (bindings[middle].order < order) low = middle;
    else high = middle - 1;
  }
  return low;
}
