// What `sam8 test --json` prints, one object a line. Files are absolute; lines and columns count from 1.

export interface Place {
  file: string;
  line: number;
  column: number;
}

/** A test that `--list` found. Its place is that of its name, which is unique in its file. */
export interface TestFound extends Place {
  type: 'test';
  name: string;
}

/** A mistake in a scenario file or in its program. */
export interface Problem extends Place {
  type: 'problem';
  message: string;
  code: string;
}

export interface TestResult extends Place {
  type: 'result';
  name: string;
  /** `error` means that the test could not be carried out, as when its program does not assemble. */
  status: 'passed' | 'failed' | 'error';
  /** Simulated time. */
  seconds: number;
  wallSeconds: number;
  failure?: TestFailure;
  faults: { code: string; message: string; address: number; seconds: number; firmware?: Place }[];
  /** Steps that may not check what they seem to. */
  warnings: (Place & { code: string; message: string })[];
}

/** Its place is that of the step. */
export interface TestFailure extends Place {
  message: string;
  expected?: string;
  actual?: string;
  /** Where the CPU was. Absent for a program without source. */
  firmware?: Place;
}

/** One for each source file, after the results, with `--coverage`. */
export interface FileCoverage {
  type: 'coverage';
  file: string;
  /** `hits`, `taken` and `notTaken` count tests. A line has a branch for each conditional jump that it makes. */
  lines: { line: number; hits: number; branches: { taken: number; notTaken: number }[] }[];
  /** Routines and the bodies of macros, each at its first instruction. */
  routines: { name: string; line: number; hits: number }[];
}

export interface Summary {
  type: 'summary';
  passed: number;
  failed: number;
  errors: number;
}

export type TestEvent = TestFound | Problem | TestResult | FileCoverage | Summary;
