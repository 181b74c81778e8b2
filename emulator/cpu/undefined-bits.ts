import {
  binary,
  formsOf,
  hex,
  peripheralOf,
  pinAt,
  pinName,
  UPPER_START,
  type Device,
  type Mnemonic,
} from '../../chip';
import { cellOf, describeCell, Mark, undefinedBitsOf } from '../cells';
import type { FaultLog } from '../faults';
import type { RegisterFile } from '../register-file';
import type { State } from '../state';
import type { Decoder } from './decoder';
import { needsAll, rules, type PartlyKnown } from './undefined-rules';

/** An operand as the CPU read it. An immediate has no cell. */
interface Operand {
  cell: number;
  content: number;
  bit: number;
}

const NO_OPERAND: Operand = { cell: -1, content: 0, bit: 0 };

/**
 * Follows the bits that have no defined value, those of unwritten registers and of floating pins, and reports
 * the instruction that relies on one.
 */
export class UndefinedBits {
  /** By port number. */
  private readonly portCells: number[];

  constructor(
    private readonly device: Device,
    private readonly state: State,
    private readonly registers: RegisterFile,
    private readonly decoder: Decoder,
    private readonly faults: FaultLog,
  ) {
    this.portCells = peripheralOf(device, 'ports')?.data.map(cellOf) ?? [];
    registers.onUndefinedWrite = (cell, content, bits) => this.relyOnWritten(cell, content, bits);
  }

  /** Reads a byte of which every bit counts. */
  use(cell: number): number {
    const content = this.registers.read(cell);
    if (content & Mark.undefinedBits) this.rely(cell, content, 0xff);
    return content & 0xff;
  }

  /** Reads a byte as LD does, and returns it with the marks that its copy gets. */
  copy(cell: number): number {
    const content = this.registers.read(cell);
    const marks = content & Mark.undefinedBits && this.follow('LD', NO_OPERAND, { cell, content, bit: 0 });
    return (content & 0xff) | marks;
  }

  /** For a write to a control register, of which the chip acts on `bits`. A port acts only on its outputs. */
  private relyOnWritten(cell: number, content: number, bits: number): void {
    const port = this.portCells.indexOf(cell);
    const relied = undefinedBitsOf(content) & (port < 0 ? bits : this.state.pins.outputs >> (8 * port));
    if (!relied) return;
    const isFloating = (content & Mark.floating) !== 0;
    this.faults.report(
      isFloating ? 'floating-input' : 'uninitialised-read',
      () =>
        `This sets bits ${binary(relied)} of ${describeCell(this.device, cell)} from ` +
        (isFloating
          ? 'pins that nothing drives or pulls up. Enable the pull-ups, drive the pins, or mask those bits off.'
          : 'a register that the program has not written. A real chip gives any value: set it first.'),
    );
  }

  /** For bits of a control register that the hardware acts on. It is one fault wherever it shows. */
  relyOnSetting(cell: number, bits: number): void {
    if (!(undefinedBitsOf(this.state.cells[cell]) & bits)) return;
    this.faults.report(
      'uninitialised-read',
      () =>
        `The chip relies on ${describeCell(this.device, cell)}, which is undefined after a reset. Load it at start-up.`,
      { place: -cell },
    );
  }

  /** Checks an instruction that has read undefined bits, and returns the marks for its result. */
  follow(mnemonic: Mnemonic, d: Operand, s: Operand): number {
    if (mnemonic === 'LD' && bitsOf(s).blank) {
      const marks = s.content & (Mark.undefinedBits | Mark.floating);
      if (this.decoder.isSave(this.state.instructionAddress)) return marks | Mark.saved;
      if (s.content & Mark.saved) return marks;
    }
    const rule = (rules[mnemonic] ?? needsAll)(bitsOf(d), bitsOf(s), d.cell === s.cell);
    const { carry = 0, zero = 0, result = 0 } = rule;
    const condition = carry | zero ? this.decoder.conditionAt(this.state.pc) : '';
    const testsResult = condition.includes('Z') || (condition.includes('S') && result & 0x80);
    const tested = (condition.includes('C') ? carry : 0) | (testsResult ? zero : 0);
    if (this.rely(d.cell, d.content, tested | (rule.d ?? 0))) return 0;
    if (this.rely(s.cell, s.content, tested | (rule.s ?? 0))) return 0;
    const marks = (result << 8) & Mark.undefinedBits;
    return marks && marks | ((d.content | s.content) & Mark.floating);
  }

  private rely(cell: number, content: number, bits: number): boolean {
    const relied = undefinedBitsOf(content) & bits;
    if (!relied) return false;
    const { faults, device } = this;
    if (content & Mark.floating)
      faults.report('floating-input', () =>
        describeFloating(device, cell, this.portCells.indexOf(cell), relied),
      );
    else
      faults.report(
        'uninitialised-read',
        () => describeUnset(device, cell, relied) + this.missingHashAdvice(cell),
      );
    return true;
  }

  /** A number without its # names a register. */
  private missingHashAdvice(cell: number): string {
    const instruction = this.decoder.instructionAt(this.state.instructionAddress);
    const source = instruction?.operands.at(1);
    if (!instruction || source?.kind !== 'R' || source.value !== cell || cell >= UPPER_START) return '';
    const takesNumber = formsOf(instruction.form.mnemonic).some(({ operands }) => operands[1] === '#i');
    return takesNumber ? ` If the number was meant, write #${hex(cell)}.` : '';
  }
}

function bitsOf({ content, bit }: Operand): PartlyKnown {
  const unknown = undefinedBitsOf(content);
  const isBlank = unknown === 0xff || (content & Mark.untended) !== 0;
  return { value: content & 0xff, unknown, blank: isBlank ? unknown : 0, bit };
}

function describeUnset(device: Device, cell: number, bits: number): string {
  const what =
    bits === 0xff ? describeCell(device, cell) : `bits ${binary(bits)} of ${describeCell(device, cell)}`;
  return `This reads ${what}, which the program has not written. A real chip gives any value: set it first.`;
}

function describeFloating(device: Device, cell: number, port: number, bits: number): string {
  const pins = [0, 1, 2, 3, 4, 5, 6, 7]
    .filter((bit) => (bits >> bit) & 1)
    .map((bit) => pinName(pinAt(port, bit)));
  const what =
    port < 0
      ? `bits ${binary(bits)} of ${describeCell(device, cell)}, which came from pins`
      : pins.join(', ') + (pins.length > 1 ? ', inputs' : ', an input');
  return `This reads ${what} that nothing drives or pulls up. Enable the pull-ups, drive the pins, or mask those bits off.`;
}
