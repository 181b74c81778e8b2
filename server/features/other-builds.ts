// The other builds of a program: those in which a branch that is inactive now is taken. They are made by writing
// the outcome in place of a condition, so it does not matter which defines would bring that about.
import { applyEdits, Build, Overlay, type Source } from '../workspace';

/** Whether each condition holds, by its text. */
type Outcomes = Map<string, boolean>;

/** One for each inactive branch, also inside another, that has a line which `matters`. */
export function* otherBuilds(
  build: Build,
  matters: (source: Source, line: number) => boolean,
  tried = new Set<string>(),
): Generator<Build> {
  for (const { file, first, last } of build.program.inactive) {
    const source = build.sourceOf(file)!;
    const place = `${first}:${file}`;
    // In a macro, a condition may be all that ends a recursion.
    if (tried.has(place) || source.macroAt(first)) continue;
    tried.add(place);
    if (!source.lines.slice(first, last + 1).some((_, index) => matters(source, first + index))) continue;
    const other = withOutcomes(build, outcomesLeadingTo(source, first));
    yield other;
    yield* otherBuilds(other, matters, tried);
  }
}

/** The branch's own condition holds, and those of the branches before it do not. */
function outcomesLeadingTo(source: Source, first: number): Outcomes {
  const outcomes: Outcomes = new Map();
  for (let line = first - 1, depth = 0, isOwn = true; line >= 0 && depth >= 0; line--) {
    const { block } = source.parsed(line).directive ?? {};
    if (depth === 0 && (block === 'if' || block === 'else')) {
      const condition = conditionOn(source, line);
      if (condition) outcomes.set(condition.text, isOwn !== condition.isNegated);
      isOwn = false;
    }
    if (block === 'endif') depth++;
    if (block === 'if') depth--;
  }
  return outcomes;
}

/** A condition has one outcome wherever it is written. */
function withOutcomes(build: Build, outcomes: Outcomes): Build {
  const files = new Overlay(build.inputs);
  for (const source of build.sources) {
    const edits = source.lines.flatMap((text, line) => {
      const condition = conditionOn(source, line);
      if (!condition || !outcomes.has(condition.text) || source.macroAt(line)) return [];
      const { operation, directive } = source.parsed(line);
      const holds = outcomes.get(condition.text) !== condition.isNegated;
      const span = source.span(line, { start: operation!.start, end: text.length });
      return { span, text: `${directive!.block === 'if' ? '.IF' : '.ELSEIF'} ${holds ? '1==1' : '1==0'}` };
    });
    if (edits.length > 0) files.set(source.path, applyEdits(source.lines, edits).join('\n'));
  }
  return new Build(build.main, files);
}

function conditionOn(source: Source, line: number): { text: string; isNegated: boolean } | undefined {
  const { directive, operands } = source.parsed(line);
  if ((directive?.block !== 'if' && directive?.block !== 'else') || operands.length === 0) return undefined;
  const words = operands.flatMap(({ tokens }) => tokens.map(({ text }) => text.toUpperCase()));
  const text = [...(directive.name.endsWith('DEF') ? ['defined'] : []), ...words].join(' ');
  return { text, isNegated: directive.name === 'IFNDEF' };
}
