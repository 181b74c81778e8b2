import { expect, test, vi } from 'vitest';
import { playTest, readScenario, runTest } from '.';
import { createMachine } from '..';
import { defaultProject } from '../../toolchain/project';
import { assembleText } from '../../toolchain/assembler/testing';
import { Board } from '../../board';

const program = assembleText(`count EQU 20H
seen    EQU 51H
slots   EQU 60H
        RAM_ORG 40H
buffer  RAM_DS 4
total   RAM_DS 2
errors  RAM_DS 1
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
lost:   PUSH R0
        RET
early:  POP R0
        RET
again:  JP reset
bail:   POP R0
        POP R1
        JP loop
byPair: POP R0
        POP R1
        JP @RR0
tail:   JR double
takes:  POP R0
        POP R1
        POP R2
        PUSH R1
        PUSH R0
        RET
bitten: LD BTCON,#0AH
        JR $
boot:   LD SPL,#0C0H
        CALL double
idle:   JR idle
fresh:  LD SPL,#0C0H
spin:   JR spin
sample: LD R2,P2
        LD slots+1,R2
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

/** No step may draw a warning. */
const play = (...steps: string[]) => runTest(...prepare(steps), expect.unreachable);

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
  expect(runTest(steps, bench, expect.unreachable)).toBeUndefined();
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
    firmware: { line: 13 },
  });
});

test.each([
  [['expect: SPL && count > 3'], 'count > 03H', 'count == 00H'],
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
  ['expect: count == 0; count == 1', 'goes on after "count == 0;"'],
  ['set: R0 = 1; R1 = 2', 'goes on after'],
  ['set: R0 = 1,2', 'Expected a format'],
  ['runTo: loop ; double', 'goes on after'],
  ['expect: "R0 == 0\\nR0 == 1"', 'Expected an operator'],
  ['drive: P0.0=0;P0.1=1', 'P0.0=0;P0.1=1'],
])('%s is an error in the test', (step, cause) => {
  expect(play(step)).toMatchObject({
    status: 'error',
    span: { line: 4 },
    message: expect.stringContaining(cause),
  });
});

test.each([
  [['runTo: loop', 'call: lost'], 'the RET at lost+2 went elsewhere'],
  [['runTo: loop', 'call: early'], 'the RET at early+2 went elsewhere'],
  [['runTo: loop', 'call: again'], 'the LD at reset+6'],
  [['runTo: loop', 'call: bail'], 'the JP at bail+4'],
  [['runTo: loop', 'call: bitten'], 'the chip was reset'],
  [['runTo: loop', 'set: PC = boot', 'runTo: idle', 'call: boot'], 'the LD at boot'],
  [['runTo: loop', 'set: PC = spin', 'call: fresh'], 'the LD at fresh'],
  [['runTo: loop', 'call: loop'], 'loop did not return'],
])('a routine that does not return to its caller fails: %j', (steps, cause) => {
  expect(play(...steps)).toMatchObject({ status: 'failed', message: expect.stringContaining(cause) });
});

test.each([
  [['call: byPair']],
  [['set: SPL = 0BFH', 'call: takes', 'expect: SPL == 0C0H']],
  [['call: tail', 'call: tail']],
  [['set: PC = boot', 'runTo: double', 'call: tail', 'call: double', 'expect: PC == double']],
])('a routine may return in any way: %j', (steps) => {
  expect(play('runTo: loop', ...steps)).toBeUndefined();
});

test.each([
  ['expect: errors == 0', 'nothing has written errors'],
  ['expect: errors == 5', 'written errors'],
  ['expect: total != 1234H', 'register 44H'],
  ["expect: '!errors.3'", 'register 46H'],
  ['expect: (R3 & R4) == 0', 'nothing has written'],
  ['expect: count == errors', 'written errors'],
  ['expect: count == 0 && errors < 5', 'written errors'],
  ['{ expect: buffer, equals: [0, 0, 0, 0] }', 'register 40H'],
  ['{ expect: count, equals: errors }', 'written errors'],
  ['expect: code[100H + R5] == 0E6H', 'nothing has written'],
  ['expect: code[0FF00H] != 1', 'code[0FF00H]'],
  ['expect: count == 0 & errors != 5', 'written errors'],
  ['expect: "count ? 0 : errors != 5"', 'written errors'],
  ['expect: IMR == 0', 'IMR'],
  ['{ expect: P0.0 == 0, within: 1ms }', 'nothing drives or pulls up P0.0;'],
  ['expect: (P2 & 7) == 1', 'pulls up P2.1, P2.2;'],
  ['call: sample\n  - expect: R2 == 1', 'bits 11111110B of R2 came from pins'],
])('an undefined value proves nothing: %s', (step, cause) => {
  expect(play('runTo: loop', step)).toMatchObject({
    status: 'failed',
    message: expect.stringContaining(cause),
  });
});

test.each([
  [['expect: (P2 & 1) == 1']],
  [['drive: P0.0=0', 'expect: P0.0 == 0']],
  [['call: sample', 'expect: R2.0']],
  [['expect: count == 0 || errors == 0']],
  [['set: buffer[0] = 1', 'expect: buffer[0] == 1']],
  [['set: errors = 0', 'expect: errors == 0']],
  [['expect: code[7000H] == 0FFH']],
  [["expect: '#errors == 46H'"]],
  [['set: total = 1', 'expect: 1 + total == 2 && count + 1 == 1']],
  [['expect: (count < 1) == 1', 'expect: count == 0 & SPL == 0C0H', 'expect: count == 0;']],
])('what is defined and plain passes: %j', (steps) => {
  expect(play('runTo: loop', ...steps)).toBeUndefined();
});

test.each([
  ['expect: buffer == 0', 'write buffer[0]'],
  ['expect: buffer+1 == 1', 'write buffer[1]'],
  ['{ expect: total+1, equals: 1 }', 'write total[1]'],
  ['expect: slots+1 == 1', 'write reg[#slots+1]'],
  ['expect: seen != 0', 'seen is the number 51H; write reg[seen]'],
  ['expect: seen.0', 'write reg[seen]'],
  ['{ expect: seen, equals: 51H }', 'write reg[seen]'],
  ['expect: 40H != 0', 'write reg[40H]'],
  ['expect: double != 0', 'write code[double]'],
  ['expect: count == 1 || 2', '2 reads nothing'],
  ['expect: 0 < count < 5', 'write 0 < count && count < 5'],
  ['expect: count == count == 1', 'write count == count && count == 1'],
  ['expect: count & 80H == 80H', 'write (count & 80H) == 80H'],
  ['expect: count != 1 | 2', 'write count != (1 | 2)'],
  ["expect: '!total & 1'", 'write !(total & 1)'],
  ['expect: count != -1', 'always true'],
  ['expect: count >= 0', 'always true'],
])('%s passes as documented, with a warning', (step, advice) => {
  const warn = vi.fn();
  const setup = [
    'runTo: loop',
    'set: count = 9',
    'set: reg[40H..42H] = 0',
    'set: total = 0',
    'set: slots = 0',
  ];
  expect(runTest(...prepare([...setup, step]), warn)).toBeUndefined();
  expect(warn.mock.calls).toEqual([[expect.stringContaining(advice), expect.objectContaining({ line: 9 })]]);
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
  const playing = playTest(
    test,
    { ...target, board: new Board(target.machine, target.project) },
    expect.unreachable,
  );
  let next;
  while (!(next = playing.next()).done) target.machine.run({ step: true, time: next.value.time });
  expect(next.value).toEqual(play(...steps));
  expect(next.value.span.line).toBe(8);
});
