import type { Diagnostic } from '../../project';
import { registerNamed } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import { isLive } from '../flow/states';
import type { Step } from '../flow/step';
import { fixOf, insertWrite } from './edits';
import { finding } from './finding';

const SPL = registerNamed('SPL');

export function findUnsetStack(analysis: Analysis): Diagnostic[] {
  const { reset, handlers, opaqueSteps, code } = analysis;
  if (!reset || !analysis.isWhole || opaqueSteps.length > 0 || analysis.writesTo(SPL).length > 0) return [];
  // A fast interrupt pushes nothing.
  const hasVectors = handlers.some(({ vectors }) => vectors.length > 0);
  const usesStack = ({ mnemonic }: Step): boolean =>
    mnemonic === 'CALL' || mnemonic === 'PUSH' || (mnemonic === 'EI' && hasVectors);
  const uses = code.steps.filter((step) => usesStack(step) && isLive(step));
  const use = uses.find(({ visits }) => visits.some(({ routine }) => routine === reset.routine)) ?? uses[0];
  if (!use) return [];
  const user = use.mnemonic === 'EI' ? 'an interrupt' : use.mnemonic;
  const message = `${user} uses the stack, but SPL is never written; after a reset it may point at any register`;
  return finding(use, 'stack-not-set', message, {
    fix: fixOf('Start the stack at the top of set 2', insertWrite(analysis, reset, 'LD', SPL, 0)),
  });
}
