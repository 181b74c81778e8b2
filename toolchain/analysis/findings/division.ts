import type { Diagnostic } from '../../project';
import { cpuRegisters, hex, mnemonics } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { byteIn } from '../flow/execute';
import { calleesOf, closure, NEARBY, successorsOf, visitsOf, type Step, type Visit } from '../flow/graph';
import { directAddress, namesRegister } from '../flow/register-access';
import { finding } from './finding';

export function findOverflowingDivisions({ code }: Analysis): Diagnostic[] {
  return code.steps
    .filter((step) => step.mnemonic === 'DIV' && step.instruction)
    .flatMap((step) => {
      const [fault, ...others] = new Set(visitsOf(step).map(faultOf));
      if (!fault || others.length > 0 || mayLookAtFlags(step)) return [];
      return finding(step, 'division-overflow', `${fault}, and nothing tests V; the result is undefined`);
    });
}

function faultOf(visit: Visit): string | undefined {
  const [pair, source] = visit.step.instruction!.operands;
  const constantIn = (address: number | undefined): number | undefined => {
    const byte = address === undefined ? undefined : byteIn(visit, address);
    return byte?.kind === 'constant' ? byte.value : undefined;
  };
  const divisor = source.kind === '#i' ? source.value : constantIn(directAddress(source));
  if (divisor === 0) return 'the divisor is 0';
  const high = constantIn(pair.value);
  if (divisor === undefined || high === undefined || high < divisor) return undefined;
  return `the quotient does not fit in 8 bits, as the high byte ${hex(high)} is not below the divisor ${hex(divisor)}`;
}

/** Whether the flags may be tested, copied or handed on before V is changed. */
function mayLookAtFlags(division: Step): boolean {
  const keepsV = ({ mnemonic = 'NOP' }: Step): boolean => mnemonics[mnemonic].flags[3] === '-';
  const after = closure(successorsOf(division), (step) => (keepsV(step) ? successorsOf(step) : []), NEARBY);
  return [...after].some(
    (step) =>
      (step.instruction?.operands[0]?.kind === 'cc' && successorsOf(step).length > 1) ||
      namesRegister(step.instruction, cpuRegisters.FLAGS.address) ||
      step.mnemonic === 'RET' ||
      calleesOf(step).length > 0,
  );
}
