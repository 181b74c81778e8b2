// `sam8 check`: what the editor would show for some files and folders, from the editor's own code.
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { checkDevice, isImageFile, loadProgram } from '../../host';
import { diagnosticsOf, settingsDiagnostics } from '../../server/features';
import { analyseFlow, deepestStack, type Flow } from '../../toolchain/analysis';
import { flashUsed, type Program } from '../../toolchain/assembler';
import { hasErrors, type Diagnostic, type Overrides } from '../../toolchain/project';
import { ExitStatus } from '../exit-status';
import { isFolder } from '../find-files';
import { findPrograms } from '../find-programs';
import { overridesOf, programCommand, type ProgramOptions } from '../options';
import { formats, type CheckedProgram, type Report } from './formats';

interface CheckOptions extends ProgramOptions {
  format: keyof typeof formats;
  strict?: boolean;
}

export function addCheckCommand(sam8: Command): void {
  programCommand(sam8, 'check')
    .description("report the editor's errors and warnings, and each program's flash and stack")
    .argument('[path...]', 'source files, images, or folders to search for source', ['.'])
    .addOption(
      new Option('--format <format>', 'how to print the report')
        .choices(Object.keys(formats))
        .default('text'),
    )
    .option('--strict', 'fail on a warning too')
    .action((paths: string[], options: CheckOptions) => {
      const report = check(paths, overridesOf(options));
      process.stdout.write(formats[options.format](report));
      const hasWarnings = report.diagnostics.some(({ severity }) => severity === 'warning');
      if (hasErrors(report) || (options.strict && hasWarnings)) process.exitCode = ExitStatus.badProgram;
    });
}

function check(paths: string[], overrides: Overrides): Report {
  const isImage = (path: string): boolean => !isFolder(path) && isImageFile(path);
  const { workspace, builds, projectFiles, deviceFiles } = findPrograms(
    paths.filter((path) => !isImage(path)),
    overrides,
  );
  const images = [...new Set(paths.filter(isImage).map((path) => resolve(path)))].map((file) => ({
    file,
    ...loadProgram(file, overrides),
  }));
  return {
    diagnostics: listed([
      ...[...projectFiles, ...deviceFiles].flatMap((path) =>
        settingsDiagnostics(path, workspace.files, overrides),
      ),
      ...builds.flatMap((build) => diagnosticsOf(workspace, build)),
      ...images.flatMap(({ file, program, project }) => [
        ...program.diagnostics,
        ...checkDevice(file, program, project),
      ]),
    ]),
    programs: [
      ...builds
        .filter(({ main }) => !workspace.isFragment(main))
        .map(({ main, program, flow }) => measured(main, program, flow)),
      ...images.map(({ file, program }) => measured(file, program, analyseFlow(program))),
    ],
  };
}

/** In the order of the files, without hints. What two programs say of a file that they share is said once. */
function listed(diagnostics: Diagnostic[]): Diagnostic[] {
  const distinct = new Map(
    diagnostics.map((each) => [JSON.stringify([each.span, each.severity, each.code, each.message]), each]),
  );
  return [...distinct.values()]
    .filter(({ severity }) => severity !== 'hint')
    .sort(({ span: a }, { span: b }) =>
      a.file === b.file ? a.line - b.line || a.start - b.start : a.file < b.file ? -1 : 1,
    );
}

function measured(file: string, program: Program, flow: Flow): CheckedProgram {
  return {
    file,
    flashBytes: flashUsed(program),
    stackBytes: hasErrors(program) ? null : (deepestStack(flow) ?? null),
  };
}
