import { describe, expect, test } from 'vitest';
import { launch, START } from '../testing/session';

// Each access is followed by a marked NOP, on which the run stops.
const source = `
cell    EQU     42H
${START}
        LD      R8,#cell
        LD      R9,#0EFH
        LD      cell,#1
        NOP                     ; @direct
        LD      @R8,R9
        NOP                     ; @indirect
        LD      R10,cell
        NOP                     ; @read
        LD      #0[R8],R8
        NOP                     ; @indexed
        SRP0    #40H
        INC     R2
        NOP                     ; @working
        SRP0    #0C0H
        LD      SPL,#cell+1
        PUSH    R8
        NOP                     ; @pushed
        LD      P3CON,#12H
        NOP                     ; @bank0
        LD      @R9,R8
        NOP                     ; @set2
        SB1
        LD      FMCON,#50H
        NOP                     ; @bank1
        LDW     RR2,#0FF00H
        LDC     @RR2,R8
        NOP                     ; @ram
        JR      $               ; @end`;

test.each([
  ['cell', 'write', ['direct', 'indirect', 'indexed', 'working', 'pushed']],
  ['cell', 'read', ['read', 'working']],
  ['reg[42H]', 'readWrite', ['direct', 'indirect', 'read', 'indexed', 'working', 'pushed']],
  ['P3CON', 'write', ['bank0']],
  ['bank1[0EFH]', 'write', ['bank1']],
  ['set2[0E0H..0EFH]', 'write', ['set2']],
  ['code[0FF00H]', 'write', ['ram']],
])('a data breakpoint on %s sees each %s', async (name, accessType, marks) => {
  const client = await launch(source);
  await client.breakAt('end');
  await client.watch(name, { accessType });
  expect(await client.walk(...marks.map(() => 'continue'), 'continue')).toEqual([...marks, 'end']);
});

test('a data breakpoint says who wrote what, and takes a condition', async () => {
  const client = await launch(source);
  const { id } = await client.watch('cell', { condition: 'cell > 1' });
  expect(await client.go('continue')).toMatchObject({
    reason: 'data breakpoint',
    hitBreakpointIds: [id],
    description: 'start+17 writes cell (reg[42H]), leaving 0EFH',
  });
});

test('a working register is watched where it is now', async () => {
  const client = await launch(source);
  await client.runTo('working');
  const { R2 } = await client.rows('Working registers');
  const info = await client.ask('dataBreakpointInfo', { variablesReference: R2.parent, name: 'R2' });
  expect(info).toMatchObject({ dataId: 'reg[42H]', accessTypes: ['read', 'write', 'readWrite'] });
});

test.each([
  ['0xFF00', 16, 'code[0FF00H..0FF0FH]'],
  ['0x0100', undefined, 'code[0100H]'],
  ['0x42', 2, 'reg[42H..43H]'],
  ['66', undefined, 'reg[42H]'],
])('the address %s can be watched', async (name, bytes, dataId) => {
  const client = await launch(source);
  expect(await client.ask('dataBreakpointInfo', { name, asAddress: true, bytes })).toMatchObject({ dataId });
});

test('what is not a place cannot be watched', async () => {
  const client = await launch(source);
  expect(await client.ask('dataBreakpointInfo', { name: 'start' })).toMatchObject({ dataId: null });
  const { breakpoints } = await client.ask('setDataBreakpoints', { breakpoints: [{ dataId: 'junk' }] });
  expect(breakpoints).toMatchObject([{ verified: false, message: expect.stringContaining('junk') }]);
});

test('a breakpoint on the next instruction is part of the same stop', async () => {
  const client = await launch(source);
  const [line] = await client.breakAt('direct');
  const data = await client.watch('cell');
  expect((await client.go('continue')).hitBreakpointIds).toEqual([data.id, line.id]);
  expect(await client.walk('continue')).toEqual(['indirect']);
});

// The stack is below 0C0H, and Timer 0 interrupts the last loop.
const sideEffects = `
        VECTOR  0FCH,on_timer
${START}
        LD      R0,#0FFH
        INC     R0
        RCF                     ; @zero
        SCF
        SB1                     ; @carry
        SB0                     ; @bank1
        PUSH    R0              ; @bank0
        POP     R0              ; @pushed
        LD      IPR,#10H        ; @popped
        LD      IMR,#1
        LD      T0DATA,#200
        LD      T0CON,#8AH
        EI
        JR      $               ; @enabled
on_timer:
        AND     T0CON,#0FEH     ; @entered
        NOP                     ; @nonzero
        IRET`;

