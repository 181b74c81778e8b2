import { dirname, join } from 'node:path';
import type { JSONPath } from 'jsonc-parser';
import { findDevice, type Device } from '../../chip';
import type { Diagnostic } from './diagnostic';
import { assemblerDiagnostics } from './assembler-codes';
import type { Files } from './files';
import { inputDiagnostics } from './input-codes';
import { resolvePath } from './paths';
import { parseFrequency, wantedClock } from './units';
import { checkShape } from './check-shape';
import { BACKSLASH_ADVICE, JsonDocument } from './json-document';
import { readKeypad } from './keypad';
import { defaultProject, PROJECT_FILE_NAME, type Overrides, type Project } from './project';
import type { ProjectFile } from './schema';

export interface FoundProject {
  /** A wrong setting has its default here, and an error in `diagnostics`, which stops a build. */
  project: Project;
  diagnostics: Diagnostic[];
}

/** Reads the nearest sam8.json in the file's folder or above it. */
export function findProject(sourcePath: string, files: Files, overrides: Overrides = {}): FoundProject {
  const { project, diagnostics } = nearestProject(sourcePath, files, overrides.device);
  const { clockHz = project.clockHz, includePaths = [], defines } = overrides;
  return {
    project: {
      ...project,
      clockHz,
      includePaths: [...includePaths, ...project.includePaths],
      defines: { ...project.defines, ...defines },
    },
    diagnostics,
  };
}

/** The file's settings are checked against the `chosen` device, if there is one. */
function nearestProject(sourcePath: string, files: Files, chosen?: Device): FoundProject {
  const folder = dirname(sourcePath);
  if (folder === sourcePath) return { project: defaultsFor(chosen), diagnostics: [] };
  const path = join(folder, PROJECT_FILE_NAME);
  const result = files.read(path);
  if ('text' in result) return readProject(path, result.text, files, chosen);
  if (result.problem.kind === 'missing') return nearestProject(folder, files, chosen);

  const message = `cannot read ${PROJECT_FILE_NAME}: ${result.problem.reason}`;
  const span = { file: path, line: 0, start: 0, end: 0 };
  return {
    project: { ...defaultsFor(chosen), path },
    diagnostics: [{ code: 'project-syntax', severity: 'error', message, span }],
  };
}

function defaultsFor(device = defaultProject.device): Project {
  return { ...defaultProject, device, package: device.packages[0]?.size ?? 0 };
}

function readProject(path: string, text: string, files: Files, chosen?: Device): FoundProject {
  const document = new JsonDocument(path, text);
  const written = checkShape(document);
  const pathAt = (at: JSONPath, name: string): string | undefined =>
    readPath(document, at, name, dirname(path), files);

  const device = chosen ?? findDevice(written.device ?? '') ?? defaultProject.device;
  const size = readPackage(document, written.package, device);
  const project: Project = {
    path,
    main: written.main && pathAt(['main'], written.main),
    device,
    package: size,
    clockHz: readClock(document, written.clock, device) ?? defaultProject.clockHz,
    includePaths: (written.includePaths ?? []).flatMap(
      (name, index) => pathAt(['includePaths', index], name) ?? [],
    ),
    defines: readDefines(written.defines),
    keypad: written.keypad && readKeypad(written.keypad, device, size, document),
    diagnostics: readSeverities(document, written.diagnostics),
  };
  const diagnostics = document.diagnostics.sort(
    (a, b) => a.span.line - b.span.line || a.span.start - b.span.start,
  );
  return { project, diagnostics };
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
    const message = `"${name}" does not exist; paths are relative to ${PROJECT_FILE_NAME}`;
    document.report({
      code: 'project-missing-path',
      severity: 'warning',
      message,
      span: document.spanOf(at),
    });
  }
  return path;
}

function readPackage(document: JsonDocument, size: number | undefined, device: Device): number {
  const sizes = device.packages.map((each) => each.size).sort((a, b) => a - b);
  if (size !== undefined && sizes.includes(size)) return size;
  if (size !== undefined && sizes.length > 0) document.mustBe(['package'], sizes.join(' or '));
  return defaultsFor(device).package;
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
