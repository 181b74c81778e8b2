import { expect, test } from 'vitest';
import { firmware } from './testing';

const pins = 'LD P0PUR,#0FFH | LD P2PUR,#0FFH | LD P0INT,#0FFH | LD P2INT,#0FFH';
const enable = 'LD IPR,#10H | LD IMR,#0FFH | EI';
const obstacles = (rig) =>
  rig.pendingInterrupts.filter(({ source }) => source.level >= 4).map(({ obstacle }) => obstacle);

// prettier-ignore
test.each([
  ['P0.0', 0xe0, 6], ['P0.1', 0xe2, 6], ['P0.2', 0xe4, 6], ['P0.3', 0xe6, 6],
  ['P0.4', 0xe8, 7], ['P0.5', 0xe8, 7], ['P0.6', 0xe8, 7], ['P0.7', 0xe8, 7],
  ['P2.0', 0xd0, 4], ['P2.1', 0xd2, 4], ['P2.2', 0xd4, 4], ['P2.3', 0xd6, 4],
  ['P2.4', 0xd8, 5], ['P2.5', 0xd8, 5], ['P2.6', 0xd8, 5], ['P2.7', 0xd8, 5],
])('%s has the vector %i and the level %i', (pin, vector, level) => {
  const rig = firmware(`${pins} | ${enable}`, `handler: IRET | VECTOR ${vector},handler`).to();
  const { time } = rig;
  expect(rig.drive(pin, 0).get('IRQ')).toBe(1 << level);
  expect([rig.to('handler').time - time, rig.get('SYM') & 1]).toEqual([16, 0]);
  expect(rig.callStack).toMatchObject([{ kind: 'interrupt', returnAddress: rig.label('done'), source: { name: expect.stringContaining(pin) } }]);
});

test.each([
  [0x02, ['P2.0', 'P2.4', 'Timer']],
  [0x10, ['Timer', 'P2.0', 'P2.4']],
  [0x12, ['P2.0', 'Timer', 'P2.4']],
  [0x80, ['P2.4', 'Timer', 'P2.0']],
  [0x82, ['P2.4', 'P2.0', 'Timer']],
  [0x90, ['Timer', 'P2.4', 'P2.0']],
])('IPR = %i orders the groups as %j', (ipr, names) => {
  const rig = firmware(
    `${pins} | LD T0CON,#82H | LD IPR,#${ipr} | LD IMR,#0FFH`,
    'handler: IRET | VECTOR 0FCH,handler | VECTOR 0D0H,handler | VECTOR 0D8H,handler',
  );
  rig.to().drive('P2.0', 0).drive('P2.4', 0).wait(4000).set('SYM', 1);
  const served = names.map(() => {
    const { name, level } = rig.to('handler').callStack[0].source!;
    rig.set('IMR', rig.get('IMR') & ~(1 << level));
    return name.split(' ')[0];
  });
  expect(served).toEqual(names);
});

test('within a level the lower vector comes first, and only a hidden flag clears by itself', () => {
  const rig = firmware(
    'LD T0CON,#8EH | poll: TM T0CON,#1 | JR Z,poll | LD IMR,#1 | EI',
    'handler: IRET | VECTOR 0FAH,handler | VECTOR 0FCH,handler',
  );
  expect([1, 2, 3].map(() => rig.to('handler').callStack[0].source!.vector)).toEqual([0xfa, 0xfc, 0xfc]);
});

test('a hidden flag drops when its source is disabled', () => {
  const rig = firmware('LD T0CON,#84H').to().wait(4000);
  expect(rig.get('IRQ')).toBe(1);
  rig.set('T0CON', 0x80);
  rig.set('T0CON', 0x84);
  expect(rig.get('IRQ')).toBe(0);
});

test('a request waits for its source, its level and EI, and the status says which', () => {
  const rig = firmware('LD P0PUR,#3 | CLR IMR', 'handler: IRET | VECTOR 0E0H,handler')
    .to()
    .drive('P0.0', 0)
    .drive('P0.1', 0);
  const seen = Object.entries({ P0INT: 3, IMR: 0x40, SYM: 1 }).map(([name, value]) => {
    const [first] = obstacles(rig.wait(100));
    rig.set(name, value);
    return first;
  });
  expect(seen).toEqual(['source-disabled', 'level-masked', 'interrupts-disabled']);
  expect(obstacles(rig)).toEqual([undefined, 'priority']);
  rig.to('handler');
});

test('a handler that enables interrupts is interrupted, and IRET restores the flags and the bank', () => {
  const rig = firmware(
    `${pins} | ${enable} | LD FLAGS,#81H`,
    `outer: SB0 | CLR P0PND | EI | WFI | IRET | inner: RCF | CLR P2PND | IRET | VECTOR 0E0H,outer | VECTOR 0D0H,inner`,
  );
  expect(rig.to().drive('P0.0', 0).to('outer').bank).toBe(1);
  expect(
    rig
      .wait(100)
      .drive('P2.0', 0)
      .to('inner')
      .callStack.map(({ source }) => source!.level),
  ).toEqual([6, 4]);
  expect([rig.to().get('FLAGS'), rig.get('SPL'), rig.callStack]).toEqual([0x81, 0, []]);
});

test('a fast interrupt swaps PC and IP, uses no stack, and holds off the others', () => {
  const rig = firmware(
    `${pins} | LDW IPH,#fast | LD SYM,#1AH | ${enable} | LD FLAGS,#80H`,
    'leave: IRET | fast: RCF | CLR P0PND | JR leave | other: IRET | VECTOR 0D0H,other',
  );
  for (let round = 0; round < 2; round++) {
    const { time } = rig.to();
    rig.drive('P0.0', 1, 0).to('fast');
    expect([rig.time - time, rig.get('FLAGS'), rig.get('SPL'), rig.get('SYM') & 1]).toEqual([6, 0x82, 0, 1]);
    expect([rig.get('IPH') * 256 + rig.get('IPL'), rig.callStack[0].kind]).toEqual([
      rig.label('done'),
      'fast-interrupt',
    ]);
  }
  expect(obstacles(rig.drive('P2.0', 0).to('leave'))).toEqual(['fast-interrupt']);
  expect([rig.to('other').get('FLAGS'), rig.callStack.length, rig.faults]).toEqual([0x80, 1, []]);
});

test('WFI spends rounds of 4 cycles until an interrupt is taken', () => {
  const rig = firmware(
    `${pins} | ${enable} | wait: WFI`,
    'handler: CLR P0PND | IRET | VECTOR 0E0H,handler',
  ).to('wait');
  const { time, cycles, instructions } = rig;
  rig.schedule(time + 1001, { kind: 'pin', pin: 0, level: 0 });
  rig.to('handler');
  expect([rig.time - time, rig.cycles - cycles, rig.instructions - instructions]).toEqual([
    1004 + 16,
    1004 + 16,
    1,
  ]);
  expect(rig.callStack[0].returnAddress).toBe(rig.label('done'));
});
