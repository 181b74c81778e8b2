import type { Statement } from '../../toolchain/assembler';
import { formatFrequency } from '../../toolchain/project';
import { groupOrder, hex, levelOrder, type ControlRegister, type Instruction } from '../../chip';
import type { Build } from '../workspace';
import { constantsAround, storesOf } from './constants';
import { explainContent, explainMask, explainWrite, inAllBases, takesMask, type Explanation } from './fields';
import { escape, facts, paragraphs, title } from './markdown';
import { timingOf } from './timing';
import { reachedBy } from './scope';

/** The value that an instruction writes to a control register, or the mask or value that it holds against one. */
export function explainValue(build: Build, statement: Statement): Explanation | undefined {
  const { instruction } = statement;
  if (!instruction) return undefined;
  const { form, operands } = instruction;
  if (operands[0]?.kind === '#rp') return explainPointers(instruction);
  const register = /^[@#]/.test(operands[0]?.kind ?? '#') ? undefined : reachedBy(build, statement, 0);
  if (!register) return undefined;

  const isTest = takesMask(form.mnemonic) || form.mnemonic === 'CP';
  const explanation = isTest
    ? explainOperand(register, instruction)
    : explainStores(build, statement, register);
  const named = statement.operands[0].symbol?.controlRegister;
  if (!explanation?.summary || named === register) return explanation;
  return { ...explanation, summary: `${register.name}: ${explanation.summary}` };
}

function explainOperand(
  { name, fields }: ControlRegister,
  { form, operands }: Instruction,
): Explanation | undefined {
  const { kind, value } = operands[1];
  if (kind !== '#i' || fields.length === 0) return undefined;
  const { summary, details } = takesMask(form.mnemonic)
    ? explainMask(fields, form.mnemonic, value)
    : explainContent(fields, value);
  return {
    summary: form.mnemonic === 'CP' && summary ? `compares with: ${summary}` : summary,
    details: paragraphs(title(`${form.mnemonic} ${name}`, inAllBases(value)), escape(summary), details),
  };
}

function explainStores(build: Build, statement: Statement, first: ControlRegister): Explanation | undefined {
  const parts = [...storesOf(build, statement)].flatMap(([register, value]) =>
    value === undefined || register.access === 'read' ? [] : explainStore(register, value),
  );
  if (parts.length === 0) return undefined;
  const { clockHz } = build.project;
  const timing = timingOf(first, constantsAround(build, statement, first), clockHz);
  return {
    summary: facts(...parts.map(({ summary }) => summary), timing),
    details: paragraphs(
      ...parts.map(({ details }) => details),
      timing && escape(`With fOSC at ${formatFrequency(clockHz)}: ${timing}.`),
    ),
  };
}

function explainStore({ name, fields }: ControlRegister, value: number): Explanation {
  const written = explainWrite(fields, value);
  const summary = acrossFields(name, value) ?? written.summary;
  return { summary, details: paragraphs(title(name, inAllBases(value)), escape(summary), written.details) };
}

/** For the registers whose meaning is not the sum of their fields'. */
function acrossFields(name: string, value: number): string | undefined {
  if (name === 'RP0' || name === 'RP1') return slice(name === 'RP0' ? 0 : 8, 8, value & 0xf8);
  if (name !== 'IPR') return undefined;
  return groupOrder(value)
    ? levelOrder(value)
        .map((level) => `IRQ${level}`)
        .join(' > ')
    : 'undefined group order';
}

function explainPointers({ form: { mnemonic }, operands: [{ value }] }: Instruction): Explanation {
  const summary = slice(mnemonic === 'SRP1' ? 8 : 0, mnemonic === 'SRP' ? 16 : 8, value);
  return { summary, details: title(`${mnemonic} #${hex(value)}`, summary) };
}

function slice(first: number, size: number, address: number): string {
  return `R${first}-R${first + size - 1} at ${hex(address)}-${hex(address + size - 1)}`;
}
