// Node's file system, for the command line, the servers and the extension alike: reading (disk-files.ts), telling
// what a file is (recognise.ts) and which program it is in (program-search.ts), loading that, and writing safely.
export { formatDiagnostic } from './diagnostic-text';
export { diskFiles, readBytes, readText } from './disk-files';
export { displayPath, FileError } from './file-error';
export { checkDevice, checkHasBytes, inputsOf, isImageFile, loadProgram, nameImage } from './load-program';
export { nearbySources, sourceSuffix } from './nearby-sources';
export { mainFileFor, ProgramSearch, type SearchScope } from './program-search';
export { isNullDevice, openOutput, writeFileAtomically, type Output } from './write-file';
export { refuseOverwriting, withOutputs } from './outputs';
export {
  isNewSam8File,
  isSam8File,
  isSettingsFile,
  looksLikeSam8,
  ownSuffix,
  sharedSuffix,
} from './recognise';
