import { dirname } from 'node:path';
import { S3F80J9, type Device } from '../../chip';
import type { Files } from '../project/files';
import { limits } from './limits';
import { Budget } from './pass/budget';
import { predefine } from './pass/defines';
import { Block, type Line } from './pass/line';
import { LimitExceeded, Mistake, quoted } from './pass/mistake';

import { Pass, type Assembly } from './pass/pass';
import { checkPlacement } from './pass/placement';
import { programOf } from './pass/result';
import { Sources } from './pass/sources';
import { reportUnknownOperations } from './pass/unknown-operations';
import type { Program } from './program';
import { resolveForwardUses } from './symbols/unresolved';

export interface AssembleOptions {
  device?: Device;
  includePaths?: string[];
  /** A string is an expression. */
  defines?: Record<string, string | number>;
  /** Whether to keep what `formatListing` needs. */
  listing?: boolean;
}

/** Never throws: whatever is wrong is among the program's diagnostics. */
export function assemble(main: string, files: Files, options: AssembleOptions = {}): Program {
  const { device = S3F80J9, includePaths = [], defines = {}, listing = false } = options;
  const budget = new Budget();
  const sources = new Sources(files, [dirname(main), ...includePaths], budget);
  const assembly: Assembly = { device, sources, budget, notToAssume: new Set(), wantsListing: listing };
  const opened = sources.open(main);
  const file = 'lines' in opened ? opened : { path: main, lines: [''] };

  let pass = new Pass(assembly, new Block(file));
  try {
    if ('reason' in opened) {
      pass.report(
        pass.currentLine,
        new Mistake('unreadable-file', { start: 0, end: 0 }, `cannot read ${main}: ${opened.reason}`),
      );
    }
    let wrongGuess = run(pass, defines);
    while (wrongGuess && pass.number < limits.passes) {
      pass = new Pass(assembly, new Block(file), pass);
      wrongGuess = run(pass, defines);
    }
    conclude(pass, wrongGuess);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    pass.reporter.reportLimit(pass.currentLine, error);
  }
  return programOf(pass);
}

function run(pass: Pass, defines: Record<string, string | number>): Line | undefined {
  for (const [name, value] of Object.entries(defines)) predefine(pass, pass.currentLine, name, String(value));
  pass.reader.read(pass.main);
  return pass.finish();
}

/** The checks that only the last pass needs. */
function conclude(pass: Pass, wrongGuess: Line | undefined): void {
  if (wrongGuess) {
    const message = `this depends on names whose values it changes, and has not settled after ${limits.passes} passes`;
    pass.reporter.clear();
    return void pass.report(
      wrongGuess,
      new Mistake('circular-definition', wrongGuess.statementRange, message),
    );
  }
  const { symbols } = pass;
  reportUnknownOperations(pass);
  resolveForwardUses(pass);
  checkPlacement(pass);
  for (const name of pass.publicNames) {
    const symbol = symbols.find(name)?.symbol;
    if (symbol) symbol.exported = true;
  }
  // With no mistake to account for it, a name lacks a value because it lies in what its own value would place.
  if (symbols.firstUnknown && pass.reporter.errorCount === 0) {
    const { token, line } = symbols.firstUnknown;
    const message = `this is circular: ${quoted(token.text)} gets its value only from lines that depend on it`;
    pass.report(line, new Mistake('circular-definition', token, message));
  }
}
