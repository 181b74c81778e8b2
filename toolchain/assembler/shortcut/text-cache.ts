/** Mixes one more character into a hash, which starts at 0. */
export function hashed(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

/** A part of a line, with the hash of its characters. */
export interface Piece {
  start: number;
  end: number;
  hash: number;
}

/**
 * Things by their text, found without cutting the text out of its line, which costs more than the search. A text
 * may push out another that has its slot.
 */
export class TextCache<T extends { text: string }> {
  private readonly slots: (T | undefined)[];

  constructor(private readonly bits: number) {
    this.slots = new Array(1 << bits).fill(undefined);
  }

  get(line: string, { start, end, hash }: Piece): T | undefined {
    const item = this.slots[this.slotOf(hash)];
    if (item?.text.length !== end - start) return undefined;
    for (let at = start; at < end; at++) {
      if (line.charCodeAt(at) !== item.text.charCodeAt(at - start)) return undefined;
    }
    return item;
  }

  /** Keeps the item if there is one, and gives it back. */
  set({ hash }: Piece, item: T | undefined): T | undefined {
    if (item) this.slots[this.slotOf(hash)] = item;
    return item;
  }

  private slotOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> (32 - this.bits);
  }
}
