// Writes that a control register does not take as the program means them.
import type { Diagnostic } from '../../project';
import { binary, fieldBits, fieldMask, fieldMeaning, groupOf, groupOrder, mnemonics } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { forcedBits } from '../flow/execute';
import { closure, stepBefore, type Step } from '../flow/graph';
import { directAddress } from '../flow/register-access';
import type { Write } from '../flow/selections';
import { bankedOperands } from './bank-use';
import { fixOf, insertAfter, insertBefore, replaceInstruction } from './edits';
import { assuming, finding, textOf } from './finding';
import { enabledSources } from './interruptions';
import { causeOf, sureWayTo } from './paths';

const LOOK_BACK = 8;

export function findBadWrites(analysis: Analysis): Diagnostic[] {
  const { IPR, IMR } = analysis.device.core;
  return analysis.writes
    .filter((write) => isMeant(analysis, write))
    .flatMap((write) => {
      const { register } = write;
      if (register.access === 'read') return readOnly(write);
      if (register === IPR) return undefinedOrder(analysis, write);
      if (register === IMR) return maskChange(analysis, write);
      const holdsFlags = register.fields.filter(({ access }) => access === 'pending').length > 1;
      return holdsFlags ? lostFlags(analysis, write) : reservedValues(write);
    });
}

/** A write that is sure to reach the register it names, or that names it and may. The wrong bank is another finding. */
function isMeant({ device }: Analysis, { step, register, isSure }: Write): boolean {
  const named = bankedOperands(device, step).find(({ index }) => index === 0)?.bank;
  return named === undefined ? isSure : named === register.bank;
}

function readOnly({ step, register }: Write): Diagnostic[] {
  const message = `${register.name} is read-only, so ${step.mnemonic} does not change it`;
  return finding(step, 'read-only-register', message, { operand: 0 });
}

/** The operand that holds the value. */
function valueOperand({ step }: Write): number {
  return (step.instruction?.operands.length ?? 1) - 1;
}

function reservedValues(write: Write): Diagnostic[] {
  const { step, register, effect } = write;
  return register.fields.flatMap((field) => {
    const bits = forcedBits(effect, fieldMask(field));
    const meaning = bits === undefined ? undefined : fieldMeaning(field, bits);
    if (bits === undefined || !meaning?.reserved) return [];
    const value = binary(bits >> field.low, field.high - field.low + 1);
    const why = /^reserved\b/i.test(meaning.meaning) ? meaning.meaning : `reserved: ${meaning.meaning}`;
    const message = `${value} in ${register.name}.${fieldBits(field)} (${field.name}) is ${why}${assuming(meaning.assumed)}`;
    return finding(step, 'reserved-value', message, { operand: valueOperand(write) });
  });
}

/** Programs with one interrupt often clear IPR, which does no harm until two groups can compete. */
function undefinedOrder(analysis: Analysis, write: Write): Diagnostic[] {
  const value = forcedBits(write.effect);
  if (value === undefined || groupOrder(value)) return [];
  const groups = new Set(
    enabledSources(analysis).flatMap(({ level }) => (level === undefined ? [] : groupOf(level))),
  );
  const message = `${value & 0x80 ? '111B' : '000B'} in IPR bits 7, 4 and 1 is reserved: it leaves the order of the interrupt groups undefined`;
  const found = finding(write.step, 'reserved-value', message, { operand: valueOperand(write) });
  return groups.size < 2 ? found.map(asInformation) : found;
}

function asInformation(found: Diagnostic): Diagnostic {
  return { ...found, severity: 'information' };
}

function maskChange({ program }: Analysis, { step, register }: Write): Diagnostic[] {
  const way = sureWayTo(step, 'interrupts', 1);
  if (!way) return [];
  const message = `${register.name} is changed while interrupts are enabled, which may let in one that it masks; put DI before it`;
  return finding(
    step,
    'imr-while-enabled',
    message + assuming('the rule of related chips holds for this one'),
    {
      operand: 0,
      related: { step: causeOf(step, 'interrupts', 1), message: 'interrupts are enabled here' },
      fix:
        way === step
          ? fixOf(
              'Put DI and EI around it',
              insertBefore(program, step, [['DI']]),
              insertAfter(program, step, [['EI']]),
            )
          : undefined,
    },
  );
}

/** Writing 1 to a pending flag does nothing, so a plain load of the mask clears the same flags. */
function lostFlags(analysis: Analysis, { step, register, effect }: Write): Diagnostic[] {
  const { program } = analysis;
  const isInPlace = mnemonics[step.mnemonic!].access === 'modify';
  if (isInPlace ? effect.zeros === 0xff : !writesBack(step, register.address)) return [];
  const operands = step.statement?.operands.map(({ span }) => textOf(program, span)).join(',');
  const message = `${register.name} is read and written back, which clears a flag that is set in between; write 0 to the flags to clear, and 1 to the others, with LD`;
  const found = finding(step, 'pending-bits-lost', message + assuming('writing 1 to a flag does nothing'), {
    operand: 0,
    fix:
      step.mnemonic === 'AND'
        ? fixOf('Change AND to LD', replaceInstruction(program, step, ['LD', operands]))
        : undefined,
  });
  // With no other pin enabled, only a program that polls the flags can miss one.
  const isOtherEnabled = enabledSources(analysis).some(
    ({ pending }) => pending?.register === register && !((effect.zeros >> pending.bit) & 1),
  );
  return isOtherEnabled ? found : found.map(asInformation);
}

/** Whether a load stores a copy of the register itself, in which the code just before it has only cleared bits. */
function writesBack(store: Step, address: number): boolean {
  const source = store.instruction!.operands[1];
  const copy = source && directAddress(source);
  const before = closure([store], (step) => [stepBefore(step) ?? []].flat(), LOOK_BACK);
  const origin = [...before].find(
    ({ written, mnemonic }) => written.includes(copy!) && mnemonic !== 'AND' && mnemonic !== 'BITR',
  );
  return origin?.mnemonic === 'LD' && directAddress(origin.instruction!.operands[1]) === address;
}
