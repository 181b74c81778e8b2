import { expect, test } from 'vitest';
import { decode, S3F80J9, hex } from '../../../chip';
import { encodingVectors } from '../../../testing/encoding-vectors';
import { assembleText } from '../testing';
import { bytesOf, codesOf, expectOnly, fixed } from '../testing/expectations';

test('every vector assembles to its bytes, alone at its address', () => {
  for (const { address, statement, bytes } of encodingVectors) {
    const { image, diagnostics, statements } = assembleText(` ORG ${hex(address)}\n ${statement}`);
    expect(
      diagnostics.map(({ code }) => code),
      statement,
    ).toEqual(address >= 0xfe80 ? ['code-in-ram'] : []);
    expect([...image.bytes.slice(address, address + statements[0].size)], statement).toEqual(bytes);
    expect(statements[0].instruction, statement).toEqual(
      decode(S3F80J9.core, (at) => image.bytes[at], address),
    );
  }
});

test.each([
  [
    'ADD «@R1»,#1',
    'invalid-operands',
    'ADD has no indirect destination; its forms are ADD Rn,Rn | ADD Rn,@Rn',
  ],
  ['LD @R1,«@R2»', 'invalid-operands', 'no indirect source with this destination'],
  ['LD 20H,«#30H[R1]»', 'invalid-operands', 'LD Rn,#base[Rn]'],
  ['LD R0,«#256»', 'out-of-range', '-128 to 255'],
  ['LD R1,«#-129»', 'out-of-range', '-128 to 255'],
  ['LDW «@R1»,RR2', 'invalid-operands', 'no indirect destination'],
  ['LDW 20H,«21H»', 'misaligned', 'such as 20H'],
  ['INCW «21H»', 'misaligned', 'even address'],
  ['INCW «R2»', 'invalid-operands', 'such as RR2'],
  ['DECW «@RR2»', 'invalid-operands', 'a single register as its pointer'],
  ['MULT «R2»,R3', 'invalid-operands', 'such as RR2'],
  ['MULT «21H»,R3', 'misaligned', 'even address'],
  ['LDC R1,«@RR3»', 'misaligned', 'such as RR2'],
  ['LDC 20H,«@RR2»', 'invalid-operands', 'LDC Rn,@RRn'],
  ['LDC R4,«#80H[RR0]»', 'out-of-range', 'use another pair'],
  ['BITS «20H.2»', 'invalid-operands', 'a working register'],
  ['BITS R1.«8»', 'out-of-range', '0 to 7'],
  ['BCP «20H.1»,R1', 'invalid-operands', 'its form is BCP Rn,reg.bit'],
  ['BTJRT 0100H,«20H.1»', 'invalid-operands', 'a working register'],
  ['DJNZ «20H»,0100H', 'invalid-operands', 'a working register'],
  ['CPIJE «20H»,@R1,0100H', 'invalid-operands', 'a working register'],
  ['CALL «#41H»', 'misaligned', 'such as 40H'],
  ['CALL «@21H»', 'misaligned', 'such as 20H'],
  ['CALL «NZ»,1234H', 'invalid-operands', 'jump around it'],
  ['JP NZ,«@RR2»', 'invalid-operands', 'jump around it'],
  ['PUSH «#1»', 'invalid-operands', 'PUSH reg | PUSH @reg'],
  ['SRP «40H»', 'invalid-operands', 'put # before it'],
  ['SRP «#48H»', 'misaligned', 'multiple of 10H'],
  ['SRP0 «#0C1H»', 'misaligned', 'multiple of 08H'],
  ['CALL «#100H»', 'out-of-range', 'page 0'],
  ['RET «Z»', 'invalid-operands', 'cannot have a condition'],
  ['NOP «1,2»', 'invalid-operands', 'no operands'],
  ['«LD R0»', 'invalid-operands', 'takes 2 operands'],
  ['«JP»', 'invalid-operands', 'a target'],
  ['JP «XY»,0', 'invalid-operands', 'not a condition'],
  ['JP «R1»', 'invalid-operands', 'an address as its target'],
  ['JR «@RR2»', 'invalid-operands', 'no indirect target'],
  ['JR «NZ»', 'undefined-symbol', 'needs a target'],
  ['JR NZ «there»', 'syntax', 'expected a comma'],
  ['JP «10000H»', 'out-of-range', 'memory address'],
  ['JR «10100H»', 'out-of-range', ''],
  ['LD R0,«»', 'syntax', 'missing'],
  ['LD R0,«#R1»', 'invalid-operands', 'working register'],
  ['LD R0,«@R1.2»', 'invalid-operands', 'pointer'],
  ['LD R0,«#1[R1»', 'syntax', 'closing ]'],
  ['LD R0,«#1[20H]»', 'invalid-operands', 'as its index'],
  ['LD R0,«#256[R1]»', 'out-of-range', 'a byte'],
  ['LD «100H»,R0', 'out-of-range', 'register address'],
  ['LDW RR0,«#10000H»', 'out-of-range', 'a word'],
  ['BITS «R1»', 'invalid-operands', 'BITS Rn.bit'],
  ['JR «$+141»', 'jump-out-of-reach', "target is 12 bytes out of JR's reach; use JP"],
  ['JR «$-127»', 'jump-out-of-reach', '1 byte out'],
  ['DJNZ R0,«$+130»', 'jump-out-of-reach', "1 byte out of DJNZ's reach"],
  ['BTJRT «$+131»,R0.0', 'jump-out-of-reach', '1 byte out'],
])('%s is refused', (statement, code, message) => {
  expectOnly(` ORG 100H |  ${statement}`, code, message);
});

