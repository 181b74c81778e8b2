// Program memory as bytes (image.ts), and the files that hold it. read.ts tells a file's format, records.ts and
// hex-pairs.ts turn its lines into pieces, and pieces.ts puts those in their places.
export * from './image';
export { imageFormatIn, imageFormatOf, readImage } from './read';
export { toBinary, toIntelHex } from './write';
