import { dirname, join } from 'node:path';
import type { JSONPath } from 'jsonc-parser';
import { findDevice, type Device } from '../../chip';
import { readDevice } from './device';
import { hasErrors, type Diagnostic } from './diagnostic';
import { assemblerDiagnostics } from './assembler-codes';
import type { Files } from './files';
import { inputDiagnostics } from './input-codes';
import { resolvePath } from './paths';
import { parseFrequency, wantedClock } from './units';
import { checkShape } from './check-shape';
import { BACKSLASH_ADVICE, JsonDocument } from './json-document';
import { readKeypad } from './keypad';
import { defaultProject, PROJECT_FILE_NAME, stimuliOf, type Overrides, type Project } from './project';
import { isDeviceFile, projectFileSchema, type ProjectFile } from './schema';

export interface FoundProject {
  /** A wrong setting has its default here, and an error in `diagnostics`, which stops a build. */
  project: Project;
  diagnostics: Diagnostic[];
}

/** A device, with its file and what is wrong in that. */
type Chosen = Pick<Project, 'device' | 'devicePath'> & { diagnostics: Diagnostic[] };

/** Reads the nearest sam8.json in the file's folder or above it. */
export function findProject(sourcePath: string, files: Files, overrides: Overrides = {}): FoundProject {
  const chosen = overrides.device === undefined ? undefined : choose(overrides.device, files);
  const { project, diagnostics } = nearestProject(sourcePath, files, chosen);
  const {
    clockHz = project.clockHz,
    symbols = project.symbols,
    stimuli = [],
    includePaths = [],
    defines,
  } = overrides;
  return {
    project: {
      ...project,
      clockHz,
      symbols,
      stimuli: [...project.stimuli, ...stimuli],
      includePaths: [...includePaths, ...project.includePaths],
      defines: { ...project.defines, ...defines },
    },
    diagnostics,
  };
}

function choose(device: Device | string, files: Files): Chosen {
  return typeof device === 'string'
    ? { ...readDevice(device, files), devicePath: device }
    : { device, diagnostics: [] };
}

/** The file's settings are checked against the `chosen` device, if there is one. */
function nearestProject(sourcePath: string, files: Files, chosen?: Chosen): FoundProject {
  const folder = dirname(sourcePath);
  if (folder === sourcePath) return defaultsFor(chosen);
  const path = join(folder, PROJECT_FILE_NAME);
  const result = files.read(path);
  if ('text' in result) return readProject(path, result.text, files, chosen);
  if (result.problem.kind === 'missing') return nearestProject(folder, files, chosen);

  const message = `cannot read ${PROJECT_FILE_NAME}: ${result.problem.reason}`;
  const span = { file: path, line: 0, start: 0, end: 0 };
  const { project, diagnostics } = defaultsFor(chosen);
  return {
    project: { ...project, path },
    diagnostics: [...diagnostics, { code: 'project-syntax', severity: 'error', message, span }],
  };
}

function defaultsFor(
  { diagnostics, ...chip }: Chosen = { device: defaultProject.device, diagnostics: [] },
): FoundProject {
  return { project: { ...defaultProject, ...chip, package: defaultPackage(chip.device) }, diagnostics };
}

function defaultPackage({ packages }: Device): number {
  return packages[0]?.size ?? 0;
}

function readProject(path: string, text: string, files: Files, chosen?: Chosen): FoundProject {
  const document = new JsonDocument('project', path, text);
  const written = checkShape(document, projectFileSchema);
  const pathAt = (at: JSONPath, name: string): string | undefined =>
    readPath(document, at, name, dirname(path), files);

  const { device, devicePath, diagnostics } =
    chosen ?? choose(deviceNamed(document, written.device, dirname(path), files), files);
  const size = readPackage(document, written.package, device);
  const project: Project = {
    path,
    symbols: written.symbols && pathAt(['symbols'], written.symbols),
    main: written.main && pathAt(['main'], written.main),
    device,
    devicePath,
    package: size,
    clockHz: readClock(document, written.clock, device) ?? defaultProject.clockHz,
    includePaths: (written.includePaths ?? []).flatMap(
      (name, index) => pathAt(['includePaths', index], name) ?? [],
    ),
    defines: readDefines(written.defines),
    // A device file with a mistake may have lost its pins.
    stimuli: stimuliOf(written, (key) => `${PROJECT_FILE_NAME}: "${key}":`),
    keypad:
      written.keypad && !hasErrors({ diagnostics })
        ? readKeypad(written.keypad, device, size, document)
        : undefined,
    diagnostics: readSeverities(document, written.diagnostics),
  };
  return { project, diagnostics: [...document.inOrder(), ...diagnostics] };
}

/** A built-in device, or the path of a device file. */
function deviceNamed(
  document: JsonDocument,
  name: string | undefined,
  folder: string,
  files: Files,
): Device | string {
  if (!name || !isDeviceFile(name)) return findDevice(name ?? '') ?? defaultProject.device;
  const { path, exists } = resolvePath(folder, name, files);
  if (exists) return path;
  document.error(['device'], /\p{Cc}/u.test(name) ? BACKSLASH_ADVICE : describeMissing(name));
  return defaultProject.device;
}

function describeMissing(name: string): string {
  return `"${name}" does not exist; paths are relative to ${PROJECT_FILE_NAME}`;
}

function readPath(
  document: JsonDocument,
  at: JSONPath,
  name: string,
  folder: string,
  files: Files,
): string | undefined {
  // "src\test" is sound JSON, with a tab in it.
  if (/\p{Cc}/u.test(name)) return document.error(at, BACKSLASH_ADVICE);
  const { path, exists } = resolvePath(folder, name, files);
  if (!exists) {
    document.report({
      code: 'project-missing-path',
      severity: 'warning',
      message: describeMissing(name),
      span: document.spanOf(at),
    });
  }
  return path;
}

function readPackage(document: JsonDocument, size: number | undefined, device: Device): number {
  const sizes = device.packages.map((each) => each.size).sort((a, b) => a - b);
  if (size !== undefined && sizes.includes(size)) return size;
  if (size !== undefined && sizes.length > 0) document.mustBe(['package'], sizes.join(' or '));
  return defaultPackage(device);
}

function readClock(document: JsonDocument, clock: ProjectFile['clock'], device: Device): number | undefined {
  if (clock === undefined) return undefined;
  const hertz = parseFrequency(String(clock)) ?? NaN;
  const wanted = wantedClock(hertz, device);
  return wanted ? document.mustBe(['clock'], `${wanted}, such as "4MHz"`) : hertz;
}

function readDefines(defines: ProjectFile['defines'] = {}): Project['defines'] {
  return Object.fromEntries(
    Object.entries(defines).map(([name, value]) => [
      name,
      typeof value === 'boolean' ? Number(value) : value,
    ]),
  );
}

function readSeverities(
  document: JsonDocument,
  severities: Project['diagnostics'] = {},
): Project['diagnostics'] {
  for (const [code, { severity }] of Object.entries({ ...assemblerDiagnostics, ...inputDiagnostics })) {
    if (severity !== 'error' || (severities[code] ?? 'error') === 'error') continue;
    document.report({
      code: 'project-fixed-severity',
      severity: 'warning',
      message: `"${code}" stays an error, because the program's bytes would be wrong`,
      span: document.spanOf(['diagnostics', code]),
    });
  }
  return severities;
}
