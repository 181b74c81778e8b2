// `sam8 fmt`: the editor's formatter, with the style that VS Code would use for each file.
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { parse } from 'jsonc-parser';
import {
  diskFiles,
  displayPath,
  FileError,
  isImageFile,
  readBytes,
  sourceSuffix,
  writeFileAtomically,
} from '../host';
import { format, type Style } from '../server/features';
import { readSettings } from '../server/settings';
import { applyEdits, type Source } from '../server/workspace';
import { editableText, hasErrors } from '../toolchain/project';
import { CallError, ExitStatus } from './exit-status';
import { isFolder } from './find-files';
import { findPrograms } from './find-programs';
import { overridesOf, programCommand, type ProgramOptions } from './options';
import { printable, printDiagnostics } from './report';

interface FmtOptions extends ProgramOptions {
  check?: boolean;
}

const TAB_SIZE = 8;

export function addFmtCommand(sam8: Command): void {
  programCommand(sam8, 'fmt')
    .description('line up source as the editor does, keeping its encoding and the assembled bytes')
    .argument('[path...]', 'source files, or folders to search for source', ['.'])
    .option('--check', 'change nothing, and fail if a file is not formatted')
    .action(fmt);
}

function fmt(paths: string[], options: FmtOptions): void {
  const image = paths.find((path) => !isFolder(path) && isImageFile(path));
  if (image) throw new CallError(`${image} is an image, and only source can be formatted`);
  const { workspace, builds, sources } = findPrograms(paths, overridesOf(options));
  // `sam8 fmt *` also names listings and notes.
  const stranger = builds.find(
    ({ main, project, program }) => !sourceSuffix.test(main) && main !== project.main && hasErrors(program),
  );
  if (stranger)
    throw new CallError(`${displayPath(stranger.main)} is not named as source, and does not assemble`);
  // Without the project's defines and include paths, there is no telling what the bytes are.
  const unsettled = builds.find((build) => hasErrors({ diagnostics: build.projectDiagnostics }));
  if (unsettled) {
    printDiagnostics(unsettled.projectDiagnostics);
    process.exitCode = ExitStatus.badProgram;
    return;
  }

  for (const path of sources)
    if (!formatFile(workspace.sourceOf(path)!, options)) process.exitCode = ExitStatus.badProgram;
}

/** Tells whether the file is formatted afterwards. */
function formatFile(source: Source, { check }: FmtOptions): boolean {
  const name = printable(displayPath(source.path));
  const edits = format(source, styleFor(source));
  if (edits?.length === 0) return true;
  if (!edits) console.error(`${name}: left as it is, because formatting would change the program`);
  else if (check) console.log(`${name}:${edits[0].span.line + 1}: not formatted`);
  if (!edits || check) return false;
  save(source, applyEdits(source.lines, edits));
  console.log(`${name}: formatted`);
  return true;
}

function save({ path, lines }: Source, edited: string[]): void {
  const file = editableText(readBytes(path));
  if ('problem' in file || file.text !== lines.join('\n'))
    throw new FileError('write', path, 'it has changed since it was read');
  const { bytes, loss } = file.rewrite(edited.join('\n'));
  if (loss) throw new FileError('write', path, loss);
  writeFileAtomically(path, bytes);
}

/** Like VS Code, it indents with tabs where most of the file's lines do. */
function styleFor({ path, lines }: Source): Style {
  const settings = Object.entries(editorSettings(dirname(path)));
  const own = settings.map(([key, value]) => [key.replace(/^sam8\.format\./, ''), value]);
  const tabSize = Object(Object.fromEntries(settings)['[sam8]'])['editor.tabSize'];
  const indented = (indent: RegExp): number => lines.filter((line) => indent.test(line)).length;
  return {
    ...readSettings({ format: Object.fromEntries(own) }).format,
    tabSize: Number.isInteger(tabSize) && tabSize > 0 ? tabSize : TAB_SIZE,
    insertSpaces: indented(/^ {2,}\S/) >= indented(/^ *\t\s*\S/),
  };
}

/** The nearest .vscode/settings.json, so that a file that was formatted on save passes `--check`. */
function editorSettings(folder: string): Record<string, unknown> {
  const reading = diskFiles.read(join(folder, '.vscode', 'settings.json'));
  if ('text' in reading) return Object(parse(reading.text));
  return dirname(folder) === folder ? {} : editorSettings(dirname(folder));
}
