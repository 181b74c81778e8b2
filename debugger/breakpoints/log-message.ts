import type { Program } from '../../toolchain/assembler';
import { compileExpression } from '../expressions/evaluate';
import type { Target } from '../target';

/** Text with expressions in braces: `count is {ticks,d}`. */
export function compileLogMessage(message: string, program: Program): (target: Target) => string {
  const parts = message.split(/\{([^{}]+)\}/).map((part, index) => {
    if (index % 2 === 0) return () => part;
    const evaluate = compileExpression(part, program);
    return (target: Target) => evaluate(target).text;
  });
  return (target) => parts.map((part) => part(target)).join('');
}
