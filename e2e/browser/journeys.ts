import type { Checks } from '../checks';
import { chipChecks } from './chip';
import { deviceChecks } from './devices';
import { disassembleChecks } from './disassemble';
import { compiledImageChecks } from './compiled-image';
import { hoverChecks } from './hovers';
import { launchingChecks, mistakeChecks } from './launching';
import { newcomerChecks } from './newcomer';
import { remoteChecks } from './remote';
import { sourceFileChecks } from './source-files';
import { testingChecks } from './testing';
import { typingChecks } from './typing';
import { watchChecks } from './watches';
import type { Workbench } from './workbench';

/** Each opens a folder of its own, and leaves no program running. */
export const journeys: Record<string, (code: Workbench) => Checks> = {
  chip: chipChecks,
  devices: deviceChecks,
  disassemble: disassembleChecks,
  'compiled-image': compiledImageChecks,
  newcomer: newcomerChecks,
  hovers: hoverChecks,
  launching: launchingChecks,
  mistakes: mistakeChecks,
  remote: remoteChecks,
  'source-files': sourceFileChecks,
  testing: testingChecks,
  typing: typingChecks,
  watches: watchChecks,
};
