// What one instruction does to the state, leaving aside where it goes.
import {
  cpuRegisters,
  fieldNamed,
  isWorkingEscape,
  mnemonics,
  signedByte,
  SYSTEM_START,
  workingAddress,
  type Core,
  type Mnemonic,
  type Operand,
} from '../../../chip';
import { appended, NONE, visitsOf, type Step, type Visit } from './graph';
import { directAddress, namedAddress, namesRegister } from './register-access';
import {
  ANY_CPU,
  ANY_FLAGS,
  asBase,
  EMPTY,
  freshState,
  LOST,
  moved,
  partMasks,
  pop,
  push,
  UNKNOWN,
  withPart,
  type Byte,
  type Cpu,
  type Part,
  type Stack,
  type State,
  type Value,
} from './state';

const { FLAGS, SPL } = cpuRegisters;

/** What a write does to each bit. A bit that is in none of the masks may become anything. */
export interface Effect {
  ones: number;
  zeros: number;
  kept: number;
}

export const ANYTHING: Effect = { ones: 0, zeros: 0, kept: 0 };

export function loadOf(value: number): Effect {
  return { ones: value, zeros: value ^ 0xff, kept: 0 };
}

/** The bits of `mask` after a write, where the write alone decides them. */
export function forcedBits({ ones, zeros }: Effect, mask = 0xff): number | undefined {
  return ((ones | zeros) & mask) === mask ? ones & mask : undefined;
}

export function maySet({ zeros, kept }: Effect, mask: number): boolean {
  return (mask & ~zeros & ~kept) !== 0;
}

export function mayClear({ ones, kept }: Effect, mask: number): boolean {
  return (mask & ~ones & ~kept) !== 0;
}

/** The combinations of C, Z, S and V that pass a test, as in `State.flags`. */
function flagsWhere(test: (flags: boolean[]) => boolean): number {
  let set = 0;
  for (let code = 0; code < 16; code++)
    set |= Number(test([8, 4, 2, 1].map((bit) => (code & bit) > 0))) << code;
  return set;
}

/** For each condition code, the flags for which it holds. */
export const flagsOfCondition = Array.from({ length: 16 }, (_, code) =>
  flagsWhere(([C, Z, S, V]) => [false, S !== V, Z || S !== V, C || Z, V, S, Z, C][code & 7] !== code > 7),
);

/** The flags that an instruction can leave, unless it keeps them all. */
const flagsLeft = new Map(
  Object.entries(mnemonics)
    .filter(([, { flags }]) => !flags.startsWith('----'))
    .map(([name, { flags }]) => [
      name,
      flagsWhere((each) => each.every((isSet, at) => flags[at] !== (isSet ? '0' : '1'))),
    ]),
);

export function execute(visit: Visit, core: Core): State {
  const { step, cpu, stack, known, isDoubted } = visit;
  if (!step.mnemonic) return freshState(ANY_CPU, LOST, isDoubted);
  const after = { cpu, stack, known, flags: flagsLeft.get(step.mnemonic) ?? visit.flags, isDoubted };
  // prettier-ignore
  switch (step.mnemonic) {
    case 'SB0': set(after, 'bank', 0); break;
    case 'SB1': set(after, 'bank', 1); break;
    case 'DI': set(after, 'interrupts', 0); break;
    case 'EI': set(after, 'interrupts', isRestoring(visit, core) ? UNKNOWN : 1); break;
    case 'SRP': case 'SRP0': case 'SRP1': setPointers(after, step); break;
    case 'PUSH': after.stack = push(stack, step.address, step.instruction && operandByte(visit, step.instruction.operands[0], 0, core)); break;
    case 'POP': after.stack = pop(stack, step.address); break;
    // The handler that ends the wait may leave a result in any register.
    case 'WFI': case 'IDLE': case 'STOP': after.known = NONE; break;
  }
  for (const address of step.written) write(visit, after, address, core);
  if (step.writesBlindly) after.known = NONE;
  return after;
}

function set(state: State, part: Part, value: Value): void {
  state.cpu = withPart(state.cpu, part, value);
  if (part === 'rp0' || part === 'rp1') state.known = NONE;
}

