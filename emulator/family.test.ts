import { describe, expect, test } from 'vitest';
import { decode, S3C9488, S3F80JB, S3F8S28, S3F8S45, SAM88RC, SAM88RCRI } from '../chip';
import { bare, firmware } from './testing';

describe('the reduced core', () => {
  const reduced = (body, rest = '', device = S3C9488) => bare(`LD 0D9H,#0C0H | ${body}`, rest, { device });

  test('lacks the 58 opcodes of the fact sheet', () => {
    const rows = (column, count) => Array.from({ length: count }, (_, row) => 16 * row + column);
    const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
    // prettier-ignore
    const listed = [
      ...rows(7, 8), ...rows(0xa, 16), ...rows(0xf, 6), 0x31, 0x40, 0x41, ...range(0x80, 0x86), ...range(0x92, 0x96),
      0xa0, 0xa1, 0xc2, 0xc4, 0xc5, 0xc6, 0xd2, 0xd4, 0xd5, ...range(0xf0, 0xf3),
    ];
    const lacked = range(0, 0xff).filter((opcode) => !decode(SAM88RCRI.core, (at) => (at ? 0 : opcode), 0));
    expect([lacked.length, lacked]).toEqual([58, listed.sort((a, b) => a - b)]);
  });

  test('stops at an instruction of the full core', () => {
    const rig = reduced('here: DB 5FH');
    expect(rig.run({ time: 1e6 })).toMatchObject({
      fault: { code: 'illegal-opcode', address: rig.label('here') },
    });
  });

  test('keeps R0-R15 at 0C0H whatever 0D6H and 0D7H hold', () => {
    const rig = reduced('LD 0D6H,#10H | LD 0D7H,#20H | LD R0,#5 | LD R15,#6').to();
    expect([rig.get('R0'), rig.get('R15'), rig.get('OSCCON'), rig.isInitialised(rig.locate(0x10))]).toEqual([
      5,
      6,
      0x10,
      false,
    ]);
  });

  test('has no set 2, however often a pointer goes there', () => {
    const rig = reduced(
      'LD R0,#0E1H | LD R1,#0C5H | CLR R5 | loop: INC @R0 | INC @R1 | CP R5,#9 | JR NE,loop | LD R2,#0FH[R1]',
    ).to();
    expect([rig.get('P1'), rig.get('R5'), rig.get('R2'), rig.faultCodes]).toEqual([9, 9, 0, []]);
  });

  test('has only four flags', () => {
    const rig = reduced(
      'LD R0,#0FFH | LD R1,#3 | loop: LD FLAGS,R0 | DEC R1 | JR NZ,loop | SUB R1,#1 | LD R2,FLAGS',
    ).to();
    expect([rig.get('R2'), rig.get('FLAGS')]).toEqual([0xa0, 0xa0]);
  });

  test('takes every interrupt through 0000H, with SYM.3 as the enable', () => {
    const rest = 'handler: LD R0,0DFH | LD R1,0F2H | CLR 0F2H | IRET | ORG 0 | DW handler';
    const rig = reduced('SCF | wait: EI', rest).to('wait');
    rig.apply({ kind: 'interrupt', source: 'Timer B' });
    expect(rig.pendingInterrupts).toMatchObject([{ obstacle: 'interrupts-disabled' }]);
    const { time } = rig.to('handler');
    expect([0xbf, 0xbe, 0xbd].map((address) => rig.get(address))).toEqual([
      rig.label('done') & 0xff,
      0x01,
      0x80,
    ]);
    rig.wait(1e4);
    expect([rig.get('R0'), rig.get('R1'), rig.get('SYM'), rig.get('SP'), rig.faultCodes]).toEqual([
      0,
      4,
      8,
      0xc0,
      [],
    ]);
    expect(time).toBe(16 * (6 + 4 + 4 + 16));
  });

  test.each([
    ['CLR 0D9H', /control register 0FFH/],
    ['LD 0D9H,#0D0H', /R15/],
  ])('reports a push after %s', (body, message) => {
    expect(reduced(`${body} | PUSH FLAGS`).to().faults).toMatchObject([
      { code: 'stack-overflow', message: expect.stringMatching(message) },
    ]);
  });

  test('pages the registers below 0C0H by SYM', () => {
    const rig = reduced('LD 10H,#1 | LD 0DFH,#1 | LD 10H,#2 | LD R0,10H | CLR 0DFH | LD R1,10H').to();
    expect([rig.get('R0'), rig.get('R1'), rig.peek({ space: 'prime', address: 0x110 })]).toEqual([2, 1, 2]);
  });
});

describe('the S3F8S45', () => {
  const run = (body) => bare(`CLR SPL | ${body}`, 'routine: RET', { device: S3F8S45 }).to();

  test('banks 0D0H-0D2H, but not 0D3H', () => {
    const rig = run('LD 0D2H,#1 | SB1 | LD 0D2H,#2 | LD 0D3H,#3 | SB0 | LD R0,0D2H');
    expect(['ADCON', 'P0PUR', 'BTCON', 'R0'].map((name) => rig.get(name))).toEqual([1, 2, 3, 1]);
  });

  test('writes RESETID on page 4, and spares register 00H', () => {
    const rig = run('LD 0,#37H | LD PP,#44H | LD R0,0 | LD 0,#5 | CLR PP');
    expect([rig.get(0), rig.get('RESETID'), rig.faults]).toEqual([0x37, 5, []]);
  });

  test('has a page for sources and one for destinations, and the stack on page 0', () => {
    const rig = run(
      'LD 20H,#7 | LD PP,#10H | LD R0,#0F0H | LD R1,#3 | loop: LD 21H,20H | LD @R0,20H | PUSH 20H | CALL routine | DJNZ R1,loop',
    );
    const onPage1 = [
      { space: 'prime', address: 0x121 },
      { space: 'set2', address: 0x1f0 },
    ].map((each) => rig.peek(each));
    expect([onPage1, rig.get(0xfd), rig.isInitialised(rig.locate(0x21)), rig.faultCodes]).toEqual([
      [7, 7],
      7,
      false,
      [],
    ]);
  });
});

test.each([
  [S3F80JB, 1],
  [S3F8S28, 1],
  [S3F8S45, 0],
  [S3C9488, 0],
  [SAM88RC, 0],
])('left alone for 200 ms, the $name is reset by a watchdog only if it has one', (device, resets) => {
  expect(bare('NOP', '', { device }).wait(1.6e6).resets).toBe(resets);
});

test('the S3F80JB sends a carrier as the S3F80J9 does, and runs code above 32 KB', () => {
  const body = 'LD CADATAL,#139 | LD CADATAH,#68 | LD P3CON,#0B0H | LD P3,#80H | CALL far';
  const rig = firmware(body, 'ORG 0F000H | far: LD CACON,#6 | RET', { device: S3F80JB }).to();
  expect([rig.pulses('P3.1', 600).slice(0, 2).sort(), rig.faultCodes]).toEqual([
    [
      [0, 141],
      [1, 70],
    ],
    [],
  ]);
});

test('an address without a name is plain storage where the map is partial', () => {
  const rig = firmware('SB1 | LD 0FAH,#5AH | LD R0,0FAH', '', { device: S3F8S28 }).to();
  expect([rig.get('R0'), rig.faultCodes]).toEqual([0x5a, []]);
});
