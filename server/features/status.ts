import { flashUsed, type Expansion, type Statement } from '../../toolchain/assembler';
import { hasErrors } from '../../toolchain/project';
import { costOf } from '../explain/cost';
import type { Status } from '../protocol';
import { holds, numbersOf, type Lines, type Source } from '../workspace';

export function status(source: Source, lines?: Lines): Omit<Status, 'main'> {
  const { build, program } = source;
  const cost = lines && costOf(build, selected(source, lines));
  return {
    device: program.device.name,
    hasErrors: hasErrors(program),
    flash: { used: flashUsed(program), size: program.device.flashSize },
    selection: cost?.instructions ? cost : undefined,
  };
}

/** Lines of a macro's body count through its selected uses. Where only they are selected, they count once. */
function selected(source: Source, lines: Lines): Statement[] {
  const all = [...new Set(numbersOf(source.clamp(lines)).flatMap((line) => source.statementsFrom(line)))];
  const readingOf = (statement: Statement): Expansion | undefined => {
    let reading = statement.parent;
    for (let at = statement.parent; at; at = at.parent)
      if (at.span.file === source.path && holds(lines, at.span.line)) reading = at.parent;
    return reading;
  };
  const readings = all.map(readingOf);
  const ofFile = readings.findIndex((reading) => !reading || reading.kind === 'include');
  return all.filter((_, index) => readings[index] === readings[Math.max(ofFile, 0)]);
}
