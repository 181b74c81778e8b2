// The directives that define or declare names.
import { hex } from '../../../chip';
import type { Line } from '../source/line';
import { Mistake, plural } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import { REGISTER_ADDRESS, type Bounds } from '../symbols/bounds';
import { defineAddress, defineValue, placeAt } from '../pass/definitions';
import type { Token } from '../syntax/lexer';
import type { ParsedOperand } from '../syntax/line-parser';
import { nameOf, numberOf, operandsOf, settledNumber, wrongUsage } from './operand-reading';

const REGISTER_COUNT: Bounds = { min: 0, max: 0x100, name: 'a count of registers' };

/** The name stands before the directive, or is its first operand. */
function nameAndOperands(line: Line): { name?: Token; operands: ParsedOperand[] } {
  if (line.label || line.operands.length < 2) return { name: line.label, operands: line.operands };
  return { name: nameOf(line.operands[0]), operands: line.operands.slice(1) };
}

/** EQU and SET. */
export function equate(pass: Pass, line: Line, isReassignable: boolean): void {
  const { name, operands } = nameAndOperands(line);
  if (name) defineValue(pass, line, name, operands.length === 1 ? operands[0] : undefined, isReassignable);
  if (!name || operands.length !== 1) throw wrongUsage(line);
}

export function ramOrg(pass: Pass, line: Line): void {
  pass.ramAddress = settledNumber(pass, line, REGISTER_ADDRESS);
  pass.ramOrigin = line;
  pass.awaitsVariable = true;
}

/** Labels that stand alone on the lines above name the variable too. */
export function ramSpace(pass: Pass, line: Line): void {
  const { name, operands } = nameAndOperands(line);
  const address = pass.ramAddress;
  pass.awaitsVariable = false;
  const entries = name ? [defineAddress(pass, line, name, 'variable', address)] : pass.loneLabels;
  const size = pass.settle(line, () => {
    if (operands.length !== 1) throw wrongUsage(line);
    return numberOf(pass, line, operands[0], REGISTER_COUNT);
  });
  for (const entry of entries) {
    Object.assign(entry.symbol, { kind: 'variable', isRegister: true, size: size ?? 1 });
    placeAt(entry, address);
  }
  if (address === undefined) return;
  pass.ramAddress = size === undefined ? undefined : address + size;
  const excess = address + (size ?? 0) - REGISTER_COUNT.max;
  if (excess <= 0) {
    if (size && entries.length > 0)
      pass.variables.push({ symbol: entries.at(-1)!.symbol, line, origin: pass.ramOrigin });
    return;
  }
  pass.ramAddress = undefined;
  for (const entry of entries) placeAt(entry, undefined);
  const message = `this variable ends ${plural(excess, 'byte')} past the last register, ${hex(REGISTER_ADDRESS.max)}`;
  throw new Mistake('outside-memory', line.statementRange, message);
}

export function publicNames(pass: Pass, line: Line): void {
  for (const name of operandsOf(line, 1, Infinity).map(nameOf)) {
    pass.symbols.refer(name, line);
    pass.publicNames.push(name);
  }
}

export function externalNames(pass: Pass, line: Line): void {
  for (const name of operandsOf(line, 1, Infinity).map(nameOf)) {
    pass.externalNames.add(name.text.toUpperCase());
    pass.symbols.mention(name, line);
  }
}
