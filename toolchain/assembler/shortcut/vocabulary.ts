import { formsOf, type Form, type Mnemonic, type Operand, type OperandKind } from '../../../chip';
import { escapeWarning, operandFor, registerSizeOf } from '../instructions/fields';
import { condition, conditionOf, isUnknown, readArgument, type Argument } from '../instructions/operands';
import type { Names } from '../pass/expression';
import { Block, Line } from '../pass/line';
import { Mistake } from '../pass/mistake';
import type { ProgramSymbol } from '../program';
import type { SymbolTable } from '../symbols/symbol-table';
import { UNKNOWN } from '../symbols/value';
import { tokenize, type Range } from '../syntax/lexer';
import { findMnemonic, isKeyword, type ParsedOperand } from '../syntax/line-parser';
import { TextCache, type Piece } from './text-cache';

export interface KnownMnemonic {
  text: string;
  mnemonic: Mnemonic;
  takesCondition: boolean;
  /** Which operand is a target in those of its forms that have one, or -1. */
  targetAt: number;
}

/** An operand that means the same wherever it stands. */
export interface KnownOperand {
  text: string;
  argument: Argument;
  /** The names in it, with columns from its own start. */
  uses: (Range & { symbol: ProgramSymbol })[];
  /** What it comes to in each kind of field that it has been found to fit. */
  fields: Operand[];
}

/** It has no address, so `$` has no value on it. */
const NOWHERE = new Line(new Block({ path: '', lines: [''] }), 0, 0, undefined, [], { operands: [] });

/** Reads each text once, with the parser of every other line. Whatever would draw a message has no meaning here. */
export class Vocabulary {
  private readonly mnemonics = new TextCache<KnownMnemonic>(10);
  /** Apart from the operands, as C or Z may be a symbol too. */
  private readonly conditions = new TextCache<KnownOperand>(8);
  private readonly operands = new TextCache<KnownOperand>(12);

  constructor(private readonly symbols: SymbolTable) {}

  mnemonicAt(line: string, piece: Piece): KnownMnemonic | undefined {
    return this.mnemonics.get(line, piece) ?? this.mnemonics.set(piece, readMnemonic(textOf(line, piece)));
  }

  conditionAt(line: string, piece: Piece): KnownOperand | undefined {
    return this.conditions.get(line, piece) ?? this.conditions.set(piece, readCondition(textOf(line, piece)));
  }

  operandAt(line: string, piece: Piece): KnownOperand | undefined {
    return this.operands.get(line, piece) ?? this.operands.set(piece, this.readOperand(textOf(line, piece)));
  }

  private readOperand(text: string): KnownOperand | undefined {
    const operand = parsed(text);
    // `PUSH EQU -1` defines a name.
    if (!operand || isKeyword(operand.tokens[0].text)) return undefined;
    const uses: KnownOperand['uses'] = [];
    const names: Names = {
      isGuessing: () => false,
      valueOf: ({ text: name, start, end }) => {
        const value = this.symbols.lastingValue(name);
        if (value) uses.push({ symbol: value.symbol!, start, end });
        return value ?? UNKNOWN;
      },
    };
    const argument = unlessMistaken(() => readArgument(names, NOWHERE, operand));
    return argument && !isUnknown(argument) ? { text, argument, uses, fields: [] } : undefined;
  }
}

export function fieldOf(known: KnownOperand, form: Form, kind: OperandKind): Operand | undefined {
  const { fields } = known;
  for (let index = 0; index < fields.length; index++) if (fields[index].kind === kind) return fields[index];
  return readField(known, form, kind);
}

function readField({ argument, fields }: KnownOperand, form: Form, kind: OperandKind): Operand | undefined {
  const size = registerSizeOf(kind);
  if (size && escapeWarning(argument, size)) return undefined;
  const field = unlessMistaken(() => operandFor(NOWHERE, form, kind, argument));
  // SRP takes fewer values than SRP0 does.
  if (field && kind !== '#rp') fields.push(field);
  return field;
}

function readMnemonic(text: string): KnownMnemonic | undefined {
  const mnemonic = /^\w+$/.test(text) ? findMnemonic(text) : undefined;
  if (!mnemonic) return undefined;
  const { operands } = formsOf(mnemonic)[0];
  const targetAt = operands.findIndex((kind) => kind === 'ra' || kind === 'da');
  return { text, mnemonic, takesCondition: operands[0] === 'cc', targetAt };
}

function readCondition(text: string): KnownOperand | undefined {
  const operand = parsed(text);
  const code = operand && conditionOf(operand);
  return code === undefined ? undefined : { text, argument: condition(code, operand!), uses: [], fields: [] };
}

function textOf(line: string, { start, end }: Piece): string {
  return line.slice(start, end);
}

/** Nothing where the text is empty, or has a rarer kind of space at an end. */
function parsed(text: string): ParsedOperand | undefined {
  const tokens = tokenize(text);
  const isWhole = tokens.length > 0 && tokens[0].start === 0 && tokens.at(-1)!.end === text.length;
  return isWhole ? { start: 0, end: text.length, tokens } : undefined;
}

function unlessMistaken<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Mistake) return undefined;
    throw error;
  }
}
