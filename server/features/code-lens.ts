import { hasErrors, type Span } from '../../toolchain/project';
import { vectorName } from '../explain/low-memory';
import { count, facts } from '../explain/markdown';
import type { Routine } from '../../toolchain/analysis';
import type { Build, Source } from '../workspace';

export function codeLenses({ build, path }: Source): { span: Span; title: string }[] {
  return build.flow.routines.flatMap((routine) => {
    const { definition, local } = routine.symbol ?? {};
    return definition?.file === path && !local
      ? { span: definition, title: describeRoutine(build, routine) }
      : [];
  });
}

export function describeRoutine({ flow, program }: Build, { size, stackDepth, vectors }: Routine): string {
  const sources = flow.isForOtherDevice
    ? []
    : vectors.map((vector) => vectorName(program.device, vector)).filter(Boolean);
  return facts(
    count(size, 'byte'),
    `stack ${stackDepth === undefined ? 'unknown' : count(stackDepth, 'byte')}`,
    sources.length > 2
      ? `handles ${sources.length} vectors`
      : sources.length > 0 && `handles ${sources.join(', ')}`,
    hasErrors(program) && 'may change once the errors are fixed',
  );
}
