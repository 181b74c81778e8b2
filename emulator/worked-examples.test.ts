import { expect, test } from 'vitest';
import { bare, code, firmware, gaps, START } from './testing';

const at4MHz = { clockHz: 4e6 };
const carrier = (low, high, control) =>
  `LD P3CON,#30H | LD P3,#80H | LD CADATAL,#${low} | LD CADATAH,#${high} | LD CACON,#${control}`;
const microseconds = (rig, pulses) =>
  pulses.map(([level, periods]) => [level, (periods * 1e6) / rig.setup.clockHz]);

test('a 38 kHz carrier from 4 MHz has a duty of one third', () => {
  const rig = firmware(carrier(68, 33, '06H'), '', at4MHz).to();
  expect(microseconds(rig, rig.pulses('P3.1', 250))).toEqual([
    [1, 8.75],
    [0, 17.5],
    [1, 8.75],
  ]);
  expect(rig.statusOf('Counter A')).toEqual({
    kind: 'carrier',
    unit: 'Counter A',
    running: true,
    repeats: true,
    onPin: true,
    hz: expect.closeTo(38095, 0),
    duty: 1 / 3,
  });
});

test('a 38 kHz carrier from 8 MHz', () => {
  const rig = firmware(carrier(139, 68, '06H')).to();
  expect(rig.pulses('P3.1', 400)).toEqual([
    [1, 70],
    [0, 141],
  ]);
  expect(rig.statusOf('Counter A').hz).toBeCloseTo(37915, 0);
});

test.each([
  [
    '06H',
    [
      [1, 32],
      [0, 224],
    ],
  ],
  [
    '07H',
    [
      [0, 32],
      [1, 224],
    ],
  ],
])('CAOF decides which phase is high (CACON = %s)', (control, pulses) => {
  expect(
    firmware(carrier('0DEH', '1EH', control))
      .to()
      .pulses('P3.1', 500),
  ).toEqual(pulses);
});

test('a one-shot gives a single pulse of 40 µs', () => {
  const rig = firmware(`${carrier(1, 158, '01H')} | fire: LD CACON,#05H`, '', at4MHz).to('fire');
  const edges = [];
  rig.onPinChange = (_, level, time) => edges.push([level, time]);
  const fired = rig.time + 6;
  rig.wait(100_000);
  expect(edges.map(([level, time]) => [level, (time - fired) / 4])).toEqual([
    [0, 0.75],
    [1, 40.75],
  ]);
});

test('the watchdog resets the chip 131.072 ms after it was last served, unless it is off', () => {
  const rig = bare('LD BTCON,#03H').to();
  const served = rig.seconds;
  rig.wait(1_100_000);
  expect(rig.faultCodes).toEqual(['watchdog-reset']);
  expect(rig.faults[0].seconds - served).toBeCloseTo(0.131072, 9);
  expect(rig.resets).toBe(1);
  expect(bare('LD BTCON,#0A3H').wait(8e6).resets).toBe(0);
});

test('the CPU starts after 8.192 ms, at a sixteenth of the oscillator', () => {
  const rig = bare('first: NOP | second: LD CLKCON,#18H | third: NOP');
  const [first, second, third, done] = ['first', 'second', 'third', 'done'].map(
    (label) => rig.to(label).time / 8,
  );
  expect([first, second - first, done - third]).toEqual([8192, 8, 0.5]);
});

test('a program that ignores the watchdog is reset after 122.88 ms', () => {
  const rig = bare('start: NOP');
  const [first, second] = rig.arrivals('start', 2);
  expect(rig.faults[0].seconds - first / 8e6).toBeCloseTo(0.12288, 9);
  expect(second - first).toBe(983_040 + START);
});

// IDLE makes each handler start a fixed time after its match.
function matches(setUp, vector, control, count, setup = {}) {
  const rig = firmware(
    `${setUp} | LD IMR,#03H | EI | sleep: IDLE | JR sleep`,
    `match: AND ${control},#0FEH | IRET | VECTOR ${vector},match`,
    setup,
  );
  return gaps(rig.arrivals('match', count + 1));
}

test('Timer 0 matches every 4 ms, 50 times in 200 ms', () => {
  expect(matches('LD T0DATA,#7CH | LD T0CON,#4AH', '0FCH', 'T0CON', 50)).toEqual(Array(50).fill(32_000));
});

test('Timer 0 matches every 24,064 periods at 6 MHz', () => {
  expect(matches('LD T0DATA,#5DH | LD T0CON,#4AH', '0FCH', 'T0CON', 2, { clockHz: 6e6 })).toEqual([
    24_064, 24_064,
  ]);
});

test('PWM holds P3.0 high for 64 µs of every 256', () => {
  const rig = firmware('LD T0DATA,#40H | LD T0CON,#0B8H | LD P3CON,#06H').to();
  expect(microseconds(rig, rig.pulses('P3.0', 4300))).toEqual([
    [0, 192],
    [1, 64],
    [0, 192],
  ]);
});

