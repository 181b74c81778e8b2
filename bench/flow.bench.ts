// The control-flow analysis and its findings on a full program, against the time that assembling it takes.
import { assembleText } from '../toolchain/assembler/testing';
import { findProblems } from '../toolchain/analysis/findings';
import { analyseFlow } from '../toolchain/analysis/flow';
import { largeProgram } from './large-program';
import { median } from './median';

const WARM_UP = 10;
const ROUNDS = 40;

function timed<T>(samples: number[], work: () => T): T {
  const start = performance.now();
  const result = work();
  samples.push(performance.now() - start);
  return result;
}

for (const share of [0.25, 1]) {
  const source = largeProgram(share);
  const [assembling, analysing, finding]: number[][] = [[], [], []];
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    const program = timed(assembling, () => assembleText(source));
    const flow = timed(analysing, () => analyseFlow(program));
    timed(finding, () => findProblems(program, flow));
  }
  const [assembly, analysis, findings] = [assembling, analysing, finding].map(median);
  console.log(
    `${source.split('\n').length} lines: analysis ${analysis.toFixed(1)} ms, findings ${findings.toFixed(1)} ms,`,
    `together ${((analysis + findings) / assembly).toFixed(2)} times assembling (${assembly.toFixed(1)} ms)`,
  );
}
