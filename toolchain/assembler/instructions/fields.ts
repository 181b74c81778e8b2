// Turns operands as written into the values of a form's fields, checking that they fit.
import {
  formsOf,
  hex,
  isWorkingEscape,
  UPPER_START,
  type Form,
  type Operand,
  type OperandKind,
} from '../../../chip';
import type { ProgramSymbol } from '../program';
import type { Line } from '../source/line';
import { insertAt, Mistake, plural, quoted, replaceWith } from '../syntax/mistake';
import {
  BYTE,
  doesNotFit,
  fits,
  MEMORY_ADDRESS,
  numberWithin,
  REGISTER_ADDRESS,
  WORD,
  type Bounds,
} from '../symbols/bounds';
import type { Argument } from './operands';

export const SHORT_OFFSET: Bounds = { min: -0x80, max: 0x7f, name: 'a short offset' };
const PAGE_0: Bounds = { min: 0, max: 0xfe, name: 'the address of a pointer in page 0' };

export function operandFor(line: Line, form: Form, kind: OperandKind, written: Argument): Operand {
  const { value, range } = written;
  if (value.kind === 'pair' && value.number % 2 === 1) {
    const message = `there is no RR${value.number}; a pair starts at an even register, such as RR${value.number - 1}`;
    throw new Mistake('misaligned', range, message);
  }
  return {
    kind,
    value: fieldValue(line, form, kind, written),
    bit: value.bit ?? 0,
    offset: offsetOf(kind, written),
  };
}

function fieldValue(line: Line, form: Form, kind: OperandKind, written: Argument): number {
  switch (kind) {
    case 'R':
    case '@R':
    case 'R.b':
      return registerAddress(line, form, written);
    case 'RR':
    case '@RR':
      return aligned(
        registerAddress(line, form, written),
        2,
        written,
        'a register pair starts at an even address',
      );
    case '#i':
      return within(written, BYTE) & 0xff;
    case '#w':
      return within(written, WORD) & 0xffff;
    case '#ia':
      return aligned(within(written, PAGE_0), 2, written, 'CALL # needs its pointer at an even address');
    case '#rp': {
      const size = form.mnemonic === 'SRP' ? 16 : 8;
      return aligned(
        within(written, REGISTER_ADDRESS),
        size,
        written,
        `${form.mnemonic} needs a multiple of ${hex(size)}`,
      );
    }
    case 'da':
    case 'ma':
      return within(written, MEMORY_ADDRESS);
    case 'ra':
      return reachable(line, form, within(written, WORD) & 0xffff, written);
    default:
      return written.value.number;
  }
}

function within({ value, range }: Argument, bounds: Bounds): number {
  return numberWithin(value, bounds, range)!;
}

function offsetOf(kind: OperandKind, { value, offset, range }: Argument): number {
  if (!offset) return 0;
  if (kind === '#xs[rr]') return offset.number;
  if (kind === '#x[r]') return numberWithin(offset, BYTE, range)! & 0xff;
  if (value.number !== 0) return numberWithin(offset, WORD, range)! & 0xffff;
  const message =
    'an offset from RR0 must be -128 to 127, as the long form with RR0 means a direct address; use another pair';
  throw new Mistake('out-of-range', range, message);
}

