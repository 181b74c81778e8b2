// Reading users' files: their text in any code page, their paths, the units that they type, sam8.json, and device files.
// Whatever is wrong with a file is a `Diagnostic`, here and in every layer above. Start at find.ts.
export { formatDevice, newDeviceFile, readDevice } from './device';
export * from './diagnostic';
export type * from './files';
export { findProject } from './find';
export { inputDiagnostics } from './input-codes';
export type { Key, KeypadDescription } from './keypad';
export { resolvePath } from './paths';
export * from './project';
export { DEVICE_FILE_SUFFIX, isDeviceFile, WANTED_DEVICE } from './schema';
export { withSetting } from './settings-edit';
export { decodeText } from './text/decode';
export { matchFileName } from './text/file-names';
export * from './text/rewrite';
export * from './units';
