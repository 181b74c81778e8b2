import type { Checks } from '../checks';
import { newcomerChecks } from './newcomer';
import { remoteChecks } from './remote';
import { typingChecks } from './typing';
import type { Workbench } from './workbench';

/** Each opens a folder of its own, and leaves no program running. */
export const journeys: Record<string, (code: Workbench) => Checks> = {
  newcomer: newcomerChecks,
  remote: remoteChecks,
  typing: typingChecks,
};
