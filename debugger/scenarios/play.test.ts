import { expect, test, vi } from 'vitest';
import { playTest, readScenario, runTest } from '.';
import { createMachine } from '..';
import { defaultProject } from '../../toolchain/project';
import { assembleText } from '../../toolchain/assembler/testing';
import { Board } from '../../board';

const program = assembleText(`count EQU 20H
        ORG 100H
reset:  LD BTCON,#0A0H
        LD CLKCON,#18H
        LD SPL,#0C0H
        LD P2PUR,#1
        CLR count
loop:   INC count
        JR loop
double: ADD R0,R0
        RET
sleep:  LD STOPCON,#0A5H
        STOP
refuse: STOP
        RET
pulse:  LD P3CON,#10H
        LD P3,#2
        CLR R1
delay:  DJNZ R1,delay
        CLR P3
        RET
broken: DB 0D5H`);
const project = { ...defaultProject, keypad: { keys: [{ name: 'on', from: 16, to: 'VSS' }] } };

/** The first step is on line 4, counting from 0. */
function prepare(steps: string[]) {
  const text = `version: 1\ntests:\n- name: a\n  steps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
  const { scenario, diagnostics } = readScenario('a.sam8test.yaml', text);
  expect(diagnostics).toEqual([]);
  return [scenario.tests[0], { machine: createMachine(program, project), program, project }] as const;
}

const play = (...steps: string[]) => runTest(...prepare(steps));

test.each([
  [['runTo: reset', 'expectTime: { min: 8.192ms, max: 8.192ms }', 'expect: $cycles == 0']],
  [['runTo: loop', 'runTo: loop', 'runTo: loop', 'expect: count == 2', 'expectTime: { max: 1.25us }']],
  [['runTo: loop', 'set: R0 = 010', 'call: double', '{ expect: R0, equals: 20 }', 'expect: PC == loop']],
  [['set: R0 = 1', 'set: SPL = 0', 'call: double', 'expect: R0 == 2 && SPL == 0', 'expectFault: none']],
  [['wait: 10ms', 'press: on', 'expect: P2.0 == 0', 'release: on', 'expect: P2.0']],
  [['wait: 10ms', '{ press: on, for: 2ms }', 'expectTime: { min: 2ms }', 'expect: P2.0']],
  [['drive: VDD=2.0', 'expectMode: backup', 'drive: VDD=3', '{ expectMode: running, within: 9ms }']],
  [['runTo: loop', '{ expect: count > 100, within: 1ms }']],
  [['expect: code[100H..102H]\n    equals: [0E6H, 0D3H, 0A0H]']],
  [['runTo: loop', 'call: refuse', 'expectFault: stop-refused']],
  [['runTo: loop', 'set: PC = broken', '{ expectFault: illegal-opcode, within: 1ms }']],
  [['runTo: loop', 'call: pulse', 'expectIr: { protocol: RAW, carrier: { max: 0Hz } }', 'expectNoIr: 1s']],
  [['runTo: loop', 'set: PC = sleep', '{ expect: $time > 20ms, within: 1s }', 'expect: $time < 20.2ms']],
])('passes: %j', (steps) => {
  expect(play(...steps)).toBeUndefined();
});

test('an hour in STOP is waited out in one go', () => {
  const [steps, bench] = prepare(['runTo: loop', 'set: PC = sleep', 'wait: 1ms', 'expectNoIr: 1h']);
  const run = vi.spyOn(bench.machine, 'run');
  expect(runTest(steps, bench)).toBeUndefined();
  expect(bench.machine.seconds).toBeGreaterThan(3600);
  expect(run.mock.calls.length).toBeLessThan(10);
});

test('a failure has the step, both values, the time and the firmware line', () => {
  expect(play('runTo: loop', 'expect: count == 5')).toMatchObject({
    status: 'failed',
    span: { line: 5 },
    expected: 'count == 05H',
    actual: 'count == 00H',
    seconds: expect.closeTo(0.008218, 6),
    firmware: { line: 7 },
  });
});

test.each([
  [['expect: 1 && count > 3'], 'count > 03H', 'count == 00H'],
  [['{ expect: count, equals: 1AH }'], '1AH', '00H'],
  [['expect: code[100H..101H]\n    equals: 0E6H'], '0E6H', '0E6H 0D3H'],
  [['{ runTo: double, within: 5ms }'], 'at double within 5 ms', /^at loop.* \(running\)$/],
  [['call: sleep'], 'a return within 1 s', 'at refuse (stop)'],
  [['set: PC = sleep', 'wait: 1ms', 'call: double'], 'running within 1 s', 'at refuse (stop)'],
  [['wait: 2ms', 'expectTime: { max: 1ms }'], 'at most 1 ms', /^2(\.000\d+)? ms$/],
  [['expectMode: stop'], 'stop', 'running'],
  [['expectIr: {}'], 'a frame within 1 s', 'none'],
  [
    ['call: pulse', 'expectIr: { protocol: NEC, address: 0 }'],
    'protocol NEC, address 00H',
    'protocol raw, address none',
  ],
  [['call: pulse', 'expectIr: { maxTimingError: 5% }'], 'timing error at most 5%', 'timing error none'],
  [['call: pulse', 'expectNoIr: 1ms'], 'no frame for 1 ms', 'a frame that has not ended'],
  [['call: pulse', 'wait: 1s', 'expectNoIr: 0'], 'no frame for 0 s', 'raw, 1 mark'],
  [['call: refuse', 'expectFault: none'], 'no fault', 'stop-refused'],
  [['expectFault: watchdog-reset'], 'watchdog-reset', 'no fault'],
  [['set: PC = broken', 'wait: 1s'], 'no fault', 'illegal-opcode'],
])('fails: %j', (steps, expected, actual) => {
  const failure = play('runTo: loop', ...steps);
  expect(failure).toMatchObject({ status: 'failed', span: { line: 4 + steps.length }, expected });
  expect(failure.actual).toMatch(actual);
});

test.each([
  ['runTo: nowhere', 'nowhere'],
  ['call: 10000H', 'no address'],
  ['press: off', 'the keys are on'],
  ['drive: P9.9=1', 'P9.9'],
  ['set: R0', 'assigns nothing'],
  ['expect: R0 = 1', '=='],
  ['expect: reg[0..3]', 'equals'],
])('%s is an error in the test', (step, cause) => {
  expect(play(step)).toMatchObject({
    status: 'error',
    span: { line: 4 },
    message: expect.stringContaining(cause),
  });
});

test('single-stepping through a test gives the same outcome', () => {
  const steps = [
    'runTo: loop',
    'set: R0 = 3',
    'call: double',
    'wait: 50us',
    '{ expect: R0 + count == 0, within: 1us }',
  ];
  const [test, target] = prepare(steps);
  const playing = playTest(test, { ...target, board: new Board(target.machine, target.project) });
  let next;
  while (!(next = playing.next()).done) target.machine.run({ step: true, time: next.value.time });
  expect(next.value).toEqual(play(...steps));
  expect(next.value.span.line).toBe(8);
});
