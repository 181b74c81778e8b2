import { expect, test } from 'vitest';
import { faultKinds } from '../../emulator';
import { connect, launch, START } from '../testing/session';

const culprits = {
  'illegal-opcode': 'DB 0D5H ; @culprit',
  'watchdog-reset': 'LD BTCON,#0BH\n JR $ ; @culprit',
  'stack-overflow': 'SRP #0B0H\n PUSH FLAGS ; @culprit',
  'uninitialised-read': 'LD CLKCON,30H ; @culprit',
  'unmapped-access': 'CLR 0F0H ; @culprit',
  'flash-refused': 'LDW RR0,#4000H\n LDC @RR0,R0 ; @culprit',
  'stop-refused': 'STOP ; @culprit',
  'floating-input': 'LD CLKCON,P0 ; @culprit',
  'reserved-value': 'LD PP,#1 ; @culprit',
};

const program = (body) => `${START}\n ${body}\n JR $ ; @after`;

test('two filters cover every fault code, and name them', async () => {
  const { exceptionBreakpointFilters: filters } = (await connect().initializeRequest()).body;
  expect(filters).toMatchObject([{ filter: 'crashes', default: true }, { filter: 'other-faults' }]);
  for (const code of Object.keys(faultKinds))
    expect(filters.filter(({ description }) => description.includes(code))).toHaveLength(1);
});

test.each([
  [undefined, 'stop-refused'],
  ['reserved-value, floating-input', 'reserved-value'],
  ['!stop-refused', 'reserved-value'],
  ['floating-input', 'illegal-opcode'],
])('the other faults with the condition %j first stop at %s', async (condition, code) => {
  const client = await launch(program('STOP\n LD PP,#1\n DB 0D5H'));
  await client.ask('setExceptionBreakpoints', {
    filters: [],
    filterOptions: [{ filterId: 'other-faults', condition }],
  });
  expect((await client.go('continue')).text).toContain(code);
});

test('a condition with an unknown code lists the codes', async () => {
  const client = await launch(program('NOP'));
  const filterOptions = [{ filterId: 'crashes', condition: 'watchdog' }];
  expect(await client.ask('setExceptionBreakpoints', { filters: [], filterOptions })).toMatchObject({
    breakpoints: [{ verified: false, message: expect.stringContaining('watchdog-reset') }],
  });
});

test('a program without ORG stops with the reason on its first line', async () => {
  const client = connect(' DI ; @first\n JR $');
  await client.load({ program: client.program, speed: 'max', openDisassembly: true });
  await client.ask('setExceptionBreakpoints', { filters: ['crashes'] });
  expect(await client.go('configurationDone')).toMatchObject({
    reason: 'exception',
    text: expect.stringContaining('ORG'),
  });
  expect(await client.marks()).toEqual(['no source', 'first']);
});

test.each(Object.entries(culprits))('%s stops on the line at fault', async (code, body) => {
  const client = await launch(program(body));
  await client.ask('setExceptionBreakpoints', { filters: [code] });
  expect(await client.go('continue')).toMatchObject({
    reason: 'exception',
    text: expect.stringContaining(code),
  });
  expect(await client.marks()).toEqual(['culprit']);
  expect(await client.ask('exceptionInfo', { threadId: 1 })).toMatchObject({ exceptionId: code });
  expect(client.output.find(({ output }) => output.includes(`[${code}]`))).toMatchObject({
    line: client.find('culprit').line,
  });
});

test.each(['CALL', 'JP'])('erased code stops there, under the %s that led to it', async (mnemonic) => {
  const client = await launch(program(`${mnemonic} 3000H ; @culprit`), { openDisassembly: true });
  await client.ask('setExceptionBreakpoints', { filters: ['erased-code'] });
  expect((await client.go('continue')).reason).toBe('exception');
  expect(await client.marks()).toEqual(['no source', 'culprit']);
  expect(client.output[0].line).toBe(client.find('culprit').line);
});

test('a clock that is too fast stops before the first instruction', async () => {
  const client = connect(' ORG 3FH\n DB 0FBH\n ORG 100H\n DI\n JR $');
  await client.load({ program: client.program, speed: 'max' });
  await client.ask('setExceptionBreakpoints', { filters: ['other-faults'] });
  expect((await client.go('configurationDone')).text).toContain('clock-too-fast');
  expect(await client.value('PC')).toBe(0x100);
});

test('a supply that is too high stops the run', async () => {
  const client = await launch(program('NOP'));
  await client.ask('setExceptionBreakpoints', { filters: ['supply-too-high'] });
  await client.ask('continue');
  expect((await client.go('sam8/input', { kind: 'supply', volts: 5 })).text).toContain('supply-too-high');
});

test('the run goes on from a fault, which is warned of once even when it is replayed', async () => {
  const client = await launch(program(culprits['stop-refused']));
  await client.ask('setExceptionBreakpoints', { filters: ['stop-refused'] });
  expect(await client.walk('continue', 'next', 'stepBack', 'stepBack', 'continue')).toEqual([
    'culprit',
    'after',
    'culprit',
    'LD      SPL,#0C0H',
    'culprit',
  ]);
  expect(client.printed.match(/stop-refused/g)).toHaveLength(1);
});

test('a fault without its filter is only a warning, unless it is fatal', async () => {
  const client = await launch(program('STOP\n DB 0D5H ; @culprit'));
  const { breakpoints } = await client.ask('setExceptionBreakpoints', { filters: ['floating-input', 'all'] });
  expect(breakpoints.map(({ verified }) => verified)).toEqual([true, false]);
  expect(await client.walk('continue', 'next')).toEqual(['culprit', 'culprit']);
  expect(client.printed).toContain('[stop-refused]');
  expect((await client.ask('sam8/boardState')).lastFault.code).toBe('illegal-opcode');
  await client.type('code[PC] = 0FFH');
  expect(await client.walk('next')).toEqual(['after']);
});

test('a watchdog that bites in IDLE shows the chip just before the reset', async () => {
  const client = await launch(program('LD BTCON,#0BH\n IDLE'));
  await client.ask('setExceptionBreakpoints', { filters: ['watchdog-reset'] });
  await client.go('continue');
  expect(await client.rows('Time')).toMatchObject({
    resets: { value: '0' },
    mode: { value: 'asleep in IDLE' },
  });
  await client.go('next');
  expect(await client.show('PC')).toBe('0100H (start)');
});
