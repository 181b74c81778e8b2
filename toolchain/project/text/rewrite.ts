// Writing an edited text back so that all the rest of the file keeps its bytes. Encoding the text anew would not:
// it loses stray bytes, mixed line ends, and each character that its code page can spell in two ways. So every
// character that was read remembers its bytes, and a comparison of the two texts hands them on.
import { diffArrays } from 'diff';
import type { FileProblem } from '../files';
import { codePages, decodeAs, encodeAs } from './code-pages';
import { byteString, decodeText, markOf, withLineFeeds, type DecodedText } from './decode';

export interface EditableText extends DecodedText {
  /** The file's bytes with `edited` for its text. That has LF line ends, which all become `lineEnd` if it is given. */
  rewrite(edited: string, lineEnd?: string): Rewritten;
}

export interface Rewritten {
  bytes: Uint8Array;
  /** What the bytes do not keep, and where. Whoever can still refuse to write them should. */
  loss?: string;
}

/** A file's text as `decodeText` gives it. */
export function editableText(data: Uint8Array): EditableText | { problem: FileProblem } {
  const decoded = decodeText(data);
  return 'problem' in decoded ? decoded : editable(byteString(data), decoded);
}

/** A file's text as an editor shows it that reads it all in one encoding, with U+FFFD for what does not fit. */
export function editableTextAs(data: Uint8Array, encoding: string): EditableText {
  const bytes = byteString(data);
  const text = decodeAs(codecOf(encoding), bytes.slice(markOf(bytes, encoding).length));
  return editable(bytes, { text: withLineFeeds(text), encoding });
}

/** The first character of `text` that the encoding lacks. */
export function missingCharacter(text: string, encoding: string): string | undefined {
  return [...new Set(text)].find((character) => encodeAs(codecOf(encoding), character) === undefined);
}

/** A line with its line end. Each character has the bytes that it was read from, unless it is new. */
interface Line {
  text: string;
  spellings: (string | undefined)[];
}

const LONGEST_CHARACTER = 4;
/** Comparing takes the square of this many steps. Past it, all that lies between counts as new text. */
const MOST_CHANGES = 3000;

function editable(bytes: string, { text, encoding }: DecodedText): EditableText {
  const rewrite = (edited: string, lineEnd?: string): Rewritten => {
    const mark = markOf(bytes, encoding);
    const speller = new Speller(codecOf(encoding));
    const { lines, rest } = speller.read(bytes.slice(mark.length), text);
    const written = speller.write(handOn(lines, splitLines(edited)), lineEnd);
    return { bytes: Buffer.from(mark + written + rest, 'latin1'), loss: speller.loss };
  };
  return { text, encoding, rewrite };
}

function codecOf(encoding: string): string {
  return encoding === 'utf8bom' ? 'utf8' : encoding;
}

function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Turns one file's characters into bytes and back. */
class Speller {
  loss?: string;
  private readonly usual = new Map<string, string | undefined>();
  /** How often the file has each kind of line end. */
  private readonly lineEnds: Map<string, number>;

  constructor(private readonly codec: string) {
    this.lineEnds = new Map(['\r\n', '\n', '\r'].map((end) => [encodeAs(codec, end)!, 0]));
  }

  /** `rest` is what follows the text: a Ctrl-Z, or padding. */
  read(bytes: string, text: string): { lines: Line[]; rest: string } {
    const lines: Line[] = [];
    let at = 0;
    for (const line of splitLines(text)) {
      const spellings: string[] = [];
      for (const character of line) {
        const spelling = this.spellingAt(bytes, at, character);
        if (!spelling) {
          this.loss = `the encoding of line ${lines.length + 1} is not clear`;
          return { lines, rest: '' };
        }
        if (character === '\n') this.lineEnds.set(spelling, this.lineEnds.get(spelling)! + 1);
        spellings.push(spelling);
        at += spelling.length;
      }
      lines.push({ text: line, spellings });
    }
    return { lines, rest: bytes.slice(at) };
  }

