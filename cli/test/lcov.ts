import type { FileCoverage } from '../test-protocol';
import { portablePath } from './describe';

export function toLcov(files: readonly FileCoverage[]): string {
  return files
    .flatMap(record)
    .map((line) => `${line}\n`)
    .join('');
}

function record({ file, lines, routines }: FileCoverage): string[] {
  const outcomes = lines.flatMap(({ line, branches }) =>
    branches.flatMap(({ taken, notTaken }, block) =>
      [taken, notTaken].map((count, branch) => ({
        count,
        text: `BRDA:${line},${block},${branch},${taken + notTaken > 0 ? count : '-'}`,
      })),
    ),
  );
  return [
    'TN:',
    `SF:${portablePath(file)}`,
    ...routines.map(({ line, name }) => `FN:${line},${name}`),
    ...routines.map(({ hits, name }) => `FNDA:${hits},${name}`),
    `FNF:${routines.length}`,
    `FNH:${routines.filter(({ hits }) => hits > 0).length}`,
    ...outcomes.map(({ text }) => text),
    `BRF:${outcomes.length}`,
    `BRH:${outcomes.filter(({ count }) => count > 0).length}`,
    ...lines.map(({ line, hits }) => `DA:${line},${hits}`),
    `LF:${lines.length}`,
    `LH:${lines.filter(({ hits }) => hits > 0).length}`,
    'end_of_record',
  ];
}
