// Steps over routines that do not simply return.
import { describe, expect, test } from 'vitest';
import { launch, START } from '../testing/session';

const lines = (text) =>
  text
    .split('|')
    .map((line) => line.trim().replace(/^(?!\w+:)/, ' '))
    .join('\n');

/** Timer 0 interrupts every 80 periods, so within any routine. */
const TICKING = 'LD IPR,#10H | LD IMR,#1 | LD T0DATA,#9 | LD T0CON,#8AH | EI';
const TICK = 'tick: AND T0CON,#0FEH | IRET | VECTOR 0FCH,tick';
const LOOP = 'more: LDCI R0,@RR2 | OR R0,R0 | JR Z,done | CALL putc ; @put | JR more';

describe.each([
  ['jumps back', `POP R2 | POP R3 | ${LOOP} | done: JP @RR2`],
  ['pushes the address back', `POP R2 | POP R3 | ${LOOP} | done: PUSH R3 | PUSH R2 | RET`],
  ['saves registers', `POP 50H | POP 51H | PUSH R0 | LDW RR2,50H | ${LOOP} | done: POP R0 | JP @RR2`],
  ['resets the stack', `POP R2 | POP R3 | LD SPL,#0C0H | ${LOOP} | done: JP leave | leave: JP @RR2`],
  ['reads through SPL', `LD R1,SPL | LD R2,@R1 | LD R3,#1[R1] | ADD SPL,#2 | ${LOOP} | done: JP @RR2`],
])('a routine with inline data that %s', (_, body) => {
  const program = (setUp) =>
    START +
    lines(`| CLR R0 | ${setUp} | main: CALL print ; @call | DB "ok",0 | JR main ; @next
      | print: ${body} | putc: LD 40H,R0 ; @putc | RET | ${TICK}`);

  test.each(['NOP', TICKING])('is stepped over, every time round, after %s', async (setUp) => {
    const client = await launch(program(setUp));
    await client.runTo('call');
    const rounds = Array(8).fill(['next', 'call']).flat();
    expect(await client.walk(...rounds.map(() => 'next'))).toEqual(rounds);
  });

  test('keeps its caller in the call stack, and can be stepped out of', async () => {
    const client = await launch(program('NOP'));
    await client.breakAt({ at: 'putc', hitCondition: '10' });
    await client.go('continue');
    expect(await client.marks()).toEqual(['putc', 'put', 'call']);
    expect(await client.walk('stepOut', 'stepOut')).toEqual(['JR more', 'next']);
    expect(await client.marks()).toEqual(['next']);
  });
});

test.each([
  ['picks from a table', 'POP R2 | POP R3 | JR on | on: LDCI R4,@RR2 | LDC R5,@RR2 | JP @RR4'],
  ['gives up', 'POP R2 | POP R3 | JP there'],
  ['gives up and resets the stack', 'CP SPL,#80H | LD SPL,#0C0H | there2: JR there'],
])('a step over a routine that %s ends where that leads', async (_, body) => {
  const client = await launch(
    START +
      lines(`| main: CALL routine ; @call | DW there | routine: ${body}
        | there: LDW RR2,#main ; @there | PUSH R1 | POP R1 | PUSH R1 | POP R1 | JP @RR2`),
  );
  await client.runTo('call');
  await client.go('next');
  expect(await client.marks()).toEqual([body.includes('there2') ? 'there2: JR there' : 'there']);
});

// Each task runs the same code. `saved` has the SPL of each, and R8 counts through them.
describe.each([
  ['rising', [0x50, 0x60, 0x70]],
  ['falling', [0x70, 0x60, 0x50]],
  ['mixed', [0x60, 0x70, 0x50]],
])('tasks with %s stacks', (_, tops) => {
  const SWITCH =
    'LD #20H[R8],R9 | INC R8 | CP R8,#3 | JR NZ,pick | CLR R8 | pick: LD R9,#20H[R8] | LD SPL,R9';
  const prepared = (frameBytes) =>
    tops
      .map((top, task) => `LD ${0x20 + task},#${top - frameBytes} | CLR ${top - 3} | LDW ${top - 2},#task`)
      .join('|') + `| CLR R8 | LD SPL,#${tops[0]}`;

  const cooperative =
    START +
    lines(`| ${prepared(2)} | task: CALL work ; @work | JR task ; @again
      | work: CALL yield ; @yield | RET ; @resumed | yield: LD R9,SPL | ${SWITCH} | RET ; @switched`);

  test('are each stepped over as if they were alone', async () => {
    const client = await launch(cooperative);
    await client.runTo('work');
    for (let round = 0; round < 3; round++) {
      expect(await client.walk('next', 'next', 'stepIn', 'next', 'stepOut', 'next')).toEqual([
        'again',
        'work',
        'yield',
        'resumed',
        'again',
        'work',
      ]);
      expect([await client.value('R8'), await client.value('SPL')]).toEqual([0, tops[0]]);
    }
  });

  test('each have their own call stack', async () => {
    const client = await launch(cooperative);
    await client.breakAt('resumed');
    for (let turn = 0; turn < 7; turn++) {
      await client.go('continue');
      expect([await client.marks(), await client.value('R8')]).toEqual([['resumed', 'work'], turn % 3]);
    }
  });

  test('that a timer switches are stepped within one task, forwards and backwards', async () => {
    const client = await launch(
      START +
        lines(`| ${prepared(3)} | ${TICKING.replace('#9', '#19')} | task: NOP ; @first | JR task ; @second
          | tick: AND T0CON,#0FEH | LD R9,SPL | ${SWITCH} | IRET | VECTOR 0FCH,tick`),
    );
    await client.runTo('first');
    const task = await client.value('R8');
    for (let step = 0; step < 40; step++) {
      expect([await client.walk('next'), await client.value('R8')]).toEqual([
        [step % 2 ? 'first' : 'second'],
        task,
      ]);
    }
    await client.runTo('second');
    const last = await client.value('R8');
    for (let step = 0; step < 40; step++) {
      await client.go('stepBack');
      expect(await client.value('R8')).toBe(last);
    }
  });
});

test.each([
  'POP 22H | POP 23H | LDW RR2,20H | LDW 20H,22H | JP @RR2',
  'POP R2 | POP R3 | PUSH 21H | PUSH 20H | LDW 20H,RR2 | RET',
])('tasks that share a stack are stepped over, where they switch by %s', async (body) => {
  const client = await launch(
    START +
      lines(`| LDW 20H,#other | CLR R0 | main: CALL yield ; @call | JR main ; @next
        | other: INC R0 | CALL yield | JR other | yield: ${body}`),
  );
  await client.runTo('call');
  expect(await client.walk('next', 'next', 'next')).toEqual(['next', 'call', 'next']);
  expect(await client.value('R0')).toBe(2);
});

test('a handler that has a stack of its own stays in the call stack, and is stepped out of', async () => {
  const client = await launch(
    START +
      lines(`| ${TICKING.replace('#9', '#99')} | JR $ ; @main | tick: LD 20H,SPL | LD SPL,#0F0H | CALL leaf ; @call
        | AND T0CON,#0FEH | LD SPL,20H | IRET | leaf: RET ; @leaf | VECTOR 0FCH,tick`),
  );
  await client.runTo('leaf');
  expect(await client.marks()).toEqual(['leaf', 'call', 'main']);
  expect(await client.walk('stepOut', 'stepOut')).toEqual(['AND T0CON,#0FEH', 'main']);
});
