// The numbers in an image that are addresses, which shows in what they are used for. They are written as labels, so
// that the source still works when its code is moved.
import { cpuRegisters, DEFAULT_RESET_ADDRESS, type Operand } from '../../chip';
import { loadsInstructionPointer } from '../analysis/flow/address-taken';
import type { Code, Half } from '../analysis/flow/code';
import { jumpRow } from '../analysis/flow/computed-jumps';
import type { Step } from '../analysis/flow/graph';
import { directAddress, namedAddress } from '../analysis/flow/register-access';
import { stepsUpTo, TOP_OF_STACK, Tracer, type Origin, type Origins } from './origins';

/** An address, a half of one, or its distance from `base`. */
export interface AddressPart extends Partial<Half> {
  target: number;
  base?: number;
}

interface Target {
  address: number;
  isIndexed: boolean;
}

/** Where the two bytes of an address lie in a table. */
interface Slot {
  high: number;
  low: number;
}

const LONGEST_TABLE = 256;
const LONGEST_RECORD = 8;

export class Addresses {
  /** By the address of the instruction that has the constant. */
  readonly constants = new Map<number, AddressPart>();
  /** The instructions whose constant is a high byte, with no one low byte to go with it. */
  readonly loneHighs = new Set<number>();
  /** By the address of their high byte. */
  readonly slots = new Map<number, Slot & { target: number }>();
  /** The bytes of tables that hold how far each target lies from one place. */
  readonly distances = new Map<number, Required<Omit<AddressPart, 'half'>>>();
  /** Where each computed jump or call goes. */
  readonly destinations = new Map<Step, number[]>();
  /** Those of them that add an index to the one place that is known. */
  readonly partlyKnown = new Set<number>();
  /** Where the program is known to refer to, which is where a table ends at the latest. */
  private readonly starts = new Set<number>();
  private readonly origins = new Map<Step, Origins[]>();
  private readonly targets = new Map<Step, Target[]>();

  constructor(private readonly code: Code) {
    const tracer = new Tracer(code);
    for (const step of code.hasSource ? [] : code.steps) {
      const origins = originsUsedBy(step, tracer, code);
      this.origins.set(step, origins);
      for (const each of origins) this.noteConstant(each);
      const named = namedPlace(step, code);
      if (named) this.starts.add(named.address);
    }
    for (const step of tracer.isExhausted ? [] : this.origins.keys()) {
      const targets = this.targetsOf(step);
      if (step.flow === 'next' || targets.length === 0) continue;
      const places = targets.flatMap(({ address, isIndexed }) =>
        isIndexed ? this.casesFrom(address, step) : address,
      );
      if (places.length === 1 && targets[0].isIndexed) this.partlyKnown.add(step.address);
      this.destinations.set(
        step,
        places.filter((address) => code.canBeCode(address)),
      );
    }
  }

  private noteConstant({ high, low }: Origins): void {
    if (high?.kind !== 'constant') return;
    const target = addressOf(high, low);
    const earlier = this.constants.get(high.step.address)?.target ?? target;
    if (target === undefined || target !== earlier) this.loneHighs.add(high.step.address);
    if (target === undefined || !this.code.image.used[target]) return;
    this.starts.add(target);
    if (high.step === low!.step) this.constants.set(high.step.address, { target });
    else if (target >= DEFAULT_RESET_ADDRESS) {
      this.constants.set(high.step.address, { half: 'HIGH', target });
      this.constants.set(low!.step.address, { half: 'LOW', target });
    }
  }

  /** What a step reads, or where it goes. */
  private targetsOf(step: Step): Target[] {
    if (!this.targets.has(step)) {
      // A linked list would lead here again.
      this.targets.set(step, []);
      const named = namedPlace(step, this.code);
      const found = (this.origins.get(step) ?? []).flatMap(({ high, low, change }) => {
        if (high?.kind === 'read' && low?.kind === 'read')
          return this.readTables(high.step, low.step, step).map((address) => ({ address, isIndexed: false }));
        const address = addressOf(high, low);
        if (address === undefined) return [];
        // Where a routine comes back to is the walk's matter, unless a row of jumps follows the call.
        const isReturn =
          high!.kind === 'return' && (change !== 'indexed' || jumpRow(this.code, address).length < 2);
        const isElsewhere = step.flow !== 'next' && (isReturn || change === 'stepped');
        return isElsewhere ? [] : { address, isIndexed: change === 'indexed' };
      });
      const distinct = new Map(found.map((each) => [`${each.address} ${each.isIndexed}`, each]));
      this.targets.set(step, named ? [named] : [...distinct.values()].slice(0, LONGEST_TABLE));
    }
    return this.targets.get(step)!;
  }

  /** Where a jump goes that adds an index to `base`: by a distance that it has read from a table, or into a row. */
  private casesFrom(base: number, jump: Step): number[] {
    const { code } = this;
    const recent = stepsUpTo(jump);
    const sum = recent.findIndex(({ mnemonic }) => mnemonic === 'ADD');
    const addends = recent[sum]?.instruction?.operands.map(directAddress) ?? [];
    const read = addends
      .map((addend) => recent.slice(sum + 1).find(({ written }) => written.includes(addend!)))
      .find((step) => step && flashOperand(step));
    const [table, other] = read ? this.targetsOf(read) : [];
    const row = jumpRow(code, base);
    if (!table || other || row.length > 1) return row;

    const targets: number[] = [];
    for (let at = table.address; targets.length < LONGEST_TABLE; at++) {
      const target = base + code.image.bytes[at];
      const isEnd = !code.image.used[at] || code.stepOver(at) || targets.includes(at);
      const isInTable = target >= table.address && target <= at;
      if (isEnd || isInTable || (at > table.address && this.starts.has(at)) || !code.canBeCode(target)) break;
      this.distances.set(at, { target, base });
      targets.push(target);
    }
    return targets;
  }

