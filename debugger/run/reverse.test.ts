import { expect, test } from 'vitest';
import { faultKinds } from '../../emulator';
import { defaultProject } from '../../toolchain/project';
import { Breakpoint, Debugger, drive, evaluate, functionSite, locationsOf } from '..';
import { build, START } from '../testing/target';

// It makes a new fault every few lines, until the watchdog resets it. The second time it runs into erased flash.
const program = build(`
        VECTOR  0FCH,tick
${START}
        CP      30H,#0A5H
        JP      Z,0400H
        LD      30H,#0A5H
        LD      R0,50H
        SB1
        LD      P1,#1
        SB0
        STOP
        LD      PP,#1
        CLR     PP
        LDW     RR2,#4000H
        LDC     @RR2,R0
        LD      IPR,#10H
        LD      IMR,#1
        LD      T0DATA,#200
        LD      T0CON,#4AH
        LD      BTCON,#02H
        EI
sleep:  IDLE
        JR      sleep
tick:   AND     T0CON,#0FEH
counts: INC     30H
        DEC     30H
        IRET`);

const data =
  (name, access, mask = 0xff) =>
  (debug) => ({
    kind: 'data',
    locations: locationsOf(evaluate(name, debug).subject),
    mask,
    read: access === 'read',
    write: access === 'write',
  });
const label = (name) => (debug) => functionSite(name, debug);

test.each([
  ['a label', label('tick')],
  ['a condition', label('sleep'), { condition: 'BTCNT & 1' }],
  ['a hit count', label('counts'), { hitCondition: '% 2' }],
  ['a read', data('reg[30H]', 'read')],
  ['a write', data('reg[30H]', 'write')],
  ['a flag', data('FLAGS', 'write', 0x01)],
  ['a pending bit', data('T0CON', 'write', 0x01)],
  ['a count', data('T0CNT', 'write', 0x40)],
  ['a reset', data('T0DATA', 'write')],
  ['an input', data('P0', 'write')],
  ['faults'],
])('a run backwards meets all the stops of a run forwards, for %s', (_, site, options = {}) => {
  const debug = new Debugger(program, defaultProject, { print() {}, halted() {}, testEnded() {} });
  const END = 1_500_000;
  const stopsOf = (resume, until = END) => {
    const stops = [];
    for (;;) {
      resume();
      while (debug.running && (debug.reversing || debug.machine.time < until)) debug.advance(until);
      debug.pause();
      const { reason, description, fault } = debug.halt;
      if (reason === 'pause' || reason === 'entry') return stops;
      stops.push(`${reason} ${description} ${fault?.code} ${site ? '' : debug.machine.time}`);
    }
  };
  stopsOf(() => debug.start(true));
  if (site) debug.breakpoints.replace([new Breakpoint(1, site(debug), options, debug)]);
  else debug.machine.stopOnFaults(Object.keys(faultKinds));
  drive(debug, 'P0.0=0');
  const forwards = stopsOf(() => debug.continue(), 200_000);
  drive(debug, 'P0.0=1');
  drive(debug, 'VDD=5');
  forwards.push(...stopsOf(() => debug.continue()));
  expect(forwards.length).toBeGreaterThan(0);
  expect(stopsOf(() => debug.reverseContinue()).toReversed()).toEqual(forwards);
  expect(stopsOf(() => debug.continue())).toEqual(forwards);
});
