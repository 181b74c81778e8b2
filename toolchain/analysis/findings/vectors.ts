import type { Diagnostic, Fix } from '../../project';
import { hex, interruptSources, registerNamed, type NamedSource as InterruptSource } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import type { Step } from '../flow/step';
import { isLive } from '../flow/states';
import { fixOf, insertAfter } from './edits';
import { finding, listed } from './finding';
import { enabledSteps, gatesOf } from './interruptions';

/** The steps of the running program that are sure to enable a source. */
export function enablingWrites(analysis: Analysis, { enable }: InterruptSource): Step[] {
  return analysis
    .writesTo(registerNamed(enable.register))
    .filter(({ step, effect, isSure }) => isSure && isLive(step) && (effect.ones >> enable.bit) & 1)
    .map(({ step }) => step);
}

export function findMissingVectors(analysis: Analysis): Diagnostic[] {
  if (!analysis.isWhole || analysis.isForSibling) return [];
  const { code, fastLevels } = analysis;
  const hasVector = ({ vector, level }: InterruptSource): boolean =>
    fastLevels.has(level) ||
    (code.statementAt(vector)?.kind !== 'instruction' && (code.wordAt(vector) ?? 0xffff) !== 0xffff);
  const unserved = interruptSources.filter(
    (source) => !hasVector(source) && enablingWrites(analysis, source).length > 0,
  );
  if (unserved.length === 0) return [];

  // A source may be enabled only to be polled, or to end a STOP with interrupts off.
  const steps = enabledSteps(analysis);
  const canFire = (source: InterruptSource): boolean =>
    gatesOf(source).every(
      ({ register, bit }) => (analysis.contentsBefore(steps, registerNamed(register)).ones >> bit) & 1,
    );
  const sourcesByStep = new Map<Step, InterruptSource[]>();
  for (const source of unserved.filter(canFire)) {
    const [step] = enablingWrites(analysis, source).sort((a, b) => a.address - b.address);
    sourcesByStep.set(step, [...(sourcesByStep.get(step) ?? []), source]);
  }

  return [...sourcesByStep].flatMap(([step, sources]) => {
    const vectors = [...new Set(sources.map(({ vector }) => vector))];
    const empty = vectors.length === 1 ? 'vector at' : 'vectors at';
    const message = `this enables the interrupt of ${listed(sources.map(({ name }) => name))}, but the program has no ${empty} ${listed(vectors.map((each) => hex(each)))}`;
    return finding(step, 'missing-vector', message, {
      fix: vectors.length === 1 ? attachHandler(analysis, vectors[0]) : undefined,
    });
  });
}

/** Where exactly one routine ends in IRET and nothing leads to it, that is the handler. */
function attachHandler({ program, procedures, code }: Analysis, vector: number): Fix | undefined {
  const [orphan, ...others] = procedures.filter(
    ({ entry, exits }) =>
      !isLive(entry) && code.labels.has(entry.address) && exits.some(({ step }) => step.mnemonic === 'IRET'),
  );
  const label = orphan && code.labels.get(orphan.entry.address);
  if (!label || label.local || others.length > 0) return undefined;
  return fixOf(
    `Point vector ${hex(vector)} at ${label.name}`,
    insertAfter(program, orphan.exits[0].step, [['VECTOR', `${hex(vector)},${label.name}`]]),
  );
}
