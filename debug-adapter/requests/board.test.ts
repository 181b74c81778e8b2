import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { counting } from '../testing/programs';
import { connect, launch } from '../testing/session';

const remote = fileURLToPath(new URL('../../examples/nec-remote/remote.sam8', import.meta.url));

async function until(client, label) {
  await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: label }] });
  await client.go('continue');
}

/** Key 5 is clicked while the debugger stands still, and the chip sends its frame and goes back to sleep. */
async function afterOneFrame() {
  const client = await launch({}, { program: remote });
  await until(client, 'sleep');
  await client.ask('sam8/input', { kind: 'key', name: '5', down: true });
  const { keysDown } = await client.ask('sam8/input', {
    kind: 'key',
    name: '5',
    down: false,
    minimumSeconds: 0.05,
  });
  expect(keysDown).toEqual(['5']);
  await client.go('continue');
  return client;
}

describe('the board', () => {
  test('is described from the project', async () => {
    const board = await (await launch({}, { program: remote })).ask('sam8/board');
    expect(board).toMatchObject({ device: 'S3F80J9', package: 32, clockHz: 8e6 });
    expect(board.keys[6]).toEqual({ name: '6', row: 1, column: 2 });
    expect(board.keypadPins.join(' ')).toBe('P1.0 P1.1 P1.2 P1.3 P0.4 P0.5 P0.6 P0.7');
  });

  test('takes inputs, which a step back undoes', async () => {
    const client = await launch(counting);
    const before = await client.ask('sam8/boardState');
    await client.go('next');
    await client.ask('sam8/input', { kind: 'drive', pin: 'P2.1', level: 1 });
    await client.ask('sam8/input', { kind: 'supply', volts: 2.5 });
    expect(await client.ask('sam8/input', { kind: 'reset' })).toMatchObject({
      running: false,
      mode: 'starting',
      volts: 2.5,
      pins: { 'P2.1': { level: 1, direction: 'input', drive: 1 } },
    });
    await client.go('stepBack');
    expect(await client.ask('sam8/boardState')).toEqual(before);
  });

  test('tells a restart from no change, though the time is the same', async () => {
    const client = await launch(counting);
    const before = await client.ask('sam8/boardState');
    await client.go('restart');
    expect(before.launch).toBe(1);
    expect(await client.ask('sam8/boardState')).toEqual({ ...before, launch: 2 });
  });

  test('receives the frame of a key, prints it and exports it', async () => {
    const client = await afterOneFrame();
    expect(await client.ask('sam8/boardState')).toMatchObject({ keysDown: [], frameCount: 1 });
    const { frames } = await client.ask('sam8/frames', {});
    expect(frames).toMatchObject([{ index: 0, protocol: 'NEC', address: 4, command: 0x15, repeat: false }]);
    expect(client.printed).toMatch(/^IR: NEC, address 04H, command 15H at .* kHz/m);
    expect(client.output.find(({ output }) => output.startsWith('IR:')).category).toBe('stdout');
    expect((await client.ask('sam8/exportFrame', { index: 0, format: 'pronto' })).text).toMatch(
      /^0000 006D 0022/,
    );
    expect((await client.ask('sam8/exportFrame', { index: 0, format: 'flipper' })).text).toMatch(
      /^name: 5$.*^command: 15 00/ms,
    );
    await expect(client.ask('sam8/exportFrame', { index: 1, format: 'pronto' })).rejects.toThrow('Frame 1');
  });

  test('draws the frame and its single pulses, and leads from an edge to its line', async () => {
    const client = await afterOneFrame();
    const [{ from }] = (await client.ask('sam8/frames', {})).frames;
    const trace = async (seconds, columns) =>
      (await client.ask('sam8/waveform', { pins: ['P3.1'], from: from - 1e-6, to: from + seconds, columns }))
        .traces[0];
    expect(await trace(13.2e-3, 13)).toEqual({ pin: 'P3.1', columns: 'xxxxxxxxx0000' });
    expect((await trace(60e-6, 100)).edges.map(({ level }) => level).slice(0, 4)).toEqual([1, 0, 1, 0]);
    const { edge } = await client.ask('sam8/nearestEdge', { pin: 'P3.1', seconds: from - 1e-4 });
    expect(edge).toMatchObject({
      seconds: from,
      level: 1,
      source: { file: expect.stringMatching(/nec\.sam8$/) },
    });
  });

  test('follows a step back, and prints a replayed frame no second time', async () => {
    const client = await afterOneFrame();
    await client.go('reverseContinue');
    const { seconds, frameCount } = await client.ask('sam8/boardState');
    const waveform = await client.ask('sam8/waveform', { pins: ['P3.1'], from: seconds, to: 1, columns: 50 });
    expect([frameCount, waveform.recorded.to, waveform.traces[0].edges]).toEqual([0, seconds, []]);
    await client.go('continue');
    expect((await client.ask('sam8/boardState')).frameCount).toBe(1);
    expect(client.printed.match(/IR:/g)).toHaveLength(1);
  });

  test('sends a frame for a key that the console presses', async () => {
    const client = await launch({}, { program: remote });
    await until(client, 'sleep');
    await client.type('press # for 50ms');
    await client.go('continue');
    expect(client.printed).toContain('command 1FH');
  });
});

describe('a scenario', () => {
  const scenario = `version: 1
program: main.sam8
tests:
  - name: passes
    steps:
      - runTo: inner
      - set: count = 100
      - call: inner
      - runTo: outer
      - expect: count == 101 && total == 2
  - name: fails
    steps:
      - runTo: outer
      - expect: count == 2`;

  async function debugTest(test, text = scenario) {
    const client = connect({ 'main.sam8': counting, 'a.sam8test.yaml': text });
    await client.load({ scenario: client.pathOf('a.sam8test.yaml'), test });
    return client;
  }

  test('stops at breakpoints, can be replayed, and ends the session when it passes', async () => {
    const client = await debugTest('passes');
    await client.breakAt('again');
    await client.go('configurationDone');
    expect(await client.value('count')).toBe(100);
    await client.go('reverseContinue');
    expect(await client.walk('continue')).toEqual(['again']);
    expect([await client.value('count'), await client.value('total')]).toEqual([100, 2]);
    const [{ body }] = await Promise.all([
      client.waitForEvent('sam8/testFinished'),
      client.waitForEvent('terminated'),
      client.ask('continue'),
    ]);
    expect(body).toEqual({ passed: true });
  });

  test('stops where it fails', async () => {
    const client = await debugTest('fails');
    const finished = client.waitForEvent('sam8/testFinished');
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'exception' });
    expect((await finished).body).toMatchObject({ passed: false, line: 13 });
    expect(await client.marks()).toEqual(['outer', 'call']);
    expect(await client.ask('exceptionInfo', {})).toMatchObject({ exceptionId: 'test-failed' });
  });

  test('is abandoned when its past is changed', async () => {
    const client = await debugTest('passes');
    await client.breakAt('again');
    await client.go('configurationDone');
    await client.go('stepBack');
    await client.type('count = 0');
    expect(client.printed).toContain('abandoned');
    expect(await client.walk('continue', 'continue')).toEqual(['again', 'again']);
  });

  test('that is wrong, or lacks the test, is refused', async () => {
    await expect(debugTest('other')).rejects.toThrow('one of "passes", "fails", not "other"');
    await expect(debugTest('passes', scenario.replace('runTo', 'runFrom'))).rejects.toThrow(
      'a.sam8test.yaml:6:',
    );
  });
});
