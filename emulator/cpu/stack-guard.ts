import { hex, UPPER_START } from '../../chip';
import { FIRST_CONTROL, SPL, undefinedBitsOf } from '../cells';
import type { FaultLog } from '../faults';
import type { RegisterFile } from '../register-file';
import type { State } from '../state';

/** Prime or set 2 registers that the program has set aside. */
export interface Variable {
  address: number;
  size: number;
  /**
   * When it is room for a stack: once SPL is loaded to point into it, or only if the program has also painted it or
   * put a canary at its bottom.
   */
  isStack?: 'when-loaded' | 'when-marked';
}

const Guard = { variable: 1, last: 2 };

/** Reports a push onto a variable or a working register. */
export class StackGuard {
  /** Not 0 for the cells where a push needs a closer look, working registers aside. */
  readonly guarded = new Uint8Array(0x100);

  constructor(
    private readonly variables: readonly Variable[],
    private readonly state: State,
    private readonly registers: RegisterFile,
    private readonly faults: FaultLog,
  ) {
    this.restored();
    registers.onWrite([SPL], (written) => {
      const room = this.roomAt((written - 1) & 0xff, 'when-loaded');
      if (room >= 0) this.moveInto(room);
    });
  }

  restored(): void {
    const mark = ({ address, size }: Variable, value: number): unknown =>
      this.guarded.fill(value, address, address + size);
    this.guarded.fill(0);
    for (const variable of this.variables) mark(variable, Guard.variable);
    if (this.state.stackRoom >= 0) mark(this.variables[this.state.stackRoom], 0);
    this.guarded[0] |= Guard.last;
  }

  checkPush(address: number): void {
    const { operandCells } = this.registers;
    const cell = this.registers.pointedCell(address);
    const slice = cell & ~7;
    const place = (): string =>
      `${cell === address && cell >= UPPER_START ? 'set 2 ' : ''}register ${hex(address)}`;
    if (this.state.stackIsFull) {
      this.report(() => 'ran past register 00H and wrapped round to 0FFH');
    } else if (slice === operandCells[UPPER_START] || slice === operandCells[UPPER_START + 8]) {
      const number = (slice === operandCells[UPPER_START] ? 0 : 8) + (cell & 7);
      this.report(() => `overwrote working register R${number}, at ${place()}`);
    } else if (cell >= FIRST_CONTROL) {
      this.report(() => `overwrote control ${place()}, as on this core it must start at 0C0H or below`);
    } else if (this.guarded[cell] & Guard.variable) {
      const room = this.roomAt(cell, 'when-marked');
      if (room >= 0 && this.isMarked(this.variables[room], cell)) this.moveInto(room);
      else this.report(() => `overwrote the variable in ${place()}`);
    }
  }

  private roomAt(cell: number, when: Variable['isStack']): number {
    return this.variables.findIndex(
      ({ address, size, isStack }) => isStack === when && address <= cell && cell < address + size,
    );
  }

  /** Only the stack in use is open to pushes, so one task that runs into another's stack is caught. */
  private moveInto(room: number): void {
    if (room === this.state.stackRoom) return;
    this.state.stackRoom = room;
    this.restored();
  }

  /** Its bottom holds a pattern, and its top the same or nothing yet. */
  private isMarked({ address }: Variable, top: number): boolean {
    const [bottom, last] = [address, top].map((cell) => this.state.cells[cell] & 0xffff);
    return bottom > 0 && bottom <= 0xff && (last === bottom || undefinedBitsOf(last) === 0xff);
  }

  private report(what: () => string): void {
    this.faults.report(
      'stack-overflow',
      () =>
        `The stack ${what()}. Give it more room, or look for a call that never returns or a PUSH without its POP.`,
    );
  }
}
