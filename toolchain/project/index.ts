// Reading users' files: their text in any code page, their paths, the units that they type, and sam8.json.
// Whatever is wrong with a file is a `Diagnostic`, here and in every layer above. Start at find.ts.
export * from './diagnostic';
export type * from './files';
export { findProject } from './find';
export { inputDiagnostics } from './input-codes';
export type { Key, KeypadDescription } from './keypad';
export { resolvePath } from './paths';
export { applySeverities, defaultProject, PROJECT_FILE_NAME, type Overrides, type Project } from './project';
export { decodeText } from './text/decode';
export { matchFileName } from './text/file-names';
export * from './text/rewrite';
export * from './units';
