// Why a routine pops its return address shows only in the code ahead. One with data after its CALL reads through the
// address and goes back, by JP @RR or by pushing it again. One that switches tasks stores it in a variable and goes on
// at another. One that gives up never uses it.
import {
  cpuRegisters,
  mnemonics,
  successorsOf,
  UPPER_START,
  type Instruction,
  type Operand,
} from '../../chip';

/** No routine of this kind is longer. */
const MOST_INSTRUCTIONS = 500;

/** Where the return address, or something made from it, is held. */
interface Holders {
  /** By operand byte. SPL leads to it from the start. */
  registers: ReadonlySet<number>;
  /** For each byte that the routine has pushed, whether it is one. */
  pushed: readonly boolean[];
}

export interface WaysOut {
  /** The addresses from which the routine can still go back through its return address. */
  onTheWay: Set<number>;
  /** Those at which it leaves for another address, with its own put aside. */
  asides: Set<number>;
}

export function waysOut(instructionAt: (address: number) => Instruction | undefined, entry: number): WaysOut {
  const start: Holders = { registers: new Set([cpuRegisters.SPL.address]), pushed: [] };
  const visits = new Map([[entry, { holders: start, from: [] as number[] }]]);
  const [onTheWay, asides] = [new Set<number>(), new Set<number>()];
  for (const [address, { holders }] of visits) {
    const instruction = instructionAt(address);
    if (!instruction || visits.size > MOST_INSTRUCTIONS) continue;
    const target = targetBytes(instruction, holders);
    if (target.includes(true)) onTheWay.add(address);
    else if (target.length > 0 && Math.min(...holders.registers) < UPPER_START) asides.add(address);
    for (const next of successorsOf(instruction)) {
      if (!visits.has(next)) visits.set(next, { holders: after(instruction, holders), from: [] });
      visits.get(next)!.from.push(address);
    }
  }
  for (const address of onTheWay) for (const earlier of visits.get(address)!.from) onTheWay.add(earlier);
  return { onTheWay, asides };
}

/** For a jump to an address that the routine has made, whether each part comes from the return address. */
function targetBytes({ form, operands }: Instruction, holders: Holders): readonly boolean[] {
  if (mnemonics[form.mnemonic].flow === 'return') return holders.pushed;
  return form.mnemonic === 'JP' && operands[0].kind !== 'cc' ? [usesHolder(operands, holders)] : [];
}

function after({ form: { mnemonic }, operands }: Instruction, holders: Holders): Holders {
  if (mnemonic === 'PUSH') return { ...holders, pushed: [...holders.pushed, usesHolder(operands, holders)] };
  const { access } = mnemonics[mnemonic];
  if (access === 'read') return holders;
  const pushed = [...holders.pushed];
  const isKept = access === 'modify' || /^[@#]/.test(operands[0].kind);
  const isHolder =
    mnemonic === 'POP' ? (pushed.pop() ?? true) : usesHolder(operands.slice(isKept ? 0 : 1), holders);
  const registers = new Set(holders.registers);
  for (const register of registersIn(operands[0])) registers[isHolder ? 'add' : 'delete'](register);
  return { registers, pushed };
}

function usesHolder(operands: Operand[], { registers }: Holders): boolean {
  return operands.flatMap(registersIn).some((register) => registers.has(register));
}

/** Those that the operand names or points with. */
function registersIn({ kind, value }: Operand): number[] {
  const letters = /\b(rr?|RR?)\b/.exec(kind)?.[0] ?? '';
  return [...letters].map((letter, index) => (letter === 'r' ? UPPER_START : 0) + value + index);
}
