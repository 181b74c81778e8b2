import { DEFAULT_RESET_ADDRESS, FlashMode, hex, UNLOCK_KEY } from '../../chip';
import { Bits, cellNamed } from '../cells';
import type { Core } from '../core';
import { EMPTY } from '../program-memory';

const [FMUSR, FMSECH, FMSECL] = ['FMUSR', 'FMSECH', 'FMSECL'].map(cellNamed);
const [mode, start] = ['mode', 'start'].map((name) => new Bits('FMCON', name));

/** The controller through which a program changes its own flash. */
export class Flash {
  constructor(private readonly core: Core) {
    core.registers.onWrite([mode.cell], (written) => {
      if (!start.of(written)) return;
      if (mode.of(written) === FlashMode.erase) this.erase();
      if (mode.of(written) === FlashMode.hardLock) this.hardLock();
    });
  }

  /** An LDC store. Programming only clears bits. */
  program(address: number, byte: number): void {
    const { memory, power } = this.core;
    const obstacle = this.lockObstacle() ?? this.storeObstacle(address) ?? this.sectorObstacle();
    if (obstacle) return this.refuse(`The store to flash at ${hex(address, 4)}`, obstacle);
    this.change(address, memory.byte(address) & byte);
    power.stall(32e-6);
  }

  private erase(): void {
    const { sectorSize } = this.core.setup.device;
    const obstacle = this.lockObstacle() ?? this.sectorObstacle();
    if (obstacle) return this.refuse(`Erasing the sector at ${hex(this.sector, 4)}`, obstacle);
    for (let offset = 0; offset < sectorSize; offset++) this.change(this.sector + offset, EMPTY);
    this.core.power.stall(10e-3);
  }

  private hardLock(): void {
    const obstacle = this.lockObstacle();
    if (obstacle) return this.refuse('The hard lock', obstacle);
    this.core.state.hardLocked = true;
    this.core.power.stall(32e-6);
  }

  private change(address: number, content: number): void {
    this.core.watchpoints.touchCode(address, 'write');
    this.core.memory.store(address, content);
  }

  private get sector(): number {
    const { io } = this.core.state;
    return this.sectorOf((io[FMSECH] << 8) | io[FMSECL]);
  }

  private sectorOf(address: number): number {
    return address - (address % this.core.setup.device.sectorSize);
  }

  private lockObstacle(): string | undefined {
    const isUnlocked = this.core.state.io[FMUSR] === UNLOCK_KEY;
    return isUnlocked ? undefined : 'the flash is locked. Load FMUSR, in bank 1, with 0A5H first.';
  }

  private storeObstacle(address: number): string | undefined {
    if (mode.read(this.core.state.io) !== FlashMode.program) {
      return 'FMCON is not in program mode. Load it, in bank 1, with 50H first.';
    }
    if (this.sectorOf(address) === this.sector) return undefined;
    const wanted = hex(this.sectorOf(address), 4);
    return `the selected sector is ${hex(this.sector, 4)}. Load FMSECH and FMSECL with ${wanted} first.`;
  }

  private sectorObstacle(): string | undefined {
    const { hardLocked, options } = this.core.state;
    const { flashSize } = this.core.setup.device;
    const protectedEnd = DEFAULT_RESET_ADDRESS + options.protectedBytes;
    if (hardLocked)
      return 'the flash is hard-locked. Only erasing the whole chip in a programmer undoes that.';
    if (this.sector >= flashSize)
      return `the flash ends at ${hex(flashSize - 1, 4)}. Select a sector within it.`;
    if (this.sector < DEFAULT_RESET_ADDRESS || this.sector >= protectedEnd) return undefined;
    return `the smart option at 003EH protects the ISP area. Use a sector from ${hex(protectedEnd, 4)} up.`;
  }

  private refuse(operation: string, obstacle: string): void {
    this.core.faults.report('flash-refused', () => `${operation} did nothing, because ${obstacle}`);
  }
}
