// What is being typed at the cursor, for completion and signature help.
import {
  conditionOf,
  demands,
  findSymbol,
  tokenize,
  type ParsedLine,
  type ParsedOperand,
  type Range,
  type Token,
} from '../../toolchain/assembler';
import { formsOn, type Form, type OperandKind } from '../../chip';
import type { Position, Source } from '../workspace';

type Mode = (typeof demands)[OperandKind]['mode'];

export interface Typing {
  /** The line up to the cursor, ending in a stand-in for the word that is being typed. */
  parsed: ParsedLine;
  /** Of the whole word, also where it goes on after the cursor. */
  word: Range;
  /** Absent while the word is a label or the operation. */
  operand?: { index: number; before: Token[] };
}

/** Nothing in a comment or a string. */
export function typingAt(source: Source, text: string, column: Position['column']): Typing | undefined {
  const head = text.slice(0, column);
  const last = tokenize(head).at(-1);
  if (last?.kind === 'comment' || (last?.kind === 'invalid' && /^["']/.test(last.text))) return undefined;
  const start = wordStart(source, head, last);
  const word = { start, end: head.length + /^[\w?$]*/.exec(text.slice(column))![0].length };
  // The space keeps an `@` apart, as it may yet start a pointer or a local label.
  const parsed = source.parse(`${head.slice(0, start).replace(/@$/, '@ ')}_`);
  if (parsed.operation?.text === '@') return undefined;
  const current = parsed.operands.at(-1);
  return {
    parsed,
    word,
    operand: current && { index: parsed.operands.length - 1, before: current.tokens.slice(0, -1) },
  };
}

/** Where the word at the end of `head` starts. A snippet's name, such as `flash-erase`, is one word. */
function wordStart(source: Source, head: string, last?: Token): number {
  const { operation, mnemonic, directive } = source.parse(head);
  if (operation && !mnemonic && !directive && /^\w+-[\w-]*$/.test(head.slice(operation.start)))
    return operation.start;
  if (last?.end === head.length && /[\w?$]$/.test(last.text)) return last.start;
  // The dot of `.ORG` or `.HIGH` is a token of its own until a letter follows it.
  return tokenize(`${head}_`).at(-1)!.start;
}

/** A form as it is written: one with a condition can also go without. */
export interface Spelling {
  form: Form;
  kinds: OperandKind[];
}

/** The ways to go on that the operands before the cursor leave open. */
export function spellingsFor(source: Source, { mnemonic, operands }: ParsedLine): Spelling[] {
  const earlier = operands.slice(0, -1);
  return (mnemonic ? formsOn(source.program.device.core, mnemonic) : [])
    .flatMap((form) =>
      [form.operands, ...(form.operands[0] === 'cc' ? [form.operands.slice(1)] : [])].map((kinds) => ({
        form,
        kinds,
      })),
    )
    .filter(
      ({ kinds }) =>
        kinds.length > earlier.length && earlier.every((each, index) => mayBe(source, each, kinds[index])),
    );
}

/** The addressing modes that an operand can still turn into. */
export function modesOf(tokens: readonly Token[]): Mode[] {
  const has = (mark: string): boolean => tokens.some(({ text }) => text === mark);
  if (has('[')) return ['indexed'];
  if (has('#')) return ['immediate', 'indexed'];
  if (has('@')) return ['indirect'];
  if (has('.')) return ['bit'];
  return tokens.length > 0
    ? ['direct', 'bit', 'indexed']
    : ['direct', 'bit', 'condition', 'indirect', 'immediate', 'indexed'];
}

/** A finished operand whose names are unknown may be anything that its punctuation allows. */
function mayBe({ program }: Source, operand: ParsedOperand, kind: OperandKind): boolean {
  const { tokens } = operand;
  const { mode, takes } = demands[kind];
  if (mode === 'condition') return conditionOf(operand) !== undefined;
  const modes = modesOf(tokens);
  if (!modes.includes(mode) || (mode === 'indexed' && modes.length > 1)) return false;

  const base =
    tokens[
      mode === 'indexed'
        ? tokens.findIndex(({ text }) => text === '[') + 1
        : mode === 'indirect' || mode === 'immediate'
          ? 1
          : 0
    ];
  const symbol = base?.kind === 'name' ? findSymbol(program, base.text) : undefined;
  if (!base || (base.kind === 'name' && !symbol)) return true;
  if (modes.length > 1 && (mode === 'bit') !== (symbol?.bit !== undefined)) return false;
  const what = symbol?.kind ?? base.kind;
  return takes.includes(
    what.endsWith('pair')
      ? 'pair'
      : what === 'register' || what === 'working-register'
        ? 'register'
        : 'number',
  );
}
