import fc from 'fast-check';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, it } from 'vitest';
import { analyseFlow } from '.';
import { lineMapOf } from '../../assembler';
import { S3F80J9 } from '../../../chip';
import { Machine } from '../../../emulator';
import { findProblems } from '../findings';
import { assembleFixture } from '../testing/fixture';
import { DICE, randomProgram } from '../testing/random-program';

const INSTRUCTIONS = 1500;
const [RP0, RP1, SPL, T1DATAL] = ['RP0', 'RP1', 'SPL', 'T1DATAL'].map((name) =>
  S3F80J9.registers.named(name)!,
);

it('claims nothing that the running chip contradicts', () => {
  const counts = { bank: 0, rp0: 0, rp1: 0, constant: 0, steps: 0, inHandler: 0 };
  const property = fc.property(randomProgram, fc.nat(), (text, seed) => {
    const program = assembleFixture(text);
    const flow = analyseFlow(program);
    expect(findProblems(program, flow).filter(({ code }) => code === 'unbalanced-stack')).toEqual([]);

    const machine = new Machine({ device: program.device, package: 32, clockHz: 8e6, image: program.image });
    const dice = xoroshiro128plus(seed);
    const claims = new Map<number, object>();
    // Handlers that enable interrupts can nest until the stack runs into the working registers.
    const hasRoom = () => machine.callDepth === 0 || machine.peek(SPL.location) > 0x90;
    while (machine.instructions < INSTRUCTIONS && hasRoom()) {
      machine.write({ space: 'prime', address: DICE }, (dice.next() >> 8) & 0xff);
      machine.run({ instructions: machine.instructions + 1 });
      const { pc, bank } = machine;
      const statement = lineMapOf(program).statementAt(pc)!;
      if (!claims.has(pc)) {
        claims.set(pc, { ...flow.stateAt(statement), constant: flow.constantAt(statement, T1DATAL) });
        expect(flow.isReachable(statement), `line ${statement.span.line}`).toBe(true);
      }
      const [rp0, rp1, constant] = [RP0, RP1, T1DATAL].map(({ location }) => machine.peek(location));
      const actual = { bank, rp0, rp1, constant };
      for (const [key, claim] of Object.entries(claims.get(pc)!) as [keyof typeof actual, number?][]) {
        if (claim === undefined) continue;
        if (claim !== actual[key])
          expect.fail(`line ${statement.span.line}: ${key} is ${actual[key]}, not ${claim}`);
        counts[key]++;
      }
      counts.steps++;
      if (machine.callStack.some(({ kind }) => kind === 'interrupt')) counts.inHandler++;
    }
  });
  fc.assert(property, { seed: 5, numRuns: 150 });

  // Silence would be sound too.
  const { steps, inHandler, ...claimed } = counts;
  expect(inHandler).toBeGreaterThan(steps / 100);
  expect(Math.min(...Object.values(claimed))).toBeGreaterThan(steps / 5);
}, 60_000);
