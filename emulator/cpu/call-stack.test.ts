import { expect, test } from 'vitest';
import { firmware } from '../testing';

const targets = (rig, ...labels) =>
  expect(rig.callStack.map(({ target }) => target)).toEqual(labels.map((label) => rig.label(label)));

test('frames name their call, routine and return address, the first time and every time', () => {
  const rig = firmware(
    'again: CALL outer | back: JR again',
    'outer: PUSH FLAGS | CALL inner | POP R0 | RET | inner: NOP | leaf: RET',
  );
  for (const instructions of [4, 12, 20]) {
    expect(rig.to('leaf').callStack).toMatchObject([
      {
        kind: 'call',
        from: rig.label('again'),
        target: rig.label('outer'),
        returnAddress: rig.label('back'),
        sp: 0xfe,
        instructions,
      },
      { kind: 'call', target: rig.label('inner'), sp: 0xfb, instructions: instructions + 2 },
    ]);
  }
});

test('a run can stop at the end of a frame', () => {
  const rig = firmware('again: CALL outer | back: JR again', 'outer: CALL inner | RET | inner: RET');
  rig.wait(1e5).to('inner');
  expect(rig.run({ frame: rig.callStack[0], time: 1e6 }).reason).toBe('frame');
  expect(rig.pc).toBe(rig.label('back'));
});

test('a return through a pushed address ends no frame', () => {
  const rig = firmware('CALL routine', 'routine: LDW RR0,#there | PUSH R1 | PUSH R0 | RET | there: RET');
  targets(rig.to('there'), 'routine');
  targets(rig.to());
});

test('a routine may pop its return address and push another', () => {
  const rig = firmware(
    'CALL routine | DB 0D5H',
    'routine: POP R0 | POP R1 | INCW RR0 | PUSH R1 | PUSH R0 | RET',
  );
  rig.to('routine').run({ frame: rig.callStack[0], time: 1e6 });
  expect(rig.pc).toBe(rig.label('done'));
});

test.each([
  ['POP R0 | POP R1 | JR there', ['outer']],
  ['POP R0 | POP R1 | CALL there', ['outer', 'there']],
  ['POP R0 | POP R1 | RET', []],
  ['ADD SPL,#2', ['outer']],
  ['CLR SPL', []],
  ['SUB SPL,#8', ['outer', 'inner']],
  ['PUSH R0 | POP R0 | JP there', ['outer', 'inner']],
])('after "%s" the frames are %j, every time round', (body, labels) => {
  const rig = firmware(
    'again: CLR SPL | CALL outer | JP there',
    `outer: CALL inner | RET | inner: ${body} | there: JR again`,
  );
  for (let round = 0; round < 3; round++) targets(rig.to('there'), ...labels);
});

test('a frame that lies across the wrap of SPL ends at its return', () => {
  const rig = firmware('again: LD SPL,#1 | CALL leaf | back: JR again', 'leaf: RET');
  expect([1, 2, 3].map(() => rig.to('back').callStack)).toEqual([[], [], []]);
});

test('a reset empties the call stack', () => {
  const rig = firmware('CALL routine', 'routine: LD BTCON,#0AH | stay: JR stay').to('stay');
  expect(rig.run({ frame: rig.callStack[0], time: 1e6 }).reason).toBe('frame');
  expect(rig).toMatchObject({ resets: 1, callStack: [] });
});
