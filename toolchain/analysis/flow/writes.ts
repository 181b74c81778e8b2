import {
  controlRegisters,
  isWorkingEscape,
  SYSTEM_START,
  workingAddress,
  type ControlRegister,
} from '../../../chip';
import type { Procedure } from './graph';
import type { Step } from './step';
import { statesAt, type Selections } from './states';
import { effectOn, type Effect } from './values';

export interface Write {
  step: Step;
  register: ControlRegister;
  effect: Effect;
  /** Otherwise it depends on the bank or on a register pointer whether this register is the one written. */
  isSure: boolean;
}

const registersByAddress = Array.from({ length: 0x100 }, (_, address) =>
  controlRegisters.filter((register) => register.address === address),
);

export interface Reach {
  registers: ControlRegister[];
  isSure: boolean;
}

/** The control registers that an operand address can reach at `step`. */
export function reach(selections: Selections, step: Step, address: number): Reach {
  const states = statesAt(step);
  const pointers = isWorkingEscape(address)
    ? [...selections.possible(states, address & 8 ? 'rp1' : 'rp0')]
    : undefined;
  const addresses = pointers?.map((each) => (each < 0 ? 0 : workingAddress(address & 15, each, each))) ?? [
    address,
  ];
  const candidates = addresses.flatMap((each) => registersByAddress[each]);
  const isBanked = candidates.some((each) => each.bank !== undefined);
  const bank = isBanked ? selections.sure(states, 'bank') : undefined;
  return {
    registers: candidates.filter((each) => bank === undefined || (each.bank ?? bank) === bank),
    isSure: addresses.length === 1 && (!isBanked || bank !== undefined),
  };
}

/** Every write to a control register, in code that runs or not. */
export function findWrites(routines: readonly Procedure[], selections: Selections): Write[] {
  const pointsAtControl = [...selections.states].some(({ rp0, rp1 }) => Math.max(rp0, rp1) >= SYSTEM_START);
  const writes: Write[] = [];
  for (const { visits } of routines) {
    for (const visit of visits) {
      const { step } = visit;
      if (step.visits[0] !== visit) continue;
      for (const address of step.written) {
        if (address < SYSTEM_START && !(pointsAtControl && isWorkingEscape(address))) continue;
        const { registers, isSure } = reach(selections, step, address);
        for (const register of registers)
          writes.push({ step, register, effect: effectOn(step, address), isSure });
      }
    }
  }
  return writes;
}
