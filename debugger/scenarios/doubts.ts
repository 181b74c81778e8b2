// Expressions that are sound, but very likely mean something else than their author thinks. Each gets a warning that
// says how to write what was meant.
import { binaryOperators, findSymbol, type ProgramSymbol } from '../../toolchain/assembler';
import { hex } from '../../chip';
import { ExpressionError } from '../errors';
import { compile } from '../expressions/compile';
import { isLaidOutForPointers, namesAPlace, symbolLocations } from '../expressions/symbols';
import type { Node } from '../expressions/syntax';
import { read, widthOf, type Value } from '../expressions/value';
import type { Target } from '../target';
import { isComparison } from './undefined-bits';

type Binary = Node & { kind: 'binary' };

/** For the expression of an `expect`, and those of its `equals`. */
export function doubtsAbout(actual: Node, expected: Node[] | undefined, target: Target): string[] {
  const conditions = expected ? [] : conditionsIn(actual);
  const readsNothing = expected?.every((each) => isFixed(each, target));
  return [
    ...[actual, ...(expected ?? [])].flatMap(operationsIn).map((node) => misreading(node, target)),
    ...conditions.map((node) => fixedOutcome(node, target) ?? alwaysTrue(node, target)),
    ...leavesOf(actual).map((node) => notModelled(node, target)),
    readsNothing ? fixedOutcome(actual, target) : undefined,
  ].filter((doubt) => doubt !== undefined);
}

function operationsIn(node: Node): Binary[] {
  if (node.kind === 'unary') return operationsIn(node.operand);
  if (node.kind === 'conditional') return [node.condition, ...node.branches].flatMap(operationsIn);
  return node.kind === 'binary' ? [...operationsIn(node.left), ...operationsIn(node.right), node] : [];
}

/** The parts that !, && and || join. */
function conditionsIn(node: Node): Node[] {
  if (node.kind === 'unary' && node.operator === '!') return conditionsIn(node.operand);
  const joins = node.kind === 'binary' && ['&&', '||'].includes(node.operator);
  return joins ? [node.left, node.right].flatMap(conditionsIn) : [node];
}

function misreading(node: Binary, target: Target): string | undefined {
  return (
    misgrouping(node) ?? offset(node, target) ?? firstByte(node.left, target) ?? firstByte(node.right, target)
  );
}

/** `0 < a < 5`, `a & 1 == 1` and `!a & 1`, which test first and then go on with the 0 or 1. */
function misgrouping(node: Binary): string | undefined {
  const { text, left, operator, right } = node;
  if (
    operator === '&' &&
    left.kind === 'unary' &&
    left.operator === '!' &&
    text.startsWith('!') &&
    right.kind === 'number'
  )
    return `${text} means (${left.text}) & ${right.text}; write !(${text.slice(1)})`;
  const isChain = isComparison(node);
  const isMask = ['&', '|', '^'].includes(operator) && isComparison(left) !== isComparison(right);
  if (!isChain && !isMask) return undefined;
  // A part's text leaves out the brackets around it.
  if (isComparison(left) && text.startsWith(left.text)) {
    const rest = `${left.right.text} ${operator} ${right.text}`;
    const meant = isChain ? `${left.text} && ${rest}` : `${left.left.text} ${left.operator} (${rest})`;
    return `${text} means (${left.text}) ${operator} ${right.text}; write ${meant}`;
  }
  if (isComparison(right) && text.endsWith(right.text)) {
    const start = `${left.text} ${operator} ${right.left.text}`;
    const meant = isChain ? `${start} && ${right.text}` : `(${start}) ${right.operator} ${right.right.text}`;
    return `${text} means ${left.text} ${operator} (${right.text}); write ${meant}`;
  }
  return undefined;
}