test.each([
  [' jr z,200H', ' jp z,200H'],
  [' SRP 40H', ' SRP #40H'],
  [' LDW RR2,1234H', ' LDW RR2,#1234H'],
  [' LD R0,-1', ' LD R0,#-1'],
  [' INCW R2', ' INCW RR2'],
  [' LDC R0,@R2', ' LDC R0,@RR2'],
  [' LD R0,#FFH', ' LD R0,#0FFH'],
  [' LD R0,#0FF', ' LD R0,#0FFH'],
  [' LD 0C2H,40H', ' LD R2,40H'],
  [' LD R0,(R1)', ' LD R0,@R1'],
  [' JNZ 0', ' JP NZ, 0'],
  [' MOV R0,R1', ' LD R0,R1'],
  [' PUHS R0', ' PUSH R0'],
  [' LD R0，#1', ' LD R0,#1'],
  [' JR ZN,0', ' JR NZ,0'],
  ['counter EQU 1 |  INC conuter |  DEC conuter', 'counter EQU 1 |  INC counter |  DEC counter'],
  [' CLR T0CONN', ' CLR T0CON'],
])('%s is fixed', (source, expected) => expect(fixed(source)).toBe(expected));

test('an address from C0H to CFH takes the long form, with a warning', () => {
  expect(expectOnly(' LD «0C2H»,40H', 'numeric-working-register', 'R2').severity).toBe('warning');
  expect([...assembleText(' LD 0C2H,40H').image.bytes.slice(0, 3)]).toEqual([0xe4, 0x40, 0xc2]);
  expectOnly(' INCW «0CAH»', 'numeric-working-register', 'RR10, wherever RP1');
  expect(bytesOf(' LD R0,#0C2H |  LD R0,#0C2H[R1]')).toBe('0C C2 87 01 C2');
});

test('a relative jump wraps with the program counter', () => {
  expect(bytesOf(' JR 0FFF0H')).toBe('8B EE');
  expect(bytesOf(' PHASE 0FFFEH |  JR 0005H')).toBe('8B 05');
});

test('an index takes a # or none', () => {
  expect(bytesOf(' LD R1,20H[R2] |  LD #20H[R2],R1 |  LDC R3,-6[RR8]')).toBe('87 12 20 97 12 20 E7 38 FA');
});

test.each([
  [' LDC R0,#near[RR2] | after: DW after | near EQU 5', 'E7 02 05 00 03'],
  [' LDC R0,#far[RR2] | after: DW after | far EQU 80H', 'A7 02 80 00 00 04'],
  [' LDC R0,#after[RR0] | after: DW after', 'E7 00 03 00 03'],
  [' INC count |  LD count,#1 | after: DW after | count EQU R3', '3E 3C 01 00 03'],
  [' DJNZ count,$ |  BITS busy | after: DW after | busy EQU count.1 | count EQU R3', '3A FE 77 33 00 04'],
  // The offset is 128 while the instruction is short, and 127 while it is long.
  [' LDC R0,#131-after[RR2] | after: DW after', 'A7 02 7F 00 00 04'],
])('a size that depends on a later name settles: %s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

test('offsets that push one another into the long form all settle', () => {
  const loads = Array.from({ length: 30 }, (_, index) => ` LDC R0,#end_+${index + 8}[RR2]`);
  const { statements, diagnostics } = assembleText(`${loads.join('\n')}\nend_:`);
  expect(diagnostics).toEqual([]);
  const end = statements.at(-1).address + statements.at(-1).size;
  expect(statements.map(({ instruction }) => instruction.operands[1].offset)).toEqual(
    loads.map((_, index) => end + index + 8),
  );
});

test('a faulty line never pushes a jump out of reach', () => {
  expect(codesOf(' JR over |  DS 126 |  INC R0,R1 | over:')).toEqual(['invalid-operands']);
  expect(codesOf(' JR over |  DS 126 |  INCC R0 | over:')).toEqual(['unknown-operation']);
});
