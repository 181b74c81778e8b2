// Follows the two bytes of an address backwards from where it is used, through copies, the stack, calls and the
// adding of an index, to the instructions that brought them in.
import { cpuRegisters, UPPER_START } from '../../chip';
import type { Code } from '../analysis/flow/code';
import {
  calleesOf,
  callersAt,
  closure,
  predecessorsOf,
  stepsOf,
  withCallees,
  type Step,
} from '../analysis/flow/graph';
import { directAddress } from '../analysis/flow/register-access';

/** `constant` is an operand of the step, `read` is what it reads from flash, and `return` is what a CALL pushes. */
export interface Origin {
  kind: 'constant' | 'read' | 'return';
  step: Step;
  /** Zero for a read. */
  value: number;
}

/** A byte is missing where it was computed. */
export interface Origins {
  high?: Origin;
  low?: Origin;
  /** What has happened to the address since: nothing, steps up or down, or the adding of an index. */
  change?: 'stepped' | 'indexed';
}

/** A register's address, or a place on the stack: -1 is its top, -2 the byte below, and so on. */
type Place = number;
export const TOP_OF_STACK: [Place, Place] = [-1, -2];

interface Byte {
  /** Absent once the search for this byte is over. */
  place?: Place;
  origin?: Origin;
  /** How often it was the second operand of a sum. The two bytes of one address agree in this. */
  turns: number;
}

/** Where the bytes are just after `step`. */
interface Trail {
  step: Step;
  bytes: Byte[];
  change?: Origins['change'];
  /** The calls whose routines the trail is in. */
  calls: Step[];
  /** For how many instructions both bytes have been in variables. */
  age: number;
}

/** In instructions looked at, for one use and for all of them. Only noise gets to the second. */
const LONGEST_SEARCH = 1500;
const WORK_LIMIT = 60_000;
/** An older variable is no argument, and may hold whatever the program stores there anywhere. */
const OLDEST_ARGUMENT = 16;
const LOOK_BACK = 8;

export class Tracer {
  private readonly changes = new Map<Step, Set<number>>();
  private work = 0;

  constructor(private readonly code: Code) {}

  get isExhausted(): boolean {
    return this.work > WORK_LIMIT;
  }

  /** The origins of what `places` hold, high byte first, just before or just after `step`. */
  trace(step: Step, places: [Place, Place], when: 'before' | 'after' = 'before'): Origins[] {
    if (this.isExhausted) return [];
    const bytes = places.map((place) => ({ place, turns: 0 }));
    const start = { step, bytes, calls: [], age: 0 };
    const trails: Trail[] = when === 'after' ? [start] : this.before(start);
    const seen = new Set<string>();
    const found: Origins[] = [];
    for (const trail of trails) {
      if (seen.size >= LONGEST_SEARCH || this.isExhausted) break;
      const key = keyOf(trail);
      if (seen.has(key)) continue;
      seen.add(key);
      for (const undone of undo(trail)) {
        const [high, low] = undone.bytes;
        if (high.place === undefined && !high.origin) continue;
        const earlier = high.place !== undefined || low.place !== undefined ? this.before(undone) : [];
        trails.push(...earlier);
        if (earlier.length === 0 && high.turns === low.turns)
          found.push({ high: high.origin, low: low.origin, change: undone.change });
      }
    }
    this.work += trails.length;
    return found;
  }

  /** The trail at each instruction that can run just before. */
  private before(trail: Trail): Trail[] {
    const { step, bytes, calls } = trail;
    const places = bytes.flatMap(({ place }) => place ?? []);
    const isVariable = places.filter((place) => place >= 0 && place < UPPER_START).length === 2;
    const age = isVariable ? trail.age + 1 : 0;
    const previous = predecessorsOf(step);
    const callers = [...new Set(step.visits.flatMap(callersAt).map((visit) => visit.step))];
    const changesThem = (each: Step): boolean =>
      each.mnemonic === 'CALL' && places.some((place) => this.changedBy(each).has(place));
    const isStart = previous.length + callers.length === 0;
    if (isVariable && (isStart || age > OLDEST_ARGUMENT || previous.some(changesThem)))
      return this.storesTo(places).map((store) => ({ ...trail, step: store, calls: [], age: 0 }));

    const inRoutine = previous.flatMap((each) =>
      changesThem(each) && !calls.includes(each)
        ? calleesOf(each)
            .flatMap(({ exits }) => exits)
            .map(({ visit }) => ({ ...trail, step: visit.step, calls: [...calls, each], age }))
        : { ...trail, step: each, age },
    );
    const inCallers = callers
      .filter((caller) => calls.length === 0 || caller === calls.at(-1))
      .map((caller) => ({
        ...trail,
        step: caller,
        bytes: caller.mnemonic === 'CALL' ? bytes.map((byte) => beforeCall(byte, caller)) : bytes,
        calls: calls.slice(0, -1),
        age,
      }));
    return [...inRoutine, ...inCallers];
  }

