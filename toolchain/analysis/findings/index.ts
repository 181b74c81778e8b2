// The bugs that assemble without an error. kinds.ts lists them, and each other file finds those of one subject.
// A finding is made only where the analysis is sure, and says so where it rests on an assumption about the chip.
import { isSilenced, type Program } from '../../assembler';
import type { Diagnostic } from '../../project';
import type { Flow } from '../flow';
import type { Analysis } from '../flow/analysis';
import { findWrongBanks } from './banks';
import { findOverflowingDivisions } from './division';
import { findPendingFlags, findPlainReturns } from './handlers';
import { findMissingHashes } from './missing-hash';
import { suggestDevice } from './other-chip';
import { findControlPointers } from './pointers';
import { findBadWrites } from './registers';
import { findMissingReset } from './reset';
import { findCodeOverOptions, findSlowGrade } from './smart-option';
import { findStackOnControl, findUnbalancedStacks, findUnsetStack } from './stack';
import { findRefusedStops } from './stop';
import { findUnreachableCode, findUnusedSymbols } from './unused';
import { findMissingVectors } from './vectors';
import { findWatchdogResets } from './watchdog';

export { findOtherChip } from './other-chip';
export { findingKinds, type FindingCode, type FindingKind } from './kinds';

type Finder = (analysis: Analysis, clockHz: number) => Diagnostic[];

/** These hold for any chip of the family. */
const ofTheCore: Finder[] = [
  findMissingReset,
  findMissingHashes,
  findControlPointers,
  findPlainReturns,
  findUnbalancedStacks,
  findUnsetStack,
  findOverflowingDivisions,
  findUnreachableCode,
  findUnusedSymbols,
];

const ofTheDevice: Finder[] = [
  findWrongBanks,
  findBadWrites,
  findStackOnControl,
  findPendingFlags,
  findMissingVectors,
  findRefusedStops,
  findWatchdogResets,
  findCodeOverOptions,
  findSlowGrade,
];

/** Each has its default severity, and none that a comment silences is among them. */
export function findProblems(program: Program, { analysis }: Flow, clockHz = 0): Diagnostic[] {
  const finders: Finder[] = [
    ...ofTheCore,
    ...(analysis.otherDevice ? [() => suggestDevice(program, analysis.otherDevice!)] : ofTheDevice),
  ];
  const distinct = new Map<string, Diagnostic>();
  for (const found of finders.flatMap((find) => find(analysis, clockHz))) {
    const { file, line, start } = found.span;
    const key = `${line}:${start}:${found.message}:${file}`;
    if (!distinct.has(key) && !isSilenced(program, found)) distinct.set(key, found);
  }
  return [...distinct.values()];
}
