import { DEFAULT_RESET_ADDRESS, FlashMode, hex, UNLOCK_KEY, type PeripheralOf } from '../../chip';
import { Bits, cellOf } from '../cells';
import { EMPTY } from '../program-memory';
import type { Model, Parts, PeripheralStatus } from './model';

/** The controller through which a program changes its own flash. */
export class Flash implements Model {
  private readonly mode: Bits;

  constructor(
    private readonly design: PeripheralOf<'flash'>,
    private readonly parts: Omit<Parts, 'scheduler' | 'interrupts' | 'signals'>,
  ) {
    const { mode, start } = Bits.allOf(design.control);
    this.mode = mode;
    parts.registers.onWrite([mode.cell], (written) => {
      if (!start.of(written)) return;
      if (mode.of(written) === FlashMode.erase) this.erase();
      if (mode.of(written) === FlashMode.hardLock) this.hardLock();
    });
  }

  status(): PeripheralStatus {
    return { kind: 'flash', unit: this.design.name, hardLocked: this.parts.state.hardLocked };
  }

  /** An LDC store. Programming only clears bits. */
  program(address: number, byte: number): void {
    const obstacle = this.lockObstacle() ?? this.storeObstacle(address) ?? this.sectorObstacle();
    if (obstacle) return this.refuse(`The store to flash at ${hex(address, 4)}`, obstacle);
    this.change(address, this.parts.memory.byte(address) & byte);
    this.takeTime(this.design.seconds.program);
  }

  private erase(): void {
    const { sectorSize } = this.parts.setup.device;
    const obstacle = this.lockObstacle() ?? this.sectorObstacle();
    if (obstacle) return this.refuse(`Erasing the sector at ${hex(this.sector, 4)}`, obstacle);
    for (let offset = 0; offset < sectorSize; offset++) this.change(this.sector + offset, EMPTY);
    this.takeTime(this.design.seconds.erase);
  }

  private hardLock(): void {
    const obstacle = this.lockObstacle();
    if (obstacle) return this.refuse('The hard lock', obstacle);
    this.parts.state.hardLocked = true;
    this.takeTime(this.design.seconds.program);
  }

  private takeTime(seconds: number): void {
    this.parts.power.stall(Math.round(seconds * this.parts.setup.clockHz));
  }

  private change(address: number, content: number): void {
    this.parts.watchpoints.touchCode(address, 'write');
    this.parts.memory.store(address, content);
  }

  private get sector(): number {
    const { io } = this.parts.state;
    return this.sectorOf((io[cellOf(this.design.sectorHigh)] << 8) | io[cellOf(this.design.sectorLow)]);
  }

  private sectorOf(address: number): number {
    return address - (address % this.parts.setup.device.sectorSize);
  }

  private lockObstacle(): string | undefined {
    const isUnlocked = this.parts.state.io[cellOf(this.design.unlock)] === UNLOCK_KEY;
    return isUnlocked ? undefined : 'the flash is locked. Load FMUSR, in bank 1, with 0A5H first.';
  }

  private storeObstacle(address: number): string | undefined {
    if (this.mode.read(this.parts.state.io) !== FlashMode.program) {
      return 'FMCON is not in program mode. Load it, in bank 1, with 50H first.';
    }
    if (this.sectorOf(address) === this.sector) return undefined;
    const wanted = hex(this.sectorOf(address), 4);
    return `the selected sector is ${hex(this.sector, 4)}. Load FMSECH and FMSECL with ${wanted} first.`;
  }

  private sectorObstacle(): string | undefined {
    const { hardLocked, options } = this.parts.state;
    const { flashSize } = this.parts.setup.device;
    const protectedEnd = DEFAULT_RESET_ADDRESS + options.protectedBytes;
    if (hardLocked)
      return 'the flash is hard-locked. Only erasing the whole chip in a programmer undoes that.';
    if (this.sector >= flashSize)
      return `the flash ends at ${hex(flashSize - 1, 4)}. Select a sector within it.`;
    if (this.sector < DEFAULT_RESET_ADDRESS || this.sector >= protectedEnd) return undefined;
    return `the smart option at 003EH protects the ISP area. Use a sector from ${hex(protectedEnd, 4)} up.`;
  }

  private refuse(operation: string, obstacle: string): void {
    this.parts.faults.report('flash-refused', () => `${operation} did nothing, because ${obstacle}`);
  }
}