  /** What the routines of a call write. One that moves the working registers is taken to leave the caller's alone. */
  private changedBy(step: Step): Set<number> {
    if (!this.changes.has(step)) {
      const steps = [...stepsOf(withCallees(calleesOf(step)))];
      // Gathering them is far cheaper than following a trail.
      this.work += steps.length / 20;
      const limit = steps.some(movesWorkingRegisters) ? UPPER_START : Infinity;
      this.changes.set(step, new Set(steps.flatMap(({ written }) => written).filter((each) => each < limit)));
    }
    return this.changes.get(step)!;
  }

  /** The instructions that complete a store to both places. */
  private storesTo(places: Place[]): Step[] {
    const writes = (steps: Step[], place: Place): boolean =>
      steps.some(({ written }) => written.includes(place));
    this.work += this.code.steps.length / 20;
    return this.code.steps.filter(
      (step) =>
        places.some((place) => writes([step], place)) &&
        places.every((place) => writes(stepsUpTo(step), place)),
    );
  }
}

/** A step and the few that must have run just before it, latest first. */
export function stepsUpTo(step: Step): Step[] {
  const onlyWay = (at: Step): Step[] => (predecessorsOf(at).length === 1 ? predecessorsOf(at) : []);
  return [...closure([step], onlyWay, LOOK_BACK)];
}

function keyOf({ step, bytes, change, calls }: Trail): string {
  const parts = bytes.map(({ place, origin, turns }) => [place, origin?.step.address, turns]);
  return [step.address, parts, change, calls.at(-1)?.address].join();
}

function movesWorkingRegisters({ mnemonic }: Step): boolean {
  return mnemonic?.startsWith('SRP') === true;
}

function beforeCall(byte: Byte, call: Step): Byte {
  const { place, turns } = byte;
  if (place === undefined || place >= 0) return byte;
  if (place < -2) return { ...byte, place: place + 2 };
  return {
    turns,
    origin: { kind: 'return', step: call, value: place === -1 ? call.end >> 8 : call.end & 0xff },
  };
}

/** The trail as it was just before its step. A sum may have its address in either operand, which gives two. */
function undo(trail: Trail): Trail[] {
  const { step, bytes } = trail;
  const mnemonic = bytes.some(({ place }) => step.written.includes(place!)) ? step.mnemonic! : '';
  const change =
    mnemonic === 'ADD'
      ? 'indexed'
      : (trail.change ?? (/^(INC|DEC|SUB)/.test(mnemonic) ? 'stepped' : undefined));
  const [highs, lows] = bytes.map((byte) => undoByte(byte, step, bytes[0].origin));
  return highs.flatMap((high) => lows.map((low) => ({ ...trail, bytes: [high, low], change })));
}

function undoByte(byte: Byte, step: Step, high: Origin | undefined): Byte[] {
  const { place, turns } = byte;
  if (place === undefined) return [byte];
  const { mnemonic, written, instruction } = step;
  const [target, source] = instruction?.operands ?? [];
  const at = (place: Place | undefined): Byte[] => [{ ...byte, place }];
  const from = (kind: Origin['kind'], value = 0): Byte[] => [{ turns, origin: { kind, step, value } }];

  if (place < 0) {
    if (mnemonic === 'PUSH') return at(place === -1 ? directAddress(target) : place + 1);
    if (mnemonic === 'POP' || mnemonic === 'RET') return at(place - (mnemonic === 'POP' ? 1 : 2));
    return at(written.includes(cpuRegisters.SPL.address) ? undefined : place);
  }
  const index = written.indexOf(place);
  if (index < 0) return at(place >= UPPER_START && movesWorkingRegisters(step) ? undefined : place);
  const isSteppedPointer = directAddress(target) === undefined || index > (target.kind === 'RR' ? 1 : 0);
  const copied = source && directAddress(source);
  // prettier-ignore
  switch (isSteppedPointer ? 'INC' : mnemonic) {
    case 'INC': case 'INCW': case 'DEC': case 'DECW': case 'SUB': case 'SBC':
      return [byte];
    case 'POP':
      return at(-1);
    case 'LDC': case 'LDCI': case 'LDCD':
      return from('read');
    case 'LD': case 'LDW':
      if (source.kind === '#i') return from('constant', source.value);
      if (source.kind === '#w') return from('constant', index ? source.value & 0xff : source.value >> 8);
      return at(copied === undefined ? undefined : copied + index);
    case 'ADD': case 'ADC':
      if (copied === place) return at(undefined);
      if (copied !== undefined) return turns < 2 ? [byte, { place: copied, turns: turns + 1 }] : [byte];
      if (source.kind !== '#i') return [byte];
      if (mnemonic === 'ADC') return source.value === 0 || source.value === 0xff ? [byte] : from('constant', source.value);
      // Beside a high byte that is loaded, this is the low byte only if nothing earlier is.
      return high?.step.mnemonic === 'ADC' ? from('constant', source.value) : [{ ...from('constant', source.value)[0], place }];
    default:
      return at(undefined);
  }
}
