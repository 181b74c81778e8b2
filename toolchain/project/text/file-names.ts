import { codePages, decodeAs, encodeAs } from './code-pages';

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
  const readings = (): string[] => (/\P{ASCII}/u.test(written) ? otherReadings(written) : []);
  return findAny([written]) ?? findAny(readings()) ?? longNameFor(written, entries);
}

/** A copy of a folder has lost its short names. Which file had which number is clear only where one fits. */
function longNameFor(short: string, entries: readonly string[]): string | undefined {
  if (!short.includes('~')) return undefined;
  const fitting = entries.filter((entry) => {
    const [, stem, suffix = ''] = /^(.+?)(\.[^.]*)?$/s.exec(entry.replaceAll(' ', '')) ?? ['', ''];
    const shortened = `${stem.replaceAll('.', '').slice(0, 6)}~1${suffix.slice(0, 4)}`;
    const isLong = !/^[^ .]{1,8}(\.[^ .]{1,3})?$/.test(entry);
    return isLong && fold(shortened.replace(/[+,;=[\]]/g, '_')) === fold(short);
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** macOS stores accents apart from their letters. */
function fold(name: string): string {
  return name.normalize().toLowerCase();
}

function otherReadings(name: string): string[] {
  return codePages
    .flatMap((page) => encodeAs(page, name) ?? [])
    .flatMap((bytes) => codePages.map((page) => decodeAs(page, bytes)));
}
