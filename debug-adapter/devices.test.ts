import { describe, expect, it } from 'vitest';
import { devices } from '../chip';
import { launch } from './testing/session';

const COMMON = `
count   EQU     30H
        ORG     0100H
        LD      0D9H,#0C0H
        LD      count,#5
        CALL    work
        JR      $
work:   INC     count
        RET             ; @end`;

async function stoppedAtEnd(device, source = COMMON) {
  const client = await launch({ 'main.sam8': source, 'sam8.json': JSON.stringify({ version: 1, device }) });
  await client.runTo('end');
  const value = async (expression) => (await client.ask('evaluate', { expression, context: 'repl' })).result;
  return Object.assign(client, { value });
}

/** Every name and value in the Variables view, two levels down. */
async function variablesView(client) {
  const textOf = async ({ variablesReference }, depth) => {
    const rows =
      variablesReference && depth > 0 ? Object.values(await client.rowsOf(variablesReference)) : [];
    const texts = [];
    for (const row of rows) texts.push(`${row.name}: ${row.value}`, await textOf(row, depth - 1));
    return texts.join('\n');
  };
  const { scopes } = await client.ask('scopes', { frameId: (await client.frames())[0].id });
  return (await Promise.all(scopes.map((scope) => textOf(scope, 2)))).join('\n');
}

it.each(devices.map(({ name, core }) => [name, core.name]))('debugs the %s', async (device, core) => {
  const client = await stoppedAtEnd(device);
  expect(await client.frames()).toHaveLength(2);
  expect((await client.rows('Variables')).count.value).toMatch(/^06H/);
  expect(Object.keys(await client.rows('Stack'))).toEqual(['0BEH', '0BFH']);
  const isFull = core === 'SAM88RC';
  expect(/bank|RP0|set 2|SPL|\bBA\b/i.test(await variablesView(client))).toBe(isFull);
  expect(/bank|set2/.test(JSON.stringify(await client.ask('sam8/chip', {})))).toBe(isFull);
});

describe('on the reduced core', () => {
  it('says what the chip lacks', async () => {
    const client = await stoppedAtEnd('S3C9488');
    for (const expression of [
      'bank',
      'RP0',
      'bank1[0E0H]',
      'bank0.P0',
      'bank0[P0]',
      'set2[0C0H]',
      'set2',
      'FLAGS.BA',
    ])
      await expect(client.value(expression)).rejects.toThrow(/has no/);
  });

  it('reaches a control register through a pointer', async () => {
    const client = await stoppedAtEnd('S3C9488', ' ORG 100H\n LD P1,#5AH\n LD R1,#0E1H\n NOP ; @end');
    for (const expression of ['@R1', 'reg[0E1H]', 'P1'])
      expect(await client.value(expression)).toMatch(/^5AH/);
  });
});

it("reaches the S3F8S45's banked D0H-D2H and its pages", async () => {
  const lines = [
    'ORG 100H',
    'LD ADCON,#1',
    'SB1',
    'LD P0PUR,#2',
    'SB0',
    'LD 0,#3',
    'LD PP,#44H',
    'LD RESETID,#4',
  ];
  const client = await stoppedAtEnd('S3F8S45', ` ${lines.join('\n ')}\n LD R1,#0\n NOP ; @end`);
  const expected = {
    '01H': ['ADCON', 'bank0[0D2H]', 'reg[0D2H]'],
    '02H': ['P0PUR', 'bank1.P0PUR', 'bank1[0D2H]', 'bank1[P0PUR]'],
    '03H': ['reg[0]'],
    '04H': ['RESETID', 'reg[400H]', '@R1'],
  };
  for (const [value, expressions] of Object.entries(expected))
    for (const expression of expressions) expect(await client.value(expression), expression).toContain(value);
  const { data } = await client.ask('readMemory', { memoryReference: 'reg[400H]', count: 1 });
  expect([...Buffer.from(data, 'base64')]).toEqual([4]);
  expect((await client.rows('Register file', 'Other pages', 'Page 4'))['400H RESETID'].value).toBe('04H');
});

it('says at the start that a program is for another chip', async () => {
  const client = await launch(' VECTOR 0,tick\n ORG 100H\n JR $\ntick: IRET');
  expect(JSON.stringify(client.output).match(/reduced core/g)).toHaveLength(1);
});
