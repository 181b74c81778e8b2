// Everything is measured from a DAP client, against the built `sam8 dap` in its own process.
import { strict as assert } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../debug-adapter/testing/client';
import { ProbedAdapter } from '../debug-adapter/testing/probe';
import { largeProgram } from './large-program';
import { median } from './median';

const ROUNDS = 5;
const SAMPLES = 30;

const folder = mkdtempSync(join(tmpdir(), 'sam8-bench-'));

function saved(name: string, source: string): string {
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

const large = saved('large.sam8', largeProgram());
const remote = resolve('examples/nec-remote/remote.sam8');

/** The history's worst case: a carrier fills the recorder, and every checkpoint has new flash to keep. */
const restless = saved(
  'restless.sam8',
  `     ORG 100H
        LD BTCON,#0A0H
        LD CLKCON,#18H
        LD CADATAL,#139
        LD CADATAH,#68
        LD P3CON,#30H
        LD P3,#80H
        LD CACON,#06H
        LDW RR0,#0
        SB1
        LD FMUSR,#0A5H
next:   AND R0,#7FH
        OR R0,#40H
        LDW FMSECH,RR0
        LD FMCON,#0A1H
        LD FMCON,#50H
        LDC @RR0,R1
        INC R0
        JR next`,
);

async function milliseconds(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function repeated(count: number, measure: () => Promise<number>): Promise<number[]> {
  const results = [];
  while (results.length < count) results.push(await measure());
  return results;
}

function report(what: string, times: number[], target = ''): void {
  const figures = `median ${median(times).toFixed(1)} ms, worst ${Math.max(...times).toFixed(1)} ms`;
  console.log(`${what}: ${figures}${target && ` (target ${target})`}`);
}

async function session<Result>(
  configuration: object,
  use: (client: Client, adapter: ProbedAdapter) => Promise<Result>,
): Promise<Result> {
  const adapter = new ProbedAdapter();
  await adapter.client.load({ stopOnEntry: true, speed: 'max', ...configuration });
  await adapter.client.go('configurationDone');
  const result = await use(adapter.client, adapter);
  await adapter.close();
  return result;
}

/** Gives how long the pause took. */
async function runUntil(client: Client, seconds: number): Promise<number> {
  await client.ask('continue');
  do await sleep(20);
  while ((await client.value('$time')) < seconds);
  return milliseconds(() => client.go('pause'));
}

async function launching(): Promise<void> {
  const times = await repeated(ROUNDS, async () => {
    const start = performance.now();
    // The probe would add to the time that Node takes to start.
    const { client, adapter } = Client.spawn('dist/sam8.cjs');
    await client.load({ program: large, stopOnEntry: true });
    await client.go('configurationDone');
    const elapsed = performance.now() - start;
    await Promise.all([once(adapter, 'exit'), client.disconnectRequest()]);
    return elapsed;
  });
  report('Launch to the first stop, 32 KB program, with the start of the process', times, '1000 ms');
}

async function pausingAndSteppingBack(name: string, program: string): Promise<void> {
  await session({ program }, async (client, adapter) => {
    report(`Pause at full speed, ${name}`, await repeated(SAMPLES, () => runUntil(client, 0)), '50 ms');
    await runUntil(client, 300);
    const { megabytes } = await adapter.usage();
    const end = await client.value('$time');

    const pins = ['P3.1', ...Array.from({ length: 8 }, (_, bit) => `P0.${bit}`)];
    const waveform = { pins, from: 0, to: end, columns: 800 };
    const drawing = await repeated(ROUNDS, () => milliseconds(() => client.ask('sam8/waveform', waveform)));
    report(`Waveform of nine pins over the whole recording, ${name}`, drawing);

    const times = await repeated(SAMPLES, async () => {
      // A search backwards rests on a checkpoint, and the step back from there has the longest replay.
      await client.ask('reverseContinue');
      await client.go('pause');
      return milliseconds(() => client.go('stepBack'));
    });
    report(`Step back, ${name}`, times, '50 ms');
    assert.equal((await client.go('reverseContinue')).reason, 'entry');
    const kept = end - (await client.value('$time'));
    console.log(
      `Full history, ${name}: ${kept.toFixed(0)} s, adapter ${megabytes.toFixed(0)} MB (target 60 s, 256 MB)`,
    );
  });
}

async function speed(): Promise<void> {
  const SECONDS = 150;
  const run = (seconds: number): Promise<number> =>
    milliseconds(() =>
      execFileSync(process.execPath, ['dist/sam8.cjs', 'run', large, '--for', `${seconds}s`]),
    );
  const ratios = await repeated(ROUNDS, async () => {
    const plain = (SECONDS - 1) / ((await run(SECONDS)) - (await run(1)));
    return session({ program: large }, async (client) => {
      await runUntil(client, 1);
      const start = await client.value('$time');
      const elapsed = await milliseconds(() => runUntil(client, SECONDS));
      return ((await client.value('$time')) - start) / elapsed / plain;
    });
  });
  console.log(`Speed with history on: ${(median(ratios) * 100).toFixed(0)}% of sam8 run (target 80%)`);
}

async function resting(): Promise<void> {
  const SECONDS = 3;
  await session({ program: remote, speed: 'realtime' }, async (client, adapter) => {
    await client.ask('continue');
    await sleep(500);
    const before = await adapter.usage(false);
    await sleep(SECONDS * 1000);
    const spent = (await adapter.usage(false)).cpuSeconds - before.cpuSeconds;
    console.log(`CPU in real time while the remote sleeps: ${((spent / SECONDS) * 100).toFixed(2)}%`);
  });
}

try {
  await launching();
  await pausingAndSteppingBack('32 KB program', large);
  await pausingAndSteppingBack('carrier and flash writes', restless);
  await speed();
  await resting();
} finally {
  rmSync(folder, { recursive: true });
}
