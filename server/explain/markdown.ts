// Markdown for hovers. Whatever comes from a user's file goes through `escape` or `codeBlock`.

/** What VS Code's hover shows without scrolling. The columns are average letters of a wide font. */
export const HOVER = { lines: 12, columns: 97 };

const [WIDE_SPACE, FIXED_SPACE] = ['\u2003', '\u00a0'];

/** Makes one line of text stand for itself. An underscore inside a word marks nothing, and so is left alone. */
export function escape(text: string): string {
  return text
    .replace(/[\\`*[\]<|~]|&(?=#?\w+;)|\$(?=\()|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, '\\$&')
    .replace(/^[-+=#>]/, '\\$&')
    .replace(/^(\d+)([.)](?: |$))/, '$1\\$2');
}

/** For names and instruction forms, which never hold a backtick. */
export function code(text: string): string {
  return `\`${text}\``;
}

export function italic(text: string): string {
  return `*${escape(text)}*`;
}

export function codeBlock(text: string): string {
  const runs = text.match(/`+/g) ?? [];
  const fence = '`'.repeat(runs.reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return `${fence}sam8\n${text}\n${fence}`;
}

export function title(name: string, description: string): string {
  return `**${escape(name)}**${description && `: ${escape(description)}`}`;
}

type Optional = string | false | undefined;

/** The lines of one paragraph. */
export function lines(...parts: Optional[]): string {
  return parts.filter(Boolean).join('  \n');
}

export function paragraphs(...parts: Optional[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function sections(...parts: Optional[]): string {
  return parts.filter(Boolean).join('\n\n---\n\n');
}

export function facts(...parts: Optional[]): string {
  return parts.filter(Boolean).join(' · ');
}

export function count(amount: number, unit: string): string {
  return `${amount} ${unit}${amount === 1 ? '' : 's'}`;
}

/** Sets pieces side by side, and starts a new line rather than break one. */
export function sideBySide(pieces: readonly string[], columns = HOVER.columns): string[] {
  const filled: string[] = [];
  for (const piece of pieces) {
    const joined = filled.at(-1) + WIDE_SPACE + piece;
    if (filled.length > 0 && widthOf(joined) <= columns) filled[filled.length - 1] = joined;
    else filled.push(piece);
  }
  return filled;
}

export interface LabelledRow {
  label: string;
  pieces: string[];
  /** Left out where it would take another line. */
  remark?: string;
}

/** Lines up rows behind labels of one width. A hover's table has taller rows, and no space between its columns. */
export function labelledRows(rows: readonly LabelledRow[]): string[] {
  const width = Math.max(...rows.map(({ label }) => label.length));
  const head = (label: string): string => code(label.padEnd(width).replaceAll(' ', FIXED_SPACE)) + WIDE_SPACE;
  const room = HOVER.columns - widthOf(head(''));
  return rows.flatMap(({ label, pieces, remark }) => {
    const plain = sideBySide(pieces, room);
    const remarked = remark ? sideBySide([...pieces, remark], room) : plain;
    const chosen = remarked.length <= Math.max(plain.length, 1) ? remarked : plain;
    return chosen.map((line, index) => head(index === 0 ? label : '') + line);
  });
}

/** How many lines of a hover these take, once the long ones have wrapped. */
export function heightOf(parts: readonly Optional[]): number {
  return parts.reduce((sum, part) => sum + (part ? Math.ceil(widthOf(part) / HOVER.columns) : 0), 0);
}

/** Code is set in a wider font, with padding. */
function widthOf(markdown: string): number {
  const spans = markdown.match(/`[^`]*`/g) ?? [];
  return spans.reduce((width, span) => width + 1 + span.length / 6, toPlainText(markdown).length);
}

/** Undoes the marks that this file makes, for an editor that shows no Markdown. */
export function toPlainText(markdown: string): string {
  return markdown
    .replace(
      /^(`{3,})\w*\n([^]*?)\n\1$|\\([^\w\s]|_)|`([^`\n]*)`|\*| +$/gm,
      (_, _fence, block?: string, escaped?: string, inline?: string) => block ?? escaped ?? inline ?? '',
    )
    .replaceAll(WIDE_SPACE, '  ')
    .replaceAll(FIXED_SPACE, ' ');
}
