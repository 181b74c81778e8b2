import { dirname, join } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { silencingEdit } from '../../toolchain/assembler';
import { hasErrors, PROJECT_FILE_NAME, type Diagnostic } from '../../toolchain/project';
import { holds, type Build, type Extent, type Lines, type Source, type Workspace } from '../workspace';
import { diagnosticsOf } from './diagnostics';

export interface CodeAction {
  title: string;
  diagnostic: Diagnostic;
  edits: { span: Extent; text: string }[];
  /** It mends the code, where the others only hide the message. */
  isFix: boolean;
  /** A file that has to be made before it is edited. */
  creates?: string;
}

export function codeActions(workspace: Workspace, source: Source, lines: Lines): CodeAction[] {
  const { build, program } = source;
  const here = diagnosticsOf(workspace, build).filter(
    ({ span }) => span.file === source.path && holds(lines, span.line),
  );
  const fixes = here.flatMap((diagnostic) =>
    (diagnostic.fixes ?? []).map((fix) => ({ ...fix, diagnostic, isFix: true })),
  );

  // The project may raise a warning to an error, which can still be silenced. An error of the assembler cannot.
  const quiet = here.filter(
    ({ code }) => !program.diagnostics.some((each) => each.code === code && each.severity === 'error'),
  );
  const forLines = onePer(quiet, ({ code, span }) => `${code} ${span.line}`).map((diagnostic) => ({
    title: `Silence ${diagnostic.code} on ${lines.first === lines.last ? 'this line' : `line ${diagnostic.span.line + 1}`}`,
    diagnostic,
    edits: [silencingEdit(program, diagnostic)],
    isFix: false,
  }));
  return [
    ...fixes,
    ...forLines,
    ...onePer(quiet, ({ code }) => code).flatMap((diagnostic) => silenceInProject(build, diagnostic)),
  ];
}

function onePer(diagnostics: Diagnostic[], keyOf: (diagnostic: Diagnostic) => string): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [keyOf(each), each])).values()];
}

function silenceInProject(
  { project, projectDiagnostics, main, inputs }: Build,
  diagnostic: Diagnostic,
): CodeAction[] {
  if (hasErrors({ diagnostics: projectDiagnostics })) return [];
  const file = project.path ?? join(dirname(main), PROJECT_FILE_NAME);
  const reading = inputs.read(file);
  const before = 'text' in reading ? reading.text : '';
  const indent = /^[ \t]+(?=")/m.exec(before)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length };
  const after = applyEdits(
    before,
    modify(before, ['diagnostics', diagnostic.code], 'off', { formattingOptions }),
  );
  return [
    {
      title: `Silence ${diagnostic.code} in the whole project`,
      diagnostic,
      edits: [difference(file, before, before ? after : `${after}\n`)],
      isFix: false,
      creates: project.path ? undefined : file,
    },
  ];
}

/** One edit, over just the characters that differ, so that the others keep their bytes. */
function difference(file: string, before: string, after: string): CodeAction['edits'][number] {
  const [old, changed] = [before, after].map((text) => text.replace(/\r\n?/g, '\n'));
  const most = Math.min(old.length, changed.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === changed[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === changed.at(-1 - tail)) tail++;
  const [from, to] = [head, old.length - tail].map((offset) => old.slice(0, offset).split('\n'));
  return {
    span: {
      file,
      line: from.length - 1,
      start: from.at(-1)!.length,
      lastLine: to.length - 1,
      end: to.at(-1)!.length,
    },
    text: changed.slice(head, changed.length - tail),
  };
}
