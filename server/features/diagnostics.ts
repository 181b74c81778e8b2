import { basename } from 'node:path';
import { getLocation } from 'jsonc-parser';
import { isSilenced, splitLines } from '../../toolchain/assembler';
import {
  applySeverities,
  findProject,
  hasErrors,
  isDeviceFile,
  PROJECT_FILE_NAME,
  readDevice,
  type Diagnostic,
  type Files,
  type Overrides,
} from '../../toolchain/project';
import { findingKinds, findProblems, type FindingKind } from '../../toolchain/analysis';
import type { Build, Workspace } from '../workspace';

const found = new WeakMap<Build, Diagnostic[]>();

/** The project file's, the assembler's and the analysis's, as the comments and the project file leave them. */
export function diagnosticsOf(workspace: Workspace, build: Build): Diagnostic[] {
  if (!found.has(build)) found.set(build, diagnose(build));
  const all = found.get(build)!;
  if (all.length > 0 && workspace.isFragment(build.main)) {
    // Alone it lies at 0000H and has no callers, so what the analysis finds would be false.
    const assemblers = all.filter(({ code }) => !(code in findingKinds));
    return inDoubt(assemblers, 'this file is read alone, as no program that includes it was found');
  }
  const { devicePath } = build.project;
  if (
    devicePath &&
    hasErrors({ diagnostics: build.projectDiagnostics.filter(({ span }) => span.file === devicePath) })
  ) {
    // What is left of the device is not the user's chip, so the program cannot be judged by it.
    return all.filter(({ span }) => !build.sourceOf(span.file));
  }
  const lacksSettings = build.projectDiagnostics.some((each) => losesContext(build, each));
  return lacksSettings ? inDoubt(all, `this may come of the errors in ${PROJECT_FILE_NAME}`) : all;
}

/** Those of every open file's program, by the key of their file. An open file gets those of its own program. */
export function workspaceDiagnostics(
  workspace: Workspace,
): Map<string, { path: string; diagnostics: Diagnostic[] }> {
  const { files, openSources } = workspace;
  const owners = new Map(openSources.map(({ path, build }) => [files.key(path), build]));
  const byKey = new Map(
    files.paths.map((path) => [files.key(path), { path, diagnostics: [] as Diagnostic[] }]),
  );
  for (const build of new Set(owners.values())) {
    const all = diagnosticsOf(workspace, build);
    for (const path of new Set(all.map(({ span }) => span.file))) {
      const key = files.key(path);
      if (!owners.has(key)) owners.set(key, build);
      if (owners.get(key) === build)
        byKey.set(key, { path, diagnostics: all.filter(({ span }) => span.file === path) });
    }
  }
  for (const path of files.paths.filter(
    (each) => basename(each) === PROJECT_FILE_NAME || isDeviceFile(each),
  )) {
    const diagnostics = settingsDiagnostics(path, files).filter(({ span }) => span.file === path);
    byKey.set(files.key(path), { path, diagnostics });
  }
  return byKey;
}

/** Of a device file, or of a project file and its device. */
export function settingsDiagnostics(path: string, files: Files, overrides?: Overrides): Diagnostic[] {
  const { project, diagnostics } = findProject(path, files, overrides);
  return applySeverities(isDeviceFile(path) ? readDevice(path, files).diagnostics : diagnostics, project);
}

export function isFaded({ code }: Diagnostic): boolean {
  return (findingKinds as Partial<Record<string, FindingKind>>)[code]?.faded ?? false;
}

function diagnose({ program, flow, project, projectDiagnostics }: Build): Diagnostic[] {
  const assembler = program.diagnostics.filter((diagnostic) => !isSilenced(program, diagnostic));
  return applySeverities(
    [...projectDiagnostics, ...assembler, ...findProblems(program, flow, project.clockHz)],
    project,
  );
}

/** Lowers the errors that a name, a macro or an include path from outside could put right. */
function inDoubt(diagnostics: Diagnostic[], reason: string): Diagnostic[] {
  const codes = ['undefined-symbol', 'unknown-operation', 'missing-include', 'user-error'];
  return diagnostics.map((each) =>
    codes.includes(each.code)
      ? { ...each, severity: 'information', message: `${each.message} (${reason})` }
      : each,
  );
}

/** Whether a mistake in the project file costs the program its main file, its device, its defines or its include paths. */
function losesContext({ inputs }: Build, { code, span }: Diagnostic): boolean {
  const reading = inputs.read(span.file);
  if (code !== 'project-value' || 'problem' in reading) return code === 'project-syntax';
  const lines = splitLines(reading.text);
  const offset = [...lines.slice(0, span.line), ''].join('\n').length + span.start;
  const [setting = 'main'] = getLocation(lines.join('\n'), offset).path;
  return ['main', 'device', 'defines', 'includePaths'].includes(`${setting}`);
}
