import type { Diagnostic } from '../../project';
import { directLocation, hex, mnemonics, registerAt, type Bank } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { INHERITED, INTERRUPTED } from '../flow/cpu';
import { closure } from '../flow/graph';
import { predecessorsOf, successorsOf, type Step } from '../flow/step';
import { directAddress } from '../flow/operands';
import { isLive, statesAt } from '../flow/states';
import { selectBank } from './bank-fix';
import { bankedOperands, bankSelectedBy, mayChangeBank, NEARBY, otherBank, usesBank } from './bank-use';
import { finding, type Details } from './finding';
import { Interruptions } from './interruptions';
import type { FindingCode } from './kinds';

export function findWrongBanks(analysis: Analysis): Diagnostic[] {
  if (analysis.isForSibling) return [];
  const interruptions = new Interruptions(analysis);
  return analysis.code.steps.filter(usesBank).flatMap((step) =>
    bankedOperands(step).flatMap(({ index, address, bank }) => {
      if (bank === undefined || analysis.bankAt(step) === bank) return [];
      const wrong = otherBank(bank);
      const states = statesAt(step);
      const report = (code: FindingCode, cause: string, related: Details['related']): Diagnostic[] =>
        finding(step, code, cause + outcome(step, index, address, bank), {
          operand: index,
          related,
          fix: selectBank(analysis, step, bank),
        });

      if (states.length > 0 && states.every((cpu) => cpu.bank === wrong)) {
        return report('wrong-bank', '', {
          step: selection(step, wrong),
          message: `bank ${wrong} is selected here`,
        });
      }
      const victim = states.some((cpu) => cpu.bank === INTERRUPTED) && interruptions.find(step, wrong);
      if (victim) {
        const message = `interrupts are enabled here, with bank ${wrong} selected`;
        return report(
          'wrong-bank',
          `this handler selects no bank and can interrupt code in bank ${wrong}: `,
          { step: victim, message },
        );
      }
      const culprit = states.some((cpu) => cpu.bank === wrong) && wayWithWrongBank(analysis, step, wrong);
      if (!culprit) return [];
      return report('mixed-bank', 'the bank depends on the way here: ', {
        step: culprit,
        message: `from here, bank ${wrong} is selected`,
      });
    }),
  );
}

/** "LD FMCON,… with bank 0 selected writes P3CON; FMCON is in bank 1" */
function outcome(
  { instruction, mnemonic = 'NOP' }: Step,
  index: number,
  address: number,
  bank: Bank,
): string {
  const operands = instruction?.operands ?? [];
  const wrong = otherBank(bank);
  const name = registerAt(directLocation(address, bank))?.name ?? hex(address);
  const reached =
    registerAt(directLocation(address, wrong))?.name ?? `${hex(address)}, where that bank has nothing`;
  const access =
    index === 0 && directAddress(operands[0]) !== undefined ? mnemonics[mnemonic].access : 'read';
  const verb = { read: 'reads', write: 'writes', modify: 'changes' }[access];
  const written = operands.map((_, at) => (at === index ? name : '…')).join(',');
  return `${mnemonic} ${written} with bank ${wrong} selected ${verb} ${reached}; ${name} is in bank ${bank}`;
}

interface Way {
  from: Step;
  /** Whether the bank is the same on arrival as it was before `from`. */
  keepsBank: boolean;
}

function waysTo(step: Step): Way[] {
  const returnsAsFound = ({ callees }: Step): boolean =>
    callees.every(({ exits }) => exits.every(({ cpu }) => cpu.bank === INHERITED));
  const calls = step.routine?.callers.filter(({ isTail }) => !isTail) ?? [];
  return [
    ...predecessorsOf(step).map((from) => ({
      from,
      keepsBank: !mayChangeBank(from) && returnsAsFound(from),
    })),
    ...calls.map((call) => ({ from: call.step, keepsBank: true })),
  ].filter(({ from }) => isLive(from) === isLive(step));
}

/** The nearest SB0 or SB1 before `step`. */
function selection(step: Step, bank: Bank): Step | undefined {
  const before = closure(
    [step],
    (at) => (mayChangeBank(at) ? [] : waysTo(at).map(({ from }) => from)),
    NEARBY,
  );
  return [...before].find((each) => bankSelectedBy(each) === bank);
}

/** A step that has the wrong bank for sure, and after which no further decision can avoid `step`. */
function wayWithWrongBank(analysis: Analysis, step: Step, wrong: Bank): Step | undefined {
  const isBound = ({ from, keepsBank }: Way): boolean =>
    keepsBank && successorsOf(from).length <= 1 && from.callees.length <= 1;
  const bound = closure(
    [step],
    (at) =>
      waysTo(at)
        .filter(isBound)
        .map(({ from }) => from),
    NEARBY,
  );
  return [...bound]
    .flatMap(waysTo)
    .find(({ from, keepsBank }) => (keepsBank ? analysis.bankAt(from) : bankSelectedBy(from)) === wrong)
    ?.from;
}
