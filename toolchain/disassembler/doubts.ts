// The numbers that may be addresses, though nothing shows it. They stay numbers, so whoever moves code is told.
import { DEFAULT_RESET_ADDRESS, hex, SYSTEM_START } from '../../chip';
import type { Step } from '../analysis/flow/graph';
import type { Image, Range } from '../image/image';
import type { Layout } from './layout';

const CALL = 0xf6;
const JP = 0x8d;

export class Doubts {
  private readonly referred: Set<number>;

  constructor(
    private readonly image: Image,
    private readonly layout: Layout,
  ) {
    this.referred = new Set(layout.references.map(({ address }) => address));
  }

  aboutStep(step: Step): string | undefined {
    const { layout } = this;
    const [target, source] = step.instruction?.operands ?? [];
    if (target?.kind === '@RR' && step.flow !== 'next' && !layout.hasDestinations(step))
      return 'may go to an address that has no label';
    const high = source?.kind === '#w' ? source.value >> 8 : source?.value;
    const hasPage = high > 0 && this.image.used.subarray(high << 8, (high + 1) << 8).includes(1);
    if (layout.loneHighs.has(step.address) && hasPage && source.kind === '#i')
      return `${hex(high)} may be the high byte of an address`;
    if (layout.addressParts.has(step.address)) return undefined;
    const value = source?.kind === '#w' ? source.value : this.wordEndedBy(step);
    return value !== undefined && this.isPlace(value) ? `${hex(value, 4)} may be an address` : undefined;
  }

  /** Any two bytes make a number, so one counts only if it has a label, follows a jump's opcode, or has a like neighbour. */
  aboutData({ start, end }: Range): string | undefined {
    const { bytes, used } = this.image;
    const isPlain = (at: number): boolean => used[at] === 1 && this.layout.isPlainData(at);
    const wordAt = (at: number): number =>
      isPlain(at) && isPlain(at + 1) ? (bytes[at] << 8) | bytes[at + 1] : 0;
    const leadsToData = (at: number): boolean => this.isPlace(wordAt(at)) && isPlain(wordAt(at));
    const isSuspect = (at: number): boolean =>
      this.referred.has(wordAt(at)) ||
      (isPlain(at - 1) && [CALL, JP].includes(bytes[at - 1])) ||
      (leadsToData(at) &&
        [at - 2, at + 2].some((next) => leadsToData(next) && Math.abs(wordAt(next) - wordAt(at)) < 0x100));
    const places = Array.from({ length: end - start }, (_, index) => start + index);
    const words = new Set(places.filter((at) => this.isPlace(wordAt(at)) && isSuspect(at)).map(wordAt));
    if (words.size === 0) return undefined;
    return `${[...words].map((word) => hex(word, 4)).join(', ')} may be ${words.size > 1 ? 'addresses' : 'an address'}`;
  }

  /** The constant that this instruction and the one before it load or add, a byte each, to a pair. */
  private wordEndedBy(step: Step): number | undefined {
    const before = this.layout.code.get(this.layout.startOf(step.address - 1));
    if (!before || step.written[0] >= SYSTEM_START || (before.written[0] ^ 1) !== step.written[0])
      return undefined;
    const [high, low] = (step.written[0] & 1 ? [before, step] : [step, before]).map(
      ({ mnemonic, instruction }) =>
        /^(LD|ADD|ADC)$/.test(mnemonic!) && instruction!.operands[1].kind === '#i'
          ? instruction!.operands[1].value
          : NaN,
    );
    return high * 0x100 + low || undefined;
  }

  /** Whether a line that can move starts there. */
  private isPlace(address: number): boolean {
    return (
      address >= DEFAULT_RESET_ADDRESS &&
      this.image.used[address] === 1 &&
      this.layout.startOf(address) === address
    );
  }
}
