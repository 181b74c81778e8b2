import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 64;

/** The candidate that a misspelt word most likely stands for. */
export function closestName(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_NAME) return undefined;
  const upper = word.toUpperCase();
  let closest: string | undefined;
  let toBeat = word.length < 3 ? 1 : word.length < 7 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= toBeat) continue;
    const other = candidate.toUpperCase();
    const edits = swapsNeighbours(upper, other) ? 0.9 : distance(upper, other);
    if (edits < toBeat) [closest, toBeat] = [candidate, edits];
  }
  return closest;
}

/** The commonest slip of the fingers, which the edit distance counts twice. */
function swapsNeighbours(a: string, b: string): boolean {
  if (a === b) return false;
  let index = 0;
  while (a[index] === b[index]) index++;
  return a[index] === b[index + 1] && a[index + 1] === b[index] && a.slice(index + 2) === b.slice(index + 2);
}
