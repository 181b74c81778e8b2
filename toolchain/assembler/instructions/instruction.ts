import { formsOf, type Form, type Mnemonic } from '../../../chip';
import type { Line } from '../pass/line';
import type { Pass } from '../pass/pass';
import type { PackedStatement } from '../pass/statement';
import { escapeWarning, noteRegister, operandFor, registerSizeOf } from './fields';
import { chooseForm } from './form-choice';
import { checkOperandCount, mismatch } from './mismatch';
import { isUnknown, readArguments, type Argument } from './operands';

/** An offset can need the long form only while it has the short one. From this pass on, such ones all stay long. */
const FIRST_PASS_WITH_LONG_OFFSETS = 8;

export function assembleInstruction(pass: Pass, line: Line, mnemonic: Mnemonic): void {
  const statement = pass.addStatement('instruction', line, line.address);
  const size = pass.settle(line, () => encodeInstruction(pass, line, mnemonic, statement));
  // A faulty line is taken to be short, so that it never pushes a good jump out of reach.
  statement.size = size ?? Math.min(...formsOf(mnemonic).map(({ length }) => length));
  pass.advance(statement.size);
}

/** Gives the instruction's size. With a value still to come, that is all it does. */
export function encodeInstruction(
  pass: Pass,
  line: Line,
  mnemonic: Mnemonic,
  statement: PackedStatement,
): number | undefined {
  checkOperandCount(line, mnemonic);
  const written = readArguments(pass.symbols, line);
  const form = chooseForm(mnemonic, written, line.isDeferred && pass.number >= FIRST_PASS_WITH_LONG_OFFSETS);
  if (pass.symbols.isGuessing(line) || written.some(isUnknown)) return form?.length;
  if (!form) throw mismatch(mnemonic, written);
  try {
    emit(pass, line, statement, form, written);
  } catch (error) {
    pass.caught(line, error);
  }
  return form.length;
}

function emit(pass: Pass, line: Line, statement: PackedStatement, form: Form, written: Argument[]): void {
  const operands = new Array(written.length);
  for (let index = 0; index < written.length; index++) {
    const kind = form.operands[index];
    operands[index] = operandFor(line, form, kind, written[index]);
    const size = registerSizeOf(kind);
    if (!size) continue;
    const { symbol } = written[index];
    if (symbol) noteRegister(symbol, size);
    const warning = escapeWarning(written[index], size);
    if (warning) pass.report(line, warning);
  }
  statement.setEncoding(form, operands);
  if (line.address !== undefined) statement.storeIn(pass.image);
  statement.setOperands(written);
}