test('Timer 1 matches every 560 µs', () => {
  expect(matches('LDW T1DATAH,#022FH | LD T1CON,#4AH', '0F6H', 'T1CON', 2)).toEqual([560 * 8, 560 * 8]);
});

test('an interrupt on an empty stack pushes into set 2, not onto IPR and EMT', () => {
  const rig = firmware(
    'LD IPR,#10H | LD T1CON,#02H | LD IMR,#02H | poll: TM IRQ,#02H | JR Z,poll | LD FLAGS,#80H | JP 1233H',
    'handler: IRET | ORG 1233H | EI | NOP | VECTOR 0F6H,handler',
  ).to('handler');
  expect([0xff, 0xfe, 0xfd, 'SPL', 'IPR', 'EMT'].map((place) => rig.get(place))).toEqual([
    0x34, 0x12, 0x80, 0xfd, 0x10, 0x7c,
  ]);
});

test('working registers and the C0H-CFH escape follow the register pointers', () => {
  const rig = firmware('SRP0 #70H | SRP1 #0A8H | LD R6,#1 | LD 0CBH,#2').to();
  expect([rig.get(0x76), rig.get(0xab)]).toEqual([1, 2]);
});

test('a pointer to E0H reaches set 2, not P0', () => {
  const rig = firmware('LD P0CONL,#0AAH | LD R0,#0E0H | LD @R0,#0FH').to();
  expect([rig.get(0xe0), rig.get('P0')]).toEqual([0x0f, 0]);
});

test.each([
  ['10H', [0, 1, 2, 4, 5, 6, 7]],
  ['0E7H', [7, 6, 5, 4, 2, 1, 0]],
])('IPR = %s serves the levels in the order %j', (ipr, order) => {
  const vectors = { 0: '0FCH', 1: '0F6H', 2: '0ECH', 4: '0D0H', 5: '0D8H', 6: '0E0H', 7: '0E8H' };
  const handlers = Object.entries(vectors).map(
    ([level, vector]) =>
      `on${level}: LD @R0,#${level} | INC R0 | AND IMR,#${255 - (1 << +level)} | IRET | VECTOR ${vector},on${level}`,
  );
  const rig = firmware(
    `LD P0PUR,#11H | LD P2PUR,#11H | LD P0INT,#11H | LD P2INT,#11H | LD T0CON,#82H | LD T1CON,#02H | LD CACON,#0CH
     press: CP IRQ,#0F7H | JR NE,press | LD R0,#40H | LD IPR,#${ipr} | LD IMR,#0FFH | EI`,
    handlers.join('|'),
  ).to('press');
  for (const pin of ['P0.0', 'P0.4', 'P2.0', 'P2.4']) rig.drive(pin, 0);
  rig.to();
  expect(order.map((_, index) => rig.get(0x40 + index))).toEqual(order);
  expect(rig.faults).toEqual([]);
});

test('writing 0 clears a pending flag, and writing 1 does nothing', () => {
  const rig = firmware('LD P0PUR,#0FFH | press: LD R0,P0PND | LD P0PND,#0FEH | LD R1,P0PND').to('press');
  rig.drive('P0.0', 0).drive('P0.2', 0).to();
  expect([rig.get('R0'), rig.get('R1')]).toEqual([0x05, 0x04]);
});

test('an erase sets one sector, and programming only clears bits', () => {
  const rig = firmware(
    `SB1 | LD FMUSR,#0A5H | LDW FMSECH,#4000H | LD FMCON,#0A1H | LD FMCON,#50H
     LDW RR2,#4000H | LD R0,#0F0H | LDC @RR2,R0 | LD R0,#3CH | LDC @RR2,R0 | CLR FMUSR | SB0`,
    `ORG 4000H | DB ${Array(129).fill(1)}`,
  ).to();
  const bytes = Array.from({ length: 129 }, (_, offset) => rig.peek(code(0x4000 + offset)));
  expect(bytes).toEqual([0x30, ...Array(127).fill(0xff), 1]);
  expect(rig.faults).toEqual([]);
});

test('option byte 39H starts at 0300H and protects 512 bytes', () => {
  const rig = bare(
    'DB 1',
    `ORG 3EH | DB 39H | ORG 280H | DB 2 | ORG 300H
     start: SB1 | LD FMUSR,#0A5H | LDW FMSECH,#0280H | refused: LD FMCON,#0A1H | LDW FMSECH,#0300H | LD FMCON,#0A1H | erased: NOP`,
  );
  expect(rig.to('start').instructions).toBe(0);
  rig.to('erased');
  expect([rig.peek(code(0x280)), rig.peek(code(0x300))]).toEqual([2, 0xff]);
  expect(rig.faults[0]).toMatchObject({ code: 'flash-refused', address: rig.label('refused') });
});

test('a falling supply sets LVDCON.0, then brings back-up mode', () => {
  const rig = firmware('SB1 | again: LD R0,LVDCON | JR again').to('again');
  expect(rig.supply(2.4).wait(100).get('R0')).toBe(0);
  expect(rig.supply(2.2).wait(100).get('R0')).toBe(1);
  expect(rig.mode).toBe('running');
  expect(rig.supply(2.1).mode).toBe('backup');
});
