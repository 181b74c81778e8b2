import { describe, expect, it } from 'vitest';
import { analyseFlow, deepestStack, findOtherChip } from '.';
import { findSymbol, programOfImage, type Program } from '../assembler';
import { pinNamed } from '../../chip';
import { Machine } from '../../emulator';
import { problemsOf } from './testing/check';
import { BOOT, correctFirmware } from './testing/correct-firmware';
import { assembleFixture } from './testing/fixture';
import { plantedBugs } from './testing/planted-bugs';

const CLOCK_HZ = 8e6;
const MILLISECOND = CLOCK_HZ / 1000;
const INSTRUCTIONS = 4000;

/** Runs a program one instruction at a time, and tells where it went and how deep its stack got. */
function run({ device, image }: Program) {
  const machine = new Machine({ device, clockHz: CLOCK_HZ, image });
  for (let press = 0; press < 8; press++) {
    const level = press % 2 ? 'z' : 0;
    machine.schedule((9 + press) * MILLISECOND, { kind: 'pin', pin: pinNamed(device, 'P0.0')!, level });
  }
  const coverage = (machine.coverage = new Uint8Array(0x10000));
  let deepest = 0;
  const time = 100 * MILLISECOND;
  while (
    machine.instructions < INSTRUCTIONS &&
    machine.time < time &&
    !machine.faults.some(({ fatal }) => fatal)
  ) {
    machine.run({ instructions: machine.instructions + 1, time });
    deepest = Math.max(deepest, -machine.peek(device.core.SPL.location) & 0xff);
  }
  return { machine, coverage, deepest };
}

describe('correct firmware', () => {
  it.each(Object.entries(correctFirmware))('draws no alarm: %s', (_, body) => {
    const program = assembleFixture(`${BOOT} | ${body}`);
    const alarms = [...program.diagnostics, ...problemsOf(program)].filter(
      ({ severity }) => severity !== 'hint',
    );
    expect.soft(alarms.map(({ span, code }) => `${program.files[0].lines[span.line]}: ${code}`)).toEqual([]);
    expect(findOtherChip(programOfImage(program.image, program.device, []), 'a.hex')).toEqual([]);

    const { machine, coverage, deepest } = run(program);
    expect(machine.faults.map(({ message }) => message)).toEqual([]);
    expect(coverage[findSymbol(program, 'ok')!.value]).not.toBe(0);

    const flow = analyseFlow(program);
    const faded = program.statements.filter((each) => coverage[each.address] && !flow.isReachable(each));
    expect(faded.map(({ span }) => program.files[0].lines[span.line])).toEqual([]);
    expect(deepestStack(flow) ?? Infinity).toBeGreaterThanOrEqual(deepest);
  });
});

describe('a planted bug', () => {
  it.each(Object.entries(plantedBugs))('is found: %s', (_, [code, symptom, body]) => {
    const program = assembleFixture(`${BOOT} | ${body}`);
    const { lines } = program.files[0];
    const found = problemsOf(program).filter((each) => each.code === code);
    expect
      .soft(found.map(({ span }) => lines[span.line]))
      .toEqual(lines.filter((line) => line.includes(';!')));

    const { machine, coverage } = run(program);
    if (symptom === 'stuck') expect(coverage[findSymbol(program, 'ok')!.value]).toBe(0);
    else if (symptom) expect(machine.faults.map((fault) => fault.code)).toContain(symptom);
  });
});
