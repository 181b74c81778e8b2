// Has lcov, which shares no code with us, merge and filter our coverage. Two shards must add up to one whole run.
import { deepStrictEqual, ok } from 'node:assert';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { findTool, run } from './system';

const KEPT = 'keypad.sam8';

/** The counts in a tracefile, each with its file. Totals are left out, and the order does not matter. */
function countsIn(tracefile: string): string[] {
  return readFileSync(tracefile, 'utf8')
    .split('end_of_record')
    .flatMap((record) => {
      const file = basename(/^SF:(.*)/m.exec(record)?.[1] ?? '');
      // lcov 2 writes a function's count as FNA, with an index in front.
      const counts = record.replace(/^FNA:\d+,/gm, 'FNDA:').match(/^(DA|BRDA|FNDA):.*/gm) ?? [];
      return counts.map((count) => `${file} ${count}`);
    })
    .sort();
}

if (!findTool('lcov')) {
  console.error('This check needs lcov. On Debian: apt-get install lcov');
  process.exit(1);
}
const version = run('lcov', ['--version']).trim();
const branches = /version 1\./.test(version) ? ['--rc', 'lcov_branch_coverage=1'] : ['--branch-coverage'];
const folder = mkdtempSync(join(tmpdir(), 'sam8-lcov-'));

function ours(name: string, ...options: string[]): string {
  const output = join(folder, name);
  run(process.execPath, ['dist/sam8.cjs', 'test', 'examples', '--coverage', output, ...options]);
  return output;
}

function lcovs(name: string, ...options: string[]): string {
  const output = join(folder, name);
  run('lcov', [...branches, ...options, '--output-file', output]);
  return output;
}

try {
  const whole = countsIn(ours('whole.info'));
  const shards = [ours('1.info', '--shard', '1/2'), ours('2.info', '--shard', '2/2')];
  const merged = lcovs('merged.info', ...shards.flatMap((shard) => ['--add-tracefile', shard]));
  deepStrictEqual(countsIn(merged), whole);

  const kept = whole.filter((count) => count.startsWith(`${KEPT} `));
  for (const kind of ['DA', 'BRDA', 'FNDA'])
    ok(
      kept.some((count) => count.includes(` ${kind}:`)),
      `${KEPT} has no ${kind} record`,
    );
  deepStrictEqual(countsIn(lcovs('kept.info', '--extract', merged, `*${KEPT}`)), kept);
  console.log(`${version} merges and filters the same ${whole.length} counts`);
} finally {
  rmSync(folder, { recursive: true });
}
