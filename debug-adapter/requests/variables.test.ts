import { expect, test } from 'vitest';
import { counting, furnished } from '../testing/programs';
import { launch, START } from '../testing/session';

async function atEnd(traits = {}) {
  const client = await launch(furnished, {}, traits);
  await client.runTo('end');
  return client;
}

const valuesOf = (rows) => Object.fromEntries(Object.entries(rows).map(([name, { value }]) => [name, value]));

test('the first scope has what each step needs', async () => {
  const client = await atEnd();
  await client.go('next');
  const { scopes } = await client.ask('scopes', { frameId: 1 });
  expect(valuesOf(await client.rows(scopes[0].name))).toEqual({
    PC: expect.stringMatching(/^01..H \(routine\+7\)$/),
    FLAGS: '41H (Z)',
    bank: '1',
    SPL: '0BDH',
    time: expect.stringMatching(/^8\.2\d+ ms$/),
    'R0-7': expect.stringMatching(/^00 A5 01 .. C5 12 00 00$/),
    'R8-15': '00 00 00 00 00 00 00 00',
    'last run': '750 ns (6 cycles)',
    mode: 'awake',
  });
});

test.each([
  ['LD R0,#buf | LD @R0,#1', 'reg[40H..47H]'],
  ['LD R0,#buf | CALL use | JR $ | use: INC R0 | CLR @R0', 'reg[40H..47H]'],
  ['LD R0,#buf[R1]', 'reg[40H..47H]'],
  ['LD R0,R1 | ADD R0,#buf | CLR @R0', 'reg[40H..47H]'],
  ['LD ptr,#buf | JR $ | LD R3,ptr | CLR @R3', 'reg[40H..47H]'],
  ['LD R0,#buf | DJNZ R0,$ | LD R0,#ptr | CLR @R0', undefined],
  ['LD ptr,#buf | CP R0,#buf | CLR @R0', undefined],
])('with "%s", the variables have a buffer at %s', async (code, expression) => {
  const client = await launch(`buf EQU 40H\nptr EQU 48H\n${START}\n CLR ptr\n ${code.replaceAll('|', '\n')}`);
  expect((await client.rows('Variables')).buf?.evaluateName).toBe(expression);
  expect(await client.value('buf')).toBe(0x40);
});

test('working registers show where they are, and what the program calls them', async () => {
  const client = await atEnd();
  expect(valuesOf(await client.rows('Working registers'))).toMatchObject({
    R1: '0A5H (at 21H, ticks)',
    R4: '0C5H (at 24H, pointer)',
    R8: '00H (at 0C8H)',
    SPL: '0BDH',
  });
  expect(valuesOf(await client.rows('Flags'))).toMatchObject({ C: '0', Z: '1', BA: '1' });
});

test("the program's variables are listed, and its constants are not", async () => {
  const client = await atEnd();
  const rows = await client.rows('Variables');
  expect(Object.keys(rows)).toEqual(['ticks', 'ready', 'pointer', 'buffer', 'unused']);
  expect(rows).toMatchObject({
    ticks: { value: '0A5H', evaluateName: 'ticks', memoryReference: 'reg[21H]' },
    ready: { value: '01H' },
    buffer: { indexedVariables: 40 },
    unused: { value: '00H (never written)' },
  });
});

test('the second page of a long run has the right bytes', async () => {
  const client = await atEnd();
  const { variablesReference } = (await client.rows('Variables')).buffer;
  const page = await client.rowsOf(variablesReference, { filter: 'indexed', start: 1, count: 2 });
  expect(valuesOf(page)).toEqual({ '31H buffer+1': '0FFH', '32H buffer+2': '00H' });
  expect(await client.rowsOf(variablesReference, { filter: 'named' })).toEqual({});
});

test('one address shows a different register in each part of the register file', async () => {
  const client = await atEnd();
  const at = async (part, name) => (await client.rows('Register file', part))[name].value;
  expect(await at('Bank 0', '0EFH P3CON')).toMatch(/^30H/);
  expect(await at('Bank 1', '0EFH FMCON')).toMatch(/^50H/);
  expect([await at('Set 2', '0C5H'), await at('Set 1', '0C5H'), await at('Prime', '21H ticks')]).toEqual([
    '77H',
    '00H',
    '0A5H',
  ]);
  expect(Object.keys(await client.rows('Register file', 'Bank 1'))).toHaveLength(5);
});

test('the stack tells return addresses from data', async () => {
  const client = await atEnd();
  expect(valuesOf(await client.rows('Stack'))).toEqual({
    '0BDH': expect.stringMatching(/^01H \(return to start\+\d+, high\)/),
    '0BEH': expect.stringContaining('low'),
    '0BFH': '12H',
  });
});