function setPointers(state: State, { mnemonic, instruction }: Step): void {
  const pointer = instruction?.operands[0].value ?? UNKNOWN;
  set(state, mnemonic === 'SRP1' ? 'rp1' : 'rp0', pointer);
  if (mnemonic === 'SRP') set(state, 'rp1', instruction ? pointer + 8 : UNKNOWN);
}

/** An EI puts back a saved state where a branch just before it can avoid it, or where its routine has read SYM. */
function isRestoring({ step, from, invocation }: Visit, { SYM }: Core): boolean {
  const readsMode = ({ step: { instruction, written } }: Visit): boolean =>
    namesRegister(instruction, SYM.address) && !written.includes(SYM.address);
  if (!invocation.isOutermost && invocation.cpu.interrupts === 0 && invocation.visits.some(readsMode))
    return true;
  const { address, target = 0, following, mnemonic } = from[0]?.step ?? step;
  const isBeside = following === step || (following?.mnemonic === 'RET' && following.following === step);
  return target > address && mnemonic !== 'CALL' && isBeside;
}

function partAt(address: number, { SYM, RP0, RP1 }: Core): Part | undefined {
  if (address === FLAGS.address) return 'bank';
  if (address === RP0?.address) return 'rp0';
  if (address === RP1?.address) return 'rp1';
  return address === SYM.address ? 'interrupts' : undefined;
}

/** The register behind an operand address. Behind a pointer that is not known, it is taken to be a general one. */
function physicalAddress(address: number, { rp0, rp1 }: Cpu): number {
  if (!isWorkingEscape(address)) return address;
  const pointer = address & 8 ? rp1 : rp0;
  return pointer < 0 ? UNKNOWN : workingAddress(address & 15, pointer, pointer);
}

function write(visit: Visit, after: State, address: number, core: Core): void {
  const { cpu } = visit;
  const physical = physicalAddress(address, cpu);
  if (physical < SYSTEM_START) {
    // A working register can also be reached by its own address, and through the other pointer. A handler may move both.
    const sureAddress = (each: number): number =>
      cpu.exposed && isWorkingEscape(each) ? UNKNOWN : physicalAddress(each, cpu);
    const own = sureAddress(address);
    const mayBeSame = ({ address: other }: { address: number }): boolean =>
      other % 8 === address % 8 && (own < 0 || [own, UNKNOWN].includes(sureAddress(other)));
    if (after.known.some(mayBeSame)) after.known = after.known.filter((each) => !mayBeSame(each));
    const byte = byteWritten(visit, address, core);
    if (byte) after.known = appended(after.known, { address, byte });
    return;
  }
  if (physical === SPL.address)
    after.stack = stackAfterWrite(visit, after.stack, effectAt(visit, address, core));
  if (physical === FLAGS.address) after.flags = ANY_FLAGS;
  // On another page, the same addresses are other registers.
  if (core.pages.count > 1 && physical === core.pages.source.register.address) after.known = NONE;
  const part = partAt(physical, core);
  if (!part) return;
  const [byte, effect] = [byteWritten(visit, address, core), effectAt(visit, address, core)];
  const shift = part === 'interrupts' ? fieldNamed(core.SYM, 'enable').low : 0;
  const mask = partMasks[part] << shift;
  const bits = forcedBits(effect, mask);
  if (byte?.kind === part) set(after, part, byte.value);
  else if ((effect.kept & mask) !== mask) set(after, part, bits === undefined ? UNKNOWN : bits >> shift);
}

function stackAfterWrite({ step, invocation }: Visit, stack: Stack, effect: Effect): Stack {
  if (invocation.isOutermost && forcedBits(effect) !== undefined) return EMPTY;
  const source = step.instruction?.operands[1];
  const amount = source?.kind === '#i' ? signedByte(source.value) : undefined;
  const pushed: Partial<Record<Mnemonic, number>> = { DEC: 1, INC: -1, SUB: amount, ADD: amount && -amount };
  const count = pushed[step.mnemonic!];
  return count === undefined ? LOST : moved(stack, step.address, count);
}

/** What the code before a visit has left in a general register, if no handler has changed it since. */
export function byteLeftIn({ known }: Visit, address: number): Byte | undefined {
  return known.find((each) => each.address === address)?.byte;
}

