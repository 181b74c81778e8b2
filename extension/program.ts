// Which program the user means by F5 or Build, wherever they are in the window.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Uri, window, workspace, type TextDocument } from 'vscode';
import { findProject, PROJECT_FILE_NAME } from '../toolchain/project';
import { diskFiles, isImageFile, looksLikeSam8, nearbySources, ownSuffix, ProgramSearch } from '../host';
import { showError } from './messages';
import { INSTALLED_PACKAGES, SAM8 } from './sam8';

const imageSuffix = /\.(hex|ihx|a43|bin|rom|img|dump|raw)$/i;
const scenarioSuffix = /\.sam8test\.ya?ml$/i;
const otherProjectFile =
  /^(package\.json|pyproject\.toml|Cargo\.toml|go\.mod|pom\.xml|CMakeLists\.txt|.*\.(sln|csproj))$/;

/** Ours, and those that no debugger runs, so that F5 in them can only mean the project around. */
// prettier-ignore
export const firmwareLanguages = [
  SAM8, 'unknown', 'plaintext', 'markdown', 'restructuredtext', 'log', 'json', 'jsonc', 'yaml', 'xml', 'ini',
  'properties', 'csv', 'ignore', 'makefile',
];

/** The source or image that was last in front, or ran. It stands in while one of our views is. */
let recent: string | undefined;

export function rememberFile(path: string): void {
  recent = path;
}

/** What the active tab shows, if that is a file. */
export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input as { uri?: Uri; modified?: Uri } | undefined;
  return input?.uri ?? input?.modified;
}

export function isScenario(file: Uri): boolean {
  return scenarioSuffix.test(file.path);
}

/** F5 in an `.asm` file that no extension has claimed can only be meant for us, whatever mistakes are in it. */
export function isSource(file: Uri): boolean {
  const language = documentOf(file)?.languageId;
  if (language === 'plaintext') return /\.asm$/i.test(file.path);
  return language ? language === SAM8 : ownSuffix.test(file.path);
}

/** A photograph would pass for a binary image too, so a file that is no text needs a fitting suffix. */
export function isImage(path: string): boolean {
  return (imageSuffix.test(path) || 'text' in diskFiles.read(path)) && isImageFile(path);
}

export function isSourceOrImage(file: Uri): boolean {
  return isSource(file) || isImage(file.fsPath);
}

export function isInOtherLanguage(file: Uri): boolean {
  return !firmwareLanguages.includes(documentOf(file)?.languageId ?? 'unknown');
}

/** Whether a file stands among firmware, and not in the folder of another kind of project. */
export function isInFirmware(file: Uri | undefined): boolean {
  if (file && (isSourceOrImage(file) || isScenario(file))) return true;
  return (
    (!file && recent !== undefined) || foldersOf(file).some((folder) => sourcesAround(folder).length > 0)
  );
}

/** As `sourceProgramsFor`, but an image stands for itself. */
export async function programsFor(file: Uri | undefined): Promise<string[]> {
  const path = file?.scheme === 'file' ? file.fsPath : recent;
  return path && isImage(path) && existsSync(path) ? [path] : sourceProgramsFor(file);
}

/** The main files that may be meant. There is one, unless `file` stands among several programs. */
export async function sourceProgramsFor(file: Uri | undefined): Promise<string[]> {
  const search = new ProgramSearch({ open: openSources(), folders: workspaceFolders() });
  const last = search.mainsAmong(recent && !isImage(recent) && existsSync(recent) ? [recent] : []);
  if (file?.scheme === 'file') {
    const [main] = search.mainsOf(file.fsPath);
    if (main !== file.fsPath || isSource(file)) return [main];
  } else if (last.length > 0) return last;

  const around = search
    .mainsAmong(foldersOf(file).flatMap(sourcesAround))
    .filter((main) => !search.isFragment(main));
  if (around.length === 0) return last.length > 0 ? last : projectMains();
  return around.includes(last[0]) ? last : around;
}

/** Asks where there is a choice, and says what to do where there is no program. */
export async function chooseProgram(paths: string[]): Promise<Uri | undefined> {
  const programs = paths.map((path) => Uri.file(path));
  if (programs.length === 0)
    void showError(`Open a saved SAM8 source file, or name one as "main" in ${PROJECT_FILE_NAME}.`);
  if (programs.length <= 1) return programs[0];
  const choices = programs.map((uri) => ({ label: workspace.asRelativePath(uri), uri }));
  return (await window.showQuickPick(choices, { placeHolder: 'Which SAM8 program?' }))?.uri;
}

function documentOf(file: Uri): TextDocument | undefined {
  return workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
}

function openSources(): string[] {
  const sources = workspace.textDocuments.filter(
    ({ languageId, uri }) => languageId === SAM8 && uri.scheme === 'file',
  );
  return sources.map(({ uri }) => uri.fsPath);
}

function workspaceFolders(): string[] {
  return workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
}

function foldersOf(file: Uri | undefined): string[] {
  return file?.scheme === 'file' ? [dirname(file.fsPath)] : workspaceFolders();
}

/** The main file of the project that a folder is in, or else the SAM8 sources nearest to it. */
function sourcesAround(folder: string): string[] {
  const { main } = findProject(join(folder, PROJECT_FILE_NAME), diskFiles).project;
  if (main) return [main];
  const names = diskFiles.list(folder);
  if (names.some((name) => otherProjectFile.test(name)))
    return names.filter((name) => ownSuffix.test(name)).map((name) => join(folder, name));
  const sources = nearbySources(folder, folder, diskFiles).filter(isSam8);
  const canGoUp = workspace.getWorkspaceFolder(Uri.file(dirname(folder))) && dirname(folder) !== folder;
  return sources.length === 0 && canGoUp ? sourcesAround(dirname(folder)) : sources;
}

function isSam8(path: string): boolean {
  if (ownSuffix.test(path) || openSources().includes(path)) return true;
  const reading = diskFiles.read(path);
  return 'text' in reading && looksLikeSam8(reading.text);
}

/** Of projects anywhere in the workspace. */
async function projectMains(): Promise<string[]> {
  const projects = await workspace.findFiles(`**/${PROJECT_FILE_NAME}`, INSTALLED_PACKAGES);
  return projects.flatMap(({ fsPath }) => findProject(fsPath, diskFiles).project.main ?? []);
}
