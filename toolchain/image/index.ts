// Program memory as bytes, and the files that hold it: Intel HEX, Samsung's HEX and binary. Start at image.ts.
export * from './image';
export { withoutErasedRuns } from './ranges';
export { imageFormatOf, readImage } from './read';
export { toBinary, toIntelHex } from './write';
