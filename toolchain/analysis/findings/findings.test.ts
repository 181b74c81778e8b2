import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findingKinds } from '.';
import { assemblerDiagnostics } from '../../assembler';
import { inputDiagnostics } from '../../project';
import { assembleText } from '../../assembler/testing';
import { largeProgram } from '../../../bench/large-program';
import { loadProgram, mainFileFor } from '../../../host';
import { assembleClean, sourceOf } from '../testing/fixture';
import { randomProgram } from '../testing/random-program';
import { applyEdits, problemsOf } from '../testing/check';

const root = join(import.meta.dirname, '..', '..', '..');

describe('programs without a bug', () => {
  const examples = readdirSync(join(root, 'examples'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.sam8'),
  );

  it.each(examples)('finds nothing in %s', (name) => {
    const { program } = loadProgram(mainFileFor(join(root, 'examples', name)));
    expect([...program.diagnostics, ...problemsOf(program)]).toEqual([]);
  });

  it("finds nothing in the benchmarks' program", () => {
    expect(problemsOf(assembleText(largeProgram(0.1)))).toEqual([]);
  });
});

describe('random programs', () => {
  const bankFindings = (source: string) =>
    problemsOf(assembleClean(source)).filter(({ code }) => code.endsWith('-bank'));

  it('have fewer bank findings after any bank fix', () => {
    let fixes = 0;
    const property = fc.property(randomProgram, (text) => {
      const source = sourceOf(text);
      const found = bankFindings(source);
      for (const { edits } of found.flatMap((each) => each.fixes ?? [])) {
        expect(bankFindings(applyEdits(source, edits)).length).toBeLessThan(found.length);
        fixes++;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
    expect(fixes).toBeGreaterThan(20);
  }, 60_000);

  it('get no stack finding or faded code from a half-typed line', () => {
    const property = fc.property(randomProgram, fc.nat(), fc.nat(), (text, pick, length) => {
      const lines = sourceOf(text).split('\n');
      const line = pick % lines.length;
      const program = assembleText(
        lines.with(line, lines[line].slice(0, length % lines[line].length)).join('\n'),
      );
      const codes = problemsOf(program).map(({ code }) => code);
      fc.pre(program.diagnostics.some(({ severity }) => severity === 'error'));
      expect(codes.filter((code) => code === 'unbalanced-stack' || code === 'unreachable-code')).toEqual([]);
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  }, 60_000);
});

it('has every diagnostic in the manual, with its severity', () => {
  const page = readFileSync(join(root, 'docs', 'diagnostics.md'), 'utf8');
  const listed = [...page.matchAll(/^\| `([\w-]+)` +\| (\w+) /gm)].map(([, code, severity]) => [
    code,
    severity,
  ]);
  const kinds = Object.entries({ ...findingKinds, ...assemblerDiagnostics, ...inputDiagnostics });
  expect(Object.fromEntries(listed)).toEqual(
    Object.fromEntries(kinds.map(([code, { severity }]) => [code, severity])),
  );
});
