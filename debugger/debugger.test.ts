import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultProject } from '../toolchain/project';
import { Breakpoint } from './breakpoints/breakpoint';
import { Debugger } from './debugger';
import { assignTo, drive, resetChip } from './edits';
import { callStack } from './views/call-stack';
import { documented } from './views/hover';
import { scopesOf } from './views/scopes';
import { build, START } from './testing/target';

// Two interrupts, a carrier, a macro, a flash write and a sleep on every pass.
const busy = build(`
ticks   EQU     20H
BUMP    MACRO   register
        INC     register
        ADD     R3,register
        ENDM
        VECTOR  0FCH,on_timer
        VECTOR  0E0H,on_edge
${START}
        LDW     ticks,#0
        LDW     RR2,#0
        LDW     RR4,#4000H
        LD      P0PUR,#0FFH
        CLR     P0PND
        LD      P0INT,#1
        LD      IPR,#10H
        LD      IMR,#41H
        LD      T0DATA,#24
        LD      T0CON,#8AH
        LD      CADATAL,#139
        LD      CADATAH,#68
        LD      P3CON,#30H
        LD      CACON,#06H
        EI
main:   BUMP    R2
        CALL    store
        XOR     P3,#80H
        IDLE
        JR      main
store:  SB1
        LD      FMSECH,R4
        LD      FMSECL,R5
        LD      FMUSR,#0A5H
        LD      FMCON,#50H
        LDC     @RR4,R2
        SB0
        INCW    RR4
        AND     R4,#4FH
        RET
on_timer:
        AND     T0CON,#0FEH
        INC     ticks
        IRET
on_edge:
        SB0
        CLR     P0PND
        INC     ticks+1
        IRET`);

function started(program) {
  const debug = new Debugger(program, defaultProject, { print() {}, halted() {}, testEnded() {} });
  debug.start(true);
  return finish(debug);
}

function finish(debug) {
  while (debug.running) debug.advance();
  return debug;
}

function runFor(debug, periods) {
  const until = debug.machine.time + periods;
  debug.continue();
  while (debug.running && debug.machine.time < until) debug.advance(until);
  debug.pause();
}

/** All of the machine and the receiver, the recording, and the line that is shown. */
function stateOf(debug) {
  const { machine, receiver } = debug.board.snapshot();
  const bytes = (array) => Buffer.from(array.buffer).toString('base64');
  return {
    machine: JSON.stringify(machine.state, (_, value) => (ArrayBuffer.isView(value) ? bytes(value) : value)),
    flash: machine.memory.slice(0x40, 0x50).map(bytes).join(),
    receiver: JSON.stringify(receiver),
    edges: debug.edges.trace(25, debug.machine.time - 2000, Infinity, 100, debug.machine.time),
    stack: callStack(debug, debug.halt).map(({ source }) => source?.line),
  };
}

const edit = fc.oneof(
  fc.constantFrom('P0.0=0', 'P0.0=z', 'VDD=2.2').map((text) => (debug) => drive(debug, text)),
  fc.tuple(fc.constantFrom('R2', 'ticks', 'code[4080H]', 'FLAGS.C'), fc.constantFrom('0', '1')).map(
    ([place, value]) =>
      (debug) =>
        assignTo(debug, place, value),
  ),
);
const move = fc.record({
  edit: fc.option(fc.oneof({ arbitrary: edit, weight: 20 }, fc.constant(resetChip)), { freq: 2 }),
  kind: fc.constantFrom('in', 'in', 'over'),
  byInstruction: fc.boolean(),
});

test('N steps forwards and N back restore the whole state, and forwards again repeats it', () => {
  const property = fc.property(
    fc.nat(1_200_000),
    fc.array(move, { minLength: 10, maxLength: 40 }),
    (lead, moves) => {
      const debug = started(busy);
      runFor(debug, lead + 3000);
      const states = moves.map(({ edit, ...step }) => {
        edit?.(debug);
        const state = stateOf(debug);
        debug.step(step);
        finish(debug);
        return state;
      });
      const end = { time: debug.machine.time, ...stateOf(debug) };

      const visited = new Set();
      for (const state of states.toReversed()) {
        debug.stepBack();
        finish(debug);
        // Entering a macro takes no time, and a moment shows all the edits that were made in it.
        if (!visited.has(debug.machine.time)) expect(stateOf(debug)).toEqual(state);
        visited.add(debug.machine.time);
      }
      runFor(debug, end.time - debug.machine.time);
      expect(stateOf(debug).machine).toEqual(end.machine);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 25 });
});

test('steps back from a breakpoint pass through the states that steps forwards do', () => {
  const forwards = started(busy);
  runFor(forwards, 2 ** 19 - 66_500);
  const states = Array.from({ length: 60 }, () => {
    forwards.step({ kind: 'in', byInstruction: true });
    return { time: finish(forwards).machine.time, ...stateOf(forwards) };
  });

  const backwards = started(busy);
  runFor(backwards, states.at(-1).time - backwards.machine.time);
  for (const state of states.toReversed().slice(1)) {
    backwards.stepBack(true);
    expect({ time: finish(backwards).machine.time, ...stateOf(backwards) }).toEqual(state);
  }
});

test('looking at everything changes nothing', () => {
  const [watched, alone] = [started(busy), started(busy)];
  const open = (children) => children?.rows().forEach((row) => open(documented(row, watched).children));
  for (let pass = 0; pass < 5; pass++) {
    runFor(watched, 777);
    for (const { children } of scopesOf(watched)) open(children);
  }
  runFor(alone, watched.machine.time - alone.machine.time);
  expect(stateOf(watched)).toEqual(stateOf(alone));
});

test('the history is bounded, and reaches back over a minute', () => {
  const debug = started(build(`${START}\n CLR CLKCON\nmain: DIV RR0,#1\n JR main`));
  runFor(debug, 300 * 8e6);
  debug.reverseContinue();
  expect(finish(debug).machine.seconds).toBeGreaterThan(1);
  expect(debug.machine.seconds).toBeLessThan(300 - 60);
});

test('a long sleep pushes nothing out of the history', () => {
  const debug = started(build(`${START}\n IDLE`));
  for (let slice = 0; slice < 5000; slice++) runFor(debug, 1e6);
  debug.stepBack();
  expect(finish(debug).machine.instructions).toBe(3);
});

test('a search backwards can be paused, and the run goes on from there', () => {
  const debug = started(busy);
  runFor(debug, 5 * 2 ** 19);
  const end = { time: debug.machine.time, ...stateOf(debug) };
  debug.breakpoints.replace([new Breakpoint(1, { kind: 'instruction', addresses: [0x100] }, {}, debug)]);
  debug.reverseContinue();
  debug.advance();
  debug.advance();
  expect(() => assignTo(debug, 'R0', '1')).toThrow('runs backwards');
  debug.pause();
  expect(debug.machine.time).toBeLessThan(end.time - 2 ** 19);
  runFor(debug, end.time - debug.machine.time);
  expect(stateOf(debug).machine).toEqual(end.machine);
});
