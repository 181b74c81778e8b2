// A label needs no colon and an operation may stand in column 1, so a word can be taken for the one where the other
// was meant. Instructions then go missing without an error.
import { conditionCodes, formsOf, mnemonics, type Mnemonic } from '../../../chip';
import type { Pass } from '../pass/pass';
import type { SourceFile } from '../program';
import type { Line } from '../source/line';
import { closestName } from '../symbols/suggestions';
import { directives } from '../syntax/directives';
import type { Token } from '../syntax/lexer';
import { parseLine, parseTokens, type ParsedLine, type ParsedOperand } from '../syntax/line-parser';
import { insertAt, Mistake, quoted, replaceWith } from '../syntax/mistake';
import { unaryOperators } from '../syntax/operators';
import { likelyOperation, usualNames } from './unknown-operations';

/** How a file is written, which tells what its author would have meant. */
interface Layout {
  hasFlushCode: boolean;
  hasIndentedCode: boolean;
  /** It has labels with a colon, and uses none without. */
  keepsToColons: boolean;
  isInCapitals: boolean;
}

/** Instructions, ours and other processors', that are good names for a label too. */
const labelLike = /^(stop|next|exit|enter|idle|halt|sleep|return|sec|wait)$/i;

const loneOperations = [
  ...(Object.keys(mnemonics) as Mnemonic[]).filter((each) => formsOf(each)[0].operands.length === 0),
  ...directives.filter(({ takesNoOperands }) => takesNoOperands).map(({ name }) => name),
];

/** Each search for a likely word takes time in proportion to the macros. */
const MOST_SEARCHES = 1000;

export function checkWords(pass: Pass): void {
  const layouts = new Map<SourceFile, Layout>();
  const layoutOf = ({ block: { file } }: Line): Layout => {
    if (!layouts.has(file))
      layouts.set(file, layoutOfLines(pass.lines.filter(({ block }) => block.file === file)));
    return layouts.get(file)!;
  };
  const unused = pass.hasUnreadLines
    ? []
    : pass.lines.filter((line) => line.operands.length === 0 && hasUnusedBareLabel(line));
  for (const line of unused.slice(0, MOST_SEARCHES))
    if (!line.hasDiagnostic) checkLabel(pass, line, layoutOf(line));
  for (const line of pass.lines) {
    const { operation, operands, directive } = line;
    if (line.hasDiagnostic || (directive && pass.macros.find(operation!.text))) continue;
    if (isLabelLike(line)) checkInstruction(pass, line, layoutOf(line));
    else if (directive?.name === 'END') checkEnd(pass, line);
    else if (directive && operands.length > 0) checkIgnoredText(pass, line);
  }
}

function layoutOfLines(lines: Line[]): Layout {
  const code = lines.filter((line) => line.mnemonic && !line.label && !isLabelLike(line));
  const labelled = lines.filter(({ label, directive }) => label && !directive?.names);
  return {
    hasFlushCode: code.some(({ operation }) => operation!.start === 0),
    hasIndentedCode: code.some(({ operation }) => operation!.start > 0),
    keepsToColons:
      labelled.some(({ colon }) => colon) && labelled.every((line) => line.colon || hasUnusedBareLabel(line)),
    isInCapitals: code.every(({ operation, mnemonic }) => operation!.text === mnemonic),
  };
}

function hasUnusedBareLabel(line: Line): boolean {
  const symbol = line.colon ? undefined : line.symbol;
  return symbol?.kind === 'label' && symbol.references.length === 0;
}

function isLabelLike({ mnemonic, operation }: Line): boolean {
  return !!mnemonic && operation!.start === 0 && operation!.text !== mnemonic && labelLike.test(mnemonic);
}

function checkLabel(pass: Pass, line: Line, { hasFlushCode, keepsToColons, isInCapitals }: Layout): void {
  const label = line.label!;
  const looksLikeCode = !line.operation && (!isInCapitals || label.text === label.text.toUpperCase());
  const isSuspect = looksLikeCode && (hasFlushCode || keepsToColons);
  const meant = line.operation ? meantBeforeOperand(pass, line) : meantAlone(pass, label.text, isSuspect);
  // An entry point is a label that nothing needs to use.
  const standsOut = looksLikeCode && hasFlushCode && keepsToColons && pass.image.used[line.storedAt! - 1];
  if (!meant && !standsOut) return;
  const advice = meant ? `did you mean ${meant}?` : 'if it is one, give it a colon';
  const message = `${quoted(label.text)} is no instruction, so it is taken as a label, which nothing uses; ${advice}`;
  const colon = { ...insertAt(label.end, ':'), title: 'Keep it as a label, with a colon' };
  const fix = meant ? [replaceWith(label, meant), colon] : colon;
  pass.report(line, new Mistake('taken-as-label', label, message, { fix }));
}

/** Unless the file's layout makes the word suspect, only a plain slip such as RETT counts. */
function meantAlone(pass: Pass, word: string, isSuspect: boolean): string | undefined {
  const usual = usualNames.get(word.toUpperCase());
  if (usual && loneOperations.includes(usual as Mnemonic))
    return isSuspect || !labelLike.test(word) ? usual : undefined;
  const macros = pass.macros.values().filter(({ parameterCount }) => parameterCount === 0);
  const closest = closestName(word, [...loneOperations, ...macros.map(({ symbol }) => symbol.name)]);
  const isNumbered = closest?.toUpperCase() === word.toUpperCase().replace(/_?\d*$/, '');
  if (!closest || isNumbered) return undefined;
  const lettersOf = (text: string): string =>
    [...new Set(text.toUpperCase().replaceAll('0', 'O'))].sort().join('');
  return isSuspect || lettersOf(word) === lettersOf(closest) ? closest : undefined;
}

