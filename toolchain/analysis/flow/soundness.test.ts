// Seeded random programs run on the emulator, which must confirm whatever the analysis calls certain.
import fc from 'fast-check';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, it } from 'vitest';
import { analyseFlow, deepestStack } from '.';
import { lineMapOf, type Program, type Statement } from '../../assembler';
import { pinNamed, S3F80J9 } from '../../../chip';
import { Machine } from '../../../emulator';
import { findProblems } from '../findings';
import { assembleClean, assembleFixture, sourceOf } from '../testing/fixture';
import { DICE, randomProgram } from '../testing/random-program';
import { programOfImage } from '../../assembler';

const INSTRUCTIONS = 1500;
const [RP0, RP1, SPL, SYM, T1DATAL] = ['RP0', 'RP1', 'SPL', 'SYM', 'T1DATAL'].map((name) =>
  S3F80J9.registers.named(name)!,
);
const KEY = pinNamed(S3F80J9, 'P0.0')!;

const depthOf = (machine: Machine) => -machine.peek(SPL.location) & 0xff;

/** Gives the machine before each instruction, until the program is lost. A key ends each STOP. */
function* run(program: Program, seed: number): Generator<[Machine, Statement]> {
  const machine = new Machine({ device: program.device, clockHz: 8e6, image: program.image });
  const dice = xoroshiro128plus(seed);
  // Handlers that enable interrupts can nest until the stack runs into the working registers.
  while (machine.instructions < INSTRUCTIONS && (machine.instructions < 2 || depthOf(machine) < 0x70)) {
    machine.write({ space: 'prime', address: DICE }, (dice.next() >> 8) & 0xff);
    if (machine.mode === 'stop')
      for (const level of [0, 'z'] as const) machine.apply({ kind: 'pin', pin: KEY, level });
    machine.run({ instructions: machine.instructions + 1, time: machine.time + 1e6 });
    const statement = lineMapOf(program).statementAt(machine.pc);
    if (!statement) return;
    yield [machine, statement];
  }
}

function check(numRuns: number, property: (text: string, seed: number) => void) {
  fc.assert(fc.property(randomProgram, fc.nat(), property), { seed: 5, numRuns });
}

it('claims no state that the running chip contradicts', () => {
  const counts = { bank: 0, rp0: 0, rp1: 0, constant: 0, steps: 0, inHandler: 0 };
  check(150, (text, seed) => {
    const program = assembleFixture(text);
    const flow = analyseFlow(program);
    expect(findProblems(program, flow).filter(({ code }) => code === 'unbalanced-stack')).toEqual([]);

    const claims = new Map<number, object>();
    for (const [machine, statement] of run(program, seed)) {
      const { pc, bank } = machine;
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

  // Silence would be sound too.
  const { steps, inHandler, ...claimed } = counts;
  expect(inHandler).toBeGreaterThan(steps / 100);
  expect(Math.min(...Object.values(claimed))).toBeGreaterThan(steps / 5);
}, 60_000);

it('makes no certain finding that the running chip contradicts', () => {
  const confirmed = { bank: 0, imr: 0, stop: 0 };
  check(150, (text, seed) => {
    const program = assembleFixture(text);
    const findings = findProblems(program, analyseFlow(program));
    let refusal: number | undefined;
    for (const [machine, { span }] of run(program, seed)) {
      if (refusal !== undefined) expect(machine.mode, `line ${refusal}`).not.toBe('stop');
      refusal = undefined;
      for (const { code, message, fixes } of findings.filter((each) => each.span.line === span.line)) {
        const bank = /^\w+ \S+ with bank (\d) selected/.exec(message)?.[1];
        if (bank) {
          expect(machine.bank, `line ${span.line}`).toBe(Number(bank));
          confirmed.bank++;
        } else if (code === 'imr-while-enabled' && fixes) {
          // The fix enables interrupts again, so it is offered only where they are on for sure.
          expect(machine.peek(SYM.location) & 1, `line ${span.line}`).toBe(1);
          confirmed.imr++;
        } else if (message.includes('so STOP does not stop')) {
          refusal = span.line;
          confirmed.stop++;
        }
      }
    }
  });
  expect(Math.min(...Object.values(confirmed))).toBeGreaterThan(100);
}, 60_000);

it('finds a PUSH that is put into a routine, wherever the running chip then returns astray', () => {
  let confirmed = 0;
  check(150, (text, seed) => {
    const source = sourceOf(text.replace('sub0:', 'sub0: PUSH 27H'));
    const program = assembleClean(source);
    const lines = findProblems(program, analyseFlow(program))
      .filter(({ code }) => code === 'unbalanced-stack')
      .map(({ span }) => span.line);
    const pushes = source.split('\n').findIndex((line) => line.startsWith('sub0:'));
    let level: number | undefined;
    for (const [machine, { span, instruction }] of run(program, seed)) {
      if (span.line === pushes) level ??= machine.callDepth;
      if (instruction?.form.mnemonic !== 'RET' || machine.callDepth !== level) continue;
      expect(lines).toContain(span.line);
      confirmed++;
      break;
    }
  });
  expect(confirmed).toBeGreaterThan(75);
}, 60_000);

it('gives a deepest stack that the running chip never passes, for source and for its image', () => {
  const counts = { bounded: 0, reached: 0 };
  check(200, (text, seed) => {
    const program = assembleFixture(text);
    const bounds = [program, programOfImage(program.image, program.device)].map((each) =>
      deepestStack(analyseFlow(each)),
    );
    if (bounds.every((bound) => bound === undefined)) return;
    let deepest = 0;
    for (const [machine] of run(program, seed)) deepest = Math.max(deepest, depthOf(machine));
    for (const bound of bounds) expect(deepest).toBeLessThanOrEqual(bound ?? Infinity);
    counts.bounded++;
    if (deepest === bounds[0]) counts.reached++;
  });
  // A bound of 256 would hold too.
  expect(counts.bounded).toBeGreaterThan(100);
  expect(counts.reached).toBeGreaterThan(counts.bounded / 5);
}, 60_000);
