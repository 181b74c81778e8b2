import { strict as assert } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { avrInstruction, AVRTimer, CPU, timer0Config } from 'avr8js';
import { assemble as assembleAvr } from 'avr8js/dist/cjs/utils/assembler.js';
import { assembleText } from '../../toolchain/assembler/testing';
import { S3F80J9 } from '../../chip';
import { faultKinds, Machine, type FaultCode } from '../../emulator';
import { AVR_TICKS, CLOCK_HZ, SAM8_TICKS, type Workload } from './workloads';

/** Runs one round, checks that it did its work, and returns instructions a second. */
export type Contestant = () => number;

const MILLISECOND = CLOCK_HZ / 1000;

/** CPU time, which a busy machine disturbs less than the clock on the wall. */
export function cpuSeconds(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** As under the debugger: a breakpoint on the last instruction, and a stop for every kind of fault. */
export function createMachine(source: string): Machine {
  const { image, statements, diagnostics } = assembleText(source);
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === 'error'),
    [],
  );
  const variables = [{ address: SAM8_TICKS, size: 1 }];
  const machine = new Machine({ device: S3F80J9, package: 32, clockHz: CLOCK_HZ, image, variables });
  machine.setBreakpoints([statements[statements.length - 1].address]);
  machine.stopOnFaults(Object.keys(faultKinds) as FaultCode[]);
  return machine;
}

/** The count is one byte, and the timer starts a little after time 0. */
function checkTicks(ticks: number, milliseconds: number): void {
  assert.ok(((Math.floor(milliseconds) - ticks) & 0xff) <= 1, `${ticks} interrupts in ${milliseconds} ms`);
}

export function sam8({ sam8: source }: Workload): Contestant {
  const machine = createMachine(source);
  machine.run({ step: true });
  const start = machine.time;
  return () => {
    const before = machine.instructions;
    const seconds = cpuSeconds(() => assert.equal(machine.run({ time: machine.time + 2e8 }).reason, 'time'));
    checkTicks(machine.peek({ space: 'prime', address: SAM8_TICKS }), (machine.time - start) / MILLISECOND);
    return (machine.instructions - before) / seconds;
  };
}

function avrImage({ avr }: Workload): Uint8Array {
  const { bytes, errors } = assembleAvr(avr);
  assert.deepEqual(errors, []);
  return bytes;
}

function createAvr(workload: Workload): CPU {
  const cpu = new CPU(new Uint16Array(0x4000), 0x800);
  cpu.progBytes.set(avrImage(workload));
  new AVRTimer(cpu, timer0Config);
  return cpu;
}

function runAvr(cpu: CPU, instructions: number): void {
  const breakpoint = cpu.progMem.length - 1;
  for (let count = 0; count < instructions && cpu.pc !== breakpoint; count++) {
    avrInstruction(cpu);
    cpu.tick();
  }
}

export function avr8js(workload: Workload): Contestant {
  const instructions = 6e6;
  const cpu = createAvr(workload);
  return () => {
    const seconds = cpuSeconds(() => runAvr(cpu, instructions));
    checkTicks(cpu.data[AVR_TICKS], cpu.cycles / MILLISECOND);
    return instructions / seconds;
  };
}

/** Needs a C compiler and libsimavr-dev. It runs without a breakpoint, as it has those only through GDB. */
export function simavr(workload: Workload): Contestant | undefined {
  const [runner, image] = ['dist/bench/simavr', 'dist/bench/simavr.bin'];
  if (spawnSync('cc', ['-O2', 'bench/emulator/simavr.c', '-o', runner, '-lsimavr']).status !== 0)
    return undefined;

  // simavr counts only cycles, so avr8js tells how many instructions those are.
  const [sample, cycles] = [1e6, 2e7];
  const cpu = createAvr(workload);
  runAvr(cpu, sample);
  writeFileSync(image, avrImage(workload));
  return () => {
    const { stdout, status } = spawnSync(runner, [image, `${cycles}`, `${AVR_TICKS}`], { encoding: 'utf8' });
    assert.equal(status, 0);
    const [seconds, ticks] = stdout.split(' ').map(Number);
    checkTicks(ticks, cycles / MILLISECOND);
    return (cycles * sample) / cpu.cycles / seconds;
  };
}