/** In source, `buffer+1` is the next register. */
function offset({ text, left, operator, right }: Binary, target: Target): string | undefined {
  const symbol = symbolOf(left, target);
  if (operator !== '+' || !symbol || !namesAPlace(symbol) || !isFixed(right, target)) return undefined;
  const hasMoreBytes =
    symbol.size > 1 ||
    target.program.statements.some(({ instruction, operands }) =>
      instruction?.operands.some(
        ({ kind, value }, index) =>
          kind === 'R' && operands[index].symbol === symbol && value !== symbol.value,
      ),
    );
  if (!hasMoreBytes || symbol.kind === 'working-pair') return undefined;
  const byte = isLaidOutForPointers(symbol, target.program)
    ? `${left.text}[${right.text}]`
    : `reg[#${left.text}+${right.text}]`;
  return `${text} adds to what ${left.text} holds; write ${byte} for the byte at that address, or ${right.text} + ${left.text} for the sum`;
}

function firstByte(node: Node, target: Target): string | undefined {
  const symbol = symbolOf(node, target);
  const size =
    symbol && namesAPlace(symbol) ? symbolLocations(symbol, target.program, target.machine).length : 0;
  if (size <= 2) return undefined;
  return `${node.text} has ${size} bytes, and only the first counts here; write ${node.text}[0] for that, or give them all with "equals"`;
}

/** A condition that reads nothing of the chip. A `#` shows that the number itself is meant. */
function fixedOutcome(node: Node, target: Target): string | undefined {
  if (!isFixed(node, target)) return undefined;
  const leaves = leavesOf(node);
  if (leaves.some(({ kind }) => kind === 'address')) return undefined;
  const subject = leaves.find(({ kind }) => kind === 'name') ?? leaves[0];
  const symbol = symbolOf(subject, target);
  const { text } = subject;
  const space = symbol?.kind === 'label' ? 'code' : 'reg';
  const cause = symbol ? `, as ${text} is the number ${hex(symbol.value)}` : '';
  return `${node.text} reads nothing of the chip${cause}; write ${space}[${text}] for what is at that address, or #${text} for the number`;
}

/** `R0 != -1`, or `count < 256`. */
function alwaysTrue(node: Node, target: Target): string | undefined {
  if (!isComparison(node) || !isFixed(node.right, target)) return undefined;
  const [place, fixed] = [valueOf(node.left, target), valueOf(node.right, target)];
  if (!fixed || (place?.kind !== 'cell' && place?.kind !== 'bits')) return undefined;
  const [most, limit] = [2 ** widthOf(place) - 1, read(fixed, target.machine)];
  const { apply } = binaryOperators.get(node.operator)!;
  if (![0, most, Math.min(Math.max(limit, 0), most)].every((value) => apply(value, limit))) return undefined;
  return `${node.text} is always true, as ${node.left.text} is unsigned and at most ${hex(most)}; compare it with a value in that range`;
}

/** Nothing sets such a register but the program, so its 0 may only mean that nothing is there. */
function notModelled(node: Node, target: Target): string | undefined {
  const register = symbolOf(node, target)?.controlRegister;
  if (!register || register.isModelled || target.machine.peek(register.location) !== 0) return undefined;
  return `${register.name} is not modelled, and reads 0 until it is written, whatever a real chip would hold`;
}

function isFixed(node: Node, target: Target): boolean {
  return leavesOf(node).every((leaf) => {
    const symbol = symbolOf(leaf, target);
    return symbol ? !namesAPlace(symbol) : ['number', 'fraction', 'address'].includes(leaf.kind);
  });
}

/** A bit of a name goes by that name, whereas `22H.5` is a bit of a register. */
function leavesOf(node: Node): Node[] {
  if (node.kind === 'unary') return leavesOf(node.operand);
  if (node.kind === 'member' && node.owner.kind === 'name') return [node.owner];
  return node.kind === 'binary' ? [node.left, node.right].flatMap(leavesOf) : [node];
}

function symbolOf(node: Node, { program }: Target): ProgramSymbol | undefined {
  return node.kind === 'name' ? findSymbol(program, node.text) : undefined;
}

/** What cannot be worked out now may stand behind a condition that guards it. */
function valueOf(node: Node, target: Target): Value | undefined {
  try {
    return compile(node, target)(target.machine);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
