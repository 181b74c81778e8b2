import type { Diagnostic, Fix } from '../../project';
import { hex, SYSTEM_START, type ControlRegister, type Mnemonic, type Operand } from '../../../chip';
import { firstUse } from '../flow/address-taken';
import type { Analysis } from '../flow/analysis';
import { byteIn } from '../flow/execute';
import { visitsOf, type Step } from '../flow/graph';
import { isIndirect, namedAddress, steppedPointers } from '../flow/register-access';
import { sameByte } from '../flow/state';
import { fixOf, replaceOperand, spelling } from './edits';
import { finding } from './finding';

const stepping = new Set<Mnemonic | undefined>(['INC', 'DEC', 'ADD']);

function holdsHighAddress({ kind, value, offset }: Operand): boolean {
  return (kind === '#i' && value >= SYSTEM_START) || (kind === '#x[r]' && offset >= SYSTEM_START);
}

export function findControlPointers(analysis: Analysis): Diagnostic[] {
  if (!analysis.device.layout.hasSet2) return [];
  return analysis.code.steps
    .filter((step) => step.mayNameControl)
    .flatMap((step) => {
      const index = step.instruction?.operands.findIndex(holdsHighAddress) ?? -1;
      const register = index < 0 ? undefined : step.statement?.operands[index].symbol?.controlRegister;
      if (!register) return [];
      const { kind, value, offset } = step.instruction!.operands[index];
      if (kind === '#x[r]') {
        const message = `an indexed address from 0C0H up reaches set 2, so this is set 2 from ${hex(offset)}, not ${register.name}`;
        return finding(step, 'control-register-pointer', message, { operand: index });
      }
      return step.mnemonic === 'LD' || step.mnemonic === 'ADD'
        ? loadedPointer(analysis, step, register, value)
        : [];
    });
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
  const use = firstUse(
    load,
    [pointer],
    (step) => useIn(step) >= 0,
    ({ mnemonic }) => stepping.has(mnemonic),
  );
  if (!use) return [];
  const message = `a pointer from 0C0H up reaches set 2, so this points at ${hex(value)} of set 2, not at ${register.name}`;
  const isPlain =
    value === register.address &&
    visitsOf(use).every((visit) => sameByte(byteIn(visit, pointer), { kind: 'constant', value }));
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
  if (!form || !isInReach || steppedPointers.has(form.mnemonic) || form.operands[operand] === '#x[r]')
    return undefined;
  if (form.mnemonic.endsWith('W') && register.address % 2 === 1) return undefined;
  return fixOf(
    `Address ${register.name} directly`,
    replaceOperand(use, operand, spelling(analysis.program, register)),
  );
}
