import { strict as assert } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { S3F80J9 } from '../chip';
import { carrier } from './carrier';
import { avr8js, cpuSeconds, createMachine, sam8, simavr } from './emulator/contestants';
import { basicBlocks, checksumLoop, CLOCK_HZ, type Workload } from './emulator/workloads';
import { median } from './median';

const ROUNDS = 5;

/** The median of the rounds that follow one to warm up. */
function measure(round: () => number): number {
  return median(Array.from({ length: ROUNDS + 1 }, round).slice(1));
}

/** The contestants take turns, so that they share whatever else the machine is doing. */
function race(workload: Workload, target: number): void {
  const contestants = [sam8(workload), avr8js(workload), simavr(workload)].filter(
    (each) => each !== undefined,
  );
  const rounds = Array.from({ length: ROUNDS + 1 }, () => contestants.map((round) => round())).slice(1);
  const [ours, script, native] = contestants.map((_, index) => median(rounds.map((round) => round[index])));
  const rate = (value: number): string => `${(value / 1e6).toFixed(1).padStart(6)} M`;
  const ratio = (value: number): string => `ours is ${(ours / value).toFixed(2)}x`;
  console.log(`${workload.name}, instructions a second`);
  console.log(`  SAM8 Tools ${rate(ours)}`);
  console.log(`  avr8js     ${rate(script)}   ${ratio(script)} (target ${target}x)`);
  console.log(
    `  simavr     ${native ? `${rate(native)}   ${ratio(native)}` : 'skipped: it needs cc and libsimavr-dev'}`,
  );
}

const program = (body: string): string => `
        ORG 100H
        LD BTCON,#0A0H
        LD CLKCON,#18H
${body}
never:  JR never`;

function hourAsleep(name: string, body: string, target = ''): void {
  const seconds = measure(() => {
    const machine = createMachine(program(body));
    return cpuSeconds(() => assert.equal(machine.run({ time: 3600 * CLOCK_HZ }).reason, 'time'));
  });
  console.log(`An hour in ${name}: ${(seconds * 1000).toFixed(2)} ms${target}`);
}

function recordCarrier(activity: string, body: string): void {
  const machine = createMachine(program(`${carrier}\n${body}`));
  const edges: number[] = [];
  machine.onPinChange = (pin, _, time) => pin === S3F80J9.infraredPin && edges.push(time);
  const speed = measure(() => {
    edges.length = 0;
    const seconds = cpuSeconds(() =>
      assert.equal(machine.run({ time: machine.time + 2 * CLOCK_HZ }).reason, 'time'),
    );
    assert.ok(edges.length > 150_000);
    return 2 / seconds;
  });
  console.log(
    `A 38 kHz carrier recorded, the CPU ${activity} at 8 MHz: ${speed.toFixed(1)}x real time (target 20x)`,
  );
}

const polling = `
        LDW T1DATAH,#559
wait:   LD T1CON,#48H
poll:   TM T1CON,#1
        JR Z,poll
        JR wait`;

const parts = [
  () => race(checksumLoop, 2.5),
  () => race(basicBlocks, 1.3),
  () => hourAsleep('STOP', ' LD STOPCON,#0A5H\n STOP', ' (target 50 ms)'),
  () => hourAsleep('IDLE with a carrier that nobody records', `${carrier}\n IDLE`),
  () => recordCarrier('in a tight loop', 'busy: JR busy'),
  () => recordCarrier('polling Timer 1', polling),
];

// Each part has a process of its own, like a run or a debug session: V8 tunes the CPU loop to a lone machine.
const [, script, part] = process.argv;
if (part) {
  parts[Number(part)]();
} else {
  for (const index of parts.keys()) {
    const { status } = spawnSync(process.execPath, [script, `${index}`], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
