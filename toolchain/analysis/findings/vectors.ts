import type { Diagnostic, Fix } from '../../project';
import { hex, type InterruptSource } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { isLive, type Step } from '../flow/graph';
import { fixOf, insertAfter } from './edits';
import { assuming, finding, listed } from './finding';
import { areOpen, enabledSources, enabledVisits, gatesOf, settingWrites } from './interruptions';

export function findMissingVectors(analysis: Analysis): Diagnostic[] {
  if (!analysis.isWhole) return [];
  const { code, fastLevels } = analysis;
  const hasVector = ({ vector, level }: InterruptSource): boolean =>
    fastLevels.some((each) => each === level) ||
    (code.statementAt(vector)?.kind !== 'instruction' && (code.wordAt(vector) ?? 0xffff) !== 0xffff);
  // A source may be enabled only to be polled, or to end a STOP with interrupts off.
  const unserved = enabledSources(analysis).filter(
    (source) => !hasVector(source) && areOpen(analysis, gatesOf(analysis, source), enabledVisits(analysis)),
  );
  const sourcesByStep = new Map<Step, InterruptSource[]>();
  for (const source of unserved) {
    const [step] = settingWrites(analysis, source.enable).sort((a, b) => a.address - b.address);
    sourcesByStep.set(step, [...(sourcesByStep.get(step) ?? []), source]);
  }

  return [...sourcesByStep].flatMap(([step, sources]) => {
    const vectors = [...new Set(sources.map(({ vector }) => vector))];
    const empty = vectors.length === 1 ? 'vector at' : 'vectors at';
    const message = `this enables the interrupt of ${listed(sources.map(({ name }) => name))}, but the program has no ${empty} ${listed(vectors.map((each) => hex(each)))}`;
    const assumption = sources.find(({ assumed, vector }) => assumed?.includes(hex(vector)))?.assumed;
    return finding(step, 'missing-vector', message + assuming(assumption), {
      fix: vectors.length === 1 ? attachHandler(analysis, vectors[0]) : undefined,
    });
  });
}

/** Where exactly one routine ends in IRET and nothing leads to it, that is the handler. */
function attachHandler({ program, invocations, code }: Analysis, vector: number): Fix | undefined {
  const [orphan, ...others] = invocations.filter(
    ({ entry, exits }) =>
      !isLive(entry) &&
      code.labels.has(entry.address) &&
      exits.some(({ visit }) => visit.step.mnemonic === 'IRET'),
  );
  const label = orphan && code.labels.get(orphan.entry.address);
  if (!label || label.local || others.length > 0) return undefined;
  return fixOf(
    `Point vector ${hex(vector)} at ${label.name}`,
    insertAfter(program, orphan.exits[0].visit.step, [['VECTOR', `${hex(vector)},${label.name}`]]),
  );
}
