import { mnemonics, UPPER_START, type EncodedField, type Form } from '../../../chip';
import { operandBytes } from '../words';
import { operations } from './operations';
import type { Variant } from './variant';

/** Stores a value in an operand. */
export type Store = (value: string) => void;

/** The expression that takes one part of an operand out of the decoded `word`. */
function fieldOf(form: Form, operand: number, part: EncodedField['part']): string {
  const pieces = form.fields
    .filter((field) => field.operand === operand && field.part === part)
    .map(({ byte, mask, down, up }) => {
      const shift = 8 * (operandBytes(form).indexOf(byte) + 1) + down - up;
      return `((word >> ${shift}) & ${(mask >> down) << up})`;
    });
  return pieces.length > 1 ? `(${pieces.join(' | ')})` : (pieces[0] ?? '0');
}

const signed = (byte: string): string => `((${byte} << 24) >> 24)`;

/** Emits the addressing modes of one form. */
export class Operands {
  /** Pointers that step once the result is stored. */
  readonly afterwards: (() => void)[] = [];

  constructor(
    private readonly form: Form,
    private readonly out: Variant,
  ) {}

  /** Defines `taken` for a condition and `target` for a destination in code. False for any other operand. */
  defineFlow(index: number): boolean {
    const { form, out } = this;
    const value = fieldOf(form, index, 'value');
    // prettier-ignore
    switch (form.operands[index]) {
      case 'cc': out.define('taken', `holds[(flags & 0xf0) | ${out.define('cc', value)}] === 1`); break;
      case 'ra': out.define('target', `(next + ${signed(value)}) & 0xffff`); break;
      case 'da': out.define('target', value); break;
      case '#ia': out.define('target', `units.cpu.readProgramWord(${value})`); break;
      case '@RR': out.define('target', this.loadPair('pair', out.define('pairCell', out.cell(value, 'source')))); break;
      default: return false;
    }
    return true;
  }

  /** Defines `name` as the operand's value if it is read, and returns the way to store to it. */
  defineData(index: number, name: 'd' | 's', isRead: boolean): Store | undefined {
    const { form, out } = this;
    const kind = form.operands[index];
    const value = fieldOf(form, index, 'value');
    const offset = fieldOf(form, index, 'offset');
    const isWorking = /^@?r|\[r/.test(kind);
    const role = name === 's' || operations[form.mnemonic].stack === 'push' ? 'source' : 'destination';
    const cell = out.cell(isWorking ? `${UPPER_START} + ${value}` : value, role);
    if (form.operands.some((each) => each.endsWith('.b')))
      out.define(`${name}Bit`, fieldOf(form, index, 'bit'));
    // prettier-ignore
    switch (kind) {
      case 'r': case 'r.b':
        return this.byte(name, cell, isRead);
      case 'R': case 'R.b':
        return this.byte(name, cell, isRead, name === 's' || mnemonics[form.mnemonic].access === 'read');
      case 'RR':
        return this.pair(name, cell, isRead);
      case '@r': case '@R':
        return this[form.mnemonic.endsWith('W') ? 'pair' : 'byte'](name, out.pointed(this.pointer(name, cell, 'byte'), role), isRead);
      case '#x[r]':
        return this.byte(name, out.pointed(`(${this.pointer(name, cell, 'byte')} + ${offset}) & 0xff`, role), isRead);
      case '@rr':
        return this.memory(name, this.pointer(name, cell, 'pair'), isRead);
      case '#xs[rr]':
        return this.memory(name, `(${this.pointer(name, cell, 'pair')} + ${signed(offset)}) & 0xffff`, isRead);
      case '#xl[rr]':
        return this.memory(name, `(${this.pointer(name, cell, 'pair')} + ${offset}) & 0xffff`, isRead);
      case 'ma':
        return this.memory(name, value, isRead);
      default:
        out.define(name, value);
        return undefined;
    }
  }

  /** Moves one pair to another byte by byte, so that each keeps its own undefined bits. */
  copyPair(): void {
    const { form, out } = this;
    const [to, from] = ['dCell', 'sCell'].map((name, index) =>
      out.define(name, out.cell(fieldOf(form, index, 'value'), index ? 'source' : 'destination')),
    );
    out.store(to, out.loadCopy('sHigh', from));
    out.store(`${to} + 1`, out.loadCopy('sLow', `${from} + 1`));
  }

  /** Whether the result has 16 bits. */
  get isWide(): boolean {
    return this.form.operands[0] === 'RR' || this.form.mnemonic.endsWith('W');
  }

  private byte(name: string, cellExpression: string, isRead: boolean, mayBePolled = false): Store {
    const cell = this.out.define(`${name}Cell`, cellExpression);
    if (isRead) this.out.loadOperand(name, cell, mayBePolled);
    return (value) => this.out.storeResult(cell, `${value} & 0xff`);
  }

  private pair(name: string, cellExpression: string, isRead: boolean): Store {
    const { out } = this;
    // Assumed: a pointer to a pair has its lowest bit ignored.
    const cell = out.define(`${name}Cell`, `${cellExpression} & ~1`);
    if (operations[this.form.mnemonic].readsHighByte) out.load(name, cell);
    else if (isRead) out.define(name, this.loadPair(name, cell));
    return (value) => this.storePair(cell, value);
  }

  private memory(name: string, addressExpression: string, isRead: boolean): Store {
    const { out } = this;
    const address = out.define('address', addressExpression);
    if (this.form.mnemonic.startsWith('LDE')) {
      if (isRead) out.define(name, 'units.cpu.accessData()');
      return () => out.perform('units.cpu.accessData();');
    }
    if (isRead) out.loadProgram(name, address);
    return (value) => out.perform(`units.cpu.writeProgram(${address}, ${value});`);
  }

  /** Returns the address that the pointer gives. */
  private pointer(name: string, cellExpression: string, width: 'byte' | 'pair'): string {
    const { out, form } = this;
    const { steps } = operations[form.mnemonic];
    const cell = out.define(`${name}PointerCell`, cellExpression);
    const pointer =
      width === 'pair' ? this.loadPair(`${name}Pointer`, cell) : out.loadPointer(`${name}Pointer`, cell);
    if (!steps) return pointer;
    const stepped = out.define('stepped', `(${pointer} + ${steps}) & ${width === 'pair' ? 0xffff : 0xff}`);
    this.afterwards.push(() => (width === 'pair' ? this.storePair(cell, stepped) : out.store(cell, stepped)));
    return name === 'd' && mnemonics[form.mnemonic].access === 'write' ? stepped : pointer;
  }

  private loadPair(name: string, cell: string): string {
    return `((${this.out.load(`${name}High`, cell)} << 8) | ${this.out.load(`${name}Low`, `${cell} + 1`)})`;
  }

  private storePair(cell: string, value: string): void {
    this.out.store(cell, `(${value} >> 8) & 0xff`);
    this.out.store(`${cell} + 1`, `${value} & 0xff`);
  }
}
