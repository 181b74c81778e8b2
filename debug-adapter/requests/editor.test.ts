import { expect, test } from 'vitest';
import { furnished, withMacros } from '../testing/programs';
import { launch } from '../testing/session';

async function hover(client, mark, part) {
  const { path, line } = client.find(mark);
  const text = Object.values(client.files)
    .flatMap((file) => file.split('\n'))
    .find((each) => each.endsWith(`@${mark}`));
  const { found } = await client.ask('sam8/hoverExpression', {
    path,
    line: line - 1,
    column: text.indexOf(part) + 1,
    text,
  });
  return found && [text.slice(found.start, found.end), await client.show(`${found.expression},x`, 'hover')];
}

test('the hover takes an operand whole, and means what the instruction does', async () => {
  const client = await launch(furnished);
  await client.runTo('timer');
  expect(await hover(client, 'pair', 'RR2')).toEqual(['@RR2', '12H']);
  expect(await hover(client, 'offset', '0FFH')).toEqual(['#0FFH', '0FFH']);
  expect(await hover(client, 'offset', 'buffer')).toEqual(['buffer+1', '0FFH']);
  expect(await hover(client, 'indirect', 'R4')).toEqual(['@R4', '77H']);
  expect(await hover(client, 'numeric', '0EFH')).toEqual(['0EFH', '30H']);
  expect(await hover(client, 'banked', 'FMCON')).toEqual(['FMCON', '00H']);
  expect(await hover(client, 'named', 'LD')).toBeUndefined();
  expect(await hover(client, 'named', 'named')).toBeUndefined();
});

test('the hover finds a name on a line that is no instruction', async () => {
  const client = await launch(furnished);
  const ask = { path: client.program, line: 2, column: 2, text: 'ticks   EQU     21H' };
  expect((await client.ask('sam8/hoverExpression', ask)).found).toEqual({
    start: 0,
    end: 5,
    expression: 'ticks',
  });
});

test("a macro's parameter is what the running expansion makes of it", async () => {
  const client = await launch(withMacros);
  await client.runTo('between');
  await client.type('R1 = 40H');
  await client.runTo('body2');
  expect(await hover(client, 'body2', 'register')).toEqual(['register', '41H']);
});

test('inline values show the registers that each line uses', async () => {
  const client = await launch(furnished);
  await client.runTo('timer');
  const { path, line } = client.find('named');
  const { values } = await client.ask('sam8/inlineValues', { path, firstLine: line - 2, lastLine: line + 4 });
  expect(values[0].line).toBe(line - 1);
  expect(values.map(({ text }) => text)).toEqual([
    'ticks = 0A5H',
    'pointer = 0C5H',
    '@R4 = 77H',
    expect.stringMatching(/^RR2 = 01..H$/),
    'R5 = 12H, @RR2 = 12H',
    'buffer+1 = 0FFH',
  ]);
});

const timer = ` ORG 100H
ticks EQU 20H
 LD ticks,#5
 DEC ticks
 ADD ticks,#3
 LD T0CON,#4AH
 SB1
 LD T1CON,#0 ; @miss
 JR $`;

test('terse inline values say each thing once, and tell of a missed bank', async () => {
  const client = await launch({ 'main.sam8': timer });
  await client.runTo('miss');
  const lines = { path: client.program, firstLine: 0, lastLine: 7, isTerse: true };
  expect((await client.ask('sam8/inlineValues', lines)).values).toEqual([
    { line: 4, text: 'ticks = 07H' },
    { line: 7, text: '⚠ misses T1CON: bank 1 is selected' },
  ]);
});

test('live values have the registers that are defined, the bank and the operand', async () => {
  const client = await launch({ 'main.sam8': timer });
  await client.runTo('miss');
  const { live } = await client.ask('sam8/liveValues', {
    path: client.program,
    line: 3,
    column: 6,
    text: ' DEC ticks',
  });
  expect(live).toMatchObject({
    registers: { T0CON: 0x42 },
    bank: 1,
    isAtLine: false,
    operand: 'ticks = 07H',
  });
  expect(live.registers).not.toHaveProperty('SPL');
});
