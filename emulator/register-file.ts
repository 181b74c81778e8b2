import {
  fieldMask,
  fieldMeaning,
  Flag,
  hex,
  SYSTEM_START,
  UPPER_START,
  workingAddress,
  type ControlRegister,
  type Device,
  type Field,
  type FieldAccess,
} from '../chip';
import {
  BANK_SIZE,
  CELL_COUNT,
  describeCell,
  directCell,
  FIRST_BANKED,
  FLAGS,
  locationOf,
  Mark,
  RP0,
  RP1,
  SPL,
  WATCH_MARKS,
} from './cells';
import type { FaultLog } from './faults';
import type { Scheduler } from './scheduler';
import type { State } from './state';
import type { Watchpoints } from './watchpoints';

/** How a control register takes an access. */
interface Control {
  register: Pick<ControlRegister, 'name' | 'access' | 'resetValue' | 'undefinedMask' | 'usedMask' | 'fields'>;
  stored: number;
  clearedByZero: number;
  canBeReserved: Field[];
  /** Whether an access concerns the peripherals, and not the CPU alone. */
  isPeripheral: boolean;
  /** Whether it changes only by a write, an input or an event of a timer. */
  isPolled: boolean;
}

/** An address that may hold a register whose name is not known. */
const UNNAMED: Control['register'] = {
  name: '',
  access: 'read-write',
  resetValue: 0,
  undefinedMask: 0,
  usedMask: 0xff,
  fields: [],
};

const FIRST_CONTROL = directCell(SYSTEM_START);

function controlAt({ registers, core, isFullyKnown }: Device, cell: number): Control | undefined {
  const named = registers.at(locationOf(cell));
  if (cell < FIRST_CONTROL || (!named && isFullyKnown)) return undefined;
  const register = named ?? UNNAMED;
  const { fields, access, usedMask } = register;
  const bitsThatAre = (...kinds: FieldAccess[]): number =>
    fields.reduce((mask, field) => mask | (kinds.includes(field.access) ? fieldMask(field) : 0), 0);
  const isPeripheral = named?.unit !== core.FLAGS.unit && named !== core.SYM;
  return {
    register,
    stored: access === 'read' ? 0 : usedMask & ~bitsThatAre('read', 'strobe', 'pending'),
    clearedByZero: bitsThatAre('pending'),
    isPeripheral,
    isPolled: isPeripheral,
    canBeReserved: fields.filter(({ values, otherwise }) =>
      [...Object.values(values), otherwise].some((value) => value?.reserved),
    ),
  };
}

/** Called once the register holds its new value. `written` still has the strobes. */
type WriteHook = (written: number, before: number) => void;

/** All the registers, general and control. Other units hook the control registers that they model. */
export class RegisterFile {
  /** Told of a write that puts undefined bits into `bits` of a control register, which the chip acts on. */
  onUndefinedWrite?: (cell: number, content: number, bits: number) => void;
  onStackPointerRead?: () => void;
  /** The cell that each operand byte names, as if bank 0 were selected. */
  readonly operandCells = Uint16Array.from({ length: 0x100 }, (_, address) => directCell(address));
  /** For each counter's cell, the periods until its next tick. */
  readonly counters = new Map<number, () => number>();
  private readonly cells: Int32Array;
  private readonly io: Uint8Array;
  private readonly controls: (Control | undefined)[];
  private readonly readers = new Array<(() => number) | undefined>(CELL_COUNT).fill(undefined);
  private readonly writeHooks = Array.from({ length: CELL_COUNT }, (): WriteHook[] => []);

  constructor(
    private readonly device: Device,
    state: State,
    private readonly scheduler: Scheduler,
    private readonly faults: FaultLog,
    private readonly watchpoints: Watchpoints,
  ) {
    this.cells = state.cells.fill(Mark.undefinedBits).fill(Mark.control, FIRST_CONTROL);
    this.io = state.io;
    this.controls = Array.from({ length: CELL_COUNT }, (_, cell) => controlAt(device, cell));
    this.onWrite([RP0, RP1], () => this.placeWorkingRegisters());
  }

  /** For a register whose value is worked out on demand. The reader may add marks, and must change nothing. */
  onRead(cell: number, reader: () => number): void {
    this.readers[cell] = reader;
  }

  /** The same for a counter, which moves on between events. */
  onCount(cell: number, reader: () => number, periodsToTick: () => number): void {
    this.onRead(cell, reader);
    this.counters.set(cell, periodsToTick);
    this.controls[cell]!.isPolled = false;
  }

