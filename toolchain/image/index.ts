// Program memory as bytes (image.ts), and the files that hold it. read.ts tells a file's format, records.ts and
// hex-pairs.ts turn its lines into pieces, and pieces.ts puts those in their places. linker-map.ts reads the names that
// go with a compiled image.
export * from './image';
export { isLinkerMap, readLinkerMap, type LinkerMap, type MapPart } from './linker-map';
export { imageFormatIn, imageFormatOf, readImage } from './read';
export { toBinary, toIntelHex } from './write';
