// Bytes as people paste them and as hex viewers print them: `E6 D3`, `0xE6,0xD3` or `E6D3A2`, perhaps after an
// address and before a column of the same bytes as text.
import type { Line, Piece } from './pieces';

const pair = /^(?:0x|\$)?([\da-f]{2})$|^0?([\da-f]{2})h$/i;
const address = /^(?:0x)?(?:([\da-f]{3,8})h?:\s*|((?:[\da-f]{2}){2,4})h?\s+(?=[\da-f]{2}(?:\s|$)))/i;
const heading = /^(offset(\(h\))?|address):?\s/i;

/** A damaged file counts too, so that its error has a line. */
export function arePairs(lines: Line[]): boolean {
  const sample = lines.filter(({ content }) => !heading.test(content)).slice(0, 20);
  const sound = sample.filter(({ content }) => content === '*' || parseRow(content));
  return sound.length > sample.length / 2 || /^([\da-f]{2}[\s,]+){4}/i.test(sample[0]?.content ?? '');
}

export function* readPairs(lines: Iterable<Line>): Generator<Piece> {
  let [next, hasAddresses] = [0, false];
  let last: Uint8Array = new Uint8Array();
  // A star stands for more rows like the one before it, up to the next address. The last address may stand alone.
  let star: Line['span'] | undefined;
  for (const { content, span } of lines) {
    if (content === '*' && hasAddresses) star = span;
    if (heading.test(content) || star === span) continue;
    const row = parseRow(hasAddresses ? content.replace(/^[\da-f]{4,8}$/i, '$&:') : content);
    if (!row || (star && row.address === undefined)) {
      yield { code: 'hex-syntax', message: 'this line is not a row of hex pairs, such as E6 D3 A2', span };
      continue;
    }
    const { address = next, data } = row;
    const repeated = star ? Math.min(address - next, 0x10000) : 0;
    if (repeated > 0 && last.length > 0)
      yield { address: next, data: Buffer.alloc(repeated, last), span: star! };
    yield { address, data, span };
    [next, last, star] = [address + data.length, data, undefined];
    hasAddresses ||= row.address !== undefined;
  }
  if (star) yield { code: 'hex-cut-off', message: 'the file is cut off after a *', span: star };
}

function parseRow(content: string): { address?: number; data: Uint8Array } | undefined {
  const [prefix = '', withColon, bare] = address.exec(content) ?? [];
  const rest = content.slice(prefix.length);
  const data =
    (prefix && bytesBeforeText(rest, !!withColon)) || bytesIn(rest.replace(/(;|\/\/).*/, ''), !!withColon);
  if (!data || !(prefix || data.length > 0)) return undefined;
  return { address: prefix ? parseInt(withColon ?? bare, 16) : undefined, data };
}

/** The column of text may itself look like pairs, so it is known by agreeing with the bytes. */
function bytesBeforeText(row: string, mayGroup: boolean): Uint8Array | undefined {
  const legible = (text: string): string => text.replace(/[^!-~]|[.|<>;]/g, '');
  for (const { index } of row.slice(0, 400).matchAll(/\s{2,}|\s[|>;]/g)) {
    const data = bytesIn(row.slice(0, index), mayGroup);
    if (data && legible(data.toString('latin1')) === legible(row.slice(index))) return data;
  }
  return undefined;
}

/** Spaced words are taken only as xxd prints them. Elsewhere they have their bytes swapped, or are no bytes at all. */
function bytesIn(row: string, mayGroup: boolean): Buffer | undefined {
  const words = row.split(/[\s,]+/).filter(Boolean);
  const digits = words.map((word): string | undefined => {
    const [, plain, suffixed] = pair.exec(word) ?? [];
    const isRun = (mayGroup || words.length === 1) && word.length % 2 === 0 && !/[^\da-f]/i.test(word);
    return plain ?? suffixed ?? (isRun ? word : undefined);
  });
  return digits.includes(undefined) ? undefined : Buffer.from(digits.join(''), 'hex');
}
