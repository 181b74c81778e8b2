// The row for an expression that the user typed. It adds what the expression leaves unsaid.
import { findSymbol } from '../../toolchain/assembler';
import { evaluate, parseExpression, type Evaluation } from '../expressions/evaluate';
import { isMapped, locationsAt, locationText } from '../expressions/spaces';
import type { Node } from '../expressions/syntax';
import { locationsOf } from '../expressions/value';
import type { Target } from '../target';
import { buffersOf } from './buffers';
import { nameOfLocation } from './locations';
import { childrenFrom, noted, valueRow, type Row } from './rows';

export function watchRow(expression: string, target: Target): Row {
  return evaluationRow(expression, evaluate(expression, target), target);
}

/** With a format, the row has the value alone. */
export function evaluationRow(
  expression: string,
  { subject, format, value }: Evaluation,
  target: Target,
): Row {
  const row = valueRow(expression, expression, subject, target, format);
  if (format || subject.kind === 'range') return row;
  const { node } = parseExpression(expression);
  if (subject.kind === 'number') return withHint(row, placesMeantBy(node, value, target), target);
  const name = isAddressed(node) && nameOfLocation(locationsOf(subject)[0], target);
  const isSaid = !name || expression.toUpperCase().split(/\W+/).includes(name.split('+')[0].toUpperCase());
  return isSaid
    ? row
    : {
        ...row,
        text: row.text.replace(
          /(?: \((.*)\))?$/,
          (_, meaning) => ` (${name}${meaning ? `: ${meaning}` : ''})`,
        ),
      };
}

function isAddressed(node: Node): boolean {
  if (node.kind === 'member')
    return (node.member.kind === 'number' && node.owner.kind === 'name') || isAddressed(node.owner);
  return node.kind === 'subscript' || node.kind === 'indirect' || node.kind === 'memory';
}

/** Whoever watches a bare number, or the name of a buffer, most likely wants what is at that address. */
function placesMeantBy(node: Node, number: number, { program }: Target): string[] {
  const buffer = buffersOf(program).find(({ name }) => name === findSymbol(program, node.text)?.name);
  if (buffer) return [buffer.expression];
  if (node.kind !== 'number' || !/^\d/.test(node.text)) return [];
  return locationsAt(number)
    .filter((location) => isMapped(location, program.device) && (location.space !== 'code' || number > 0xff))
    .map(locationText);
}

function withHint(row: Row, places: string[], target: Target): Row {
  if (places.length === 0) return row;
  const children = childrenFrom(() => places.map((place) => watchRow(place, target)));
  return { ...noted(row, `try ${places.join(' or ')}`), children };
}