function registerAddress(line: Line, { mnemonic }: Form, written: Argument): number {
  const { mode, value, range } = written;
  if (value.kind !== 'number') return UPPER_START + value.number;
  if (fits(value, REGISTER_ADDRESS)) return value.number;
  const immediate = formsOf(mnemonic).find(({ operands }) => operands[1]?.match(/^#[iw]$/))?.operands[1];
  const isSource = range === line.operands[1] && mode === 'direct';
  const lacksHash = isSource && immediate && fits(value, immediate === '#w' ? WORD : BYTE);
  const advice = lacksHash
    ? '; for the number itself, put # before it'
    : mnemonic === 'LD'
      ? '; LDC reaches program memory'
      : '';
  throw new Mistake('out-of-range', range, doesNotFit(value, REGISTER_ADDRESS) + advice, {
    fix: lacksHash ? insertAt(range.start, '#') : undefined,
  });
}

function aligned(number: number, size: number, { range }: Argument, rule: string): number {
  if (number % size === 0) return number;
  throw new Mistake(
    'misaligned',
    range,
    `${rule}, such as ${hex(number - (number % size))}, not ${hex(number)}`,
  );
}

/** The program counter wraps, so FFFFH is next to 0000H. */
export function bytesOutOfReach(target: number, from: number): number {
  const distance = ((target - from) << 16) >> 16;
  return Math.max(distance - SHORT_OFFSET.max, SHORT_OFFSET.min - distance);
}

function reachable(line: Line, { mnemonic, length }: Form, target: number, { range }: Argument): number {
  if (line.address === undefined) return target;
  const excess = bytesOutOfReach(target, line.address + length);
  if (excess <= 0) return target;
  const problem = `target is ${plural(excess, 'byte')} out of ${mnemonic}'s reach`;
  if (mnemonic !== 'JR')
    throw new Mistake('jump-out-of-reach', range, `${problem}; go by way of a JP nearby`);
  const operation = line.operation!;
  const fix = replaceWith(operation, operation.text === 'jr' ? 'jp' : 'JP');
  throw new Mistake('jump-out-of-reach', range, `${problem}; use JP`, { fix });
}

/** How many registers an operand of this kind gives the address of. */
export function registerSizeOf(kind: OperandKind): 0 | 1 | 2 {
  return kind === 'R' || kind === '@R' || kind === 'R.b' ? 1 : kind === 'RR' || kind === '@RR' ? 2 : 0;
}

/** A name counts as a register, or as a pair, once an instruction uses it as one. */
export function noteUse(symbol: ProgramSymbol | undefined, kind: OperandKind): void {
  const size = symbol && registerSizeOf(kind);
  if (!size) return;
  symbol.isRegister = true;
  if (symbol.kind === 'number' && size === 2) symbol.size = 2;
}

/** Whether an operand of this kind is an address in program memory, or may well be one. */
export function isAddressKind(kind: OperandKind | undefined): boolean {
  return (
    kind === 'da' || kind === 'ra' || kind === 'ma' || kind === '#ia' || kind === '#w' || kind === '#xl[rr]'
  );
}

export function escapeWarning({ mode, value, range }: Argument, size: number): Mistake | undefined {
  if (size === 0 || value.kind !== 'number' || !isWorkingEscape(value.number)) return undefined;
  const register = `${'R'.repeat(size)}${value.number - UPPER_START}`;
  const pointer = value.number < UPPER_START + 8 ? 'RP0' : 'RP1';
  const advice =
    value.symbol?.kind === 'variable'
      ? `move ${quoted(value.symbol.name)} below ${hex(UPPER_START)}`
      : `write ${register}`;
  const message = `as an operand, ${hex(value.number)} means ${register}, wherever ${pointer} points; ${advice}`;
  const text = `${mode === 'indirect' ? '@' : ''}${register}${mode === 'bit' ? `.${value.bit}` : ''}`;
  return new Mistake('numeric-working-register', range, message, {
    fix: value.symbol ? undefined : replaceWith(range, text),
  });
}

/** `CP R0,'A'` compares with register 41H. */
export function characterWarning(
  line: Line,
  { mnemonic, operands }: Form,
  { range }: Argument,
): Mistake | undefined {
  const { tokens } = line.operands[1] ?? {};
  if (range !== line.operands[1] || operands[1] !== 'R' || tokens.length > 1 || tokens[0].kind !== 'string')
    return undefined;
  if (!formsOf(mnemonic).some((form) => form.operands[1] === '#i')) return undefined;
  const message = `without #, ${tokens[0].text} is the register at ${hex(tokens[0].value)}`;
  return new Mistake('character-as-register', range, message, { fix: insertAt(range.start, '#') });
}
