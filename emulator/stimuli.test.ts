import { describe, expect, test } from 'vitest';
import { S3F8S28, SAM88RC } from '../chip';
import { bare, firmware, gaps } from './testing';

const request = (source) => ({ kind: 'interrupt', source }) as const;
const counting = (vector) => `handler: INC R0 | IRET | ORG ${vector} | DW handler`;

describe('a requested interrupt', () => {
  const uart = (body) => firmware(`CLR R0 | ${body}`, counting('0E4H'), { device: S3F8S28 });

  test.each([
    ['LD IMR,#20H | EI', 1],
    ['LD IMR,#20H', 0],
    ['LD IMR,#0DFH | EI', 0],
  ])('after "%s" is taken %i times', (body, count) => {
    const rig = uart(body).to();
    rig.apply(request('UART transmit'));
    expect([rig.wait(1000).get('R0'), rig.get('IRQ'), rig.faultCodes]).toEqual([count, count ? 0 : 0x20, []]);
  });

  test('waits for EI', () => {
    const rig = uart('LD IMR,#20H | wait: NOP | EI').to('wait');
    rig.apply(request('UART transmit'));
    expect(rig.wait(1000).get('R0')).toBe(1);
  });

  test('needs no IMR where its level is not known', () => {
    const rig = bare('CLR SPL | CLR R0 | EI', counting('40H'), { device: SAM88RC }).to();
    rig.apply(request('vector 40H'));
    expect([rig.to('handler').callStack[0].source.vector, rig.faultCodes]).toEqual([0x40, []]);
  });

  test.each(['IDLE', 'STOP'])('ends %s', (sleep) => {
    const rig = uart(`LD IMR,#20H | EI | ${sleep}`);
    rig.schedule(1e5, request('UART transmit'));
    expect(rig.to().get('R0')).toBe(1);
  });

  test('sets the flag of a modelled source, and is withdrawn with it', () => {
    const rig = firmware(
      'CLR R0 | LD IMR,#40H | poll: TM P0PND,#1 | JR Z,poll | CLR P0PND | EI',
      counting('0E0H'),
    );
    rig.schedule(1e5, request('P0.0 (INT0)'));
    expect(rig.to().wait(1000).get('R0')).toBe(0);
  });

  test('repeats without drift, and again after a step back', () => {
    const rig = uart('LD IMR,#20H | EI | sleep: IDLE | JR sleep');
    rig.schedule(1e5, request('UART transmit'), 1000.25);
    const start = rig.snapshot();
    const times = rig.arrivals('handler', 5);
    expect([times[0], gaps(times).sort()]).toEqual([1e5 + 16, [1000, 1000, 1000, 1001]]);
    rig.restore(start);
    expect(rig.arrivals('handler', 5)).toEqual(times);
  });
});

describe('a value that is set', () => {
  test('reaches a flag that the program cannot set, and so interrupts', () => {
    const rig = firmware('LD P0INT,#1 | LD IMR,#40H | EI', 'handler: JR $ | VECTOR 0E0H,handler');
    rig.schedule(1e5, { kind: 'set', location: rig.locate('P0PND'), mask: 1, value: 1 });
    expect(rig.to('handler').time).toBeGreaterThanOrEqual(1e5);
  });

  test.each([0x40, 'UDATA'])('ends a loop that polls %s, and leaves its other bits', (place) => {
    const operand = place === 0x40 ? '40H' : '0F8H';
    const rig = firmware(`SB1 | LD ${operand},#81H | poll: TM ${operand},#8 | JR Z,poll`, '', {
      device: S3F8S28,
    });
    rig.schedule(1e5, { kind: 'set', location: rig.locate(place), mask: 0x0f, value: 8 });
    expect([rig.to().get(place), Math.floor(rig.time / 100)]).toEqual([0x88, 1000]);
  });
});

describe('a bit that is held', () => {
  test.each([
    ['40H', 0x40],
    ['0E0H', 'P0'],
  ])('in %s reads so whatever is written, through a reset, until it is let go', (operand, place) => {
    const rig = firmware(`LD R1,#3 | loop: LD ${operand},#1 | LD R0,${operand} | DJNZ R1,loop`, '', {
      device: S3F8S28,
    });
    const location = rig.locate(place);
    rig.apply({ kind: 'hold', location, mask: 8, value: 8 });
    expect([rig.to().get('R0'), rig.pulseReset().to().get('R0'), rig.get(place)]).toEqual([9, 9, 9]);
    rig.apply({ kind: 'hold', location, mask: 8 });
    expect([rig.get(place), rig.holds]).toEqual([1, []]);
  });

  test('is defined, although its pin floats', () => {
    const rig = firmware('TM P0,#1 | JR Z,$');
    rig.apply({ kind: 'hold', location: rig.locate('P0'), mask: 1, value: 1 });
    expect(rig.to().faultCodes).toEqual([]);
  });
});
