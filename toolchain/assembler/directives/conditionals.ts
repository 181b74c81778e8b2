import { LimitExceeded, limits } from '../limits';
import type { Block, Conditional, Line } from '../source/line';
import { Mistake } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import { nameOf, operandsOf, settledNumber } from './operand-reading';

export function openConditional(pass: Pass, line: Line): void {
  const { conditionals, isSkipping } = line.block;
  if (conditionals.length === limits.conditionalDepth)
    throw new LimitExceeded(limits.conditionalDepth, 'conditionals inside one another');
  const inherited = conditionals.at(-1)?.state === 'unknown' ? 'unknown' : 'done';
  const state = isSkipping ? inherited : decide(pass, line);
  conditionals.push({ opening: line, state, isInSkippedLines: isSkipping, hasElse: false });
}

/** ELSE and ELSEIF. */
export function nextBranch(pass: Pass, line: Line): void {
  const conditional = innermost(line);
  const { name } = line.directive!;
  if (conditional.hasElse) throw unbalanced(line, `${name} cannot follow the ELSE of the same IF`);
  conditional.hasElse = name === 'ELSE' && line.operands.length === 0;
  if (conditional.state === 'taking') conditional.state = 'done';
  if (conditional.state === 'waiting') conditional.state = decide(pass, line);
}

export function closeConditional(_: Pass, line: Line): void {
  innermost(line);
  line.block.conditionals.pop();
}

export function checkConditionalsClosed(pass: Pass, block: Block): void {
  if (block.ended || block.conditionals.length === 0) return;
  const { opening } = block.conditionals.at(-1)!;
  pass.hasUnreadLines ||= block.isSkipping;
  pass.report(opening, unbalanced(opening, `this ${opening.directive!.name} has no ENDIF`));
}

function decide(pass: Pass, line: Line): Conditional['state'] {
  const holds = test(pass, line);
  return holds === undefined ? 'unknown' : holds ? 'taking' : 'waiting';
}

function test(pass: Pass, line: Line): boolean | undefined {
  const { name } = line.directive!;
  if (name === 'ELSE') return line.operands.length === 0 ? true : undefined;
  if (!name.endsWith('DEF')) {
    const value = settledNumber(pass, line);
    return value === undefined ? undefined : value !== 0;
  }
  return pass.attempt(line, () => {
    const token = nameOf(operandsOf(line, 1)[0]);
    pass.symbols.mention(token, line);
    const isDefined = (pass.symbols.find(token) ?? pass.macros.find(token.text)) !== undefined;
    return isDefined === name.endsWith('IFDEF');
  });
}

function innermost(line: Line): Conditional {
  const conditional = line.block.conditionals.at(-1);
  if (!conditional) throw unbalanced(line, `this ${line.directive!.name} has no IF`);
  return conditional;
}

export function unbalanced(line: Line, message: string): Mistake {
  return new Mistake('unbalanced-block', line.operation!, message);
}
