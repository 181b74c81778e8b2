import { decode, type Instruction } from '../../chip';
import type { Image } from '../image/image';
import { withoutErasedRuns } from '../image/ranges';

/** An image, and which of its bytes are not yet known to be code or an address. */
export class Memory {
  private readonly free: Uint8Array;
  /** No instruction starts in erased flash, though an operand of 0FFH may look like its first byte. */
  private readonly programmed: Uint8Array;

  constructor(private readonly image: Image) {
    this.free = image.used.slice();
    this.programmed = withoutErasedRuns(image).used;
  }

  isFree(start: number, size = 1): boolean {
    return start + size <= this.free.length && !this.free.subarray(start, start + size).includes(0);
  }

  /** Says whether the bytes were still free. */
  claim(start: number, size: number): boolean {
    const isFree = this.isFree(start, size);
    if (isFree) this.free.fill(0, start, start + size);
    return isFree;
  }

  instructionAt(address: number): Instruction | undefined {
    return this.programmed[address] ? decode((at) => this.image.bytes[at], address) : undefined;
  }

  wordAt(address: number): number | undefined {
    const { bytes, used } = this.image;
    return used[address] && used[address + 1] ? (bytes[address] << 8) | bytes[address + 1] : undefined;
  }
}