  onWrite(cells: readonly number[], hook: WriteHook): void {
    for (const cell of cells) this.writeHooks[cell].push(hook);
  }

  /** Undefined bits keep their value, but count as unwritten again. */
  reset(): void {
    this.controls.forEach((control, cell) => {
      if (!control) return;
      const { resetValue, undefinedMask } = control.register;
      this.io[cell] = (this.io[cell] & undefinedMask) | resetValue;
      this.markUndefined(cell, undefinedMask << 8);
    });
    this.placeWorkingRegisters();
  }

  placeWorkingRegisters(): void {
    for (let number = 0; number < 16; number++) {
      this.operandCells[UPPER_START + number] = directCell(
        workingAddress(number, this.io[RP0], this.io[RP1]),
      );
    }
  }

  /** The cell that an operand byte names in the selected bank. */
  operandCell(byte: number): number {
    const cell = this.operandCells[byte];
    return cell >= FIRST_BANKED && this.io[FLAGS] & Flag.BA ? cell + BANK_SIZE : cell;
  }

  /** The byte with its marks. */
  peek(cell: number): number {
    return this.cells[cell] | (this.readers[cell]?.() ?? this.io[cell]);
  }

  /** A read by the CPU: the byte with its marks. */
  read(cell: number): number {
    const content = this.cells[cell];
    if (content & Mark.readWatch) this.watchpoints.hit(locationOf(cell), 'read');
    if (!(content & Mark.control)) return content;
    if (cell === SPL) this.onStackPointerRead?.();
    const control = this.reach(cell);
    if (!control || control.register.access === 'write') return 0;
    const value = this.peek(cell) & ~Mark.control;
    if (control.isPolled && value <= 0xff) this.scheduler.steadyReads.keep(cell, value);
    return value;
  }

  /** A write by the CPU of a byte with its marks. */
  write(cell: number, content: number): void {
    const kept = this.cells[cell] & (WATCH_MARKS | Mark.control);
    if (kept & Mark.writeWatch) this.watchpoints.hit(locationOf(cell), 'write');
    if (kept & Mark.control) this.writeControl(cell, content);
    else this.cells[cell] = kept | content;
  }

  /** The flags are left out: every interrupt saves them, and nearly every instruction sets some. */
  markUndefined(cell: number, marks: number): void {
    if (cell !== FLAGS) this.cells[cell] = (this.cells[cell] & ~Mark.undefinedBits) | marks;
  }

  private writeControl(cell: number, content: number): void {
    const control = this.reach(cell);
    if (!control) return;
    const { register, stored, clearedByZero, canBeReserved } = control;
    if (content & Mark.undefinedBits) {
      this.onUndefinedWrite?.(cell, content, register.usedMask & ~register.undefinedMask);
    }
    const before = this.io[cell];
    const written = content & 0xff;
    this.io[cell] = (written & stored) | (before & ~stored & (written | ~clearedByZero));
    this.markUndefined(cell, content & (register.undefinedMask << 8));
    if (control.isPeripheral && this.io[cell] !== before) this.scheduler.steadyReads.forget();
    for (const field of canBeReserved) this.checkReserved(register, field, written);
    for (const hook of this.writeHooks[cell]) hook(written, before);
  }

  private checkReserved({ name }: Control['register'], field: Field, written: number): void {
    const value = fieldMeaning(field, written);
    if (!value?.reserved) return;
    this.faults.report(
      'reserved-value',
      () =>
        `Writing ${hex(written)} sets ${name}.${field.name} to a value that this chip does not define ` +
        `(${value.meaning}). Use one of the field's documented values.`,
    );
  }

  /** Brings the peripherals up to the moment of the access. */
  private reach(cell: number): Control | undefined {
    const control = this.controls[cell];
    if (!control) this.faults.report('unmapped-access', () => describeUnmapped(this.device, cell));
    else if (control.isPeripheral) this.scheduler.sync();
    return control;
  }
}

function describeUnmapped(device: Device, cell: number): string {
  const { space, address } = locationOf(cell);
  const inBank0 = space === 'bank1' && device.registers.at({ space: 'bank0', address });
  const advice = inBank0
    ? `${inBank0.name} is at that address in bank 0: select it with SB0 first.`
    : "Check the address against this chip's register map.";
  return `There is no ${describeCell(device, cell)}; it reads 00H and drops writes. ${advice}`;
}