test('each peripheral shows its fields, and what they add up to', async () => {
  const client = await atEnd();
  expect((await client.rows('Peripherals', 'Timer 0', 'T0CON')).clock.value).toBe('01H (fOSC/256)');
  expect(valuesOf(await client.rows('Peripherals'))).toMatchObject({
    'Timer 0': 'period 4 ms, tick 32 µs',
    'Counter A': 'carrier 37.91 kHz, duty 33.2%, counter running, output on P3.1',
    'Basic timer': 'watchdog resets in 131.1 ms',
    Interrupts: 'pending: Timer 1 match/capture',
  });
  expect((await client.rows('Peripherals', 'Interrupts'))['Timer 1 match/capture'].value).toContain(
    'masked in IMR',
  );
});

test('time and cycles are also counted from the last stop', async () => {
  const client = await launch(counting);
  await client.runTo('inc');
  await client.go('next');
  expect(valuesOf(await client.rows('Time'))).toMatchObject({
    cycles: String(3 * 6 + 4 + 8 + 4),
    'cycles since the last stop': '4',
    'time since the last stop': '500 ns',
  });
});

test.each([
  [['Working registers'], 'R4', '7', 'reg[24H]', 7],
  [['Flags'], 'C', '1', 'FLAGS.C', 1],
  [['Variables'], 'ticks', 'LIMIT + 1', 'R1', 10],
  [['Peripherals', 'Timer 0', 'T0CON'], 'mode', 'PWM', 'T0CON.mode', 3],
  [['Register file', 'Bank 0'], '0EFH P3CON', '12H', 'P3CON', 0x12],
])('%j %s can be set', async (path, name, value, witness, expected) => {
  const client = await atEnd();
  const { parent } = (await client.rows(...path))[name];
  const answer = await client.ask('setVariable', { variablesReference: parent, name, value });
  expect(await client.value(witness)).toBe(expected);
  expect(answer.value).toBe((await client.rows(...path))[name].value);
});

test('a remark cannot be set', async () => {
  const client = await atEnd();
  const { parent, presentationHint } = (await client.rows('Time')).resets;
  expect(presentationHint.attributes).toEqual(['readOnly']);
  await expect(
    client.ask('setVariable', { variablesReference: parent, name: 'resets', value: '1' }),
  ).rejects.toThrow('not a register');
});

test.each([true, false])('an edit tells the client to look again, if it can be told: %s', async (can) => {
  const client = await atEnd({ supportsInvalidatedEvent: can, supportsMemoryEvent: can });
  const events = [];
  for (const name of ['invalidated', 'memory']) client.on(name, ({ body }) => events.push(body));
  await client.ask('readMemory', { memoryReference: 'reg[21H]', count: 4 });
  await client.type('RP0 = 0');
  await client.threadsRequest();
  expect(events).toEqual(
    can ? [{ areas: ['variables'] }, { memoryReference: 'reg[21H]', offset: 0, count: 4 }] : [],
  );
});

test('a counter that is stopped shows no carrier', async () => {
  const client = await launch(furnished);
  expect((await client.rows('Peripherals'))['Counter A'].value).toBe('stopped');
});

test('a timer says when new data waits behind its compare buffer', async () => {
  const client = await atEnd();
  await client.type('T0DATA = 10H');
  expect((await client.rows('Peripherals'))['Timer 0'].value).toMatch(/^new data waits; period 4 ms/);
  expect((await client.rows('Peripherals', 'Timer 0'))['compare buffer'].value).toBe(
    '7CH until the count restarts, then 10H',
  );
});

test("with another device, the views, watches and completions have that chip's registers", async () => {
  const client = await launch(`${START}\n SB1\n LD FMUSR,#0A5H\n JR $ ; @end`, { device: 'S3F8S28' });
  await client.runTo('end');
  expect((await client.rows('Register file', 'Bank 1'))['0EDH FMUSR'].value).toMatch(/^0A5H/);
  expect((await client.rows('Peripherals')).UART.value).toBe('not modelled');
  const watch = async (expression) => (await client.ask('evaluate', { expression, context: 'watch' })).result;
  expect(await watch('bank1[0EDH]')).toBe('0A5H (FMUSR: unlocked)');
  expect(await watch('bank1')).toMatch(/^T1CON=00H PWM1CON=00H FMCON=00H FMUSR=0A5H/);
  expect(await watch('code[2000H]')).toBe('0FFH (unmapped)');
  await expect(watch('CADATAH')).rejects.toThrow('Unknown name');
  const { targets } = await client.ask('completions', { text: 'bank0.PWM', column: 10 });
  expect(targets.map(({ label }) => label)).toEqual(['PWM0CON', 'PWM0DATA', 'PWM0EX']);
});
