import { describe, expect, test } from 'vitest';
import { counting, withMacros } from '../testing/programs';
import { launch, START } from '../testing/session';

describe('a line breakpoint', () => {
  test('is answered in order, moved to the next instruction, or refused with the reason', async () => {
    const client = await launch(counting);
    const answers = await client.breakAt(
      'last',
      'blank',
      'call',
      { at: 'again', condition: 'cuont > 1' },
      { at: 'outer', hitCondition: 'often' },
    );
    expect(answers).toMatchObject([
      { verified: false, message: expect.stringContaining('no instruction') },
      { verified: true, line: client.find('inc').line, message: expect.stringContaining('Moved') },
      { verified: true, line: client.find('call').line },
      { verified: false, message: expect.stringContaining('cuont') },
      { verified: false, message: expect.stringContaining('"often" is not a hit count') },
    ]);
    expect(answers[2].message).toBeUndefined();
    expect(new Set(answers.map(({ id }) => id)).size).toBe(5);
    expect(await client.go('continue')).toMatchObject({
      reason: 'breakpoint',
      hitBreakpointIds: [answers[1].id],
    });
  });

  test('is replaced by the next request for its file, and hits again on each pass', async () => {
    const client = await launch(counting);
    await client.breakAt('inc');
    await client.breakAt('again');
    expect(await client.walk('continue', 'continue')).toEqual(['again', 'again']);
    expect(await client.value('count')).toBe(2);
  });

  test('can be set and cleared while the program runs', async () => {
    const client = await launch(counting);
    await client.ask('continue');
    expect((await client.threadsRequest()).body.threads).toEqual([{ id: 1, name: 'S3F80J9' }]);
    await Promise.all([client.waitForEvent('stopped'), client.breakAt('inner')]);
    await client.breakAt();
    await client.ask('continue');
    expect(await client.go('pause')).toMatchObject({ reason: 'pause' });
  });

  test('in a macro hits in every expansion, under the line that uses it', async () => {
    const client = await launch(withMacros);
    await client.breakAt('body2');
    await client.go('continue');
    expect(await client.marks()).toEqual(['body2', 'use1']);
    await client.go('continue');
    expect(await client.marks()).toEqual(['body2', 'use2']);
  });

  test("on a macro's use hits once, before the macro is entered", async () => {
    const client = await launch(withMacros);
    await client.breakAt('use1', 'end');
    expect(await client.walk('continue', 'continue')).toEqual(['use1', 'end']);
  });

  test('in an include does not land in another file of the same name', async () => {
    const client = await launch(withMacros);
    await client.breakAt('helper');
    await client.go('continue');
    expect(await client.marks()).toEqual(['helper', 'call']);
    const stranger = { source: { path: client.pathOf('other/main.sam8') }, breakpoints: [{ line: 2 }] };
    expect((await client.ask('setBreakpoints', stranger)).breakpoints).toMatchObject([{ verified: false }]);
  });

  test('can go on the lines that have code', async () => {
    const client = await launch(counting);
    const { path, line } = client.find('blank');
    const { breakpoints } = await client.ask('breakpointLocations', {
      source: { path },
      line,
      endLine: line + 5,
    });
    expect(breakpoints).toEqual(
      ['inc', 'call', 'again', 'outer'].map((mark) => ({ line: client.find(mark).line })),
    );
  });
});

describe('conditions and counts', () => {
  test.each([
    [{ condition: 'count == 200 && total > 0' }, [200]],
    [{ hitCondition: '3' }, [3]],
    [{ hitCondition: '>= 3' }, [3, 4, 5]],
    [{ hitCondition: '%0AH' }, [10, 20, 30]],
    [{ condition: 'count.0', hitCondition: '% 2' }, [3, 7, 11]],
  ])('%j stops at %j', async (options, counts) => {
    const client = await launch(counting);
    await client.breakAt({ at: 'call', ...options });
    for (const count of counts) {
      await client.go('continue');
      expect(await client.value('count')).toBe(count);
    }
  });

  test('a count goes on when another breakpoint is added', async () => {
    const client = await launch(counting);
    const counted = { at: 'call', hitCondition: '5' };
    const [first] = await client.breakAt(counted, { at: 'again', condition: 'count == 3' });
    await client.go('continue');
    const [, second] = await client.breakAt('clear', counted);
    await client.go('continue');
    expect([second.id, await client.value('count')]).toEqual([first.id, 5]);
  });

  test('a condition that fails stops the run and says why', async () => {
    const client = await launch(counting);
    await client.breakAt({ at: 'call', condition: '0 / (3 - count)' });
    await client.go('continue');
    expect(await client.value('count')).toBe(3);
    expect(client.printed).toContain('divides by zero');
  });

  test('a log point prints with its line, and never stops', async () => {
    const client = await launch(counting);
    await client.breakAt(
      { at: 'call', logMessage: 'pass {count,d} of {total}' },
      { at: 'again', hitCondition: '2' },
    );
    expect(await client.walk('continue')).toEqual(['again']);
    expect(client.printed).toBe('pass 1 of 0000H\npass 2 of 0001H\n');
    expect(client.output[0]).toMatchObject({
      line: client.find('call').line,
      source: { path: client.program },
    });
  });
});

test('a function breakpoint takes a label in any case, or an address', async () => {
  const client = await launch(counting);
  const names = ['INNER', 'outer+3', 'nowhere', 'count', 'outer+1'];
  const { breakpoints } = await client.ask('setFunctionBreakpoints', {
    breakpoints: names.map((name) => ({ name })),
  });
  expect(breakpoints).toMatchObject([
    { verified: true, line: client.find('inner').line },
    { verified: true, line: client.find('outer-end').line },
    { verified: false, message: expect.stringMatching(/^Unknown name nowhere; write a symbol/) },
    { verified: false, message: expect.stringContaining('is a register') },
    { verified: false, message: expect.stringContaining('inside the instruction') },
  ]);
  expect(await client.go('continue')).toMatchObject({ reason: 'function breakpoint' });
  expect(await client.walk('continue', 'continue')).toEqual(['outer-end', 'inner']);
});

test("a function breakpoint on a macro's label hits in every expansion", async () => {
  const client = await launch(
    `PAUSE MACRO\n NOP\nhere: NOP\n ENDM\n ORG 100H\n PAUSE ; @one\n PAUSE ; @two\n JR $`,
  );
  await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'here' }] });
  for (const use of ['one', 'two']) {
    await client.go('continue');
    expect(await client.marks()).toEqual(['here: NOP', use]);
  }
});

test('code that is copied to RAM is stopped at and stepped through on its own lines', async () => {
  const client = await launch(`${START}
        LDW     RR2,#stored
        LDW     RR4,#fast-1
        LD      R6,#3
@copy:  LDCI    R0,@RR2
        LDCPI   @RR4,R0
        DJNZ    R6,@copy
        CALL    fast
        JR      $               ; @back
stored: PHASE   0FE80H
fast:   LD      R0,#42          ; @load
        RET                     ; @return
        DEPHASE`);
  await client.breakAt('load');
  expect(await client.walk('continue', 'next', 'next')).toEqual(['load', 'return', 'back']);
  expect(await client.value('R0')).toBe(42);
});
