import { parseLine, type ParsedLine, type ParsedOperand, type Token } from '../../toolchain/assembler';
import type { TextEdit } from '../../toolchain/project';
import type { Settings } from '../settings';
import { numbersOf, takesText, type Lines, type Source } from '../workspace';

export type Style = Settings['format'] & { tabSize: number; insertSpaces: boolean };

/**
 * Lines up labels, operations, operands and comments. A line that is not understood stays as it is. Gives nothing
 * where the edits would change the program.
 */
export function format(source: Source, style: Style, lines: Lines = source.code): TextEdit[] | undefined {
  const shifts = nameShifts(source, style);
  const edits = numbersOf(source.clamp(lines)).flatMap((line): TextEdit | [] => {
    const before = source.lines[line];
    const text = isUnderstood(source, line) ? layOut(source, line, style, shifts.get(line) ?? 0) : before;
    if (text === before || !readsAlike(source, before, text)) return [];
    return { span: source.span(line, { start: 0, end: before.length }), text };
  });
  return edits.length === 0 || source.build.survives(edits) ? edits : undefined;
}

function layOut(source: Source, line: number, style: Style, shift: number): string {
  const before = source.lines[line];
  const parsed = source.parsed(line);
  const { label, colon, operation, operands, comment } = parsed;
  // In a macro, a word that looks like a keyword may be a parameter, whose case matters.
  const isKeyword = !source.macroAt(line) && !source.build.findMacro(operation?.text ?? '');
  const cased = (word: string): string =>
    style.case === 'keep' || !isKeyword
      ? word
      : style.case === 'upper'
        ? word.toUpperCase()
        : word.toLowerCase();
  const operandText = ({ tokens }: ParsedOperand): string =>
    tokens
      .map(
        (token, index) =>
          before.slice((tokens[index - 1] ?? { end: token.start }).end, token.start) +
          (isWorking(token) ? cased(token.text) : token.text),
      )
      .join('');

  let text = (label?.text ?? '') + (colon?.text ?? '');
  if (operation) text = padded(text, style.operationColumn + shift, style) + cased(spelling(operation));
  if (operands.length > 0) {
    const written = takesText(parsed)
      ? before.slice(operands[0].start, operands.at(-1)!.end)
      : operands.map(operandText).join(style.spaceAfterComma ? ', ' : ',');
    text = padded(text, style.operandColumn + shift, style) + trimmed(written);
  }
  if (!comment) return text;
  return (
    padded(
      text,
      text ? style.commentColumn : loneCommentColumn(before.slice(0, comment.start), style),
      style,
    ) + trimmed(comment.text)
  );
}

/** Other white space stays: in a code page that was guessed wrongly, it is half of a character. */
function trimmed(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}

/** At the margin it stays. Elsewhere it heads code or continues a comment, whichever it is nearer to. */
function loneCommentColumn(indent: string, { operationColumn, commentColumn, tabSize }: Style): number {
  const column = widthOf(indent, tabSize);
  if (column === 0) return 0;
  return Math.abs(column - operationColumn) <= Math.abs(column - commentColumn)
    ? operationColumn
    : commentColumn;
}

/** The definitions of a paragraph move right together, by whole indents, until its longest name fits. */
function nameShifts(source: Source, { operationColumn }: Style): Map<number, number> {
  const paragraphs: number[][] = [[]];
  for (const line of numbersOf(source.code)) {
    const { label, operation, directive, comment } = source.parsed(line);
    if (label && directive?.names) paragraphs.at(-1)!.push(line);
    else if (label || operation || !comment) paragraphs.push([]);
  }
  const lengthOf = ({ label, colon }: ParsedLine): number => label!.text.length + (colon?.text.length ?? 0);
  return new Map(
    paragraphs.flatMap((lines) => {
      const longest = lines.reduce((most, line) => Math.max(most, lengthOf(source.parsed(line))), 0);
      return lines.map((line) => [line, longest - (longest % operationColumn)] as const);
    }),
  );
}

function padded(text: string, column: number, { tabSize, insertSpaces }: Style): string {
  const width = widthOf(text, tabSize);
  if (width >= column) return text && `${text} `;
  const tabs = insertSpaces ? 0 : Math.floor(column / tabSize) - Math.floor(width / tabSize);
  return text + '\t'.repeat(tabs) + ' '.repeat(tabs > 0 ? column % tabSize : column - width);
}

function widthOf(text: string, tabSize: number): number {
  return [...text].reduce(
    (width, character) => width + (character === '\t' ? tabSize - (width % tabSize) : 1),
    0,
  );
}

function isUnderstood(source: Source, line: number): boolean {
  const { operation, mnemonic, directive, operands } = source.parsed(line);
  const isKnown = !operation || mnemonic || directive || source.build.findMacro(operation.text);
  // A page break or a Ctrl-Z counts as a space, but is there for a reason.
  if (/[\f\cZ]/.test(source.lines[line])) return false;
  return Boolean(isKnown) && operands.every(({ tokens }) => tokens.every(({ kind }) => kind !== 'invalid'));
}

/** Columns and spaces can decide what a word is, and so can whether a macro is defined yet. */
function readsAlike(source: Source, before: string, after: string): boolean {
  const gist = ({ label, operation, operands }: ParsedLine): string =>
    JSON.stringify([
      label?.text,
      operation && spelling(operation),
      operands.map(({ tokens }) => tokens.map(({ text }) => text)),
    ]).toUpperCase();
  return (
    gist(source.parse(before)) === gist(source.parse(after)) &&
    gist(parseLine(before)) === gist(parseLine(after))
  );
}

/** `ELSE IF` is one token, with a space inside. */
function spelling({ text }: Token): string {
  return text.replace(/\s+/, ' ');
}

function isWorking({ kind }: Token): boolean {
  return kind === 'register' || kind === 'pair';
}
