import { isWorkingEscape, registerNamed, signedByte, SYSTEM_START, workingAddress } from '../../../chip';
import { ANY_CPU, homes, partAt, UNKNOWN, withPart, type Cpu, type Part, type Value } from './cpu';
import type { Visit } from './graph';
import type { Step } from './step';
import { directAddress } from './operands';
import { EMPTY, LOST, pop, push, type Slot, type Stack } from './stack';
import { effectOn, forcedBits, valueBefore } from './values';

export type State = Pick<Visit, 'cpu' | 'stack'>;

const SPL = registerNamed('SPL').address;

/** The register behind an operand address. Behind an unknown pointer it is taken to be no control register. */
function physicalAddress(address: number, { rp0, rp1 }: Cpu): number {
  if (!isWorkingEscape(address)) return address;
  const pointer = address & 8 ? rp1 : rp0;
  return pointer < 0 ? address : workingAddress(address & 15, pointer, pointer);
}

/** The state after an instruction, leaving aside where it goes and what it calls. */
export function execute(visit: Visit, isStartUp: boolean): State {
  const { step, cpu, stack } = visit;
  // prettier-ignore
  switch (step.mnemonic) {
    case undefined: return { cpu: ANY_CPU, stack: LOST };
    case 'SB0': return setting(visit, 'bank', 0);
    case 'SB1': return setting(visit, 'bank', 1);
    case 'DI': return setting(visit, 'interrupts', 0);
    case 'EI': return setting(visit, 'interrupts', 1);
    case 'SRP0': return setting(visit, 'rp0', pointerIn(step));
    case 'SRP1': return setting(visit, 'rp1', pointerIn(step));
    case 'SRP': return setting(setting(visit, 'rp0', pointerIn(step)), 'rp1', pointerIn(step, 8));
    case 'PUSH': return { cpu, stack: push(stack, pushed(visit), step) };
    case 'POP': return write(visit, { cpu, stack: pop(stack, step) }, isStartUp);
    default: return write(visit, visit, isStartUp);
  }
}

function setting({ cpu, stack }: State, part: Part, value: Value): State {
  return { cpu: withPart(cpu, part, value), stack };
}

function pointerIn({ instruction }: Step, offset = 0): Value {
  return instruction ? instruction.operands[0].value + offset : UNKNOWN;
}

function pushed({ step, cpu }: Visit): Slot {
  const address = step.instruction && directAddress(step.instruction.operands[0]);
  if (address === undefined) return { value: UNKNOWN };
  const part = partAt(physicalAddress(address, cpu));
  return part ? { part, value: cpu[part] } : { value: valueBefore(step, address) ?? UNKNOWN };
}

/** What a popped byte makes of `part`. */
export function restored(slot: Slot | undefined, part: Part): Value {
  if (slot?.part === part) return slot.value;
  return slot && !slot.part && slot.value >= 0 ? slot.value & homes[part].mask : UNKNOWN;
}

function write(visit: Visit, state: State, isStartUp: boolean): State {
  for (const address of visit.step.written) {
    const physical = physicalAddress(address, visit.cpu);
    if (physical < SYSTEM_START) continue;
    const part = partAt(physical);
    if (part) state = setting(state, part, written(visit, address, part));
    if (physical === SPL)
      state = { cpu: state.cpu, stack: moved(visit.step, address, state.stack, isStartUp) };
  }
  return state;
}

function written({ step, cpu, stack }: Visit, address: number, part: Part): Value {
  if (step.mnemonic === 'POP') return restored(stack.top, part);
  const { mask } = homes[part];
  const effect = effectOn(step, address);
  if ((effect.kept & mask) === mask) return cpu[part];
  return forcedBits(effect, mask) ?? UNKNOWN;
}

/** The stack after a write to SPL. */
function moved(step: Step, address: number, stack: Stack, isStartUp: boolean): Stack {
  if (isStartUp && forcedBits(effectOn(step, address), 0xff) !== undefined) return EMPTY;
  const source = step.instruction?.operands[1];
  const amount = source?.kind === '#i' ? signedByte(source.value) : NaN;
  const dropped = { INC: 1, DEC: -1, ADD: amount, SUB: -amount }[String(step.mnemonic)] ?? NaN;
  if (Number.isNaN(dropped)) return LOST;
  for (let count = 0; count < Math.abs(dropped); count++) {
    stack = dropped > 0 ? pop(stack, step) : push(stack, { value: UNKNOWN }, step);
  }
  return stack;
}
