export { formatDiagnostic } from './diagnostic-text';
export { diskFiles, readBytes, readText } from './disk-files';
export { displayPath, FileError } from './file-error';
export { inputsOf, loadProgram } from './load-program';
export { nearbySources, sourceSuffix } from './nearby-sources';
export { mainFileFor, ProgramSearch, type SearchScope } from './program-search';
export { openOutput, refuseOverwriting, writeFileAtomically, type Output } from './write-file';
export { withOutputs } from './outputs';
export { isSam8File, isSettingsFile, looksLikeSam8, ownSuffix, sharedSuffix } from './recognise';
