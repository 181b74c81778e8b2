import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { toBinary, toIntelHex } from '../../toolchain/image';
import { build } from '../../debugger/testing/target';
import { sam8Path } from '../../testing/sam8';
import { Client } from '../testing/client';
import { counting, withMacros } from '../testing/programs';
import { connect, launch, START } from '../testing/session';

describe('a launch', () => {
  test('reaches a breakpoint through `sam8 dap`, which ends on disconnect', async () => {
    const sources = connect(counting);
    const { client, adapter } = Client.spawn(sam8Path);
    onTestFinished(() => void adapter.kill());
    await client.hitBreakpoint({ program: sources.program }, sources.find('inner'));
    const [[status]] = await Promise.all([once(adapter, 'exit'), client.disconnectRequest()]);
    expect(status).toBe(0);
  });

  test('finds a relative program from cwd', async () => {
    const client = connect(counting);
    await client.load({ cwd: client.folder, program: 'main.sam8', stopOnEntry: true });
    await client.go('configurationDone');
    expect((await client.frames())[0].source.path).toBe(client.program);
  });

  test('stops on entry when the oscillator has settled, at the clock that is asked for', async () => {
    const client = connect(counting);
    await client.load({
      program: client.program,
      stopOnEntry: true,
      clock: '4MHz',
      __sessionId: '1',
      name: 'x',
    });
    await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'start' }] });
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'entry', threadId: 1 });
    expect(await client.show('PC')).toBe('0100H (start)');
    expect(await client.value('$time')).toBe(65_536 / 4e6);
  });

  test('takes breakpoints and configurationDone before it', async () => {
    const client = connect(counting);
    await Promise.all([client.waitForEvent('initialized'), client.initializeRequest()]);
    const [pending] = await client.breakAt('blank');
    expect(pending).toMatchObject({ verified: false, reason: 'pending' });
    await client.configurationDoneRequest();
    const changed = client.waitForEvent('breakpoint');
    expect(await client.go('launch', { program: client.program })).toMatchObject({
      hitBreakpointIds: [pending.id],
    });
    expect((await changed).body.breakpoint).toMatchObject({
      id: pending.id,
      verified: true,
      line: client.find('inc').line,
    });
  });

  test('does not start before configurationDone, so the first line can have a breakpoint', async () => {
    const client = connect(' ORG 100H\n NOP ; @first\n JR $');
    await client.load({ program: client.program, speed: 'max' });
    await expect(client.go('next')).rejects.toThrow('has not started');
    await client.breakAt('first');
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'breakpoint' });
    expect(await client.value('$cycles')).toBe(0);
  });

  test.each([{ 'sam8.json': '{ "main": "main.sam8" }' }, {}])(
    'of an included file runs the main file, beside %j',
    async (project) => {
      const client = connect({ ...withMacros, ...project });
      await client.hitBreakpoint({ program: client.pathOf('lib/main.sam8') }, client.find('helper'));
      const { sources } = await client.ask('loadedSources');
      expect(sources.map(({ path }) => path)).toEqual(
        Object.keys(withMacros).map((name) => client.pathOf(name)),
      );
    },
  );

  test('of a whole program runs that, though a variant includes it', async () => {
    const client = await launch({ 'main.sam8': counting, 'variant.sam8': ' INCLUDE "main.sam8"' });
    expect((await client.ask('loadedSources')).sources).toMatchObject([{ name: 'main.sam8' }]);
  });

  test('says what was built', async () => {
    const client = connect(' ORG 100H\n DI\n JR $');
    await client.load({ program: client.program, clock: '4MHz' });
    expect(client.printed).toMatch(/^main.sam8 on the S3F80J9 at 4 MHz: 3 of 32768 bytes of flash/);
  });

  test("takes a device in place of the project's, with its flash and its clocks", async () => {
    const files = { 'main.sam8': ' ORG 100H\n JR $', 'sam8.json': '{ "device": "S3F80J5" }' };
    const client = connect(files);
    await client.load({ program: client.program, device: 's3f8s28', clock: '12MHz' });
    expect(client.printed).toMatch(/^main.sam8 on the S3F8S28 at 12 MHz: 2 of 8192 bytes/);
  });

  test('takes a device file, and gives the line of a mistake in one', async () => {
    const client = connect({
      'main.sam8': ' ORG 100H\n CLR ADCON\n JR $',
      'a.sam8device.json': '{ "name": "MINE", "registers": [{ "name": "ADCON", "address": "0F7H" }] }',
      'b.sam8device.json': '{ "name": "MINE",\n"pages": 0 }',
    });
    const fields = { program: 'main.sam8', cwd: client.folder };
    await client.initializeRequest();
    await expect(client.send('launch', { ...fields, device: 'b.sam8device.json' })).rejects.toThrow(
      'b.sam8device.json:2:',
    );
    await client.send('launch', { ...fields, device: 'a.sam8device.json' });
    await expect.poll(() => client.printed).toContain('main.sam8 on the MINE');
  });

  test("takes defines and include paths over the project's", async () => {
    const client = connect({
      'main.sam8': ' INCLUDE "c.inc"\n ORG 100H\n DB ONE,TWO,THREE,FOUR',
      'sam8.json': '{ "defines": { "ONE": 1, "TWO": 2 } }',
      'lib/c.inc': 'THREE EQU 3',
    });
    const fields = { defines: { TWO: '20H', FOUR: true }, includePaths: ['lib'] };
    await client.load({ program: 'main.sam8', cwd: client.folder, ...fields });
    const { data } = await client.ask('readMemory', { memoryReference: '0x100', count: 4 });
    expect([...Buffer.from(data, 'base64')]).toEqual([1, 0x20, 3, 1]);
  });

  test('by the extension leaves a mistake to a notice, which has no absolute path', async () => {
    const client = connect(' ORG 100H\n JP nowhere');
    await client.initializeRequest();
    const [{ body }] = await Promise.all([
      client.waitForEvent('sam8/notice'),
      client.send('launch', { program: client.program, __extension: true }).catch(() => {}),
    ]);
    expect(body).toEqual({ topic: 'failure', text: expect.stringMatching(/^main.sam8:2:5: .*nowhere/) });
  });

  const scenario = (head) => `version: 1\n${head}\ntests: [{ name: a, steps: [wait: 1ms] }]`;
  test.each([
    [{ 'main.sam8': 'LED EQU 1' }, { program: 'main.sam8' }, /^main.sam8:1:1: .*no code/],
    [{ 'sam8.json': '{\n"main": "gone.sam8" }' }, { program: 'gone.sam8' }, /^sam8.json:2:.*does not exist/],
    [{ 'a.yaml': scenario('') }, { scenario: 'a.yaml' }, /^a.yaml:1:.*"main" in sam8.json/],
    [{ 'a.yaml': scenario('program: gone.sam8') }, { scenario: 'a.yaml' }, /^a.yaml:2:.*gone.sam8: no such/],
    [
      { 'a.yaml': scenario('clock: 12MHz\nprogram: a.src'), 'a.src': START },
      { scenario: 'a.yaml' },
      /^a.yaml:2:.*"clock" must be/,
    ],
  ])(
    'by the extension of %j leads to the file at fault, and not to launch.json',
    async (files, fields, text) => {
      const client = connect(files);
      await client.initializeRequest();
      const failed = client.waitForEvent('sam8/buildFailed');
      await expect(
        client.send('launch', { ...fields, cwd: client.folder, __extension: true }),
      ).rejects.toThrow(text);
      await failed;
    },
  );

  test('of a source with errors is refused, and leads to the first', async () => {
    const client = connect(`${START}\n  LD R0,missing ; @wrong\n  FROB`);
    const { path, line } = client.find('wrong');
    await client.initializeRequest();
    const failed = client.waitForEvent('sam8/buildFailed');
    await expect(client.launchRequest({ program: path })).rejects.toThrow(
      new RegExp(`main.sam8:${line}:9: error: .*missing.*and 1 more`),
    );
    expect(client.output[0]).toMatchObject({ category: 'stderr', source: { path }, line, column: 9 });
    expect((await failed).body.errors[0].span).toEqual({ file: path, line: line - 1, start: 8, end: 15 });
  });

  test.each([
    [{ program: undefined }, '"program" must name'],
    [{ program: 7 }, '"program": Invalid input: expected string'],
    [{ program: 'nowhere.sam8' }, 'nowhere.sam8: no such file'],
    [{ clock: 'fast' }, '"clock" must be a frequency from 1 MHz to 8 MHz, not "fast"'],
    [{ clock: '20MHz' }, '"clock" must be'],
    [{ device: 'Z80' }, /"device" must be one of "S3F80J9", .*"S3F8S28".*, not "Z80"/],
    [{ defines: { DEBUG: 1.5 } }, '"defines.DEBUG"'],
    [{ speed: 'warp' }, /"speed".*"realtime"\|"max"/],
    [{ stopOnEntry: 'yes' }, '"stopOnEntry"'],
    [{ stopOnentry: true }, 'did you mean "stopOnEntry"?'],
    [{ test: 'first' }, 'needs a "scenario"'],
  ])('with %j is refused, and can be tried again', async (fields, message) => {
    const client = connect(counting);
    await client.initializeRequest();
    await expect(client.send('launch', { program: client.program, ...fields })).rejects.toThrow(message);
    await client.send('launch', { program: client.program, stopOnEntry: true });
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'entry' });
  });

  test.each([
    ['image.hex', toIntelHex],
    ['image.bin', toBinary],
  ])('of %s is debugged by address', async (name, write) => {
    const client = connect({ [name]: write(build(counting).image) });
    await client.load({ program: client.pathOf(name) });
    await client.ask('setInstructionBreakpoints', {
      breakpoints: [{ instructionReference: '0x0100', offset: 3 }],
    });
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'instruction breakpoint' });
    await client.go('next');
    expect(await client.frames()).toEqual([
      { id: 1, name: '0106H', line: 0, column: 0, instructionPointerReference: '0x0106' },
    ]);
    expect(await client.value('CLKCON')).toBe(0x18);
  });

  test('of an image gives the address of a fault, for want of a line', async () => {
    const client = connect({ 'image.bin': toBinary(build(' ORG 0100H\n DI\n DB 0D5H').image) });
    await client.load({ program: client.pathOf('image.bin') });
    await client.go('configurationDone');
    expect(client.printed).toMatch(/^0101H: error: .*\[illegal-opcode\]/m);
  });

  test.each([
    [{}, 'entry'],
    [{ openDisassembly: true }, 'instruction breakpoint'],
  ])('of an image with %j stops for the reason "%s"', async (fields, reason) => {
    const client = connect({ 'image.bin': toBinary(build(counting).image) });
    await client.load({ program: client.pathOf('image.bin'), stopOnEntry: true, ...fields });
    expect(await client.go('configurationDone')).toMatchObject({ reason });
  });

  test("prints the build's warnings", async () => {
    const client = await launch(`${START}\n WARNING "check the crystal"`);
    expect(client.printed).toMatch(/main.sam8:6:2: warning: check the crystal/);
  });

  test('without debugging ignores breakpoints, warns of faults, and ends at a fatal one', async () => {
    const client = connect(`${START}\n STOP ; @stop\n DB 0D5H`);
    await Promise.all([client.waitForEvent('initialized'), client.initializeRequest()]);
    await client.breakAt('stop');
    await client.ask('setExceptionBreakpoints', { filters: ['stop-refused'] });
    const [exited] = await Promise.all([
      client.waitForEvent('exited'),
      client.waitForEvent('terminated'),
      client.send('launch', { program: client.program, noDebug: true, stopOnEntry: true }),
    ]);
    expect(exited.body.exitCode).toBe(1);
    expect(client.printed).toMatch(/\[stop-refused\]\n.*\[illegal-opcode\]/);
  });

  test('without debugging calls no breakpoint verified', async () => {
    const client = connect(counting);
    await Promise.all([client.waitForEvent('initialized'), client.initializeRequest()]);
    await client.breakAt('call');
    const [{ body }] = await Promise.all([
      client.waitForEvent('breakpoint'),
      client.send('launch', { program: client.program, noDebug: true }),
    ]);
    const answers = await Promise.all([
      client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'main' }] }),
      client.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x0100' }] }),
      client.ask('setExceptionBreakpoints', { filters: ['crashes'] }),
    ]);
    const all = [body.breakpoint, ...(await client.breakAt('call')), await client.watch('count')];
    expect([...all, ...answers.flatMap(({ breakpoints }) => breakpoints)]).toMatchObject(
      Array(6).fill({ verified: false, message: expect.stringContaining('without debugging') }),
    );
  });
});

