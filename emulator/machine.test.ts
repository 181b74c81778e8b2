import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultKinds, Machine, type FaultCode } from '.';
import { decode, encode, forms, S3F80J5, S3F80J9 } from '../chip';
import { code, firmware, START } from './testing';

const END = START + 40_000;

const level = fc.constantFrom(0, 1, 'z');
const pin = fc.nat(S3F80J9.pins.length - 1);
const input = fc.oneof(
  { weight: 12, arbitrary: fc.record({ kind: fc.constant('pin'), pin, level }) },
  {
    weight: 6,
    arbitrary: fc.record({
      kind: fc.constant('switch'),
      from: pin,
      to: fc.oneof(pin, fc.constant('VSS')),
      closed: fc.boolean(),
    }),
  },
  fc.record({ kind: fc.constant('reset-pin'), level }),
  fc.record({ kind: fc.constant('supply'), volts: fc.constantFrom(1, 2.2, 3, 3) }),
);
const inputs = fc.array(fc.tuple(fc.noBias(fc.integer({ min: START, max: END })), input), {
  minLength: 5,
  maxLength: 20,
});

const byte = fc.noBias(fc.nat(255));
const straightForms = forms.filter(
  ({ mnemonic, operands }) => !/^(JP|CALL|I?RET|ENTER|NEXT|EXIT)$/.test(mnemonic) && !operands.includes('ra'),
);
const anyInstruction = fc
  .tuple(fc.noBias(fc.constantFrom(...straightForms)), byte, byte)
  .map(([form, ...values]) => {
    const operands = form.operands.map((kind, index) => ({
      kind,
      value: values[index],
      bit: values[0] & 7,
      offset: values[1],
    }));
    return `DB ${encode({ address: 0, form, operands })}`;
  });
const statement = fc.oneof(
  { weight: 8, arbitrary: anyInstruction },
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.noBias(fc.constantFrom(...S3F80J9.registers.all)), byte)
      .map(([{ address }, value]) => `LD ${address},#${value}`),
  },
  {
    weight: 4,
    arbitrary: fc.constantFrom(
      'CALL leaf',
      'CALL escape',
      'JR C,$+3 | NOP',
      'DJNZ R5,$+3 | NOP',
      'PUSH R0 | CALL leaf | POP R1',
      'EI',
      'LDW IPH,#fast | LD SYM,#0BH',
      'LD SPL,#3',
      'CALL poll',
      'CALL poll',
      'IDLE',
      'LD STOPCON,#0A5H | STOP',
      'LDC 0FF00H,R2',
      'SB1 | LD FMUSR,#0A5H | LDW FMSECH,#4000H | LD FMCON,#50H | LDC 4000H,R3 | SB0',
    ),
  },
);

/** Adds up what it sees, so that one stale read shows. */
const poll = `poll: LD 0B1H,#12 | sample: ${[
  'T0CON',
  'T1CON',
  'CACON',
  'IRQ',
  'P0',
  'P0PND',
  'T0DATA',
  'T0CNT',
]
  .map((name) => `ADD 0B0H,${name}`)
  .join('|')} | DEC 0B1H | JR NZ,sample | RET`;

/** A loop of random instructions amid interrupts, a carrier and random inputs. */
const busyChip = fc
  .tuple(fc.array(statement, { minLength: 10, maxLength: 40 }), inputs)
  .map(([statements, timed]) => () => {
    const rig = firmware(
      `LD BTCON,#0A8H | LD R1,#0B0H | fill: LD @R1,R1 | DJNZ R1,fill | LD P3CON,#36H | LD P3,#80H | LD P0PUR,#0FFH | LD P0INT,#0FH
     LD T0DATA,#90 | LD T0CON,#8AH | LD T1CON,#4AH | LD CACON,#8EH | LD IMR,#0FFH | EI | again: ${statements.join('|')} | JP again`,
      `${poll} | leaf: INC R4 | RET | escape: POP R6 | POP R7 | JP @RR6
     leave: IRET | fast: CALL leaf | JR leave | handler: SB0 | AND T0CON,#0FEH | AND T1CON,#0FEH | CLR P0PND | CLR P2PND | IRET | ORG 0D0H | DW ${Array(24).fill('handler')}`,
      { variables: [{ address: 0xf0, size: 1 }] },
    );
    for (const [time, each] of timed) rig.schedule(time, each);
    return rig;
  });

const cuts = fc
  .array(fc.noBias(fc.integer({ min: START, max: END })), { minLength: 1, maxLength: 30 })
  .map((times) => times.toSorted((a, b) => a - b));

/** Runs through every stop on the way, but for a fault that cannot be run past. */
function runTo(machine, time, limit = () => ({})) {
  for (;;) {
    const stop = machine.run({ time, ...limit() });
    if (stop.reason === 'time' || stop.fault?.fatal) return machine;
  }
}

function recorded(machine) {
  const edges: string[] = [];
  machine.onPinChange = (...change) => edges.push(change.join());
  return edges;
}

function outcome(machine) {
  const { state, memory } = machine.snapshot();
  const pages = Buffer.concat(memory.map((page) => new Uint8Array(page.buffer))).toString('latin1');
  return { ...state, cells: state.cells.join(), io: state.io.join(), frames: state.frames.join(), pages };
}

const holds = (property) => fc.assert(property, { seed: 3, numRuns: 40, endOnFailure: true });

