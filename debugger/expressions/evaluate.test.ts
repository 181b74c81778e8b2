import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { START, targetAfter } from '../testing/target';
import { assign, evaluate, splitAssignment } from './evaluate';

// It ends in bank 1, with R0-R7 at 40H and R8-R15 at C8H. Timer 0 matches after 8.2 ms.
const source = `
LIMIT   EQU     200
ticks   EQU     30H
ptr     EQU     31H
total   EQU     32H
busy    EQU     ticks.2
index   EQU     R5
        RAM_ORG 0D0H
buffer  RAM_DS  4
${START}
        SRP0    #40H
        LD      ticks,#0A5H
        LD      ptr,#0EFH
        LDW     total,#1234H
        LD      R1,#0EFH
        LDW     RR2,#table
        LD      index,#1
        LD      R8,#88H
        LD      @R1,#77H
        LD      R4,#'A'
        LD      #buffer[R5],R4
        LD      T0CON,#40H
        LD      P3CON,#12H
        SB1
        LD      FMCON,#50H
        CP      R8,#88H
done:   JR      done
        ORG     0200H
table:  DB      'Hi',3`;

describe('an expression', () => {
  const target = targetAfter(source);

  test.each([
    ['R1', 0xef],
    ['rr2', 0x0200],
    ['index', 1],
    ['PC == done', 1],
    ['P3CON', 0x12],
    ['fmcon', 0x50],
    ['T0CON.6', 1],
    ['T0CON.clock', 1],
    ['FLAGS.Z', 1],
    ['flags.c', 0],
    ['TICKS', 0xa5],
    ['busy', 1],
    ['30H.1', 0],
    ['total', 0x1234],
    ['total.12', 1],
    ['LIMIT', 200],
    ['table', 0x200],
    ['#ticks', 0x30],
    ['#ticks+1', 0x31],
    ['#(ticks+ptr)', 0x61],
    ['#FMCON', 0xef],
    ['#R5', 0x45],
    ['#@R1', 0xef],
    ['#set2[0C5H]', 0xc5],
    ['@R1', 0x77],
    ['@ptr', 0x77],
    ['@31H', 0x77],
    ['@RR2', 0x48],
    ['#1[RR2]', 0x69],
    ['#-1[RR2]', 0xff],
    ['#buffer[R5]', 0x41],
    ['buffer[1]', 0x41],
    ['table[2]', 3],
    ['reg[30H]', 0xa5],
    ['reg[0C1H]', 0xef],
    ['reg[0EFH]', 0x50],
    ['set1[0C1H]', 0],
    ['set1[0C8H]', 0x88],
    ['set1[0EFH]', 0x50],
    ['bank0[0EFH]', 0x12],
    ['bank1[0xEF]', 0x50],
    ['SET2[R1]', 0x77],
    ['code[table+1]', 0x69],
    ['1 + 2 * 3 << 1', 14],
    ['HIGH total + LOW(total)', 0x46],
    ["R4 == 'A' && !(ticks < 10100101B) || 1/0", 1],
    ['R4 <> 65', 0],
    ['$time >= 20ms && $time < 0.021', 1],
    ['ticks,s', -91],
    ['bank1.FMCON', 0x50],
    ['bank1[FMCON]', 0x50],
    ['bank1.FMCON.mode', 5],
    ['bank1.0EFH', 0x50],
    ['BANK 0:0xEF', 0x12],
    ['bank0(P3CON)', 0x12],
    ['bank0[FMCON]', 0x12],
    ['set1.P3CON', 0x12],
    ['set1[P3CON]', 0x12],
    ['Set 1, Bank 1 FMCON', 0x50],
    ['bank1.T0CON.clock', 1],
    ['bank1[RP0]', 0x40],
    ['set2[ptr]', 0x77],
    ['prime.total', 0x1234],
    ['code.table', 0x48],
    ['#bank1.FMCON', 0xef],
    ['SP', 0xc0],
    ['$sp', 0xc0],
    ['$pc == done', 1],
    ['$r1', 0xef],
    ['bank', 1],
    ['Z', 1],
    ['T1DATA', 0xffff],
    ['T1DATAH:T1DATAL', 0xffff],
    ['R2:R3', 0x0200],
    ['R4:R1', 0x41ef],
    ['ticks.7-.4', 0xa],
    ['ticks[3:1]', 2],
    ['ticks.7-4', -3],
    ['T0CON->clock', 1],
    ['*R1', 0x77],
    ['*RR2', 0x48],
    ['*table', 0x48],
    ['*(char *)0x30', 0xa5],
    ['[30H]', 0xa5],
    ['[R1]', 0x77],
    ['&ticks', 0x30],
    ['*&P3CON', 0x12],
    ['C:0x200', 0x48],
    ['D:0x30', 0xa5],
    ['I:0xEF', 0x77],
    ['print ticks + 1', 0xa6],
    ['.HIGH total + .LOW(total)', 0x46],
    ['#.HIGH table', 2],
    ['busy ? ticks : 1/0', 0xa5],
    ['Z?R5:R4', 1],
    ['!Z ? 1 : R5 == 2 ? 2 : 3', 3],
    ['code[Z ? table+1 : 0]', 0x69],
  ])('%s is %i', (text, value) => {
    expect(evaluate(text, target).value).toBe(value);
  });

  test.each([
    ['ticks', '0A5H'],
    ['RR2', '0200H'],
    ['table', '0200H'],
    ['T0CON', '41H (fOSC/256, interval, match pending)'],
    ['T0CON.clock', '01H (fOSC/256)'],
    ['FLAGS.Z', '01H (set)'],
    ['bank1[0F0H]', '00H (unmapped)'],
    ['ticks > 1', '01H (true)'],
    ['T0CON,x', '41H'],
    ['ticks,d', '165'],
    ['ticks , S', '-91'],
    ['total,s', '4660'],
    ['ticks,b', '10100101B'],
    ['-2,b', '11111110B'],
    ['R4,c', "'A'"],
    ['code[table..table+2]', '48H 69H 03H'],
    ['code[table..table+1],c', "'Hi'"],
    ['buffer,d', '0 65 0 0'],
    ['1.5 / 2', '0.75'],
    ['T0CON,h', '41H'],
    ['ticks,u', '165'],
    ['ticks,bin', '10100101B'],
    ['ticks,o', '0o245'],
    ['p/t ticks', '10100101B'],
    ['ticks,2', '0A5H 0EFH'],
    ['ticks@2,d', '165 239'],
    ['table,2c', "'Hi'"],
    ['x/2xb 0x30', '0A5H 0EFH'],
    ['30H..31H', '0A5H 0EFH'],
    ['R1..R3', '0EFH 02H 00H'],
    ['bank1[FMUSR..FMCON]', '00H 50H'],
    ['bank1', 'LVDCON=00H FMSECH=00H FMSECL=00H FMUSR=00H FMCON=50H'],
  ])('%s reads %s', (text, shown) => {
    expect(evaluate(text, target).text).toBe(shown);
  });

  test('counts cycles and seconds from time 0', () => {
    const after = targetAfter(`${START}\n IDLE`);
    expect(evaluate('$cycles,d', after).text).toBe(String(3 * 6 + 4));
    expect(evaluate('$time', after).text).toBe('0.02 (20 ms)');
  });

  test.each([
    ['', 'empty'],
    ['tiks + 1', 'Unknown name tiks; did you mean ticks?'],
    ['FFH', 'write 0FFH'],
    ['FF', 'write 0FFH'],
    ['bank1[EE]', 'write 0EEH'],
    ['$1F', 'write 1FH'],
    ['1F', 'write 1FH'],
    ['RP', 'did you mean RP0 or RP1?'],
    ['timer0', 'T0CON'],
    ['PSW', 'did you mean FLAGS?'],
    ['matchInterrupt', 'did you mean T0CON.matchInterrupt?'],
    ['bank0.FMUSR', 'write bank1.FMUSR'],
    ['bank1[0D2H]', 'write set1[0D2H]'],
    ['bank1[FMUSR+1]', 'write #FMUSR'],
    ['R0 AND 3', 'write &'],
    ['set2[0FFH],2', 'at most 1'],
    ['R16', 'no R16'],
    ['Z ? 1', 'write'],
    ['RR3', 'no RR3'],
    ['12G', '12G is not a number'],
    ['R0 +', 'Expected a value after "R0 +"'],
    ['(R0', 'Expected ")"'],
    ['R0 R1', 'but found "R1"'],
    ['R0,q', 'a format (d, s, x, b, c, o)'],
    ['R0 = 1', 'write "=="'],
    ['T0CON.speed', 'T0CON has no bit or field speed; it has bits 0 to 7, clock, mode'],
    ['R0.8', 'no bit or field 8'],
    ['set2[10H]', 'In set2[10H], 10H is outside 0C0H to 0FFH'],
    ['bank1[100H]', '100H is outside'],
    ['bank2[0E0H]', 'bank2 is not a symbol or an address space'],
    ['code', 'write code[0100H]'],
    ['set2 + 1', 'set2 is a range'],
    ['reg[5..1]', 'ends before it starts'],
    ['reg[1..5] + 1', 'reg[1..5] is a range'],
    ['1 + 4 / (R5 - 1)', '4 / (R5 - 1) divides by zero'],
  ])('%s is refused', (text, message) => {
    expect(() => evaluate(text, target)).toThrow(message);
  });

  test('either has a value, or says what to write instead', () => {
    const pieces = [
      ...'.,:[]()@#*&-+/=$ ?"',
      '..',
      'R1',
      'RR3',
      'bank1',
      'code',
      'ticks',
      'FF',
      '0',
      '9G',
      '0EEH',
      'T0CON',
      'x',
    ];
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 7 }), (parts) => {
      try {
        expect(evaluate(parts.join(''), target).text).not.toMatch(/NaN|undefined/);
      } catch (error) {
        expect(error.advice, error.message).toMatch(/write|did you mean/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  test("leaves a name to the program's own symbol, and a $ reaches past it", () => {
    const shadowing = targetAfter(`sp EQU 7\nbank1 EQU 2\n${START}\n JR $`);
    const values = ['SP', '$SP', 'bank1.1', 'bank1[0EEH]'].map((text) => evaluate(text, shadowing).value);
    expect(values).toEqual([7, 0xc0, 1, 0]);
  });

  test('may nest as deeply as its length allows', () => {
    expect(evaluate(`${'-'.repeat(998)}1`, target).value).toBe(1);
    expect(() => evaluate('('.repeat(5000), target)).toThrow('longer than the limit');
  });
});

describe('a name means what it does in source', () => {
  const values = (source, ...texts) => {
    const target = targetAfter(source);
    return texts.map((text) => evaluate(text, target).value);
  };

  test('where a variable differs from a register only in case', () => {
    const body = `flags EQU 40H\n${START}\n LD flags,#55H\n SCF\n JR $`;
    expect(values(` INCLUDE "S3F80J9.reg"\n${body}`, 'FLAGS', 'flags')).toEqual([0x80, 0x55]);
    expect(values(body, 'FLAGS', '$FLAGS')).toEqual([0x55, 0x80]);
  });

  test("where it is also a field, a space or another debugger's word", () => {
    const source = `C EQU 0\nmode EQU 99\np EQU 12\nn EQU 2\ncode EQU 40H\n${START}
        LD R1,#1\n LD #code[R1],R1\n SCF\n JR $`;
    expect(values(source, 'FLAGS.C', 'T0CON.mode', 'p/n & 3', '#code[R1]')).toEqual([0, 0, 2, 1]);
  });

  test('where it is SET again further down', () => {
    const source = `n SET 1\ntmp SET R1\n${START}\nn SET 2\n LD tmp,#7\n JR $\nn SET 3\ntmp SET R2\n CLR tmp`;
    expect(values(source, 'n', 'tmp')).toEqual([2, 7]);
  });

  const routines = `
TWICE   MACRO
        LOCAL   again
again:  DJNZ    R0,again
        ENDM
${START}
        LD      R0,#1
        JP      second
        ORG     0200H
first:  NOP
@loop:  NOP
1$:     NOP
@once:  TWICE
2$:     NOP
third:  NOP
2$:     NOP
        ORG     0300H
second: NOP
1$:     NOP
@loop:  JR      @loop
        TWICE`;

  test('where it is local to a routine or to an expansion', () => {
    const target = targetAfter(routines);
    const at = (pc, ...texts) => {
      target.machine.pc = pc;
      return texts.map((text) => evaluate(text, target).value);
    };
    expect(at(0x302, '@loop', '1$', '@loop + 1', 'PC == @loop', '@once')).toEqual([
      0x302, 0x301, 0x303, 1, 0x203,
    ]);
    expect(at(0x203, '@loop', '1$', 'again')).toEqual([0x201, 0x202, 0x203]);
    expect(at(0x304, 'again')).toEqual([0x304]);
    expect(() => at(0x300, '2$')).toThrow('2$ is local to other routines');
  });
});

describe('an assignment', () => {
  test.each([
    ['R0', '5', 'reg[40H]', 5],
    ['RR6', '0ABCDH', 'reg[46H]', 0xab],
    ['ticks', '-1', 'reg[30H]', 0xff],
    ['busy', '0', 'ticks', 0xa1],
    ['P3CON', '1', 'bank0[0EFH] << 8 | FMCON', 0x0150],
    ['T0CON.mode', '3', 'T0CON & 0F0H', 0x70],
    ['T0CON.clock', 'fosc/8', 'T0CON & 0F0H', 0x80],
    ['FLAGS.C', '01H (set)', 'FLAGS >> 6', 3],
    ['@R1', 'ticks', 'set2[0EFH]', 0xa5],
    ['set2[0C0H..0C3H]', '9', 'set2[0C0H] + set2[0C3H]', 18],
    ['code[table]', '0FFH', 'code[0200H]', 0xff],
    ['bank1.FMUSR', '0A5H', 'FMUSR', 0xa5],
    ['bank', '0', 'reg[0EFH]', 0x12],
    ['T1DATA', '1234H', 'T1DATAL', 0x34],
    ['ticks.7-.4', '3', 'ticks', 0x35],
    ['PC', 'start', '$', 0x100],
  ])('of %s = %s reaches %s', (place, value, witness, expected) => {
    const target = targetAfter(source);
    assign(place, value, target);
    expect(evaluate(witness, target).value).toBe(expected);
  });

  test('to a control register acts as a write by the CPU', () => {
    const target = targetAfter(`${START}\n JR $`);
    expect(evaluate('T0CNT', target).value).toBeGreaterThan(0);
    expect(assign('T0CON', '08H', target).value).toBe(0);
    expect(evaluate('T0CNT', target).value).toBe(0);
  });

  test.each([
    ['LIMIT', '1', 'LIMIT is a value'],
    ['$cycles', '1', '$cycles is a value'],
    ['R0', '256', '256 does not fit in the 8 bits of R0'],
    ['R0', 'FF', 'write 0FFH'],
    ['R0', 'BA', 'write 0BAH or FLAGS.BA'],
    ['FLAGS.Z', '2', 'the bit of FLAGS.Z'],
    ['code[9000H]', '0', 'no memory at 9000H'],
  ])('of %s = %s is refused', (place, value, message) => {
    expect(() => assign(place, value, targetAfter(source))).toThrow(message);
  });

  test('is told from a comparison', () => {
    expect(splitAssignment('reg[R0 == 1] = (2 + 3) * 4')).toEqual({
      place: 'reg[R0 == 1]',
      value: '(2 + 3) * 4',
    });
    expect(splitAssignment('R0 == 1')).toBeUndefined();
  });
});