describe('a restart', () => {
  test('builds again, and keeps the breakpoints', async () => {
    const client = await launch(counting, { stopOnEntry: true });
    await client.breakAt('call');
    await client.go('continue');
    writeFileSync(client.program, counting.replace('CLR     count', 'LD count,#7'));
    expect(await client.go('restart')).toMatchObject({ reason: 'entry' });
    await client.go('continue');
    expect(await client.value('count')).toBe(8);
  });

  test('that does not build leaves the run as it was', async () => {
    const client = await launch(counting);
    await client.runTo('call');
    writeFileSync(client.program, 'FROB 1,2');
    await expect(client.restartRequest({})).rejects.toThrow('main.sam8:1:');
    expect(await client.value('count')).toBe(1);
  });

  test("asks for a new session once VS Code's Disassembly view has rows", async () => {
    const client = await launch(counting, { __extension: true });
    expect(await client.go('restart')).toMatchObject({ reason: 'entry' });
    await client.ask('disassemble', { memoryReference: '0x0100', instructionCount: 1 });
    const [{ body }] = await Promise.all([client.waitForEvent('terminated'), client.ask('restart')]);
    expect(body).toEqual({ restart: true });
  });

  test('takes a new configuration', async () => {
    const client = await launch(counting);
    await client.go('restart', { arguments: { program: client.program, stopOnEntry: true, clock: 2e6 } });
    expect(await client.value('$time')).toBe(65_536 / 2e6);
  });
});

