import { describe, expect, test } from 'vitest';
import { counting, interrupted, sleeping, withMacros } from '../testing/programs';
import { launch, START } from '../testing/session';

describe('a step', () => {
  test('goes into, over and out of calls', async () => {
    const client = await launch(counting);
    await client.runTo('call');
    expect(await client.walk('stepIn', 'stepIn')).toEqual(['outer', 'inner']);
    expect(await client.marks()).toEqual(['inner', 'outer', 'call']);
    expect(await client.walk('stepOut', 'next', 'next', 'next', 'next')).toEqual([
      'outer-end',
      'again',
      'inc',
      'call',
      'again',
    ]);
    expect(await client.value('total')).toBe(2);
  });

  test('is answered before its stop is reported', async () => {
    const client = await launch(counting);
    const order = [];
    const dispatch = client.dispatch.bind(client);
    client.dispatch = (text) => {
      const { command, event } = JSON.parse(text);
      order.push(command ?? event);
      dispatch(text);
    };
    await client.go('next');
    await client.go('goto', { targetId: 0x100 });
    await client.ask('continue');
    await client.go('pause');
    expect(order).toEqual(['next', 'stopped', 'goto', 'stopped', 'continue', 'pause', 'stopped']);
  });

  test('over a call stops at a breakpoint inside', async () => {
    const client = await launch(counting);
    await client.runTo('call');
    await client.breakAt('inner');
    expect(await client.go('next')).toMatchObject({ reason: 'breakpoint' });
  });

  test('over a recursive call ends in the same frame', async () => {
    const client = await launch(`${START}
        LD R0,#4
        CALL down
down:   DEC R0
        JR Z,back
        CALL down ; @call
back:   RET       ; @back`);
    await client.runTo('call');
    await client.go('next');
    expect(await client.marks()).toEqual(['back', 'CALL down']);
  });

  test('over a routine is not fooled by a pop, a pushed address or a tail jump', async () => {
    const client = await launch(`${START}
        CALL tricks ; @call
        JR $        ; @after
tricks: POP R0
        POP R1
        PUSH R1
        PUSH R0
        LDW RR2,#onward
        PUSH R3
        PUSH R2
        RET
onward: JP tail
tail:   NOP         ; @tail
        RET`);
    await client.runTo('call');
    expect(await client.walk('next', 'stepBack')).toEqual(['after', 'call']);
    await client.runTo('tail');
    expect((await client.frames()).map(({ name }) => name)).toEqual(['tricks › tail', 'start']);
    expect(await client.walk('stepOut')).toEqual(['after']);
  });

  test('over a routine that sets SPL afresh ends there, with the frames gone', async () => {
    const client = await launch(`${START}\n CALL away ; @call\naway: LD SPL,#0C0H\n JR $ ; @after`);
    await client.runTo('call');
    await client.go('next');
    expect(await client.marks()).toEqual(['after']);
  });

  test('goes over a macro as one line, or into it', async () => {
    const client = await launch(withMacros);
    await client.runTo('before');
    expect(await client.walk('next', 'next', 'next', 'stepIn', 'next', 'next')).toEqual([
      'use1',
      'between',
      'use2',
      'body1',
      'body2',
      'call',
    ]);
    expect(await client.walk('stepBack', 'stepBack', 'stepOut')).toEqual(['body2', 'body1', 'call']);
  });

  test('by instruction takes no notice of macros', async () => {
    const client = await launch(withMacros);
    await client.runTo('use1');
    await client.go('next', { granularity: 'instruction' });
    expect([await client.value('R0'), await client.marks()]).toEqual([1, ['body2', 'use1']]);
  });
});

