import { defaultDevice, type Device } from '../../chip';
import type { KeypadDescription } from './keypad';
import type { Diagnostic, Severity } from './diagnostic';

export const PROJECT_FILE_NAME = 'sam8.json';

const stimulusKinds = ['interrupt', 'set', 'hold'] as const;

/** As the user wrote it. It is read only once the program's names are known. */
export interface Stimulus {
  /** `free` ends a hold. */
  kind: (typeof stimulusKinds)[number] | 'free';
  text: string;
  /** Where it was written, for messages. */
  origin?: string;
}

/** The keys that sam8.json, a launch and a command line have in common. */
export type WrittenStimuli = Partial<Record<(typeof stimulusKinds)[number], string | string[]>>;

export function stimuliOf(written: WrittenStimuli, originOf: (key: string) => string): Stimulus[] {
  return stimulusKinds.flatMap((kind) =>
    [written[kind] ?? []].flat().map((text) => ({ kind, text, origin: originOf(kind) })),
  );
}

/** What sam8.json says, with defaults for the rest. Paths are absolute. */
export interface Project {
  /** The project file, where there is one. */
  path?: string;
  main?: string;
  /** The symbol file or linker map that names an image's addresses. */
  symbols?: string;
  device: Device;
  /** The device file, where the device is not built in. */
  devicePath?: string;
  /** The number of legs. It is 0 where the device's pins are not modelled. */
  package: number;
  clockHz: number;
  includePaths: string[];
  defines: Record<string, string | number>;
  stimuli: Stimulus[];
  keypad?: KeypadDescription;
  diagnostics: Record<string, Severity | 'off'>;
}

/** What a command line says over the project file. Its include paths are absolute, and come before the file's. */
export type Overrides = Partial<
  Pick<Project, 'clockHz' | 'symbols' | 'stimuli' | 'includePaths' | 'defines'>
> & {
  /** A built-in one, or the absolute path of a device file. */
  device?: Device | string;
};

export const defaultProject: Readonly<Project> = {
  device: defaultDevice,
  package: defaultDevice.packages[0].size,
  clockHz: 8e6,
  includePaths: [],
  defines: {},
  stimuli: [],
  diagnostics: {},
};

/** An error means that the bytes would be wrong, so no setting lowers one. */
export function applySeverities(diagnostics: readonly Diagnostic[], project: Project): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const severity = diagnostic.severity === 'error' ? undefined : project.diagnostics[diagnostic.code];
    if (severity === 'off') return [];
    return severity ? { ...diagnostic, severity } : diagnostic;
  });
}
