import { describe, expect, test } from 'vitest';
import { targetAfter } from './testing/target';

function faultsOf(declarations, top, body = '') {
  const { machine } = targetAfter(`${declarations}
        ORG 0100H
        LD  BTCON,#0A0H
        LD  SPL,#${top}
        ${body}
        CALL routine
        JR  $
routine: RET`);
  return machine.faults.map(({ code }) => code);
}

describe('a push', () => {
  test('must not reach a named register', () => {
    expect(faultsOf('count EQU 3EH', '40H', 'CLR count')).toEqual(['stack-overflow']);
  });

  test('must not reach a buffer in set 2', () => {
    expect(faultsOf(' RAM_ORG 0F0H\nbuffer RAM_DS 16', '0', 'LD R0,#buffer')).toEqual(['stack-overflow']);
  });

  test('may reach the set 2 byte behind a control register', () => {
    expect(faultsOf('priority EQU 0FFH', '0', 'CLR priority')).toEqual([]);
  });

  test.each(['stack+16', 'top', '50H'])('may use the room set aside for it, with SPL at %s', (top) => {
    expect(faultsOf(' RAM_ORG 40H\nstack RAM_DS 16\ntop EQU 50H', top)).toEqual([]);
  });

  test.each([
    ['a canary', 'LD room,#55H'],
    ['paint', 'LD R0,#room\npaint: LD @R0,#55H\n INC R0\n CP R0,#50H\n JR NE,paint'],
  ])('may use a room of any name that has %s', (_, body) => {
    expect(faultsOf(' RAM_ORG 40H\nroom RAM_DS 16', '50H', body)).toEqual([]);
  });

  test('must not reach a buffer that happens to end where SPL starts', () => {
    expect(faultsOf(' RAM_ORG 40H\nbuffer RAM_DS 16', '50H', 'CLR buffer\n CLR buffer+15')).toEqual([
      'stack-overflow',
    ]);
  });

  test('must not run out of its room', () => {
    expect(
      faultsOf(
        ' RAM_ORG 40H\ncount RAM_DS 1\nstack RAM_DS 4',
        'stack+4',
        'CALL $+3\n PUSH FLAGS\n CLR count',
      ),
    ).toEqual(['stack-overflow']);
  });

  describe('with a stack for each task', () => {
    const rooms = ' RAM_ORG 40H\nnext RAM_DS 1\nfirst RAM_DS 4\nsecond RAM_DS 4';
    const change = 'LD next,#second\n ADD next,#4\n LD SPL,next';

    test('may use the one that SPL is loaded with', () => {
      expect(faultsOf(rooms, 'first+4', `PUSH FLAGS\n ${change}`)).toEqual([]);
    });

    test('must not run into the other', () => {
      expect(faultsOf(rooms, 'first+4', change + '\n PUSH FLAGS'.repeat(3))).toEqual(['stack-overflow']);
    });
  });
});
