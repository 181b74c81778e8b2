import { describe, expect, test } from 'vitest';
import { faultKinds, Machine, type FaultCode } from '.';
import { readImage, toBinary, withoutErasedRuns } from '../toolchain/image';
import { bare, firmware, START } from './testing';

const timerInterrupt = 'LD T0CON,#82H | LD IMR,#1 | EI | WFI';
const handler =
  'handler: CLR T0CON | CLR T1CON | CLR CACON | IRET | VECTOR 0FCH,handler | VECTOR 0F6H,handler';
const halfPulledUp = 'LD P0PUR,#0FH';

describe('the instruction at "here" raises', () => {
  test.each([
    ['uninitialised-read', 'here: LD R0,40H', /register 40H/],
    ['uninitialised-read', 'here: LD CLKCON,18H', /If the number was meant, write #18H/],
    ['uninitialised-read', 'here: INC 40H', /register 40H.*set it first\.$/],
    ['uninitialised-read', 'CLR R0 | here: ADD R0,R1', /set 1 register 0C1H/],
    ['uninitialised-read', 'here: LD @R1,#0', /0C1H/],
    ['uninitialised-read', 'LD R1,#0F0H | here: LD R0,@R1', /set 2 register 0F0H/],
    ['uninitialised-read', 'CLR R0 | here: INCW RR0', /0C1H/],
    ['uninitialised-read', 'here: DJNZ R0,done', /0C0H/],
    ['uninitialised-read', 'PUSH 40H | POP 41H | here: CP 41H,#0', /register 41H/],
    ['uninitialised-read', 'OR 40H,#1 | here: TM 40H,#3', /bits 00000010B/],
    ['uninitialised-read', 'here: AND 40H,#1 | JR Z,done', /register 40H/],
    ['uninitialised-read', 'here: OR R0,R0 | JR Z,done', /0C0H/],
    ['uninitialised-read', 'here: LDC R0,0FF00H', /RAM at 0FF00H/],
    ['uninitialised-read', 'here: LD 40H,R0 | LD R1,40H', /0C0H/],
    ['uninitialised-read', 'here: LD R0,40H | INC R0 | LD 40H,R0', /register 40H/],
    ['uninitialised-read', 'CLR R0 | here: LDW 40H,RR0', /0C1H/],
    ['uninitialised-read', 'LD 40H,R0 | CLR R0 | LD R0,40H | here: INC R0', /0C0H/],
    ['uninitialised-read', 'CLR R0 | LDW 40H,RR0 | LDW RR0,40H | INC R0 | here: INC R1', /0C1H/],
    ['uninitialised-read', 'AND R0,#0FH | here: LD T0DATA,R0', /bits 00001111B of T0DATA/],
    ['uninitialised-read', 'PUSH R0 | here: POP T0DATA', /of T0DATA/],
    ['floating-input', `${halfPulledUp} | here: LD CADATAH,P0`, /bits 11110000B of CADATAH/],
    ['floating-input', 'LD P1CONL,#0AAH | CLR P1CONH | here: RL P1', /bits 00000001B of P1/],
    ['floating-input', 'LD P1CONH,#0AAH | here: ADD P1,#8', /bits 00010000B of P1/],
    ['floating-input', 'here: LD R0,P0', /P0\.0, .*P0\.7/],
    ['floating-input', 'here: LD R0,P1', /P1\.0, .*P1\.3,/],
    ['floating-input', 'here: LD R0,P3', /P3\.0, P3\.1/],
    ['floating-input', `${halfPulledUp} | here: TM P0,#18H`, /reads P0\.4, an input/],
    ['floating-input', `${halfPulledUp} | here: CP P0,#0FH`, /P0\.4, P0\.5/],
    ['floating-input', `${halfPulledUp} | LD R0,P0 | COM R0 | here: BTJRT done,R0.5`, /came from pins/],
    ['floating-input', `${halfPulledUp} | LD R0,P0 | here: RL R0 | JR C,done`, /came from pins/],
    ['floating-input', `${halfPulledUp} | LD R0,P0 | here: INC R0 | JR Z,done`, /came from pins/],
    ['unmapped-access', 'here: CLR 0D8H', /0D8H/],
    ['unmapped-access', 'here: LD R0,0E4H', /bank 0 register 0E4H/],
    ['unmapped-access', 'SB1 | here: LD 0FAH,#0', /T1CON .* SB0/],
    ['unmapped-access', 'here: LDC R0,9000H', /9000H/],
    ['unmapped-access', 'CLR R0 | here: LDC 9000H,R0', /9000H/],
    ['unmapped-access', 'here: LDE R0,0100H', /LDC/],
    ['stop-refused', 'here: STOP', /STOPCON/],
    ['flash-refused', 'CLR R0 | here: LDC 4000H,R0', /FMUSR/],
    ['reserved-value', 'here: LD PP,#11H', /PP\.destination/],
    ['reserved-value', 'here: LD EMT,#02H', /EMT\.stack/],
    ['reserved-value', 'here: LD BTCON,#0ACH', /BTCON\.clock/],
    ['reserved-value', 'here: LD CLKCON,#1DH', /CLKCON\.source/],
    ['reserved-value', 'here: LD CACON,#30H', /CACON\.interruptTime/],
    ['stack-overflow', 'SRP #20H | LD SPL,#31H | CLR R0 | PUSH R0 | here: PUSH R0', /R15/],
    ['stack-overflow', 'LD SPL,#52H | here: CALL done', /variable in register 50H/],
    ['stack-overflow', 'LD SPL,#1 | PUSH FLAGS | here: PUSH FLAGS', /wrapped/],
  ])('%s: %s', (code, body, message) => {
    const rig = firmware(body, '', { variables: [{ address: 0x50, size: 1 }] }).to();
    const address = rig.label('here');
    expect(rig.faults).toMatchObject([{ code, address, cause: address, fatal: false }]);
    expect(rig.faults[0].message).toMatch(message);
  });
});

test.each([
  'CLR R1 | RR R8 | RLC R1 | RLC R8 | RR R8 | RLC R1',
  'PUSH R0 | PUSH 40H | POP 40H | POP R0',
  'PUSH IMR | PUSH SYM | POP SYM | POP IMR | PUSH FLAGS | POP FLAGS | LD R0,FLAGS',
  'LD R1,#50H | PUSHUD @R1,R0 | POPUI R0,@R1',
  'LD 40H,R0 | LD R2,R1 | LDW 42H,RR4 | CLR R0 | LDW RR4,42H | LD R1,R2 | LD R0,40H',
  'JR entry | exit: LD R0,40H | JR done | entry: LD 40H,R0 | JR exit',
  'LD 40H,IMR | CLR IMR | LD IMR,40H | LD R0,IMR | OR R0,#1 | LD IMR,R0',
  'LD R0,P3 | OR R0,#80H | LD P3,R0',
  timerInterrupt,
  'AND R0,#0 | XOR R1,R1 | SUB R2,R2 | SBC R3,R3 | OR R4,#0FFH | ADD R0,R1 | ADD R2,R3 | INC R4',
  'AND 40H,#0FEH | OR 40H,#2 | TM 40H,#3 | JR Z,done',
  'BITS R0.3 | BITR R0.4 | BTJRF done,R0.3 | BTJRT done,R0.4',
  'LD R1,#8 | shift: SCF | RLC R0 | DJNZ R1,shift | INC R0',
  'LD R2,#3 | MULT RR2,#80H | INCW RR2',
  'OR IMR,#1 | LD T0CON,#82H | EI | WFI',
  'LD R0,SYM | DI | LD SYM,R0 | AND SYM,#0FDH | OR SYM,#1',
  'LD T0CON,#82H | LD T1CON,#02H | LD IMR,#1 | EI | WFI',
  'LD P1CONL,#02H | OR P1,#1 | AND P1,#0FEH | XOR P1,#1 | OR P3,#80H | AND P3,#7FH | XOR P3,#80H',
  'LD P3CON,#30H | LD R0,P3 | OR R0,#80H | LD P3,R0',
  `${halfPulledUp} | TM P0,#0FH | TCM P0,#01H | CLR R0 | LDB R0,P0.2 | BCP R0,P0.3`,
  `${halfPulledUp} | LD R0,P0 | COM R0 | AND R0,#0FH | JR Z,done`,
  `${halfPulledUp} | LD R0,P0 | BTJRF done,R0.1 | SWAP R0 | OR R0,#0FH | CP R0,#0FFH`,
  `${halfPulledUp} | LD R0,#0FH | AND R0,P0 | JR NZ,done`,
  `${halfPulledUp} | LD R0,P0 | RR R0 | JR C,done`,
  'LD P1CONL,#02H | SCF | AND P1,#0FEH | JR NC,done | OR P1,#1',
  'LD P1CONL,#0AAH | CLR P1CONH | INC P1 | ADD P1,#3 | COM P1',
  'LD P1CONH,#0AAH | ADD P1,#10H | SUB P1,#20H | LD R0,P1 | COM P1',
  `${halfPulledUp} | LD P1CONL,#0AAH | LD P1,P0`,
  'REPT 100 | NOP | ENDM',
  'LDC R0,4000H | INC R0',
  'LD R0,#0FFH | LDC 0FF00H,R0 | LD R0,#0AFH | LDC 0FF01H,R0 | CALL 0FF00H',
  'LD SPL,#2 | CALL leaf | CALL leaf',
  'ENTER | DW done',
])('correct firmware raises nothing: %s', (body) => {
  expect(firmware(body, `leaf: RET | ${handler}`).to().faults).toEqual([]);
});

test('a fault comes once for each place', () => {
  const rig = firmware('LD R1,#5 | again: LD R0,40H | LD R0,40H | DJNZ R1,again').to();
  expect(rig.faults.map(({ address }) => address - rig.label('again'))).toEqual([0, 2]);
});

test.each([
  ['SPL', 'LD BTCON,#0A0H | CALL leaf | CALL leaf'],
  ['IMR', 'LD BTCON,#0A0H | CLR SPL | LD T0CON,#82H | EI'],
  ['SYM', `LD BTCON,#0A0H | CLR SPL | LDW IPH,#done | OR SYM,#2 | ${timerInterrupt}`],
  [
    'IPR',
    'LD BTCON,#0A0H | CLR SPL | LD T0CON,#82H | LD T1CON,#2 | LD IMR,#3 | poll: CP IRQ,#3 | JR NE,poll | EI',
  ],
])('relying on an unwritten %s is one fault', (name, body) => {
  const { faults } = bare(body, `leaf: RET | ${handler}`).wait(1e6);
  expect(faults).toMatchObject([{ code: 'uninitialised-read', message: expect.stringContaining(name) }]);
});

test('groups that compete under an undefined order are served as A, B, C', () => {
  const rig = firmware(
    'CLR IPR | LD T0CON,#82H | LD CACON,#0CH | LD IMR,#5 | poll: CP IRQ,#5 | JR NE,poll | EI',
    handler,
  );
  expect(rig.to('handler').faultCodes).toEqual(['undefined-priority']);
});

describe('erased code', () => {
  test('is one fault for a whole slide, blamed on the jump', () => {
    const rig = firmware('jump: JP 2000H').wait(START + 4 * 0xe010);
    expect(rig.faults).toMatchObject([{ code: 'erased-code', address: 0x2000, cause: rig.label('jump') }]);
  });

  test('is still one fault when interrupts break into the slide', () => {
    const rig = firmware('LD T0CON,#84H | LD IMR,#1 | EI | JP 2000H', 'tick: IRET | VECTOR 0FAH,tick');
    expect(rig.wait(START + 20_000).faultCodes).toEqual(['erased-code']);
  });

  test('is found in a binary image', () => {
    const source = firmware('NOP | NOP | JP 2000H', 'ORG 3000H | RET');
    const image = withoutErasedRuns(readImage('a.bin', toBinary(source.setup.image), source.setup).image);
    const machine = new Machine({ ...source.setup, image });
    machine.run({ time: START + 1000 });
    expect(machine.faults).toMatchObject([{ code: 'erased-code', address: 0x2000 }]);
  });

  test('names the source of an unset vector', () => {
    const { faults } = firmware(timerInterrupt).wait(START + 10_000);
    expect(faults[0]).toMatchObject({
      code: 'erased-code',
      message: expect.stringMatching(/Timer 0 match.*0FCH/),
    });
    expect(faults.filter(({ address }) => address === 0xffff)).toEqual([]);
  });

  test.each([
    ['0FF00H', 'erased-code'],
    ['9000H', 'unmapped-access'],
  ])('a jump to %s is %s', (target, code) => {
    expect(firmware(`JP ${target}`).wait(START + 400).faultCodes).toEqual([code]);
  });
});

test.each(['0D5H', '31H,03H', '0D4H,41H', '0A0H,21H'])('DB %s cannot be run past', (bytes) => {
  const rig = firmware(`here: DB ${bytes}`);
  const stop = rig.run({ time: 1e6 });
  const { time } = rig;
  expect(stop).toMatchObject({
    reason: 'fault',
    fault: { code: 'illegal-opcode', address: rig.label('here'), fatal: true },
  });
  expect(rig.run({ time: 1e6 })).toEqual(stop);
  expect([rig.time, rig.pc, rig.faults.length]).toEqual([time, rig.label('here'), 1]);
});

test('a run stops for each new fault of the chosen kinds', () => {
  const rig = firmware('again: LD R0,40H | STOP | after: JR again');
  rig.stopOnFaults(['stop-refused']);
  expect(rig.run({ time: 1e5 })).toMatchObject({ reason: 'fault', fault: { code: 'stop-refused' } });
  expect(rig.pc).toBe(rig.label('after'));
  rig.stopOnFaults(Object.keys(faultKinds) as FaultCode[]);
  expect(rig.run({ time: 1e5 }).reason).toBe('time');
});

test('endless recursion overflows the stack and keeps the call stack bounded', () => {
  const rig = firmware('again: CALL again').wait(1e6);
  expect(rig.faultCodes).toEqual(['stack-overflow']);
  expect(rig.callStack.length).toBeLessThanOrEqual(128);
});

test.each([
  ['0FBH', 8e6, ['clock-too-fast']],
  ['0FBH', 4e6, []],
  ['0FFH', 8e6, []],
])('the speed grade in option byte %s, run at %i Hz, raises %j', (option, clockHz, codes) => {
  expect(firmware('NOP', `ORG 3FH | DB ${option}`, { clockHz }).to().faultCodes).toEqual(codes);
});

test.each([
  [3.8, []],
  [3.9, ['supply-too-high']],
])('a supply of %d V raises %j', (volts, codes) => {
  expect(firmware('NOP').to().supply(volts).wait(100).supply(volts).faultCodes).toEqual(codes);
});