  write(lines: Line[], lineEnd?: string): string {
    const [crlf, lf, cr] = this.lineEnds.keys();
    const commonest = [lf, crlf, cr].reduce((a, b) =>
      this.lineEnds.get(b)! > this.lineEnds.get(a)! ? b : a,
    );
    const forced = lineEnd && encodeAs(this.codec, lineEnd);
    const written: string[] = [];
    for (const [index, { text, spellings }] of lines.entries()) {
      for (const [column, character] of [...text].entries()) {
        const bytes =
          character === '\n'
            ? (forced ?? spellings[column] ?? commonest)
            : (spellings[column] ?? this.usualSpelling(character));
        if (!bytes || (character === '\ufffd' && !spellings[column]))
          this.loss ??= `the file's encoding has no bytes for the ${character} in line ${index + 1}`;
        // An LF right after a CR would read as one line end.
        written.push(bytes === lf && written.at(-1) === cr ? crlf : (bytes ?? '?'));
      }
    }
    return written.join('');
  }

  private spellingAt(bytes: string, at: number, character: string): string | undefined {
    const expected = character === '\n' ? [...this.lineEnds.keys()] : [this.usualSpelling(character)];
    const found = expected.find((each) => each && bytes.startsWith(each, at));
    if (found) return found;
    // The longest comes first, as one U+FFFD stands for all of a character that is cut short.
    for (const codec of [this.codec, ...codePages, 'latin1']) {
      for (let length = LONGEST_CHARACTER; length > 0; length--) {
        const spelling = bytes.slice(at, at + length);
        if (decodeAs(codec, spelling) === character) return spelling;
      }
    }
    return undefined;
  }

  private usualSpelling(character: string): string | undefined {
    if (!this.usual.has(character)) this.usual.set(character, encodeAs(this.codec, character));
    return this.usual.get(character);
  }
}

/** The edited lines, with the spellings of what they have in common with the old ones. */
function handOn(old: Line[], edited: string[]): Line[] {
  // Spacing and case are left out, so that each line of a formatted file still finds its old self.
  const gist = (text: string): string => text.replace(/\s/g, '').toUpperCase();
  const pairs = commonItems(
    old.map(({ text }) => gist(text)),
    edited.map(gist),
  );
  // A rename may change too many lines to compare, but leaves each in its place.
  if (pairs.length === 0 && old.length === edited.length)
    for (const index of old.keys()) pairs.push([index, index]);
  // A line that was moved or copied is found by its text. One that has left its place is the likelier.
  const unpaired = new Set(old.keys());
  for (const [from] of pairs) unpaired.delete(from);
  const moved = new Map([...old, ...[...unpaired].map((from) => old[from])].map((line) => [line.text, line]));

  const lines: Line[] = [];
  let next = 0;
  for (const [from, to] of [...pairs, [old.length, edited.length]]) {
    const between = handOnCharacters(old.slice(next, from), edited.slice(lines.length, to));
    for (const { text, spellings } of between) {
      const elsewhere = moved.get(text)?.spellings;
      lines.push({ text, spellings: elsewhere?.map((bytes, at) => spellings[at] ?? bytes) ?? spellings });
    }
    if (from < old.length) lines.push(...handOnCharacters([old[from]], [edited[to]]));
    next = from + 1;
  }
  return lines;
}

function handOnCharacters(old: Line[], edited: string[]): Line[] {
  const [before, after] = [old.map(({ text }) => text).join(''), edited.join('')];
  if (before === after) return old;
  const known = old.flatMap(({ spellings }) => spellings);
  const spellings: Line['spellings'] = [];
  for (const [from, to] of commonItems([...before], [...after])) spellings[to] = known[from];
  let at = 0;
  return edited.map((text) => ({ text, spellings: spellings.slice(at, (at += [...text].length)) }));
}

/** The places, in each list, of the items that both have in the same order. */
function commonItems(before: string[], after: string[]): [number, number][] {
  const pairs: [number, number][] = [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of diffArrays(before, after, { maxEditLength: MOST_CHANGES }) ?? []) {
    if (!added && !removed)
      for (let index = 0; index < count; index++) pairs.push([from + index, to + index]);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return pairs;
}
