import { ERASED, memoryAt, type Device } from '../chip';
import type { Input } from './state';

export interface Image {
  bytes: Uint8Array;
  /** 1 for each byte that has been programmed. */
  used: Uint8Array;
}

/** Reads as FFH, but tells a byte that nobody wrote from a NOP. */
export const EMPTY = 0x100 | ERASED;

export const MEMORY_SIZE = 0x10000;
const PAGE_SIZE = 0x100;

/** Never changed, so that snapshots share all the pages that they have in common. */
export type Pages = readonly Uint16Array[];

/** The flash and the executable RAM. */
export class ProgramMemory {
  readonly content = new Uint16Array(MEMORY_SIZE).fill(EMPTY);
  private pages: Pages = new Array<Uint16Array>(MEMORY_SIZE / PAGE_SIZE).fill(
    this.content.slice(0, PAGE_SIZE),
  );
  private readonly changedPages = new Set<number>();

  constructor(
    private readonly device: Device,
    private readonly onChange: (start: number, end: number) => void,
  ) {}

  byte(address: number): number {
    return this.content[address & 0xffff] & 0xff;
  }

  word(address: number): number {
    return (this.byte(address) << 8) | this.byte(address + 1);
  }

  isEmpty(address: number): boolean {
    return this.content[address] === EMPTY;
  }

  /** Stores a byte, or `EMPTY`, wherever the chip has memory. */
  store(address: number, content: number): void {
    if (this.content[address] === content || !memoryAt(this.device, address)) return;
    this.content[address] = content;
    this.changedPages.add(Math.floor(address / PAGE_SIZE));
    this.onChange(address, address + 1);
  }

  apply(input: Input): void {
    if (input.kind !== 'set' || input.location.space !== 'code') return;
    const { location, mask, value } = input;
    this.store(location.address, (this.byte(location.address) & ~mask) | (value & mask));
  }

  load({ bytes, used }: Image, end: number): void {
    for (let address = 0; address < end; address++)
      this.store(address, used[address] ? bytes[address] : EMPTY);
  }

  /** A full-size image that holds the flash alone. */
  flashImage(): Image {
    const flash = this.content.slice().fill(EMPTY, this.device.flashSize);
    return {
      bytes: new Uint8Array(flash),
      used: Uint8Array.from(flash, (content) => Number(content !== EMPTY)),
    };
  }

  snapshot(): Pages {
    if (this.changedPages.size > 0) {
      this.pages = this.pages.map((page, index) =>
        this.changedPages.has(index) ? this.content.slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE) : page,
      );
      this.changedPages.clear();
    }
    return this.pages;
  }

  restore(pages: Pages): void {
    pages.forEach((page, index) => {
      if (page === this.pages[index] && !this.changedPages.has(index)) return;
      this.content.set(page, index * PAGE_SIZE);
      this.onChange(index * PAGE_SIZE, (index + 1) * PAGE_SIZE);
    });
    this.pages = pages;
    this.changedPages.clear();
  }
}
