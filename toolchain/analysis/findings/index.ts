import { isSilenced, type Program } from '../../assembler';
import type { Diagnostic } from '../../project';
import type { Flow } from '../flow';
import { findWrongBanks } from './banks';
import { findBadHandlers } from './handlers';
import { findMissingHashes } from './missing-hash';
import { findControlPointers } from './pointers';
import { findBadWrites } from './registers';
import { findMissingReset } from './reset';
import { findCodeOverOptions } from './smart-option';
import { findUnbalancedStacks } from './stack';
import { findUnsetStack } from './stack-pointer';
import { findRefusedStops } from './stop';
import { findUnreachableCode, findUnusedSymbols } from './unused';
import { findMissingVectors } from './vectors';
import { findWatchdogResets } from './watchdog';

export { findingKinds, type FindingCode, type FindingKind } from './kinds';

const finders = [
  findMissingReset,
  findWrongBanks,
  findBadWrites,
  findMissingHashes,
  findControlPointers,
  findBadHandlers,
  findMissingVectors,
  findUnbalancedStacks,
  findUnsetStack,
  findRefusedStops,
  findWatchdogResets,
  findCodeOverOptions,
  findUnreachableCode,
  findUnusedSymbols,
];

/** The bugs that assemble without an error. Each has its default severity, and none that a comment silences is among them. */
export function findProblems(program: Program, { analysis }: Flow): Diagnostic[] {
  const distinct = new Map<string, Diagnostic>();
  for (const found of finders.flatMap((find) => find(analysis))) {
    const { file, line, start } = found.span;
    const key = `${line}:${start}:${found.message}:${file}`;
    if (!distinct.has(key) && !isSilenced(program, found)) distinct.set(key, found);
  }
  return [...distinct.values()];
}
