// What DAP's hover shows, for editors that cannot add live values to the language server's hover.
import { directLocation, withPurpose, type ControlRegister } from '../../chip';
import { locationText } from '../expressions/spaces';
import { locationsOf } from '../expressions/value';
import type { Target } from '../target';
import { childrenFrom, fieldRows, registerOf, type Row } from './rows';

/** A debug hover shows a row on one line, cut off at about this many characters. */
const LINE = /\S.{0,59}(?=\s|$)|\S+/g;

/** Adds the documentation of a control register, or of one of its fields, to its value. */
export function documented(row: Row, target: Target): Row {
  const subject = row.value?.subject;
  if (!subject || row.value?.format) return row;
  if (subject.kind === 'bits' && subject.field) {
    const owner = target.program.device.registers.at(locationsOf(subject)[0])!;
    return { ...row, text: withPurpose(`${row.text}\n${owner.name}.${subject.field.name}`, subject.field) };
  }
  const register = registerOf(subject, target);
  if (!register) return row;
  const { name, title, location, assumed } = register;
  const miss = describeMiss(register, target);
  const heading = [
    row.text,
    miss && `an instruction ${miss}`,
    `${name}: ${title}, ${locationText(location)}`,
  ];
  const doc = [
    register.doc,
    !register.isModelled && 'Known by name only, and not modelled.',
    assumed && `Assumed: ${assumed}.`,
  ]
    .filter(Boolean)
    .join(' ');
  // Where a value has children only its first line is shown, so the text comes again as rows with no value.
  const docRows = `${title}. ${doc}`.match(LINE)!.map((line) => ({ name: line, text: '' }));
  return {
    ...row,
    text: `${heading.filter(Boolean).join(' · ')}\n${doc}`,
    children: row.children && childrenFrom(() => [...explainedFields(register, target), ...docRows]),
  };
}

/** What becomes of an access to this register, if the other bank is selected. */
export function describeMiss(
  { name, address, bank }: ControlRegister,
  { machine, program }: Target,
): string | undefined {
  if (bank === undefined || bank === machine.bank) return undefined;
  const reached = program.device.registers.at(directLocation(program.device, address, machine.bank));
  return `misses ${name}${reached ? ` and reaches ${reached.name}` : ''}: bank ${machine.bank} is selected`;
}

function explainedFields(register: ControlRegister, target: Target): Row[] {
  return fieldRows(register, target).map((row) => ({ ...row, text: `${row.text} · ${row.doc}` }));
}
