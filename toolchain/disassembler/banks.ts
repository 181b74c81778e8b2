import { Flag, registerNamed, type Bank, type Instruction } from '../../chip';
import { writesRegister } from './registers';
import { flowOf, type Step } from './steps';
import type { Trace } from './trace';

/** A set of these bits: the banks that may be selected, or what a piece of code may do to the selection. */
type Banks = number;
const BANK_0 = 1;
const BANK_1 = 2;
const UNCHANGED = 4;
const EITHER = BANK_0 | BANK_1;

const FLAGS = registerNamed('FLAGS').address;

/** What the code from any of these addresses to its RET may do. Of unknown addresses, that is anything. */
type UntilReturn = (addresses: Step['targets']) => Banks;

/** The bank at each instruction where all paths that the trace found agree on it. */
export function findBanks({ code, references }: Trace): Map<number, Bank> {
  const untilReturn = effectsUntilReturn(code);
  const before = new Map<number, Banks>();
  const pending: Step[] = [];
  const reach = (address: number, banks: Banks): void => {
    const step = code.get(address);
    if (step && widen(before, address, banks)) pending.push(step);
  };

  // An interrupt keeps the bank of whatever it interrupts.
  const anyBank = [...code.values()].reduce(
    (banks, step) => banks | (effectOf(step, untilReturn) & EITHER),
    BANK_0,
  );
  for (const { address, role } of references) {
    if (role === 'reset') reach(address, BANK_0);
    if (role === 'handler' || role === 'fast-interrupt' || role === 'entry') reach(address, anyBank);
  }
  for (let step; (step = pending.pop());) {
    const banks = before.get(step.instruction.address) ?? 0;
    for (const target of step.targets ?? []) reach(target, banks);
    if (step.next !== undefined) reach(step.next, then(banks, effectOf(step, untilReturn)));
  }
  const sure = [...before].filter(([, banks]) => banks !== EITHER);
  return new Map(sure.map(([address, banks]) => [address, banks === BANK_0 ? 0 : 1]));
}

function effectsUntilReturn(code: Trace['code']): UntilReturn {
  const effects = new Map<number, Banks>();
  const from: UntilReturn = (addresses) =>
    addresses?.reduce(
      (banks, address) => banks | (code.has(address) ? (effects.get(address) ?? 0) : EITHER),
      0,
    ) ?? EITHER;
  const nextOf = ({ next }: Step): number[] => (next === undefined ? [] : [next]);

  const comingFrom = new Map([...code.keys()].map((address) => [address, [] as Step[]]));
  for (const step of code.values()) {
    for (const address of [...nextOf(step), ...(step.targets ?? [])]) comingFrom.get(address)?.push(step);
  }
  const pending = [...code.values()];
  for (let step; (step = pending.pop());) {
    const { instruction, targets } = step;
    const flow = flowOf(instruction);
    let effect = then(effectOf(step, from), from(nextOf(step)) | (flow === 'call' ? 0 : from(targets)));
    if (flow === 'return') effect = instruction.form.mnemonic === 'RET' ? UNCHANGED : EITHER;
    if (widen(effects, instruction.address, effect))
      pending.push(...(comingFrom.get(instruction.address) ?? []));
  }
  return from;
}

function effectOf({ instruction, targets }: Step, untilReturn: UntilReturn): Banks {
  const { mnemonic } = instruction.form;
  if (mnemonic === 'CALL') return untilReturn(targets);
  if (mnemonic === 'SB0') return BANK_0;
  if (mnemonic === 'SB1') return BANK_1;
  return writesRegister(instruction, FLAGS) ? effectOfWritingFlags(instruction) : UNCHANGED;
}

function effectOfWritingFlags({ form: { mnemonic }, operands: [destination, source] }: Instruction): Banks {
  if (mnemonic === 'CLR') return BANK_0;
  if (destination.kind === 'R.b' && 1 << destination.bit !== Flag.BA) return UNCHANGED;
  if (source?.kind !== '#i') return EITHER;
  const isSet = (source.value & Flag.BA) !== 0;
  if (mnemonic === 'LD') return isSet ? BANK_1 : BANK_0;
  if (mnemonic === 'OR') return isSet ? BANK_1 : UNCHANGED;
  if (mnemonic === 'AND') return isSet ? UNCHANGED : BANK_0;
  return EITHER;
}

/** One effect after another. The empty set is code that never comes to an end. */
function then(first: Banks, second: Banks): Banks {
  return first && (second & EITHER) | (second & UNCHANGED ? first : 0);
}

/** Says whether the set grew. */
function widen(sets: Map<number, Banks>, address: number, banks: Banks): boolean {
  const known = sets.get(address) ?? 0;
  if (banks & ~known) sets.set(address, known | banks);
  return (banks & ~known) !== 0;
}
