import { describe, expect, test } from 'vitest';
import { counting, furnished } from '../testing/programs';
import { launch } from '../testing/session';

const base64 = (...bytes) => Buffer.from(bytes).toString('base64');

describe('memory', () => {
  test.each(['ticks', 'set1[0C4H]', 'T0DATA', 'CADATAH', 'FMSECH', 'set2[0FEH]', 'table', 'code[0FF00H]'])(
    'can be written and read through the reference of %s',
    async (expression) => {
      const client = await launch(furnished);
      const { memoryReference } = await client.ask('evaluate', { expression, context: 'watch' });
      expect(await client.ask('writeMemory', { memoryReference, data: base64(0x56) })).toMatchObject({
        bytesWritten: 1,
      });
      expect((await client.ask('readMemory', { memoryReference, count: 1 })).data).toBe(base64(0x56));
      expect(await client.value(expression === 'table' ? 'code[table]' : expression)).toBe(0x56);
      await client.go('next');
      await client.go('stepBack');
      expect((await client.ask('readMemory', { memoryReference, count: 1 })).data).toBe(base64(0x56));
    },
  );

  test.each([
    ['0x0100', 0, 3, { address: '0x0100', data: base64(0xe6, 0xd3, 0xa0), unreadableBytes: 0 }],
    ['256', -1, 2, { address: '0x00FF', data: base64(0xff, 0xe6), unreadableBytes: 0 }],
    ['0x7FFF', 0, 16, { address: '0x7FFF', data: base64(0xff), unreadableBytes: 15 }],
    ['0xFE7E', 0, 16, { address: '0xFE7E', data: '', unreadableBytes: 2 }],
    ['0xFFFF', 1, 16, { address: '0x10000', data: '', unreadableBytes: 16 }],
    ['set2[0FFH]', 0, 1e9, { address: '0x00FF', data: base64(0), unreadableBytes: 1e9 - 1 }],
    ['0x7FFF', 0, 0x8000, { address: '0x7FFF', data: base64(0xff), unreadableBytes: 0x7fff }],
    ['set2[0C0H]', -4, 16, { address: '0x00BC', data: '', unreadableBytes: 4 }],
  ])('at %s + %i gives what there is of %i bytes', async (memoryReference, offset, count, answer) => {
    const client = await launch(counting);
    expect(await client.ask('readMemory', { memoryReference, offset, count })).toEqual(answer);
  });

  test.each([
    ['#ticks', 'reg[21H]'],
    ['#FMCON', 'bank1[0EFH]'],
    ['#R1', 'set1[0C1H]'],
    ['#set2[0C5H]', 'set2[0C5H]'],
    ['#@R1', 'reg[00H]'],
    ['#start', '0x0100'],
  ])('behind %s is that of %s', async (expression, memoryReference) => {
    const client = await launch(furnished);
    expect(await client.ask('evaluate', { expression, context: 'hover' })).toMatchObject({ memoryReference });
  });

  test('past the end is written only if a part will do', async () => {
    const client = await launch(counting);
    const write = { memoryReference: 'reg[0BFH]', data: base64(1, 2) };
    await expect(client.ask('writeMemory', write)).rejects.toThrow('no memory at prime[0C0H]');
    expect(await client.value('reg[0BFH]')).toBe(0);
    expect(await client.ask('writeMemory', { ...write, allowPartial: true })).toMatchObject({
      bytesWritten: 1,
    });
  });
});

describe('disassembly', () => {
  const rows = async (client, memoryReference, instructionOffset, instructionCount, offset = 0) =>
    (await client.ask('disassemble', { memoryReference, offset, instructionOffset, instructionCount }))
      .instructions;

  test('counts backwards in instructions, and has names and lines', async () => {
    const client = await launch(counting);
    await client.runTo('again');
    const [{ instructionPointerReference }] = await client.frames();
    expect(await rows(client, instructionPointerReference, -2, 3)).toMatchObject([
      {
        instruction: 'INC count',
        instructionBytes: '20 20',
        symbol: 'main',
        line: client.find('inc').line,
        location: { path: client.program },
      },
      { instruction: 'CALL outer' },
      { instruction: 'JR main', address: instructionPointerReference },
    ]);
  });

  test('is padded to the exact count at both ends of memory', async () => {
    const client = await launch(counting);
    const low = await rows(client, '0x0100', -300, 301);
    expect(low.map(({ address }) => address).slice(42, 46)).toEqual(['-1', '-1', '0x0000', '0x0001']);
    expect([low.length, low[0].presentationHint, low[300].instruction]).toEqual([
      301,
      'invalid',
      'LD BTCON,#0A0H',
    ]);
    const high = await rows(client, '0xFFF0', 0, 3, 15);
    expect(high.map(({ presentationHint }) => presentationHint)).toEqual([undefined, 'invalid', 'invalid']);
  });

  test('shows memory as it is now, data as data, and an instruction at any address that is asked for', async () => {
    const client = await launch(furnished);
    await client.type('code[start+2] = 0A2H');
    expect((await rows(client, '0x0100', 0, 1))[0].instruction).toBe('LD BTCON,#0A2H');
    expect((await rows(client, 'table', 0, 2)).map(({ instruction }) => instruction)).toEqual([
      'DB 12H',
      'DB 34H',
    ]);
    expect((await rows(client, '0x0101', -1, 2)).map(({ address }) => address)).toEqual(['0x0100', '0x0101']);
  });
});
