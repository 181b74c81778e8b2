import type { Diagnostic } from '../../project';
import { directLocation, hex, mnemonics, type Bank, type Device } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { visitsOf, withCallees, type Step, type Visit } from '../flow/graph';
import { directAddress } from '../flow/register-access';
import { INTERRUPTED } from '../flow/state';
import type { Handler } from '../flow/survey';
import { selectBank } from './bank-fix';
import { bankedOperands, otherBank, usesBank, type BankedOperand } from './bank-use';
import { finding } from './finding';
import { enabledVisits, sourcesFiring } from './interruptions';
import type { FindingCode } from './kinds';
import { causeOf, sureWayTo } from './paths';

export function findWrongBanks(analysis: Analysis): Diagnostic[] {
  const { device } = analysis;
  const intruders: Map<Step, Step>[] = [];
  return analysis.code.steps
    .filter((step) => usesBank(device, step))
    .flatMap((step) =>
      bankedOperands(device, step).flatMap((operand) => {
        const { index, bank } = operand;
        if (bank === undefined || analysis.bankAt(step) === bank) return [];
        const wrong = otherBank(bank);
        const report = (
          code: FindingCode,
          cause: string,
          other: Step | undefined,
          message: string,
        ): Diagnostic[] =>
          finding(step, code, cause + outcome(device, step, operand, bank), {
            operand: index,
            related: { step: other, message },
            fix: selectBank(analysis, step, bank),
          });

        const way = sureWayTo(step, 'bank', wrong);
        if (way === step)
          return report('wrong-bank', '', causeOf(step, 'bank', wrong), `bank ${wrong} is selected here`);
        const victim =
          visitsOf(step).some(inheritsBank) && (intruders[wrong] ??= intrudersOn(analysis, wrong)).get(step);
        if (victim) {
          const cause = `this handler selects no bank and can interrupt code in bank ${wrong}: `;
          return report(
            'wrong-bank',
            cause,
            victim,
            `interrupts are enabled here, with bank ${wrong} selected`,
          );
        }
        if (!way) return [];
        return report(
          'mixed-bank',
          'the bank depends on the way here: ',
          way,
          `from here, bank ${wrong} is selected`,
        );
      }),
    );
}

function inheritsBank({ cpu, isDoubted, invocation }: Visit): boolean {
  return invocation.isSure && cpu.bank === INTERRUPTED && !isDoubted;
}

/** The steps of handlers that can break into code in `bank` and have not selected one, each with such code. */
function intrudersOn(analysis: Analysis, bank: Bank): Map<Step, Step> {
  const victims = enabledVisits(analysis, bank);
  const canIntrude = (handler: Handler): boolean =>
    victims.length > 0 && sourcesFiring(analysis, handler, victims).length > 0;
  const running = withCallees(analysis.handlers.filter(canIntrude).flatMap(({ invocations }) => invocations));
  const intruders = [...running].flatMap(({ visits }) => visits.filter(inheritsBank));
  return new Map(intruders.map(({ step }) => [step, victims[0].step]));
}

/** "LD FMCON,… with bank 0 selected writes P3CON; FMCON is in bank 1" */
function outcome(
  device: Device,
  { instruction, mnemonic = 'NOP' }: Step,
  { index, address }: BankedOperand,
  bank: Bank,
): string {
  const { registers, isFullyKnown } = device;
  const operands = instruction?.operands ?? [];
  const wrong = otherBank(bank);
  const name = registers.at(directLocation(device, address, bank))?.name ?? hex(address);
  const reached =
    registers.at(directLocation(device, address, wrong))?.name ??
    `${hex(address)}${isFullyKnown ? ', where that bank has nothing' : ' of that bank'}`;
  const access =
    index === 0 && directAddress(operands[0]) !== undefined ? mnemonics[mnemonic].access : 'read';
  const verb = { read: 'reads', write: 'writes', modify: 'changes' }[access];
  const written = operands.map((_, at) => (at === index ? name : '…')).join(',');
  return `${mnemonic} ${written} with bank ${wrong} selected ${verb} ${reached}; ${name} is in bank ${bank}`;
}