  /** The addresses in the tables that two instructions read the bytes of one from. */
  private readTables(high: Step, low: Step, use: Step): number[] {
    const [highs, lows] = [high, low].map((read) => {
      const known = this.targetsOf(read);
      // The table of a jump mostly lies right after it.
      return known.length > 0 || use.flow === 'next' ? known : [{ address: use.end, isIndexed: true }];
    });
    const isDownwards = (high.address < low.address ? high : low).mnemonic === 'LDCD';
    const order = high.address < low.address !== isDownwards ? 1 : -1;
    return highs.flatMap((table) => {
      const other = lows.find(({ address }) => address === table.address) ?? lows.at(0);
      if (!other) return [];
      const first = { high: table.address + offsetOf(high), low: other.address + offsetOf(low) };
      if (first.high === first.low) first[order > 0 ? 'low' : 'high']++;
      const slots = this.likeliestSlots(first, use.flow !== 'next');
      if (slots.length < (table.isIndexed ? 2 : 1)) return [];
      return slots.slice(0, flashOperand(high)?.kind === 'ma' ? 1 : undefined).map((slot) => {
        const target = this.addressIn(slot);
        this.slots.set(slot.high, { ...slot, target });
        return target;
      });
    });
  }

  /** An address may be one field of a record. The size and the place that give the most addresses are taken. */
  private likeliestSlots({ high, low }: Slot, isCode: boolean): Slot[] {
    const distance = Math.abs(low - high);
    if (distance > 1) return this.slotsFrom({ high, low }, 1, isCode).slice(0, distance);
    let best = this.slotsFrom({ high, low }, 2, isCode);
    for (let size = 3; size <= LONGEST_RECORD; size++) {
      for (let offset = 0; offset <= size - 2; offset++) {
        const slots = this.slotsFrom(
          { high: high + offset, low: low + offset },
          size,
          isCode,
          Math.min(high, low),
        );
        if (slots.length > Math.max(best.length, 1)) best = slots;
      }
    }
    return best;
  }

  /** A table ends at code, at anything else that is referred to, or at what is neither an address nor empty. */
  private slotsFrom(
    first: Slot,
    size: number,
    isCode: boolean,
    start = Math.min(first.high, first.low),
  ): Slot[] {
    const { code } = this;
    const { used } = code.image;
    const targets = new Set<number>();
    const isEnd = (at: number): boolean =>
      !used[at] ||
      code.stepOver(at) !== undefined ||
      targets.has(at) ||
      (this.starts.has(at) && at > Math.max(first.high, first.low));
    const slots: Slot[] = [];
    for (
      let index = 0, at = size > 1 ? start : Math.max(first.high, first.low);
      index < LONGEST_TABLE;
      index++
    ) {
      const slot = { high: first.high + index * size, low: first.low + index * size };
      for (; at <= Math.max(slot.high, slot.low); at++) if (isEnd(at)) return slots;
      const target = this.addressIn(slot);
      if (target === 0 || target === 0xffff) continue;
      const fits = isCode ? code.canBeCode(target) : used[target] && !code.stepOver(target);
      if (target < DEFAULT_RESET_ADDRESS || !fits) break;
      targets.add(target);
      slots.push(slot);
    }
    return slots;
  }

  private addressIn({ high, low }: Slot): number {
    const { bytes } = this.code.image;
    return (bytes[high] << 8) | bytes[low];
  }
}

function originsUsedBy(step: Step, tracer: Tracer, code: Code): Origins[] {
  const { IPH, IPL } = cpuRegisters;
  if (code.device.core.IPH && loadsInstructionPointer(step))
    return tracer.trace(step, [IPH.address, IPL.address], 'after');
  if (step.mnemonic === 'RET')
    return step.visits.some(({ stack }) => stack.below?.below) ? tracer.trace(step, TOP_OF_STACK) : [];
  const operand =
    step.flow === 'next' ? flashOperand(step) : step.instruction?.operands.find(({ kind }) => kind === '@RR');
  const pair = operand && !namedPlace(step, code) ? namedAddress(operand) : undefined;
  return pair === undefined ? [] : tracer.trace(step, [pair, pair + 1]);
}

function flashOperand({ mnemonic, instruction }: Step): Operand | undefined {
  return mnemonic?.startsWith('LDC') ? instruction?.operands.find(({ kind }) => kind !== 'r') : undefined;
}

/** The place in flash that an LDC itself names. A long offset is that, unless it is too small to be an address. */
function namedPlace(step: Step, { image }: Code): Target | undefined {
  const operand = flashOperand(step);
  if (operand?.kind === 'ma') return { address: operand.value, isIndexed: false };
  const isTable =
    operand?.kind === '#xl[rr]' && operand.offset >= DEFAULT_RESET_ADDRESS && image.used[operand.offset];
  return isTable ? { address: operand.offset, isIndexed: true } : undefined;
}

function offsetOf(read: Step): number {
  const operand = flashOperand(read);
  return operand?.kind === '#xs[rr]' ? operand.offset : 0;
}

/** The address that one word gives, or two bytes of their own. */
function addressOf(high: Origin | undefined, low: Origin | undefined): number | undefined {
  if (!high || high.kind !== low?.kind || high.kind === 'read') return undefined;
  const address = (high.value << 8) | low.value;
  if (high.step !== low.step)
    return [high, low].some(({ step }) => step.mnemonic === 'LDW') ? undefined : address;
  const { end, instruction } = high.step;
  const word = instruction?.operands.find(({ kind }) => kind === '#w')?.value;
  return address === (high.kind === 'return' ? end : word) ? address : undefined;
}