/** Handlers are taken to preserve the working registers, and no others. */
export function byteIn(visit: Visit, address: number): Byte | undefined {
  return visit.cpu.exposed && !isWorkingEscape(address) ? undefined : byteLeftIn(visit, address);
}

/** `index` is 1 for the low byte of a word. */
function operandByte(visit: Visit, operand: Operand, index: number, core: Core): Byte | undefined {
  const { kind, value } = operand;
  if (kind === '#i') return { kind: 'constant', value };
  if (kind === '#w') return { kind: 'constant', value: index ? value & 0xff : value >> 8 };
  const address = directAddress(operand);
  if (address === undefined) return undefined;
  const part = partAt(physicalAddress(address + index, visit.cpu), core);
  return part ? { kind: part, value: visit.cpu[part] } : byteIn(visit, address + index);
}

function byteWritten(visit: Visit, address: number, core: Core): Byte | undefined {
  const { instruction, mnemonic, written } = visit.step;
  const [target, source] = instruction!.operands;
  const index = written.indexOf(address);
  const isSteppedPointer = directAddress(target) === undefined || index > (target.kind === 'RR' ? 1 : 0);
  // prettier-ignore
  switch (isSteppedPointer ? 'INC' : mnemonic) {
    case 'CLR': return { kind: 'constant', value: 0 };
    case 'POP': return visit.stack.top;
    case 'LD': case 'LDW': return operandByte(visit, source, index, core);
    case 'LDC': case 'LDCI': case 'LDCD': return { kind: 'entry', value: tableRead(visit, source) };
    case 'INC': case 'INCW': case 'DEC': case 'DECW': case 'SUB': case 'SBC': return asBase(byteIn(visit, address));
    case 'ADD': case 'ADC': {
      if (directAddress(source) === address) return undefined;
      const old = asBase(byteIn(visit, address));
      if (source.kind === '#i') return { kind: 'base', value: ((old?.value ?? 0) + source.value) & 0xff };
      return old ?? asBase(operandByte(visit, source, 0, core));
    }
    default: return undefined;
  }
}

/** The address that two bytes make, or made before an index was added. */
export function baseOf(high: Byte | undefined, low: Byte | undefined): number | undefined {
  return asBase(high) && asBase(low) ? (high!.value << 8) | low!.value : undefined;
}

/** Where the table starts that an LDC reads from. */
function tableRead(visit: Visit, source: Operand): Value {
  if (source.kind === 'ma') return source.value;
  if (source.kind === '#xl[rr]') return source.offset;
  const pair = namedAddress(source)!;
  const base = baseOf(byteIn(visit, pair), byteIn(visit, pair + 1));
  return base === undefined ? UNKNOWN : base + source.offset;
}

/** What a visit does to one of the registers that its step writes. */
function effectAt(visit: Visit, address: number, core: Core): Effect {
  const byte = byteWritten(visit, address, core);
  if (byte?.kind === 'constant') return loadOf(byte.value);

  const { mnemonic, instruction } = visit.step;
  const [target, source] = instruction!.operands;
  if (target.kind.endsWith('.b')) {
    const bit = 1 << target.bit;
    return { ones: mnemonic === 'BITS' ? bit : 0, zeros: mnemonic === 'BITR' ? bit : 0, kept: bit ^ 0xff };
  }
  if (source?.kind === 'R.b') return { ...ANYTHING, kept: 0xfe };

  const mask = source && operandByte(visit, source, 0, core);
  // prettier-ignore
  switch (mask?.kind === 'constant' && mnemonic) {
    case 'AND': return { ones: 0, zeros: mask!.value ^ 0xff, kept: mask!.value };
    case 'OR': return { ones: mask!.value, zeros: 0, kept: mask!.value ^ 0xff };
    case 'XOR': return { ...ANYTHING, kept: mask!.value ^ 0xff };
    default: return ANYTHING;
  }
}

/** What a step does to one of the registers that it writes, on every path to it. */
export function effectOn(step: Step, address: number, core: Core): Effect {
  const [first = ANYTHING, ...others] = visitsOf(step).map((visit) => effectAt(visit, address, core));
  return others.reduce(
    (a, b) => ({ ones: a.ones & b.ones, zeros: a.zeros & b.zeros, kept: a.kept & b.kept }),
    first,
  );
}
