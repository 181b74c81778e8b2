import { describe, expect, test } from 'vitest';
import { counting, interrupted } from '../testing/programs';
import { launch, START } from '../testing/session';

describe('going back', () => {
  test('by a step undoes a step over, and otherwise one instruction', async () => {
    const client = await launch(counting);
    await client.runTo('call');
    expect(await client.walk('next', 'stepBack', 'stepBack')).toEqual(['again', 'call', 'inc']);
    await client.runTo('again');
    expect(await client.walk('stepBack', 'stepBack', 'stepBack')).toEqual([
      'outer-end',
      'inner-end',
      'inner',
    ]);
    expect(await client.value('total')).toBe(0);
  });

  test('by a step passes over handlers', async () => {
    const client = await launch(interrupted);
    await client.runTo('delay-end');
    expect(await client.value('ticks')).toBeGreaterThan(0);
    expect(await client.walk(...Array(41).fill('stepBack'))).toEqual([...Array(40).fill('spin'), 'delay']);
  });

  test('ends at the entry', async () => {
    const client = await launch(counting);
    await client.runTo('again');
    expect(await client.go('reverseContinue')).toMatchObject({ reason: 'entry' });
    await client.go('stepBack');
    expect([await client.show('PC'), await client.value('$time')]).toEqual(['0100H (start)', 0.008192]);
  });

  test('finds a breakpoint whose condition held, many checkpoints ago', async () => {
    const client = await launch(counting);
    await client.breakAt({ at: 'again', condition: 'total == 60000' });
    await client.go('continue');
    await client.breakAt({ at: 'inner', condition: 'total == 7 || total == 5' });
    for (const total of [7, 5]) {
      expect(await client.go('reverseContinue')).toMatchObject({ reason: 'breakpoint' });
      expect(await client.value('total')).toBe(total);
    }
    await client.go('continue');
    expect(await client.value('total')).toBe(7);
  });

  test('to a data breakpoint stops on the instruction that wrote', async () => {
    const client = await launch(counting);
    await client.breakAt({ at: 'again', hitCondition: '3' });
    await client.go('continue');
    await client.breakAt();
    await client.watch('count');
    expect(await client.go('reverseContinue')).toMatchObject({
      description: 'main writes count (reg[20H]), leaving 03H',
    });
    expect([await client.marks(), await client.value('count')]).toEqual([['inc'], 2]);
    expect(await client.walk('reverseContinue', 'reverseContinue', 'reverseContinue', 'continue')).toEqual([
      'inc',
      'inc',
      'clear',
      'LDW     total,#0',
    ]);
  });

  test('stops at a function, at an instruction, and at a count of hits that was set afterwards', async () => {
    const client = await launch(counting);
    await client.breakAt({ at: 'again', condition: 'total == 30000' });
    await client.go('continue');
    const backwards = async () => [(await client.go('reverseContinue')).reason, await client.value('total')];
    await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'inner' }] });
    expect(await backwards()).toEqual(['function breakpoint', 29999]);
    await client.ask('setFunctionBreakpoints', { breakpoints: [] });
    await client.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: 'leave' }] });
    expect(await backwards()).toEqual(['instruction breakpoint', 29999]);
    await client.ask('setInstructionBreakpoints', { breakpoints: [] });
    await client.breakAt({ at: 'again', condition: 'total > 5', hitCondition: '% 10000' });
    expect([await backwards(), await backwards()]).toEqual([
      ['breakpoint', 20005],
      ['breakpoint', 10005],
    ]);
    await client.go('continue');
    expect(await client.value('total')).toBe(20005);
  });

  test('stops ahead of each fault, and goes on from there', async () => {
    const client = await launch(`${START}
        LD      R0,50H          ; @first
        SB1
        LD      P1,#1           ; @second
        SB0
        STOP                    ; @third
        JR      $`);
    await client.ask('setExceptionBreakpoints', {
      filters: ['uninitialised-read', 'unmapped-access', 'stop-refused'],
    });
    expect(await client.walk('continue', 'continue', 'continue')).toEqual(['first', 'second', 'third']);
    expect(await client.go('reverseContinue')).toMatchObject({ reason: 'exception' });
    expect(await client.ask('exceptionInfo', { threadId: 1 })).toMatchObject({
      exceptionId: 'unmapped-access',
    });
    expect(await client.walk('reverseContinue', 'continue', 'continue')).toEqual([
      'first',
      'second',
      'third',
    ]);
  });

  test('takes hits back, and logs only on the way forwards', async () => {
    const client = await launch(counting);
    await client.breakAt({ at: 'call', hitCondition: '% 2' }, { at: 'inc', logMessage: '{count,d}' });
    const counts = [];
    for (const command of ['continue', 'continue', 'reverseContinue', 'continue', 'stepBack', 'continue']) {
      await client.go(command);
      counts.push(await client.value('count'));
    }
    expect(counts).toEqual([2, 4, 2, 4, 3, 4]);
    expect(client.printed.split('\n').join('')).toBe('012323');
  });

  test('and forwards again repeats an input, until the past is changed', async () => {
    const client = await launch(interrupted);
    await client.runTo('second');
    await client.type('drive P0.0=0');
    await client.breakAt('edge', { at: 'again', hitCondition: '5' });
    await client.go('continue');
    const time = await client.value('$time');
    await client.go('reverseContinue');
    expect(await client.walk('continue')).toEqual(['edge']);
    expect(await client.value('$time')).toBe(time);
    expect(client.printed).toContain('Repeated from the history: drive P0.0=0');
    await client.go('reverseContinue');
    await client.type('R5 = 1');
    expect(await client.walk('continue')).toEqual(['again']);
  });
});
