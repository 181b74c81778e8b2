import {
  fieldMask,
  fieldMeaning,
  Flag,
  hex,
  directLocation,
  indirectLocation,
  UPPER_START,
  workingAddress,
  type ControlRegister,
  type Device,
  type Field,
  type FieldAccess,
} from '../chip';
import {
  Bits,
  CELL_COUNT,
  cellAt,
  cellCount,
  describeCell,
  directCell,
  FIRST_CONTROL,
  undefinedBitsOf,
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
import type { Input, State } from './state';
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

/** Which of the two register pages an operand is on. */
export type Role = 'source' | 'destination';

const isControlAddress = (cell: number): boolean => cell >= FIRST_CONTROL && cell < CELL_COUNT;

function controlAt(device: Device, cell: number): Control | undefined {
  const { registers, core, isFullyKnown } = device;
  const location = locationOf(device, cell);
  const named = registers.at(location);
  // Some cells stand for nothing on this chip: bank 1 of an unbanked address, or set 2 of the reduced core.
  if (cellAt(location) !== cell) return undefined;
  if (!named && (isFullyKnown || !isControlAddress(cell))) return undefined;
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
  readonly pages: Record<Role, number> = { source: 0, destination: 0 };
  /** The cell that each operand byte names, as if bank 0 and page 0 were selected. */
  readonly operandCells = Uint16Array.from({ length: 0x100 }, (_, address) => directCell(address));
  /** For each counter's cell, the periods until its next tick. */
  readonly counters = new Map<number, () => number>();
  private readonly cells: Int32Array;
  private readonly io: Uint8Array;
  private readonly controls: (Control | undefined)[];
  private readonly readers: ((() => number) | undefined)[];
  private readonly writeHooks: WriteHook[][];
  /** The same in bank 1, by the cell in bank 0. */
  private readonly bank1Cells: number[];
  private readonly pageBits: Record<Role, Bits>;

  constructor(
    private readonly device: Device,
    private readonly state: State,
    private readonly scheduler: Scheduler,
    private readonly faults: FaultLog,
    private readonly watchpoints: Watchpoints,
  ) {
    const { core, layout } = device;
    const perCell = <T>(make: (cell: number) => T): T[] =>
      Array.from({ length: cellCount(device) }, (_, cell) => make(cell));
    this.controls = perCell((cell) => controlAt(device, cell));
    this.readers = perCell(() => undefined);
    this.writeHooks = perCell(() => []);
    this.bank1Cells = perCell((cell) =>
      isControlAddress(cell) ? cellAt(directLocation(device, locationOf(device, cell).address, 1)) : cell,
    );
    this.io = state.io;
    this.cells = state.cells;
    // Without a set 2 its cells are never written, so the plain loop leaves such a pointer to `pointedCell`.
    this.cells.set(
      perCell((cell) => (this.controls[cell] || isControlAddress(cell) ? Mark.control : Mark.undefinedBits)),
    );
    this.pageBits = { source: new Bits(core.pages.source), destination: new Bits(core.pages.destination) };
    if (core.RP0) this.onWrite([RP0, RP1], () => this.placeWorkingRegisters());
    if (layout.pages > 1) this.onWrite([this.pageBits.source.cell], () => this.selectPages());
  }

  get isOnFirstPage(): boolean {
    return this.pages.source + this.pages.destination === 0;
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
    this.restored();
  }

  restored(): void {
    if (this.device.core.RP0) this.placeWorkingRegisters();
    this.selectPages();
  }

  apply(input: Input): void {
    if (input.kind === 'set' && input.location.space !== 'code')
      this.set(cellAt(input.location), input.mask, input.value);
    else if (input.kind === 'hold') this.hold(cellAt(input.location), input.mask, input.value);
  }

  /** The cell that an operand byte names in the selected bank and page. */
  operandCell(byte: number, role: Role): number {
    const cell = this.operandCells[byte];
    if (cell < UPPER_START) return this.pointedCell(cell, role);
    return this.io[FLAGS] & Flag.BA ? this.bank1Cells[cell] : cell;
  }

  /** The cell that a pointer reaches. The stack, which has no role, is on page 0. */
  pointedCell(address: number, role?: Role): number {
    const page = role ? this.pages[role] : 0;
    return page === 0 && address < UPPER_START
      ? address
      : cellAt(indirectLocation(this.device, address, page));
  }

  /** The byte with its marks. */
  peek(cell: number): number {
    const content = this.cells[cell] | (this.readers[cell]?.() ?? this.io[cell]);
    return content & Mark.held ? this.asHeld(cell, content) : content;
  }

  isDefined(cell: number): boolean {
    return undefinedBitsOf(this.asHeld(cell, this.cells[cell])) === 0;
  }

  /** A read by the CPU: the byte with its marks. */
  read(cell: number): number {
    const content = this.cells[cell];
    if (content & Mark.readWatch) this.watchpoints.hit(locationOf(this.device, cell), 'read');
    if (!(content & Mark.control)) return content & Mark.held ? this.peek(cell) : content;
    if (cell === SPL) this.onStackPointerRead?.();
    const control = this.reach(cell);
    if (!control || control.register.access === 'write') return 0;
    const value = this.peek(cell) & ~Mark.control;
    if (control.isPolled && value <= 0xff && cell < CELL_COUNT) this.scheduler.steadyReads.keep(cell, value);
    return value;
  }

  /** A write by the CPU of a byte with its marks. */
  write(cell: number, content: number): void {
    const kept = this.cells[cell] & (WATCH_MARKS | Mark.control | Mark.held);
    if (kept & Mark.writeWatch) this.watchpoints.hit(locationOf(this.device, cell), 'write');
    if (kept & Mark.control) this.writeControl(cell, content);
    else this.cells[cell] = kept | content;
  }

  /** The flags are left out: every interrupt saves them, and nearly every instruction sets some. */
  markUndefined(cell: number, marks: number): void {
    if (cell !== FLAGS) this.cells[cell] = (this.cells[cell] & ~Mark.undefinedBits) | marks;
  }

  private placeWorkingRegisters(): void {
    for (let number = 0; number < 16; number++) {
      this.operandCells[UPPER_START + number] = directCell(
        workingAddress(number, this.io[RP0], this.io[RP1]),
      );
    }
  }

  /** Assumed: a page that the chip lacks acts as page 0. */
  private selectPages(): void {
    for (const role of ['source', 'destination'] as const) {
      const page = this.pageBits[role].read(this.io);
      this.pages[role] = page < this.device.layout.pages ? page : 0;
    }
  }

  private set(cell: number, bits: number, value: number): void {
    const { cells, io } = this;
    const control = this.controls[cell];
    if (!control && cells[cell] & Mark.control) return;
    const mask = bits & (control?.register.usedMask ?? 0xff);
    const bytes = control ? io : cells;
    const before = bytes[cell];
    bytes[cell] = (before & ~mask) | (value & mask);
    cells[cell] &= ~(mask << 8);
    if (!control) return;
    this.scheduler.replan();
    for (const hook of this.writeHooks[cell]) hook(io[cell], before);
  }

  private hold(cell: number, mask: number, value: number | undefined): void {
    const { state } = this;
    const earlier = state.holds.find((each) => each.cell === cell) ?? { mask: 0, value: 0 };
    const held = {
      cell,
      mask: value === undefined ? earlier.mask & ~mask : earlier.mask | mask,
      value: (earlier.value & ~mask) | ((value ?? 0) & mask),
    };
    state.holds = [...state.holds.filter((each) => each !== earlier), ...(held.mask ? [held] : [])];
    this.cells[cell] = (this.cells[cell] & ~Mark.held) | (held.mask ? Mark.held : 0);
    this.scheduler.replan();
  }

  private asHeld(cell: number, content: number): number {
    const { mask = 0, value = 0 } = this.state.holds.find((each) => each.cell === cell) ?? {};
    const held = (content & ~(Mark.held | (mask << 8) | mask)) | value;
    return mask === 0
      ? held
      : held & ~(undefinedBitsOf(held) ? Mark.untended : Mark.untended | Mark.floating);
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
  const { space, address } = locationOf(device, cell);
  const inBank0 = space === 'bank1' && device.registers.at({ space: 'bank0', address });
  const advice = inBank0
    ? `${inBank0.name} is at that address in bank 0: select it with SB0 first.`
    : "Check the address against this chip's register map.";
  return `There is no ${describeCell(device, cell)}; it reads 00H and drops writes. ${advice}`;
}