test('terminate ends a running program', async () => {
  const client = await launch(counting);
  await client.ask('continue');
  await Promise.all([client.waitForEvent('terminated'), client.terminateRequest()]);
  await expect(client.show('R0')).rejects.toThrow('No program is being debugged');
});

test.each([
  ['attach', {}, '"attach" is not supported'],
  ['constructor', {}, '"constructor" is not supported'],
  ['launch', { program: 'x' }, 'being debugged already'],
  ['next', { threadId: 9 }, 'only thread 1'],
  ['stepOut', {}, 'no call or interrupt'],
  ['scopes', { frameId: 99 }, 'no frame 99'],
  ['variables', { variablesReference: 12345 }, 'no variable reference 12345'],
  ['variables', undefined, '"variablesReference"'],
  ['evaluate', { expression: 'R0 + {x}' }, '{ is not a number'],
  ['setBreakpoints', { source: { path: 7 } }, '"source.path"'],
  ['source', { sourceReference: 7 }, 'no source'],
  ['readMemory', { memoryReference: 'where', count: 1 }, '"where" is not a memory reference'],
  ['readMemory', { memoryReference: '0x0', count: -1 }, '"count"'],
  ['writeMemory', { memoryReference: '0x0', data: '***' }, '"data"'],
  ['disassemble', { memoryReference: '0x0', instructionCount: 1e9 }, '"instructionCount": Too big'],
  ['disassemble', { memoryReference: '0x1', offset: 2 ** 53 - 1, instructionCount: 9 }, 'far outside'],
  ['goto', { targetId: 0x9000 }, 'no memory at 9000H'],
  ['exceptionInfo', {}, 'not stopped at a fault'],
])('a wrong %s request with %j names the cause, and debugging goes on', async (command, args, message) => {
  const client = await launch(counting);
  await expect(client.send(command, args)).rejects.toThrow(message);
  expect(await client.go('next')).toMatchObject({ reason: 'step' });
});

test('a message that is not JSON is reported, and debugging goes on', async () => {
  const client = await launch(counting);
  client.outputStream.write('Content-Length: 5\r\n\r\n{oops');
  expect(await client.go('next')).toMatchObject({ reason: 'step' });
  expect(client.printed).toContain('JSON');
});
