import { analyseFlow } from '../../toolchain/analysis';
import type { Program, Statement } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import { branchingOf, Coverage } from '../../emulator';
import { perProgram } from '../per-program';
import { describeAddress, macrosOf } from '../source-map';

/** The numbers count tests. `line` counts from 0. */
export interface LineCoverage {
  line: number;
  hits: number;
  /** One for each conditional jump that the line makes: in a macro, for each expansion. */
  branches: { taken: number; notTaken: number }[];
}

/** A routine or a macro's body. It reaches from its first instruction to the next one's, as lcov takes it to. */
export interface RoutineCoverage {
  name: string;
  line: number;
  hits: number;
}

interface Tally {
  line: number;
  /** The tests that ran the line, by number. */
  tests: Set<number>;
  branches: LineCoverage['branches'];
  /** The routine that starts here, or the macro whose body this is in. */
  routine?: string;
}

/** Adds up, by source line, what tests have run. They may be of different programs that share files. */
export class CoverageCounter {
  private readonly tallies = new Map<string, Map<number, Tally>>();
  private tests = 0;

  /** Only lines that make instructions, in order. */
  get files(): { file: string; lines: LineCoverage[]; routines: RoutineCoverage[] }[] {
    return [...this.tallies].map(([file, byLine]) => {
      const tallies = [...byLine.values()].sort((a, b) => a.line - b.line);
      const lines = tallies.map(({ line, tests, branches }) => ({ line, hits: tests.size, branches }));
      return { file, lines, routines: routinesIn(tallies) };
    });
  }

  /** Takes one test's `Machine.coverage`. An instruction in a macro also counts for the lines that use the macro. */
  add(program: Program, coverage: Uint8Array): void {
    const test = this.tests++;
    const branchesSeen = new Map<Tally, number>();
    for (const statement of program.statements) {
      if (!statement.instruction) continue;
      const bits = coverage[statement.address];
      const macros = macrosOf(statement);
      // From the outermost use of a macro to the instruction itself, so that each is in the body of the one before.
      const tallies = [...macros, statement].map(({ span }) => this.tallyOf(span));
      const routines = [routineAt(program, statement), ...macros.map(({ name }) => name)];
      tallies.forEach((tally, depth) => {
        tally.routine ??= routines[depth];
        if (bits & Coverage.executed) tally.tests.add(test);
      });
      if (branchingOf(statement.instruction) === 'none') continue;
      const own = tallies.at(-1)!;
      const index = branchesSeen.get(own) ?? 0;
      branchesSeen.set(own, index + 1);
      const branch = (own.branches[index] ??= { taken: 0, notTaken: 0 });
      if (bits & Coverage.taken) branch.taken++;
      if (bits & Coverage.notTaken) branch.notTaken++;
    }
  }

  private tallyOf({ file, line }: Span): Tally {
    const byLine = this.tallies.get(file) ?? new Map<number, Tally>();
    const tally = byLine.get(line) ?? { line, tests: new Set<number>(), branches: [] };
    this.tallies.set(file, byLine.set(line, tally));
    return tally;
  }
}

const routinesOf = perProgram(
  (program) => new Map(analyseFlow(program).routines.map(({ entry, symbol }) => [entry, symbol?.name])),
);

function routineAt(program: Program, { address }: Statement): string | undefined {
  const routines = routinesOf(program);
  return routines.has(address) ? (routines.get(address) ?? describeAddress(program, address)) : undefined;
}

function routinesIn(tallies: Tally[]): RoutineCoverage[] {
  const found = new Map<string, { line: number; tests: Set<number> }>();
  let current: Set<number> | undefined;
  for (const { routine, line, tests } of tallies) {
    if (routine && !found.has(routine)) found.set(routine, { line, tests: (current = new Set()) });
    for (const test of tests) current?.add(test);
  }
  return [...found].map(([name, { line, tests }]) => ({ name, line, hits: tests.size }));
}
