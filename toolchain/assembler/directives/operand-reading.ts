// Reads a directive's operands as numbers, names or text, and throws where they are not.
import type { Line } from '../source/line';
import { Mistake } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import { numberWithin, type Bounds } from '../symbols/bounds';
import { joinTokens, unquote, type Token } from '../syntax/lexer';
import type { ParsedOperand } from '../syntax/line-parser';
import { unexpected } from '../syntax/token-mistakes';

export function wrongUsage(line: Line): Mistake {
  const { name, syntax } = line.directive!;
  return new Mistake('invalid-operands', line.statementRange, `${name} is written: ${syntax}`);
}

export function operandsOf(line: Line, fewest: number, most = fewest): ParsedOperand[] {
  if (line.operands.length < fewest || line.operands.length > most) throw wrongUsage(line);
  return line.operands;
}

/** Nothing where the value is unknown. */
export function numberOf(
  pass: Pass,
  line: Line,
  operand: ParsedOperand,
  bounds?: Bounds,
): number | undefined {
  return numberWithin(pass.evaluate(line, operand), bounds, operand);
}

/** The one operand of a directive whose value decides where later lines go, or whether they are read. */
export function settledNumber(pass: Pass, line: Line, bounds?: Bounds): number | undefined {
  return pass.settle(line, () => numberOf(pass, line, operandsOf(line, 1)[0], bounds));
}

export function nameOf(operand: ParsedOperand): Token {
  const [name, surplus] = operand.tokens;
  if (!name) throw new Mistake('syntax', operand, 'a name is missing');
  if (name.kind !== 'name') throw unexpected(name, 'a name');
  if (surplus) throw unexpected(surplus, 'a comma or the end of the line');
  return name;
}

/** All that follows the directive, with or without quotes. */
export function textOf(line: Line): string {
  const tokens = line.tokens
    .slice(line.tokens.indexOf(line.operation!) + 1)
    .filter(({ kind }) => kind !== 'comment');
  if (tokens.length === 0) throw wrongUsage(line);
  if (!/^['"]/.test(tokens[0].text)) return joinTokens(tokens);
  if (tokens[0].kind !== 'string') throw unexpected(tokens[0], 'a string');
  if (tokens.length > 1) throw unexpected(tokens[1], 'the end of the line');
  return unquote(tokens[0].text);
}
