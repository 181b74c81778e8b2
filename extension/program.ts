import { RelativePattern, Uri, window, workspace, type TextDocument, type WorkspaceFolder } from 'vscode';
import { imageFormatOf } from '../toolchain/image';
import { findProject, PROJECT_FILE_NAME } from '../toolchain/project';
import { diskFiles, mainFileFor } from '../host';
import { INSTALLED_PACKAGES, SAM8 } from './sam8';

export const NO_PROGRAM = `Open a saved SAM8 source file, or name one as "main" in ${PROJECT_FILE_NAME}.`;

/** The source that the user is working on, even while the focus is in a panel beside it. */
export function currentSource(): TextDocument | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor?.document.languageId === SAM8,
  )?.document;
}

/** The program that the user means by "run" or "build": the one in the editor, or else the project's. */
export async function findProgram(folder?: WorkspaceFolder): Promise<Uri | undefined> {
  const source = currentSource()?.uri;
  if (source) return source.scheme === 'file' ? Uri.file(mainFileFor(source.fsPath)) : undefined;

  const active = window.activeTextEditor?.document.uri;
  const pattern = `**/${PROJECT_FILE_NAME}`;
  const projects = await workspace.findFiles(
    folder ? new RelativePattern(folder, pattern) : pattern,
    INSTALLED_PACKAGES,
    2,
  );
  const nearby = [
    active?.scheme === 'file' ? active : undefined,
    projects.length === 1 ? projects[0] : undefined,
  ];
  const main = nearby.map((uri) => uri && findProject(uri.fsPath, diskFiles).project.main).find(Boolean);
  return main ? Uri.file(main) : undefined;
}

/** A .hex or .bin in the editor, which can be debugged without source. */
export function currentImage(): Uri | undefined {
  const { uri } = (window.tabGroups.activeTabGroup.activeTab?.input ?? {}) as { uri?: Uri };
  return uri && imageFormatOf(uri.fsPath) ? uri : undefined;
}
