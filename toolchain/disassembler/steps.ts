import { ALWAYS, mnemonics, NEVER, type Flow, type Instruction } from '../../chip';

/** Where the CPU can go from one instruction. */
export interface Step {
  instruction: Instruction;
  /** The instruction after it, unless that is never next. For a call, once it has returned. */
  next?: number;
  /** Where it can jump or call. Absent where that depends on a value that is not known. */
  targets?: number[];
}

export function endOf({ address, form }: Instruction): number {
  return address + form.length;
}

export function flowOf({ form }: Instruction): Flow {
  return mnemonics[form.mnemonic].flow;
}

export function stepOf(instruction: Instruction, target: number | undefined): Step {
  const flow = flowOf(instruction);
  const next = endOf(instruction);
  const condition = instruction.operands.find(({ kind }) => kind === 'cc')?.value ?? ALWAYS;
  if (flow === 'next' || condition === NEVER) return { instruction, next, targets: [] };
  if (flow === 'return') return { instruction, targets: [] };
  const leaves = flow === 'threaded' || (flow === 'jump' && condition === ALWAYS);
  return {
    instruction,
    next: leaves ? undefined : next,
    targets: target === undefined ? undefined : [target],
  };
}
