export { assemble, type AssembleOptions } from './assemble';
export type * from './program';
export { assemblerDiagnostics } from './diagnostic-codes';
export { describeForm, describeOperand } from './instructions/form-text';
export { conditionOf, demands } from './instructions/operands';
export { chainOf, lineMapOf, lineOf, type LineMap } from './line-map';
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
export { binaryOperators, unaryOperators, type BinaryOperator } from './syntax/operators';
export { closestName } from './symbols/suggestions';
export { formatListing } from './output/listing';
export { formatSymbols } from './output/symbol-file';
export { formatUsage } from './output/usage';
export { splitLines } from './pass/sources';
