import { describe, expect, test } from 'vitest';
import { launch } from '../debug-adapter/testing/session';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';
import { applyStimulus, isTimed } from './stimuli';
import { targetAfter } from './testing/target';

// Counts Timer A's interrupts, and copies each result of the converter.
const meter = `
ticks   EQU     10H
result  EQU     11H
        ORG     0
        DW      handler
        ORG     100H
        LD      0D9H,#0C0H
        CLR     ticks
        CLR     result
        EI
wait:   TM      ADCON,#8
        JR      Z,wait
done:   LD      result,ADDATAH
        JR      wait
handler: TM     TINTPND,#1
        JR      Z,other
        CLR     TINTPND
        INC     ticks
other:  IRET`;
const project = (more = {}) => JSON.stringify({ device: 'S3C9488', main: 'main.sam8', ...more });

describe('sam8 run', () => {
  const run = (args, more) =>
    sam8(
      folderWith({ 'main.sam8': meter, 'sam8.json': project(more) }),
      'run',
      'main.sam8',
      '--for',
      '10.5ms',
      '--print',
      'ticks',
      '--print',
      'result',
      ...args,
    );

  test.each([
    [['--interrupt', 'timer a@1ms/2ms'], {}, '05H', '00H'],
    [['--interrupt', '0@1ms/2ms'], {}, '00H', '00H'],
    [['--interrupt', '0000H@1ms/2ms', '--set', 'TINTPND.0=1@1ms/4ms'], {}, '03H', '00H'],
    [['--hold', 'ADCON.3=1', '--set', 'ADDATAH=5AH@3ms'], {}, '00H', '5AH'],
    [['--set', 'ADDATAH=7'], { hold: 'ADCON.3=1', interrupt: ['Timer A@2ms'] }, '01H', '07H'],
  ])('with %j and the project %j', (args, more, ticks, result) => {
    const { stdout, stderr } = run(args, more);
    expect([stderr, stdout]).toEqual([
      '',
      expect.stringMatching(new RegExp(`ticks = ${ticks}[^]*result = ${result}`)),
    ]);
  });

  test.each([
    ['--interrupt', 'Timer', /more than one.*"Timer A", "Timer B"/],
    ['--interrupt', '2@1ms', /no interrupt of the S3C9488.*the vector 0/],
    ['--interrupt', '0@soon', /"soon" is not a time/],
    ['--interrupt', '0@1ms/0', /period/],
    ['--hold', 'ADCON', /gives no value/],
    ['--hold', 'ADCON.3=2', /does not fit/],
    ['--set', '40H=1@1ms', /reg\[40H\]/],
  ])('refuses %s %s', (option, text, message) => {
    const { status, stderr } = run([option, text]);
    expect([status, stderr.startsWith(`error: ${option} ${text}: `), stderr]).toEqual([
      2,
      true,
      expect.stringMatching(message),
    ]);
  });
});

test("a scenario has the project's stimuli and its own", () => {
  const steps = [
    'wait: 2ms',
    'expect: ticks == 1',
    'interrupt: Timer A@1ms/1ms',
    'wait: 3.5ms',
    'expect: ticks == 4',
    'hold: ADCON.3=1',
    'set: ADDATAH=9@1ms',
    'wait: 1.4ms',
    'expect: result == 9',
    'free: ADCON.3',
    'expect: ADCON == 0',
  ];
  const scenario = `version: 1\ntests:\n- name: a\n  steps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
  const folder = folderWith({
    'main.sam8': meter,
    'sam8.json': project({ interrupt: ['Timer A@1ms'] }),
    'a.sam8test.yaml': scenario,
  });
  expect(sam8(folder, 'test')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed') });
});

test('a launch and the console give stimuli, and going back undoes the later ones', async () => {
  const client = await launch({ 'main.sam8': meter, 'sam8.json': project() }, { set: ['ADDATAH=3'] });
  const say = async (expression) => (await client.ask('evaluate', { expression, context: 'repl' })).result;
  await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'done' }] });
  await client.go('next');
  await say('interrupt Timer A');
  await say('hold ADCON.3=1');
  await client.go('continue');
  expect([await say('ticks,d'), await say('ADDATAH,d'), await say('ADCON,d')]).toEqual(['1', '3', '8']);
  await client.go('reverseContinue');
  expect([await say('TINTPND,d'), await say('ADCON,d')]).toEqual(['0', '0']);
});

test.each(['@R0=1', 'R0 = @R1', 'R0 = 1 + @R1', 'R0 = R2 AND @R1'])('the @ of "%s" is no time', (text) => {
  expect([isTimed(text), isTimed(`${text} @ 1ms`)]).toEqual([false, true]);
});

test.each(['0E0H', 'E0H', 'e0', '0xE0', '224', 'INT0', 'p0.0'])('%s names the interrupt of P0.0', (text) => {
  const target = targetAfter(' ORG 100H\n JR $');
  applyStimulus({ kind: 'interrupt', text }, target);
  expect(target.machine.pendingInterrupts.map(({ source }) => source.name)).toEqual(['P0.0 (INT0)']);
});