test('slicing a run, or stepping through it, never changes its result', () => {
  holds(
    fc.property(busyChip, cuts, (create, times) => {
      const [whole, sliced, stepped] = [create(), create(), create()];
      const edges = [whole, sliced, stepped].map(recorded);
      runTo(whole, END);
      for (const time of times)
        runTo(sliced, time, () => ({ instructions: sliced.instructions + (time % 97) + 1 }));
      expect(outcome(runTo(sliced, END))).toEqual(outcome(whole));
      expect(outcome(runTo(stepped, END, () => ({ step: true })))).toEqual(outcome(whole));
      expect(new Set(edges.map((list) => list.join(' '))).size).toBe(1);
    }),
  );
});

test('inspecting a run never changes its result', () => {
  holds(
    fc.property(busyChip, cuts, (create, times) => {
      const watched = create();
      const edges = recorded(watched);
      watched.coverage = new Uint8Array(0x10000);
      watched.stopOnFaults(Object.keys(faultKinds) as FaultCode[]);
      for (const time of times) {
        const locations = [watched.locate(time & 0xff), watched.locate(`R${time & 15}`), code(time & 0xff)];
        watched.setWatchpoints(locations.map((location) => ({ location, read: true, write: true })));
        watched.setBreakpoints([0x100 + (time & 0x7f)]);
        runTo(watched, time);
        S3F80J9.registers.all.forEach(({ location }) => watched.peek(location));
        void [
          watched.status(),
          watched.snapshot(),
          watched.callStack,
          watched.nextEventTime,
          watched.pin(time % S3F80J9.pins.length),
        ];
      }
      expect(outcome(runTo(watched, END))).toEqual(outcome(runTo(create(), END)));
      const edgeTimes = edges.map((edge) => Number(edge.split(',')[2]));
      expect(edgeTimes).toEqual(edgeTimes.toSorted((a, b) => a - b));
    }),
  );
});

test('a write watchpoint stops at every change of a control register that a constant look would see', () => {
  const names = [
    'T0CNT',
    'T1CNTL',
    'BTCNT',
    'T0CON',
    'T0DATA',
    'IRQ',
    'P0',
    'P3',
    'P0PND',
    'SYM',
    'SPL',
    'FLAGS',
  ];
  const changes = (machine, name, limit) => {
    runTo(machine, START);
    const seen = [[machine.time, machine.get(name)]];
    while (machine.time < END) {
      if (machine.run({ time: limit() }).fault?.fatal) break;
      if (machine.get(name) !== seen.at(-1)[1]) seen.push([machine.time, machine.get(name)]);
    }
    return seen;
  };
  for (const name of names) {
    const property = fc.property(busyChip, (create) => {
      const [watched, polled] = [create(), create()];
      watched.setWatchpoints([{ location: watched.locate(name), read: false, write: true }]);
      expect(changes(watched, name, () => END)).toEqual(changes(polled, name, () => polled.time + 1));
    });
    fc.assert(property, {
      seed: names.indexOf(name),
      numRuns: 2,
      endOnFailure: true,
    });
  }
});

test('restoring a snapshot and running on gives the same result, in the same machine or another', () => {
  holds(
    fc.property(busyChip, cuts, (create, times) => {
      const machine = create();
      const snapshots = times.slice(0, 4).map((time) => runTo(machine, time).snapshot());
      const expected = outcome(runTo(machine, END));
      for (const snapshot of snapshots) {
        for (const target of [machine, create()]) {
          target.restore(target === machine ? snapshot : structuredClone(snapshot));
          expect(outcome(runTo(target, END))).toEqual(expected);
        }
      }
    }),
  );
});

test('snapshots share the memory that has not changed', () => {
  const rig = firmware('NOP');
  const before = rig.snapshot();
  rig.write(code(0x4000), 0);
  expect(rig.snapshot().memory.filter((page, index) => page !== before.memory[index])).toHaveLength(1);
});

test('random bytes never crash or hang the emulator', () => {
  const survives = fc.property(
    fc.noBias(fc.uint8Array({ minLength: 251, maxLength: 251 })),
    inputs,
    fc.constantFrom(S3F80J9, S3F80J5),
    (noise, timed, device) => {
      const bytes = new Uint8Array(0x10000).map((_, address) => noise[address % 251] * ((address >> 7) | 1));
      const machine = new Machine({
        device,
        package: 28,
        clockHz: 8e6,
        image: { bytes, used: bytes.map(() => 1) },
      });
      for (const [time, each] of timed) machine.schedule(time, each);
      // Random bytes soon reach an illegal opcode, so each is replaced by a NOP.
      for (let stop; (stop = machine.run({ time: 2e6 })).reason !== 'time';) {
        expect(stop).toMatchObject({
          reason: 'fault',
          fault: { code: 'illegal-opcode', address: machine.pc },
        });
        expect(
          decode(machine.setup.device.core, (address) => machine.peek(code(address)), machine.pc),
        ).toBeUndefined();
        machine.write(code(machine.pc), 0xff);
      }
      expect(machine.time).toBeGreaterThanOrEqual(2e6);
      expect(machine.callStack.length).toBeLessThanOrEqual(129);
      expect(new Set(machine.faults.map(({ code, place }) => code + place)).size).toBe(machine.faults.length);
    },
  );
  fc.assert(survives, { seed: 4, numRuns: 60 });
});
