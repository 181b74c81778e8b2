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
  if (subject.kind === 'number') return withPlacesMeant(row, node, value, target);
  if (!isAddressed(node)) return row;
  const [location] = locationsOf(subject);
  if (node.kind === 'subscript' && findSymbol(target.program, node.base.text)?.controlRegister)
    return noted(row, `${locationText(location)}; for a bit write ${node.base.text}.${node.index.text}`);
  const name = nameOfLocation(location, target);
  if (!name || expression.toUpperCase().split(/\W+/).includes(name.split('+')[0].toUpperCase())) return row;
  const text = row.text.endsWith(')') ? row.text.replace(' (', ` (${name}: `) : `${row.text} (${name})`;
  return { ...row, text };
}

function isAddressed(node: Node): boolean {
  if (node.kind === 'member')
    return (node.member.kind === 'number' && node.owner.kind === 'name') || isAddressed(node.owner);
  return node.kind === 'subscript' || node.kind === 'indirect' || node.kind === 'memory';
}

/** Whoever watches a bare number, or the name of a buffer, most likely wants what is at that address. */
function withPlacesMeant(row: Row, node: Node, number: number, target: Target): Row {
  const { program } = target;
  const buffer = buffersOf(program).find(({ name }) => name === findSymbol(program, node.text)?.name);
  const locations = (
    node.kind === 'number' && /^\d/.test(node.text) ? locationsAt(number, program.device) : []
  ).filter((location) => isMapped(location, program.device) && (location.space !== 'code' || number > 0xff));
  const places = buffer ? [buffer.expression] : locations.map(locationText);
  if (places.length === 0) return row;
  const names = locations.flatMap((location) => nameOfLocation(location, target) ?? []).join(' or ');
  return {
    ...noted(row, `${names && `address of ${names}; `}try ${places.join(' or ')}`),
    children: childrenFrom(() => places.map((place) => watchRow(place, target))),
  };
}
