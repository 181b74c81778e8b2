import type { Diagnostic, Fix } from '../../project';
import { hex, SYSTEM_START, type ControlRegister, type Mnemonic } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { closure, stepsOf, withCallees } from '../flow/graph';
import { successorsOf, type Step } from '../flow/step';
import { isIndirect, namedAddress, stepsPointer } from '../flow/operands';
import { valueBefore } from '../flow/values';
import { NEARBY } from './bank-use';
import { fixOf, replaceOperand, spelling } from './edits';
import { finding } from './finding';

// prettier-ignore
const stepping = new Set<Mnemonic | undefined>(['INC', 'DEC', 'ADD']);
const movingWorkingRegisters = new Set<Mnemonic | undefined>([undefined, 'SRP', 'SRP0', 'SRP1']);

export function findControlPointers(analysis: Analysis): Diagnostic[] {
  return analysis.code.steps
    .filter(({ statement }) => statement?.operands.some(({ symbol }) => symbol?.controlRegister))
    .flatMap((step) =>
      (step.instruction?.operands ?? []).flatMap(({ kind, value, offset }, index) => {
        const register = step.statement?.operands[index].symbol?.controlRegister;
        if (register && kind === '#x[r]' && offset >= SYSTEM_START) {
          const message = `an indexed address from 0C0H up reaches set 2, so this is set 2 from ${hex(offset)}, not ${register.name}`;
          return finding(step, 'control-register-pointer', message, { operand: index });
        }
        const isLoaded =
          kind === '#i' && value >= SYSTEM_START && (step.mnemonic === 'LD' || step.mnemonic === 'ADD');
        return register && isLoaded ? loadedPointer(analysis, step, register, value) : [];
      }),
    );
}

function loadedPointer(
  analysis: Analysis,
  load: Step,
  register: ControlRegister,
  value: number,
): Diagnostic[] {
  const [pointer] = load.written;
  if (pointer === undefined) return [];
  const useIn = ({ instruction }: Step): number =>
    instruction?.operands.findIndex((operand) => isIndirect(operand) && namedAddress(operand) === pointer) ??
    -1;
  const loses = ({ mnemonic, written }: Step): boolean =>
    movingWorkingRegisters.has(mnemonic) || (written.includes(pointer) && !stepping.has(mnemonic));
  const next = (step: Step): Step[] => {
    if (loses(step)) return [];
    const survives = ![...stepsOf(withCallees(step.callees))].some(loses);
    return [...step.callees.map(({ entry }) => entry), ...(survives ? successorsOf(step) : [])];
  };

  const use = [...closure(successorsOf(load), next, NEARBY)].find((step) => useIn(step) >= 0);
  if (!use) return [];
  const message = `a pointer from 0C0H up reaches set 2, so this points at ${hex(value)} of set 2, not at ${register.name}`;
  const isPlain = value === register.address && valueBefore(use, pointer) === value;
  return finding(load, 'control-register-pointer', message, {
    operand: 1,
    related: { step: use, message: 'it is used as a pointer here' },
    fix: isPlain ? addressDirectly(analysis, use, useIn(use), register) : undefined,
  });
}

function addressDirectly(
  analysis: Analysis,
  use: Step,
  operand: number,
  register: ControlRegister,
): Fix | undefined {
  const form = use.instruction?.form;
  const isInReach = register.bank === undefined || register.bank === analysis.bankAt(use);
  if (!form || !isInReach || stepsPointer(form.mnemonic) || form.operands[operand] === '#x[r]')
    return undefined;
  if (form.mnemonic.endsWith('W') && register.address % 2 === 1) return undefined;
  return fixOf(
    `Address ${register.name} directly`,
    replaceOperand(use, operand, spelling(analysis.program, register)),
  );
}
