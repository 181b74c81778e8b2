// Source to `Program`, for the editor and the command line alike. Start at assemble.ts. Each part uses only those above it:
//   syntax/        splits a line's text into tokens, and those into label, operation and operands
//   source/        finds files, and says which line of which file or expansion is being read
//   symbols/       what names mean, and what expressions come to
//   pass/          all that one reading of the program gathers, with its guesses and its messages
//   instructions/  and directives/ assemble one line into the pass
//   reader.ts      goes through the lines, and into includes and macros
//   checks/        what can be judged only at the end
//   output/        the listing and the symbol file, from a finished program
// image-names.ts makes a `Program` of an image instead.
export { assemble, type AssembleOptions } from './assemble';
export type * from './program';
export { assemblerDiagnostics } from '../project/assembler-codes';
export { describeForm, describeOperand } from './instructions/form-text';
export { conditionOf, demands } from './instructions/operands';
export { chainOf, imageAsRun, lineMapOf, lineOf, type LineMap } from './line-map';
export { programOfImage, withNames } from './image-names';
export { isSilenced, silencingEdit } from './ignore-comments';
export { findSymbol } from './symbols/names';
export { directives, findDirective, type Directive, type DirectiveName } from './syntax/directives';
export { tokenize, unquote, type Range, type Token, type TokenKind } from './syntax/lexer';
export {
  findMnemonic,
  isKeyword,
  parseLine,
  type ParsedLine,
  type ParsedOperand,
} from './syntax/line-parser';
export { isLocalLabel, isName, labelsIn } from './syntax/local-labels';
export { binaryOperators, unaryOperators, type BinaryOperator } from './syntax/operators';
export { closestName } from './symbols/suggestions';
export { formatListing } from './output/listing';
export { formatSymbols } from './output/symbol-file';
export { flashUsed, formatUsage } from './output/flash-usage';
export { splitLines } from './source/source-files';
export { LineCache } from './source/line-cache';
