// The assembler alone: on a program that it has not seen, and on one of which a single line has changed.
import { strict as assert } from 'node:assert';
import { LineCache } from '../toolchain/assembler';
import { assembleText } from '../toolchain/assembler/testing';
import { largeProgram } from './large-program';
import { median } from './median';

const WARM_UP = 10;
const ROUNDS = 30;

/** The median, in milliseconds. Every other round, one instruction is shorter, which moves all that follow it. */
function timeAssembling(source: string, cache?: LineCache): number {
  const versions = [source, source.replace('ADD     R3, #STEP', 'NOP')];
  const times = Array.from({ length: WARM_UP + ROUNDS }, (_, round) => {
    const started = performance.now();
    assert.deepEqual(assembleText(versions[round % 2], {}, { cache }).diagnostics, []);
    return performance.now() - started;
  });
  return median(times.slice(WARM_UP));
}

for (const source of [largeProgram(), largeProgram(0.1)]) {
  const [anew, edited] = [timeAssembling(source), timeAssembling(source, new LineCache())];
  console.log(
    `${source.split('\n').length} lines: ${anew.toFixed(1)} ms, or ${edited.toFixed(1)} ms after an edit`,
  );
}
