import type { Program } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import { branchingOf, Coverage } from '../../emulator';
import { macrosOf } from '../source-map';

/** The numbers count tests. `line` counts from 0. */
export interface LineCoverage {
  line: number;
  hits: number;
  /** One for each conditional jump that the line makes: in a macro, for each expansion. */
  branches: { taken: number; notTaken: number }[];
}

/** Adds up, by source line, what tests have run. They may be of different programs that share files. */
export class CoverageCounter {
  private readonly lines = new Map<string, Map<number, LineCoverage>>();

  /** Only lines that make instructions, in order. */
  get files(): { file: string; lines: LineCoverage[] }[] {
    return [...this.lines].map(([file, lines]) => ({
      file,
      lines: [...lines.values()].sort((a, b) => a.line - b.line),
    }));
  }

  /** Takes one test's `Machine.coverage`. An instruction in a macro also counts for the lines that use the macro. */
  add(program: Program, coverage: Uint8Array): void {
    const hit = new Set<LineCoverage>();
    const branchesSeen = new Map<LineCoverage, number>();
    for (const statement of program.statements) {
      if (!statement.instruction) continue;
      const bits = coverage[statement.address];
      const lines = [statement, ...macrosOf(statement)].map(({ span }) => this.lineOf(span));
      if (bits & Coverage.executed) lines.forEach((line) => hit.add(line));
      if (branchingOf(statement.instruction) === 'none') continue;
      const [line] = lines;
      const index = branchesSeen.get(line) ?? 0;
      branchesSeen.set(line, index + 1);
      const branch = (line.branches[index] ??= { taken: 0, notTaken: 0 });
      if (bits & Coverage.taken) branch.taken++;
      if (bits & Coverage.notTaken) branch.notTaken++;
    }
    for (const line of hit) line.hits++;
  }

  private lineOf({ file, line }: Span): LineCoverage {
    const lines = this.lines.get(file) ?? new Map<number, LineCoverage>();
    const coverage = lines.get(line) ?? { line, hits: 0, branches: [] };
    this.lines.set(file, lines.set(line, coverage));
    return coverage;
  }
}
