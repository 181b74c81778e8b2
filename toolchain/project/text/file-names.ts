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
  return findAny([written]) ?? (/\P{ASCII}/u.test(written) ? findAny(otherReadings(written)) : undefined);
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
