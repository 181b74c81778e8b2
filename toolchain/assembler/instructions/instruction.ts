// Assembles an instruction: reads its operands, chooses the form that they fit, and encodes it.
import { encode, formsOf, formsOn, type Form, type Mnemonic } from '../../../chip';
import type { Pass } from '../pass/pass';
import type { Statement } from '../program';
import type { Line } from '../source/line';
import { characterWarning, escapeWarning, noteUse, operandFor, registerSizeOf, SHORT_OFFSET } from './fields';
import { describeForm } from './form-text';
import { notOnCore } from './reduced-core';
import { keepEncoding, keptSpan, NamesRead, reuseEncoding } from './reuse';
import { checkOperandCount, mismatch } from './mismatch';
import { demands, isUnknown, meets, readArguments, type Argument } from './operands';

/** An offset can need the long form only while it has the short one. From this pass on, such ones all stay long. */
const FIRST_PASS_WITH_LONG_OFFSETS = 8;

export function assembleInstruction(pass: Pass, line: Line, mnemonic: Mnemonic): void {
  const statement = pass.addStatement('instruction', line, line.address, 0, keptSpan(line));
  const size = pass.settle(
    line,
    () => reuseEncoding(pass, line, statement) ?? encodeAnew(pass, line, statement),
  );
  // A faulty line is taken to be short, so that it never pushes a good jump out of reach.
  statement.size = size ?? Math.min(...formsOf(mnemonic).map(({ length }) => length));
  pass.advance(statement.size);
}

/** Gives the size. */
function encodeAnew(pass: Pass, line: Line, statement: Statement): number | undefined {
  const mnemonic = line.mnemonic!;
  const { device } = pass.assembly;
  const forms = formsOn(device.core, mnemonic);
  if (forms.length === 0) throw notOnCore(device, line, `${mnemonic} instruction`);
  checkOperandCount(line, forms);
  const names = new NamesRead(pass.symbols);
  const written = readArguments(names, line);
  const prefersLong = line.isDeferred && pass.number >= FIRST_PASS_WITH_LONG_OFFSETS;
  // A mnemonic's forms are listed shortest first.
  const form = formsOf(mnemonic).find((each) => fits(each, written, prefersLong));
  // With a value still to come, only the size matters.
  if (pass.symbols.isGuessing(line) || written.some(isUnknown)) return form?.length;
  if (!form) throw mismatch(forms, written);
  if (!forms.includes(form)) throw notOnCore(device, line, describeForm(form));
  const bytes = pass.attempt(line, () => emit(pass, line, statement, form, written));
  // The form for an offset from further down depends on the pass.
  if (bytes && !(line.isDeferred && written.some(({ offset }) => offset)))
    keepEncoding(device.core, line, statement, bytes, names);
  return form.length;
}

function fits({ operands }: Form, written: Argument[], prefersLong: boolean): boolean {
  return (
    operands.length === written.length &&
    operands.every(
      (kind, index) =>
        meets(written[index], demands[kind]) && (kind !== '#xs[rr]' || isShort(written[index], prefersLong)),
    )
  );
}

/** An offset still to come is most often a table's address. RR0 has no long form. */
function isShort({ value, offset }: Argument, prefersLong: boolean): boolean {
  const { kind, number } = offset!;
  if (value.number !== 0 && (prefersLong || kind === 'unknown')) return false;
  return number >= SHORT_OFFSET.min && number <= SHORT_OFFSET.max;
}

function emit(pass: Pass, line: Line, statement: Statement, form: Form, written: Argument[]): number[] {
  const operands = written.map((argument, index) => {
    const operand = operandFor(line, form, form.operands[index], argument);
    // Without register pointers, 0C0H is the one address of R0.
    const escape = pass.assembly.device.core.RP0 && escapeWarning(argument, registerSizeOf(operand.kind));
    const warning = escape ?? characterWarning(line, form, argument);
    if (warning) pass.report(line, warning);
    return operand;
  });
  statement.instruction = { address: statement.address, form, operands };
  statement.operands = written.map(({ range, value, offset }) => ({
    span: line.span(range),
    symbol: (offset ?? value).symbol,
  }));
  statement.operands.forEach(({ symbol }, index) => noteUse(symbol, form.operands[index]));
  const bytes = encode(statement.instruction);
  pass.store(line.storedAt, bytes);
  return bytes;
}