describe('with interrupts', () => {
  test('steps run the handlers, and never land in one', async () => {
    const client = await launch(interrupted);
    await client.runTo('first');
    for (let pass = 0; pass < 8; pass++) {
      expect(await client.walk('stepIn', 'next', 'stepIn', 'next')).toEqual([
        'call',
        'second',
        'again',
        'first',
      ]);
    }
    // A pass takes more than two of the timer's periods.
    expect(await client.value('ticks >> 8')).toBeGreaterThan(16);
  });

  test('a step stops at a breakpoint in a handler, and steps out of it again', async () => {
    const client = await launch(interrupted);
    await client.runTo('call');
    await client.breakAt('tick');
    await client.go('next');
    expect(await client.marks()).toEqual(['tick', 'spin', 'call']);
    expect(await client.walk('stepOut')).toEqual(['spin']);
  });

  test('an input at a breakpoint does not make the same line stop again', async () => {
    const client = await launch(interrupted);
    await client.breakAt('second');
    await client.go('continue');
    await client.type('drive P0.0=0');
    expect(await client.walk('next', 'continue')).toEqual(['again', 'second']);
    expect([await client.value('edges'), await client.value('R1')]).toEqual([1, 1]);
  });

  test('the call stack names the source of each nested interrupt', async () => {
    const client = await launch(interrupted);
    await client.runTo('tick');
    await client.type('drive P0.0=0');
    await client.runTo('edge');
    expect((await client.frames()).map(({ name }) => name)).toEqual([
      'on_edge (P0.0 (INT0) interrupt)',
      'on_timer (Timer 0 match/capture interrupt)',
      'delay',
      'main',
    ]);
    const page = await client.ask('stackTrace', { threadId: 1, startFrame: 2, levels: 1 });
    expect(page).toMatchObject({ stackFrames: [{ name: 'delay' }], totalFrames: 4 });
  });
});

describe.each(['realtime', 'max'])('at %s speed, pause ends', (speed) => {
  test.each([
    ['an endless loop', 'JR $', 'continue', 'running'],
    ['a step over an endless call', 'CALL stuck', 'next', 'running'],
    ['a step over IDLE', 'IDLE', 'next', 'asleep in IDLE'],
    ['a step over STOP', 'STOP', 'stepIn', 'asleep in STOP'],
  ])('%s', async (_, instruction, command, mode) => {
    const client = await launch(`${START}\n LD STOPCON,#0A5H\n ${instruction} ; @here\nstuck: JR $`, {
      speed,
    });
    await client.runTo('here');
    const cycles = await client.value('$cycles');
    await client.ask(command);
    while ((await client.value('$cycles')) === cycles);
    expect(await client.go('pause')).toMatchObject({ reason: 'pause' });
    expect((await client.rows('Time')).mode.value).toBe(mode);
  });

  test('back-up mode', async () => {
    const client = await launch(counting, { speed });
    await client.ask('continue');
    await client.type('drive VDD=1.5');
    expect(await client.go('pause')).toMatchObject({ description: 'Paused, held in back-up mode' });
  });
});

test('a step over STOP ends when an input has woken the chip, and its handler has run', async () => {
  const client = await launch(sleeping);
  await client.runTo('stop');
  const stopped = client.go('next');
  while ((await client.ask('sam8/boardState')).mode !== 'stop');
  await client.type('drive P0.0=0');
  await stopped;
  expect([await client.marks(), await client.value('R0')]).toEqual([['awake'], 1]);
});

test('a jump to the cursor moves PC and runs nothing', async () => {
  const client = await launch(counting);
  await client.runTo('call');
  const { path, line } = client.find('blank');
  const { targets } = await client.ask('gotoTargets', { source: { path }, line });
  expect(targets).toMatchObject([{ label: 'main', line: line + 1 }]);
  expect(await client.go('goto', { targetId: targets[0].id })).toMatchObject({ reason: 'goto' });
  expect(await client.walk('next')).toEqual(['call']);
  expect([await client.value('count'), await client.value('total')]).toEqual([2, 0]);
});

test.each([
  ['LD STOPCON,#0A5H\n STOP', /asleep in STOP. The step ends when you drive a pin/],
  ['NOP\n IDLE', /asleep in IDLE. The step ends at an interrupt, and none is due/],
])('a step over %j says what it waits for', async (lines, words) => {
  const client = await launch(`${START}\n ${lines} ; @sleep\n JR $`);
  await client.runTo('sleep');
  const [{ body }] = await Promise.all([client.waitForEvent('output'), client.ask('next', { threadId: 1 })]);
  expect(body).toMatchObject({ category: 'important', output: expect.stringMatching(words) });
});
