import type { Span } from '../../project/diagnostic';
import type { Program, ProgramSymbol } from '../program';
import type { Pass } from './pass';
import { Reading } from './reader';
import { keyOf } from './reporter';

export function programOf(pass: Pass): Program {
  const { assembly, symbols, macros, image, statements } = pass;
  const { readings } = pass.reader;
  const own = [...symbols.entries.values(), ...macros.values()].map(({ symbol }) => symbol);
  const all = [...own, ...symbols.usedRegisters()];
  for (const symbol of symbols.readAgain) dropRepeatedReferences(symbol);
  return {
    device: assembly.device,
    files: readings.size > 0 ? [...readings.keys()] : [pass.main.file],
    image,
    statements,
    symbols: all,
    includes: [...new Map(pass.includes.map((include) => [keyOf(include.span), include])).values()],
    inactive: [...readings].flatMap(([{ path }, ofLines]) => inactiveRuns(path, ofLines)),
    diagnostics: pass.reporter.diagnostics(),
    ...(assembly.wantsListing && { listing: pass.reader.listing }),
  };
}

function dropRepeatedReferences(symbol: ProgramSymbol): void {
  const seen = new Map<string, Set<number>>();
  const isNew = ({ file, line, start }: Span): boolean => {
    if (!seen.has(file)) seen.set(file, new Set());
    const places = seen.get(file)!;
    return places.size < places.add(start * 2 ** 20 + line).size;
  };
  if (symbol.definition) isNew(symbol.definition);
  symbol.references = symbol.references.filter(isNew);
}

function inactiveRuns(file: string, readings: Uint8Array): Program['inactive'] {
  const runs = [];
  for (let first, last = -1; (first = readings.indexOf(Reading.skipped, last + 1)) >= 0;) {
    for (last = first; readings[last + 1] === Reading.skipped;) last++;
    runs.push({ file, first, last });
  }
  return runs;
}
