import { codePages, decodeAs } from './code-pages';

/**
 * The entry of a folder that a name in a source or project file stands for. Such files come from Windows, so
 * case does not count, and their code page was a guess, so the name's other readings are tried last.
 */
export function matchFileName(written: string, entries: readonly string[]): string | undefined {
  if (entries.includes(written)) return written;
  const findAny = (names: string[]): string | undefined => {
    const wanted = new Set(names.map(fold));
    return entries.find((entry) => wanted.has(fold(entry)));
  };
  return findAny([written]) ?? (/\P{ASCII}/u.test(written) ? findAny(otherReadings(written)) : undefined);
}

/** macOS stores accents apart from their letters. */
function fold(name: string): string {
  return name.normalize().toLowerCase();
}

function otherReadings(name: string): string[] {
  return codePages
    .flatMap((page) => encodeAs(page.name, name) ?? [])
    .flatMap((bytes) => codePages.map((page) => decodeAs(page.name, bytes)));
}

function encodeAs(encoding: string, text: string): string | undefined {
  if (encoding === 'utf-8') return Buffer.from(text).toString('latin1');
  const table = encodingTable(encoding);
  const bytes = [...text].map((character) => (character < '\x80' ? character : table.get(character)));
  return bytes.includes(undefined) ? undefined : bytes.join('');
}

const encodingTables = new Map<string, Map<string, string>>();

/** The platform only decodes these encodings, so this runs its decoder over every byte and pair of bytes. */
function encodingTable(encoding: string): Map<string, string> {
  let table = encodingTables.get(encoding);
  if (!table) {
    const bytesFrom = (first: number): string[] =>
      Array.from({ length: 0x100 - first }, (_, index) => String.fromCharCode(first + index));
    const sequences = bytesFrom(0x80).flatMap((lead) =>
      ['', ...bytesFrom(0x40)].map((trail) => lead + trail),
    );
    const characters = decodeAs(encoding, sequences.join('\n')).split('\n');
    table = new Map(characters.map((character, index) => [character, sequences[index]]));
    encodingTables.set(encoding, table);
  }
  return table;
}
