import type { Diagnostic } from '../../project';
import {
  binary,
  fieldBits,
  fieldMask,
  fieldMeaning,
  groupOf,
  groupOrder,
  interruptSources,
  registerNamed,
} from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { forcedBits } from '../flow/values';
import type { Write } from '../flow/writes';
import { bankedOperands } from './bank-use';
import { finding } from './finding';
import { enablingWrites } from './vectors';

const IPR = registerNamed('IPR');

export function findBadWrites(analysis: Analysis): Diagnostic[] {
  return analysis.writes.filter(isMeant).flatMap((write) => {
    if (write.register.access === 'read') return analysis.knows(write.register) ? readOnly(write) : [];
    // What this chip reserves, another may use.
    if (analysis.isForSibling) return [];
    return write.register === IPR ? undefinedOrder(analysis, write) : reservedValues(write);
  });
}

/** A write that is sure to reach the register it names, or that names it and may. The wrong bank is another finding. */
function isMeant({ step, register, isSure }: Write): boolean {
  const named = bankedOperands(step).find(({ index }) => index === 0)?.bank;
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
    const message = `${value} in ${register.name}.${fieldBits(field)} (${field.name}) is reserved: ${meaning.meaning}`;
    return finding(step, 'reserved-value', message, { operand: valueOperand(write) });
  });
}

/** Programs with one interrupt often clear IPR, which does no harm until two groups can compete. */
function undefinedOrder(analysis: Analysis, write: Write): Diagnostic[] {
  const value = forcedBits(write.effect, 0xff);
  if (value === undefined || groupOrder(value)) return [];
  const enabled = interruptSources.filter((source) => enablingWrites(analysis, source).length > 0);
  const groups = new Set(enabled.map(({ level }) => groupOf(level)));
  const message = `${value & 0x80 ? '111B' : '000B'} in IPR bits 7, 4 and 1 is reserved: it leaves the order of the interrupt groups undefined`;
  const found = finding(write.step, 'reserved-value', message, { operand: valueOperand(write) });
  return groups.size < 2 ? found.map((each) => ({ ...each, severity: 'information' })) : found;
}
