import { describe, expect, test } from 'vitest';
import { S3F80J9 } from '../../chip';
import { counting, furnished } from '../testing/programs';
import { launch, START } from '../testing/session';

describe('a watch', () => {
  test('has a memory reference, and a range expands and outlasts a step', async () => {
    const client = await launch(furnished);
    const range = await client.ask('evaluate', { expression: 'set2[0C0H..0CFH],d', context: 'watch' });
    expect(range).toMatchObject({ indexedVariables: 16, memoryReference: 'set2[0C0H]' });
    await client.runTo('end');
    expect((await client.rowsOf(range.variablesReference))['0C5H'].value).toBe('119');
    expect(await client.ask('evaluate', { expression: 'start', context: 'watch' })).toMatchObject({
      memoryReference: '0x0100',
    });
  });

  test.each([
    ['bank1[0EFH]', '50H (FMCON: program)'],
    ['bank1.0EEH', '00H (FMUSR: locked)'],
    ['bank1.FMUSR', '00H (locked)'],
    ['reg[31H]', '0FFH (buffer+1)'],
    ['buffer[1]', '0FFH'],
    ['bank1[0EFH],h', '50H'],
    ['21H', '21H (address of ticks; try reg[21H])'],
    ['T0CON[3]', '00H (set2[0D5H]; for a bit write T0CON.3)'],
    ['0EEH', '0EEH (address of P2PUR or FMUSR; try bank0[0EEH] or bank1[0EEH] or set2[0EEH])'],
    ['LIMIT', '09H'],
  ])('on %s reads %s', async (expression, shown) => {
    const client = await launch(furnished);
    await client.runTo('end');
    expect(await client.show(expression)).toBe(shown);
  });

  test('on a bank lists its registers, and one that fails starts with what to write', async () => {
    const client = await launch(furnished);
    const { variablesReference } = await client.ask('evaluate', { expression: 'bank1', context: 'watch' });
    expect(Object.keys(await client.rowsOf(variablesReference))).toContain('0EEH FMUSR');
    await expect(client.ask('setExpression', { expression: 'R0', value: 'FF' })).rejects.toThrow(
      /^Write 0FFH/,
    );
  });

  test('works while the program runs, and can be set then', async () => {
    const client = await launch(`${START}\n CLR R0\nwait: CP R0,#5\n JR NE,wait\n JR $ ; @done`);
    await client.breakAt('done');
    const stopped = client.go('continue');
    while ((await client.value('$cycles')) < 100);
    expect(await client.ask('setExpression', { expression: 'R0,d', value: '2+3' })).toMatchObject({
      value: '5',
    });
    expect(await stopped).toMatchObject({ reason: 'breakpoint' });
  });
});

describe('a hover', () => {
  test("gives a control register's docs and live fields", async () => {
    const client = await launch(furnished);
    await client.runTo('end');
    const { title, doc, assumed } = S3F80J9.registers.named('T0CON');
    const { result, variablesReference } = await client.ask('evaluate', {
      expression: 'T0CON',
      context: 'hover',
    });
    expect(result).toBe(
      `42H (fOSC/256, interval, match interrupt on) · T0CON: ${title}, set1[0D2H]\n${doc} Assumed: ${assumed}.`,
    );
    const rows = await client.rowsOf(variablesReference);
    expect(rows.clock.value).toBe('01H (fOSC/256) · Bits 7-6: What the counter counts');
    expect(Object.keys(rows).join(' ')).toContain(`${title}. ${doc}`);
  });

  test.each(['hover', 'watch', 'clipboard'])('or any other %s changes nothing', async (context) => {
    const client = await launch(counting);
    await expect(client.show('R0 = 5', context)).rejects.toThrow('would assign');
    await expect(client.show('reset', context)).rejects.toThrow('Unknown name');
    expect([await client.value('R0'), await client.show('PC')]).toEqual([0, '0100H (start)']);
  });
});

describe('the console', () => {
  test('assigns, and drives pins, the supply and the reset', async () => {
    const client = await launch(counting);
    await client.runTo('again');
    expect(await client.type('count = count + 4')).toBe('05H');
    await client.type('drive P0.3=1');
    await client.type('DRIVE vdd = 2.2');
    expect([await client.value('P0.3'), await client.value('LVDCON')]).toEqual([1, 1]);
    await client.type('reset');
    expect([await client.show('PC'), await client.value('CLKCON')]).toEqual(['0100H (start)', 0]);
  });

  test("leaves a name to the program's own symbol", async () => {
    const client = await launch(' ORG 100H\nreset: NOP\n JR $');
    await client.go('next');
    expect([await client.type('reset'), await client.type('reset + 1'), await client.value('PC')]).toEqual([
      '0100H',
      '0101H',
      0x101,
    ]);
    await client.type('reset chip');
    expect(await client.value('PC')).toBe(0x100);
  });

  test.each([
    ['drive', 'Write drive PIN=LEVEL'],
    ['drive P9.0=1', 'no pin P9.0'],
    ['press OK', 'describe the keys'],
    ['press OK for ever', '"ever" is not a time'],
    ['reset everything', 'Write "reset chip"'],
  ])('refuses "%s"', async (line, message) => {
    await expect((await launch(counting)).type(line)).rejects.toThrow(message);
  });

  test('explains itself', async () => {
    expect(await (await launch(counting)).type('help')).toMatch(
      /drive .*press .*release .*reset chip.*R0 = 5/s,
    );
  });

  test.each([
    ['1 + t0c', ['T0CON', 'T0CNT'], 3],
    ['T0CON.cl', ['clock', 'clear'], 2],
    ['$t', ['$time'], 2],
    ['dr', ['drive'], 2],
    ['drive P3', ['P3.0', 'P3.1'], 2],
    ['@tot', ['total'], 3],
  ])('completes "%s"', async (text, labels, length) => {
    const client = await launch(counting);
    const { targets } = await client.ask('completions', { text: `${text} + 1`, column: text.length + 1 });
    expect(targets).toMatchObject(
      labels.map((label) => ({ label, length, start: text.length - length + 1 })),
    );
  });

  test('VS Code gets no start of a completion, which it would misread', async () => {
    const client = await launch(counting, {}, { clientID: 'vscode' });
    const { targets } = await client.ask('completions', { text: '$t', column: 3 });
    expect(targets.map(({ start, length }) => [start, length])).toEqual([[undefined, 2]]);
  });
});
