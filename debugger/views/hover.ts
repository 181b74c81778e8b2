import { registerAt, type ControlRegister } from '../../chip';
import { locationText } from '../expressions/spaces';
import { locationsOf } from '../expressions/value';
import type { Target } from '../target';
import { childrenFrom, fieldRows, registerOf, type Row } from './rows';

/** A debug hover shows a row on one line, cut off at about this many characters. */
const LINE = /\S.{0,59}(?=\s|$)|\S+/g;

/** While debugging this hover replaces the language's, so it has to carry the documentation as well. */
export function documented(row: Row, target: Target): Row {
  const subject = row.value?.subject;
  if (!subject || row.value?.format) return row;
  if (subject.kind === 'bits' && subject.field) {
    const owner = registerAt(locationsOf(subject)[0])!;
    return { ...row, text: `${row.text}\n${owner.name}.${subject.field.name}: ${subject.field.doc}` };
  }
  const register = registerOf(subject, target);
  if (!register) return row;
  return {
    ...row,
    text: `${row.text} · ${register.name}: ${register.title}, ${locationText(register.location)}\n${register.doc}`,
    children:
      row.children && childrenFrom(() => [...explainedFields(register, target), ...docRows(register)]),
  };
}

function explainedFields(register: ControlRegister, target: Target): Row[] {
  return fieldRows(register, target).map((row) => ({ ...row, text: `${row.text} · ${row.doc}` }));
}

/** Where a value has children only its first line is shown, so the text comes again as rows with no value. */
function docRows({ title, doc }: ControlRegister): Row[] {
  return `${title}. ${doc}`.match(LINE)!.map((name) => ({ name, text: '' }));
}