test.each([
  ['FLAGS.Z', ['zero', 'nonzero', 'enabled']],
  ['FLAGS.BA', ['bank1', 'bank0']],
  ['FLAGS', ['zero', 'carry', 'bank1', 'bank0', 'nonzero', 'enabled']],
  ['SPL', ['pushed', 'popped', 'entered', 'enabled']],
  ['SYM.0', ['enabled', 'entered', 'enabled']],
])('a data breakpoint on %s sees the changes that no operand makes', async (name, marks) => {
  const client = await launch(sideEffects);
  await client.walk('next', 'next', 'next');
  await client.watch(name);
  expect(await client.walk(...marks.map(() => 'continue'))).toEqual(marks);
});

test('a search backwards finds who changed a flag', async () => {
  const client = await launch(sideEffects);
  await client.runTo('entered');
  const { BA } = await client.rows('Flags');
  const { dataId } = await client.ask('dataBreakpointInfo', { variablesReference: BA.parent, name: 'BA' });
  await client.ask('setDataBreakpoints', { breakpoints: [{ dataId }] });
  expect(await client.walk('reverseContinue', 'reverseContinue')).toEqual(['bank1', 'carry']);
});

test("an interrupt's entry is named as the writer, and a breakpoint there is part of the stop", async () => {
  const client = await launch(sideEffects);
  await client.runTo('enabled');
  const [line] = await client.breakAt('entered');
  const data = await client.watch('SPL');
  expect(await client.go('continue')).toMatchObject({
    description: 'The Timer 0 match/capture interrupt writes SPL (set1[0D9H]), leaving 0BDH',
    hitBreakpointIds: [data.id, line.id],
  });
});

// Timer 0 ticks every 256 periods, and matches at its 11th tick.
const timer = (wait) => `${START}
        LD      P0PUR,#0FFH
        CLR     P0PND
        LD      P0INT,#1
        LD      T0DATA,#10
        LD      T0CON,#48H
        ${wait}                 ; @wait
        JR      $`;

describe.each(['JR $', 'IDLE', 'WFI'])('while the CPU waits in %s, a data breakpoint', (wait) => {
  async function waiting() {
    const client = await launch(timer(wait));
    await client.runTo('wait');
    return client;
  }
  const told = async (client, command) => (await client.go(command)).description;

  test('sees each count of a timer, forwards and backwards', async () => {
    const client = await waiting();
    await client.watch('T0CNT');
    const counts = [0, 1, 2].map((n) => `The hardware changes T0CNT (set1[0D0H]) from 0${n}H to 0${n + 1}H`);
    for (const count of counts) expect(await told(client, 'continue')).toBe(count);
    for (const count of counts.toReversed()) expect(await told(client, 'reverseContinue')).toBe(count);
    expect(await client.value('T0CNT')).toBe(0);
  });

  test('sees a pending bit at the match', async () => {
    const client = await waiting();
    await client.watch('T0CON.0');
    await client.go('continue');
    const start = (65_536 + 3 * 6 * 16) / 8e6;
    expect(await client.value('T0CON')).toBe(0x41);
    expect(await client.value('$time')).toBeLessThan(start + (11 * 256 + 50) / 8e6);
  });

  test('on a field lets the other bits change', async () => {
    const client = await waiting();
    await client.watch('T0CON.clock');
    await client.ask('continue', { threadId: 1 });
    while (!(await client.value('T0CON.0')));
    expect(await client.go('pause')).toMatchObject({ reason: 'pause' });
  });

  test.each([
    ['drive P0.0=0', 'P0PND', 'The hardware changes P0PND (bank0[0F2H]) from 00H to 01H'],
    ['drive P0.1=0', 'P0', 'The hardware changes P0 (bank0[0E0H]) from 0FFH to 0FDH'],
    ['reset chip', 'T0DATA', 'A reset changes T0DATA (set1[0D1H]) from 0AH to 0FFH'],
  ])('sees what "%s" does to %s, also in the history', async (command, name, description) => {
    const client = await waiting();
    await client.watch(name);
    await client.type(command);
    expect(await told(client, 'continue')).toBe(description);
    await client.ask('setDataBreakpoints', { breakpoints: [] });
    await client.watch('BTCNT');
    await client.go('continue');
    await client.watch(name);
    expect([await told(client, 'reverseContinue'), await told(client, 'continue')]).toEqual([
      description,
      description,
    ]);
  });
});

test("a data breakpoint sees the watchdog's reset, and not the user's own write", async () => {
  const client = await launch(`${START}\n LD BTCON,#0AH\n JR $ ; @wait`);
  await client.runTo('wait');
  await client.watch('T0DATA');
  await client.type('T0DATA = 5');
  expect((await client.go('continue')).description).toBe(
    'A reset changes T0DATA (set1[0D1H]) from 05H to 0FFH',
  );
});
