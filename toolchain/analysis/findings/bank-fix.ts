import type { Fix } from '../../project';
import { cpuRegisters, mnemonics, type Bank, type Device } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { calleesOf, closure, NEARBY, stepBefore, successorsOf, visitsOf, type Step } from '../flow/graph';
import { namesRegister } from '../flow/register-access';
import { INTERRUPTED } from '../flow/state';
import { bankedOperands, bankSelectedBy, otherBank, usesBank } from './bank-use';
import {
  fixOf,
  insertAfter,
  insertBefore,
  onFlags,
  removeInstruction,
  replaceInstruction,
  type Line,
} from './edits';

/** Selects `bank` for a step, and puts the old bank back if the code after it could depend on that. */
export function selectBank(analysis: Analysis, step: Step, bank: Bank): Fix | undefined {
  const { program, device } = analysis;
  const old = otherBank(bank);
  const title = `Select bank ${bank} with SB${bank}`;
  if (!canRunIn(device, step, bank)) return undefined;

  if (analysis.bankAt(step) === old) return switchAround(analysis, step, bank);

  // IRET brings back the bank of the interrupted code.
  const isInHandler = visitsOf(step).every(({ cpu }) => cpu.bank === INTERRUPTED || cpu.bank === bank);
  if (isInHandler && (bank === 0 || !mayNeedOtherBank(device, step, bank))) {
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

/** One switch serves all the uses of `bank` in the straight code around `step`, and no SB0 or SB1 is left idle. */
function switchAround(analysis: Analysis, step: Step, bank: Bank): Fix | undefined {
  const { program, device } = analysis;
  const old = otherBank(bank);
  const [select, goBack]: Line[] = [[`SB${bank}`], [`SB${old}`]];
  const before = straightRun(device, step, bank, lineAbove);
  const after = straightRun(device, step, bank, lineBelow);
  const [first, last] = [before, after].map((run) => run.findLast((each) => usesBank(device, each))!);
  const [opening, closing] = [lineAbove(before.at(-1)!), lineBelow(after.at(-1)!)];

  const edits = [];
  if (!opening || bankSelectedBy(opening) !== old) edits.push(insertBefore(program, first, [select]));
  else if (analysis.bankAt(opening) === bank) edits.push(removeInstruction(program, opening));
  else edits.push(replaceInstruction(program, opening, select));

  const selectedNext = closing && bankSelectedBy(closing);
  if (closing && selectedNext === bank) edits.push(removeInstruction(program, closing));
  const goesBack = selectedNext === undefined && isMissedAfter(device, last, bank);
  if (goesBack) edits.push(insertAfter(program, last, [goBack]));
  const title = `Select bank ${bank} with SB${bank}`;
  return fixOf(goesBack ? `${title}, then go back with SB${old}` : title, ...edits);
}

function lineAbove(step: Step): Step | undefined {
  const above = stepBefore(step);
  return isBeside(step, above) ? above : undefined;
}

function lineBelow(step: Step): Step | undefined {
  const { following } = step;
  return following && lineAbove(following) === step ? following : undefined;
}

function isBeside({ statement }: Step, other: Step | undefined): boolean {
  return other?.statement !== undefined && other.statement.parent === statement?.parent;
}

function usesFlags({ instruction }: Step): boolean {
  return !instruction || namesRegister(instruction, cpuRegisters.FLAGS.address);
}

function suits(device: Device, step: Step, bank: Bank): boolean {
  return !usesFlags(step) && bankedOperands(device, step).every((operand) => operand.bank === bank);
}

function canRunIn(device: Device, step: Step, bank: Bank): boolean {
  const isPlain = step.flow === 'next' && bankSelectedBy(step) === undefined;
  return isPlain && step.mnemonic !== 'EI' && suits(device, step, bank);
}

/** `step`, and the code to one side of it that can run in `bank` as well. */
function straightRun(
  device: Device,
  step: Step,
  bank: Bank,
  neighbour: (step: Step) => Step | undefined,
): Step[] {
  const run = [step];
  for (let at = neighbour(step); at && canRunIn(device, at, bank) && run.length < NEARBY; at = neighbour(at))
    run.push(at);
  return run;
}

function endsSelection(step: Step): boolean {
  return bankSelectedBy(step) !== undefined || step.mnemonic === 'IRET';
}

/** Whether leaving `bank` selected after `step` could matter. Bank 1 is never left on, for the handlers' sake. */
function isMissedAfter(device: Device, step: Step, bank: Bank): boolean {
  return bank === 1 ? !successorsOf(step).every(endsSelection) : mayNeedOtherBank(device, step, bank);
}

function mayNeedOtherBank(device: Device, step: Step, bank: Bank): boolean {
  const after = closure(successorsOf(step), (at) => (endsSelection(at) ? [] : successorsOf(at)), NEARBY);
  return (
    after.size >= NEARBY ||
    [...after].some((at) => !suits(device, at, bank) || at.mnemonic === 'RET' || calleesOf(at).length > 0)
  );
}