/** `JMP next` is the label JMP before the instruction NEXT. */
function meantBeforeOperand(pass: Pass, { label, operation }: Line): string | undefined {
  return pass.symbols.find(operation!) && likelyOperation(label!.text, []);
}

/** If the label is used, an error says so already. */
function checkInstruction(pass: Pass, line: Line, { hasFlushCode, hasIndentedCode }: Layout): void {
  if (hasFlushCode || !hasIndentedCode || pass.reporter.errorCount > 0) return;
  const word = line.operation!;
  const message = `${quoted(word.text)} is taken as the instruction ${line.mnemonic}; a label of that name needs a colon`;
  const fix = [insertAt(word.end, ':'), replaceWith(word, line.mnemonic!)];
  pass.report(line, new Mistake('taken-as-operation', word, message, { fix }));
}

/** In `page SB1`, PAGE takes the instruction for its text. */
function checkIgnoredText(pass: Pass, line: Line): void {
  const { name } = line.directive!;
  const takesWords = name === 'TITLE' || name === 'EXTERN';
  if (!takesWords && name !== 'PAGE' && name !== 'LIST') return;
  const word = line.operation!;
  const rest = parseTokens(
    line.tokens.slice(line.tokens.indexOf(word) + 1),
    pass.isMacro,
    line.block.hasLabel,
  );
  if (rest.label || !((rest.mnemonic && !takesWords) || isCode(pass, rest))) return;
  const message = `${quoted(word.text)} is taken as the directive ${name}, so the ${rest.operation!.text} after it is not assembled; a label of that name needs a colon`;
  pass.report(
    line,
    new Mistake('taken-as-operation', word, message, { fix: line.label ? [] : insertAt(word.end, ':') }),
  );
}

function checkEnd(pass: Pass, line: Line): void {
  const word = line.operation!;
  const mayBeLabel =
    !line.label &&
    line.operands.length === 0 &&
    word.text[0] !== '.' &&
    (word.start === 0 || word.text !== 'END');
  const blocks = line.block.chain();
  const { file, position, hasLabel } = blocks.find(({ expand }) => !expand)!;
  // Under IF, or in a macro, END is there to leave lines out.
  const isConditional = line.block.conditionals.length > 0 || line.block.expand;
  if (isConditional && !(mayBeLabel && word.start === 0 && word.text !== 'END')) return;

  const rest = file.lines.slice(position).map((text) => parseLine(text, pass.isMacro, hasLabel));
  const laterNames = new Set(rest.map(({ label }) => label?.text));
  const index = rest.findIndex((each) => isCode(pass, each, laterNames));
  if (index < 0) return;
  const { start, end } = rest[index].operation!;
  const related = [
    { span: { file: file.path, line: position + index, start, end }, message: 'this is not assembled' },
  ];
  const advice = mayBeLabel ? '; a label of that name needs a colon' : '';
  const message = `${quoted(word.text)} ends the file, so the instructions that follow END are not assembled${advice}`;
  const removal = { title: 'Remove END', range: line.statementRange, text: '' };
  const fix = mayBeLabel ? [insertAt(word.end, ':'), removal] : removal;
  pass.report(line, new Mistake('code-after-end', word, message, { fix, related }));
}

/** Tells a line that would give bytes from prose such as "Call the lab first" or "Press stop". */
function isCode(pass: Pass, line: ParsedLine, laterNames?: Set<string | undefined>): boolean {
  const { label, colon, operation, mnemonic, operands } = line;
  if (!operation) return false;
  const { text } = operation;
  const isValue = (token?: Token): boolean =>
    !!token && token.kind !== 'operator' && !unaryOperators.has(token.text.toUpperCase());
  const isSurelyOperand = operands.some(
    ({ tokens: [first] }) => first?.text === '#' || first?.kind === 'register',
  );
  const isKnown = (token: Token): boolean => {
    if (token.kind !== 'name') return token.kind !== 'invalid';
    const isWordOfOurs = !isValue(token) || conditionCodes.has(token.text.toUpperCase());
    return isSurelyOperand || isWordOfOurs || !!laterNames?.has(token.text) || !!pass.symbols.find(token);
  };
  const isOperand = ({ tokens }: ParsedOperand): boolean =>
    (isValue(tokens.at(-1)) || /^[)\]$]$/.test(tokens.at(-1)?.text ?? '')) &&
    tokens.every((token, at) => isKnown(token) && !(isValue(token) && isValue(tokens[at + 1])));
  if (!operands.every(isOperand)) return false;

  if (!mnemonic)
    return /^\.?(D[BW]|VECTOR|INCLUDE)$/i.test(text)
      ? operands.length > 0
      : !label && pass.macros.spelled(text)?.parameterCount === operands.length;
  const kinds = formsOf(mnemonic)[0].operands;
  if (kinds.length > 0)
    return operands.length === kinds.length || (kinds[0] === 'cc' && operands.length === 1);
  const isIndentedOrLabelled = colon || (!label && operation.start > 0);
  return (
    operands.length === 0 &&
    (!labelLike.test(text) ||
      (text === mnemonic && !label) ||
      (!!isIndentedOrLabelled && text === text.toLowerCase()))
  );
}
