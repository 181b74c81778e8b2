import type { Fix } from '../../project';
import { mnemonics, type Bank } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { homes, INTERRUPTED } from '../flow/cpu';
import { closure } from '../flow/graph';
import { successorsOf, type Step } from '../flow/step';
import { namedAddress } from '../flow/operands';
import { statesAt } from '../flow/states';
import { bankedOperands, bankSelectedBy, NEARBY, otherBank, usesBank } from './bank-use';
import { fixOf, insertAfter, insertBefore, onFlags } from './edits';
import { macroUseOf } from './finding';

/** Selects `bank` for a step, and puts the old bank back if the code after it could depend on that. */
export function selectBank(analysis: Analysis, step: Step, bank: Bank): Fix | undefined {
  const { program } = analysis;
  const old = otherBank(bank);
  const title = `Select bank ${bank} with SB${bank}`;
  if (!canRunIn(step, bank)) return undefined;

  if (analysis.bankAt(step) === old) {
    const first = endOfRun(step, bank, (at) => (at.isTarget ? undefined : at.previous));
    const last = endOfRun(step, bank, ({ following }) => (following?.isTarget ? undefined : following));
    const select = insertBefore(program, first, [[`SB${bank}`]]);
    if (!isMissedAfter(last, bank)) return fixOf(title, select);
    return fixOf(`${title}, then go back with SB${old}`, select, insertAfter(program, last, [[`SB${old}`]]));
  }

  // IRET brings back the bank of the interrupted code.
  if (statesAt(step).every((cpu) => cpu.bank === INTERRUPTED || cpu.bank === bank)) {
    return fixOf(title, insertBefore(program, step, [[`SB${bank}`]]));
  }

  const { mnemonic = 'NOP' } = step;
  if (mnemonic === 'PUSH' || mnemonic === 'POP' || mnemonics[mnemonic].flags !== mnemonics.NOP.flags)
    return undefined;
  return fixOf(
    `${title}, saving the old one`,
    insertBefore(program, step, [onFlags(program, 'PUSH'), [`SB${bank}`]]),
    insertAfter(program, step, [onFlags(program, 'POP')]),
  );
}

function usesFlags({ instruction }: Step): boolean {
  return instruction?.operands.some((operand) => namedAddress(operand) === homes.bank.address) ?? true;
}

function suits(step: Step, bank: Bank): boolean {
  return !usesFlags(step) && bankedOperands(step).every((operand) => operand.bank === bank);
}

function canRunIn(step: Step, bank: Bank): boolean {
  const isPlain =
    step.mnemonic && mnemonics[step.mnemonic].flow === 'next' && bankSelectedBy(step) === undefined;
  return isPlain === true && suits(step, bank);
}

/** The farthest use of `bank` in the straight code to one side of `step`, so that one fix serves them all. */
function endOfRun(step: Step, bank: Bank, neighbour: (step: Step) => Step | undefined): Step {
  const isBeside = (other: Step): boolean =>
    other.statement !== undefined &&
    other.statement.parent === step.statement?.parent &&
    !macroUseOf(other.statement);
  const run = closure(
    [step],
    (at) => [neighbour(at) ?? []].flat().filter((next) => isBeside(next) && canRunIn(next, bank)),
    NEARBY,
  );
  return [...run].findLast(usesBank) ?? step;
}

/** Whether leaving `bank` selected after `step` could matter. Bank 1 is never left on, for the handlers' sake. */
function isMissedAfter(step: Step, bank: Bank): boolean {
  const ends = (at: Step): boolean => bankSelectedBy(at) !== undefined || at.mnemonic === 'IRET';
  if (bank === 1) return !successorsOf(step).every(ends);
  const after = closure(successorsOf(step), (at) => (ends(at) ? [] : successorsOf(at)), NEARBY);
  return (
    after.size >= NEARBY ||
    [...after].some((at) => !suits(at, bank) || at.mnemonic === 'RET' || at.callees.length > 0)
  );
}
