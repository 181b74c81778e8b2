import { describe, expect, test } from 'vitest';
import { launch } from '../testing/session';

const source = `ticks   EQU 20H
buffer  EQU 40H
        VECTOR 0FCH,on_tick
        ORG 100H
reset:  LD BTCON,#0A0H
        CLR SPL
        SRP #10H
        LD R3,#0A5H
        LD ticks,#7
        LD R0,#buffer
        CLR @R0
        LD P1CONL,#02H
        LD P1,#01H
        SB1
        LD FMSECH,#12H
        SB0
        LD T0DATA,#9
        LD T0CON,#8AH
        LD IPR,#10H
        LD IMR,#01H     ; @masked
        EI
wait:   JR wait
on_tick:
        AND T0CON,#0FEH ; @handler
        INC ticks
        IRET
face:   DB "Hi"`;

async function stoppedAt(mark) {
  const client = await launch(source);
  await client.runTo(mark);
  return client;
}

/** The view's two requests, with the bytes by their places, such as `bank1 EE`. */
async function look(client, query = {}) {
  const [chip, state] = [await client.ask('sam8/chip'), await client.ask('sam8/chipState', query)];
  const bytes = chip.bytes.map(({ location, name }, index) => [
    `${location.space} ${location.address.toString(16).toUpperCase()}`,
    { name, content: state.bytes[index] },
  ]);
  const source = (name) => state.interrupts.find((each) => each.name.startsWith(name));
  return { ...state, memory: chip.memory, bytes: Object.fromEntries(bytes), source };
}

describe('the state of the chip', () => {
  test('has every space at once, with names, and marks what is unwritten', async () => {
    const { bytes, working, outputs, pointers, bank } = await look(await stoppedAt('handler'));
    expect(bank).toBe(0);
    expect(bytes['prime 20']).toEqual({ name: 'ticks', content: 7 });
    expect(bytes['prime 40']).toEqual({ name: 'start of buffer', content: 0 });
    expect(bytes['bank1 EC']).toEqual({ name: 'FMSECH', content: 0x12 });
    expect(bytes['bank1 F0']).toBeUndefined();
    expect([bytes['prime 13'].content, bytes['prime 14'].content]).toEqual([0xa5, 0x100]);
    expect(working[3]).toEqual({ space: 'prime', address: 0x13 });
    expect(pointers).toEqual({ SPL: 0xfd, RP0: 0x10, RP1: 0x18 });
    expect(outputs).toContainEqual({ pin: 'P1.0', level: 1 });
  });

  test('says what each byte on the stack is', async () => {
    const { stack } = await look(await stoppedAt('handler'));
    expect(stack).toMatchObject([
      { location: { space: 'set2', address: 0xfd }, role: 'saved FLAGS' },
      { location: { address: 0xfe }, role: expect.stringMatching(/wait.*high/) },
      { location: { address: 0xff }, role: expect.stringMatching(/wait.*low/) },
    ]);
  });

  test('says what keeps an interrupt waiting, and which is served', async () => {
    const client = await stoppedAt('masked');
    expect((await look(client)).source('Timer 0 match')).toMatchObject({
      level: 0,
      vector: 0xfc,
      handler: { name: 'on_tick' },
      enabled: { isSet: true, bit: 'T0CON.1' },
      blockedBy: ['IMR.0', 'DI'],
      isBeingServed: false,
    });
    await client.runTo('handler');
    const { source } = await look(client);
    expect(source('Timer 0 match')).toMatchObject({ pending: { isSet: true }, isBeingServed: true });
    expect(source('Counter A').handler).toBeUndefined();
  });

  test('has the rows of program memory and the watches that were asked for', async () => {
    const query = { memoryRows: [0x100], watches: ['ticks,d', 'ticks+1', 'tocks'] };
    const { memoryRows, watches } = await look(await stoppedAt('handler'), query);
    expect(memoryRows[0].bytes.slice(0, 3)).toEqual([0xe6, 0xd3, 0xa0]);
    expect(memoryRows[0].labels.slice(0, 2)).toEqual(['reset', null]);
    expect(watches).toMatchObject([
      { text: '7', isPlace: true },
      { isPlace: false },
      { text: expect.stringContaining('tocks'), isError: true },
    ]);
  });

  test('is given while the program runs', async () => {
    const client = await launch(source);
    await client.ask('continue');
    const first = await look(client);
    await expect
      .poll(async () => (await look(client)).cycles, { timeout: 30_000 })
      .toBeGreaterThan(first.cycles);
    expect(first.running).toBe(true);
  });

  test("is that of the project's device", async () => {
    const client = await launch({
      'sam8.json': '{ "version": 1, "device": "S3F8S28" }',
      'main.sam8': ' ORG 100H\n SB1\n LD UARTCON,#40H\n NOP ; @done',
    });
    await client.runTo('done');
    const { bytes, memory, outputs, source, bank } = await look(client);
    expect([bank, outputs, memory]).toEqual([1, [], [{ first: 0, last: 0x1fff }]]);
    expect(bytes['bank1 F5']).toEqual({ name: 'UARTCON', content: 0x40 });
    expect(source('UART receive')).toMatchObject({ level: 5, vector: 0xe2 });
    expect(await client.ask('sam8/board')).toMatchObject({ device: 'S3F8S28', legs: [], keys: [] });
    expect(await client.ask('sam8/boardState')).toMatchObject({ pins: {}, averageAmperes: null });
  });
});

test.each([
  ['FMCON', false, 'bank1', 0xef],
  ['ticks', false, 'prime', 0x20],
  ['buffer', true, 'prime', 0x40],
  ['20', true, 'prime', 0x20],
  ['20', false, 'code', 0x20],
  ['d3', true, 'set1', 0xd3],
  ['c4h', true, 'set1', 0xc4],
  ['7ff3', true, 'code', 0x7ff3],
  ['PC', true, 'code', 0x100],
  ['set2[0C4H]', true, 'set2', 0xc4],
])('%s, with a register meant: %s, is found in %s', async (expression, meansRegister, space, address) => {
  const { location } = await (await launch(source)).ask('sam8/locate', { expression, meansRegister });
  expect(location).toEqual({ space, address });
});

test('a label that could be hex is a label, and an address without memory is refused', async () => {
  const client = await launch(source);
  const { source: line } = await client.ask('sam8/locate', { expression: 'face' });
  expect(line.line).toBe(source.split('\n').length - 1);
  await expect(client.ask('sam8/locate', { expression: '9000' })).rejects.toThrow(
    'no program memory at 9000H',
  );
});
