import { strict as assert } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assembleText } from '../toolchain/assembler/testing';
import { largeProgram } from './large-program';
import { median } from './median';

const LINES_IN_A_ROUND = 60_000;

const countLines = (source: string): number => source.split('\n').length;

function milliseconds(work: () => void): number {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/** The tasks take turns, so that they share whatever else the machine is doing. */
function race(rounds: number, tasks: (() => number)[]): number[] {
  const results = Array.from({ length: rounds + 2 }, () => tasks.map((task) => task())).slice(2);
  return tasks.map((_, index) => median(results.map((round) => round[index])));
}

/** The time for one assembly, over enough of them to include the garbage collector's share. */
function assembling(source: string): () => number {
  const times = Math.ceil(LINES_IN_A_ROUND / countLines(source));
  return () =>
    milliseconds(() => {
      for (let time = 0; time < times; time++) assert.deepEqual(assembleText(source).diagnostics, []);
    }) / times;
}

/** Spells each line's number in spaces and tabs, so that no instruction can be copied from an earlier line. */
function withoutRepeats(source: string): string {
  const mark = (index: number): string => index.toString(2).replaceAll('0', ' ').replaceAll('1', '\t');
  return source
    .split('\n')
    .map((line, index) => line.replace(/(?=;)|$/, mark(index)))
    .join('\n');
}

function running(...args: string[]): () => number {
  return () => milliseconds(() => assert.equal(spawnSync(process.execPath, args).status, 0));
}

const [full, tenth] = [largeProgram(), largeProgram(0.1)];
const [fullTime, unrepeatedTime, tenthTime] = race(7, [full, withoutRepeats(full), tenth].map(assembling));
const rate = (time: number): string =>
  `${time.toFixed(1)} ms, ${Math.round(countLines(full) / time)},000 lines a second`;
console.log(`A full program of ${countLines(full)} lines, warm: ${rate(fullTime)} (target 500,000)`);
console.log(`  with no two lines alike: ${rate(unrepeatedTime)}`);
const growth = (fullTime / tenthTime) * ((10 * countLines(tenth)) / countLines(full));
console.log(`Ten times the lines take ${growth.toFixed(1)} times as long (target at most 12)`);

const folder = mkdtempSync(join(tmpdir(), 'sam8-bench-'));
try {
  const source = join(folder, 'full.sam8');
  writeFileSync(source, full);
  const [node, whole] = race(9, [running('-e', '0'), running('dist/sam8.cjs', 'asm', source)]);
  const target = `target at most ${(3 * node + 100).toFixed(0)} ms: 3 x ${node.toFixed(0)} ms of node -e 0, + 100`;
  console.log(`sam8 asm on the full program, as a whole process: ${whole.toFixed(0)} ms (${target})`);
} finally {
  rmSync(folder, { recursive: true });
}
