import { dirname } from 'node:path';
import { defaultDevice, type Device } from '../../chip';
import type { Span } from '../project/diagnostic';
import type { Files } from '../project/files';
import { checkValues } from './checks/doubtful-values';
import { checkWords } from './checks/misread-words';
import { checkPlacement } from './checks/placement';
import { checkNames, checkValuesKnown } from './checks/undefined-names';
import { reportUnknownOperations } from './checks/unknown-operations';
import { checkVariables } from './checks/variables';
import { predefine } from './directives/defines';
import { Budget, LimitExceeded, limits } from './limits';
import { resolveDefinitions } from './pass/definitions';
import { Pass, type Assembly } from './pass/pass';
import { keyOf } from './pass/reporter';
import type { Program, ProgramSymbol } from './program';
import { read } from './reader';
import { Block, type Line } from './source/line';
import type { LineCache } from './source/line-cache';
import { SourceFiles } from './source/source-files';
import { Mistake } from './syntax/mistake';

export interface AssembleOptions {
  device?: Device;
  includePaths?: string[];
  /** A string is an expression. */
  defines?: Record<string, string | number>;
  /** Whether to keep what `formatListing` needs. */
  listing?: boolean;
  /** Makes assembling quick where few lines have changed since it was last used. It never changes the result. */
  cache?: LineCache;
}

/** Never throws: whatever is wrong is among the program's diagnostics. */
export function assemble(main: string, files: Files, options: AssembleOptions = {}): Program {
  const { device = defaultDevice, includePaths = [], defines = {}, listing = false, cache } = options;
  const budget = new Budget();
  const sources = new SourceFiles(files, [dirname(main), ...includePaths], budget);
  const assembly: Assembly = { device, sources, budget, wantsListing: listing, cache };
  const opened = sources.open(main);
  const file = 'lines' in opened ? opened : { path: main, lines: [''] };

  let pass = new Pass(assembly, new Block(file));
  if ('reason' in opened) {
    const message = `cannot read ${main}: ${opened.reason}`;
    pass.report(pass.currentLine, new Mistake('unreadable-file', { start: 0, end: 0 }, message));
  }
  try {
    let wrongGuess;
    while ((wrongGuess = run(pass, defines)) && pass.number < limits.passes)
      pass = new Pass(assembly, new Block(file), pass);
    if (wrongGuess) reportUnsettled(pass, wrongGuess);
    else check(pass);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    pass.reporter.reportLimit(pass.currentLine, error);
  }
  return programOf(pass);
}

/** Gives a line for which the pass guessed wrong, if there is one. */
function run(pass: Pass, defines: Record<string, string | number>): Line | undefined {
  for (const [name, value] of Object.entries(defines)) predefine(pass, name, String(value));
  read(pass, pass.main);
  const wrongName = pass.symbols.complete();
  resolveDefinitions(pass);
  const wrongValue = pass.checkGuesses();
  return wrongName ?? wrongValue;
}

function reportUnsettled(pass: Pass, line: Line): void {
  const message = `this depends on names whose values it changes, and has not settled after ${limits.passes} passes`;
  pass.reporter.clear();
  pass.report(line, new Mistake('circular-definition', line.statementRange, message));
}

/** What can be judged only when the whole program has been read. */
function check(pass: Pass): void {
  reportUnknownOperations(pass);
  checkNames(pass);
  checkPlacement(pass);
  checkValuesKnown(pass);
  checkWords(pass);
  checkVariables(pass);
  checkValues(pass);
}

function programOf(pass: Pass): Program {
  const { assembly, symbols, macros, taken } = pass;
  const own = [...symbols.entries.values(), ...macros.values()].map(({ symbol }) => symbol);
  symbols.referredToAgain.forEach(dropRepeatedReferences);
  return {
    device: assembly.device,
    files: taken.size > 0 ? [...taken.keys()] : [pass.main.file],
    image: pass.image,
    statements: pass.statements,
    symbols: [...own, ...symbols.usedRegisters()],
    hasRegisterFile: symbols.hasRegisterFile,
    includes: [...new Map(pass.includes.map((include) => [keyOf(include.span), include])).values()],
    inactive: [...taken].flatMap(([{ path }, ofLines]) => inactiveRuns(path, ofLines)),
    diagnostics: pass.reporter.diagnostics(),
    ...(assembly.wantsListing && { listing: pass.listing }),
  };
}

/** A line of a macro, or of a file that is included twice, makes the same references each time it is read. */
function dropRepeatedReferences(symbol: ProgramSymbol): void {
  const seen = new Set<string>();
  const isNew = (span: Span): boolean => seen.size < seen.add(keyOf(span)).size;
  if (symbol.definition) isNew(symbol.definition);
  symbol.references = symbol.references.filter(isNew);
}

function inactiveRuns(file: string, taken: boolean[]): Program['inactive'] {
  const runs = [];
  for (let first, last = -1; (first = taken.indexOf(false, last + 1)) >= 0;) {
    for (last = first; taken[last + 1] === false;) last++;
    runs.push({ file, first, last });
  }
  return runs;
}
