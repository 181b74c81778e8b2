import type { Statement } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import { cyclesOf } from '../explain/cost';
import { explainData } from '../explain/low-memory';
import { count } from '../explain/markdown';
import { fieldAt } from '../explain/register';
import { explainValue } from '../explain/values';
import type { Settings } from '../settings';
import { agreed, numbersOf, type Build, type Lines, type Source } from '../workspace';
import { reachedBy } from '../explain/scope';

export interface InlayHint {
  /** The hint goes at its end. */
  span: Span;
  text: string;
}

export function inlayHints(source: Source, lines: Lines, wanted: Settings['inlayHints']): InlayHint[] {
  return numbersOf(source.clamp(lines)).flatMap((line) => {
    if (source.statementsFrom(line).length === 0) return [];
    const { operation, operands } = source.parsed(line);
    const texts = [
      wanted.values && agreed(source.statementsOn(line), (statement) => valueHint(source.build, statement)),
      wanted.cycles && cyclesHint(source, line),
    ];
    return texts.flatMap((text) =>
      text && operation ? { span: source.span(line, operands.at(-1) ?? operation), text } : [],
    );
  });
}

function valueHint(build: Build, statement: Statement): string | undefined {
  const { instruction } = statement;
  if (!instruction) return explainData(build, statement)?.summary;
  const index = instruction.operands.findIndex(({ kind }) => kind.endsWith('.b'));
  if (index < 0) return explainValue(build, statement)?.summary;
  const register = reachedBy(build, statement, index);
  const field = register && fieldAt(register, instruction.operands[index].bit);
  return field && `${register.name}.${field.name}`;
}

/** A use of a macro counts each of its instructions once. */
function cyclesHint(source: Source, line: number): string | undefined {
  const isUse = !source.parsed(line).mnemonic && !source.parsed(line).directive && !source.macroAt(line);
  const cycles = isUse
    ? cyclesOf(source.statementsFrom(line))
    : agreed(source.statementsOn(line), ({ instruction }) => instruction?.form.cycles);
  return cycles ? count(cycles, 'cycle') : undefined;
}
