import { describe, expect, it } from 'vitest';
import { sourceOf } from '../testing/fixture';
import { check, findingsIn, fixed, fixedSource, started } from '../testing/check';

const TIMER = 'VECTOR 0F6H,tick | LD T1CON,#2 | LD IMR,#2';
const FLASH_LOOP = 'main: SB1 | CLR FMUSR | SB0 | JR main';

describe('wrong-bank', () => {
  it.each(
    Object.entries({
      'bank 0 from reset': 'LD FMCON,#0 ;! | JR $',
      "this chip's register file": 'INCLUDE "S3F80J9.reg" | CLR FMCON ;! | JR $',
      'a forgotten SB0': 'SB1 | LD FMCON,#0 | LD P0,#1 ;! | JR $',
      'a read': 'LD R0,LVDCON ;! | JR $',
      'a pair': 'LDW FMSECH,#4000H ;! | JR $',
      'a bit': 'LDB R0,LVDCON.0 ;! | JR $',
      'an alias': 'flash EQU FMCON | CLR flash ;! | JR $',
      "the program's own definition": 'FMCON EQU 0EFH | CLR FMCON ;! | JR $',
      'both sides of a branch': 'JR Z,a | SB1 | JR b | a: SB1 | b: CLR P0 ;! | JR $',
      'a callee': 'SB1 | CALL sub | JR $ | sub: CLR P0 ;! | RET',
      'a bank that a callee leaves': 'CALL sub | CLR P0 ;! | JR $ | sub: SB1 | RET',
      'the callers of a neutral routine':
        'CALL sub | CLR FMCON ;! | SB1 | CALL sub | CLR P0 ;! | JR $ | sub: RET',
      'a write to FLAGS': 'OR FLAGS,#1 | CLR P0 ;! | JR $',
      'a case of a jump table':
        'LDW RR0,#table | ADD R1,R2 | JP @RR0 | table: JP a | JP b | a: JR $ | b: CLR FMCON ;! | JR $',
      'code that is not called yet': 'JR $ | new: SB1 | CLR P0 ;! | RET',
      'a program with a half-typed line': 'LD R0, ;error | CLR FMCON ;! | JR $',
      'the use of a macro': 'lock MACRO | CLR FMUSR | ENDM | SB1 | lock | SB0 | lock ;! | JR $',
      'a variable that is named like a register': 'flags EQU 20H | CLR flags | CLR FMCON ;! | JR $',
      'a handler': `${TIMER} | EI | ${FLASH_LOOP} | tick: AND T1CON,#0FEH ;! | IRET`,
      "a handler's callee": `${TIMER} | CALL sub | EI | ${FLASH_LOOP} | tick: CALL sub | IRET | sub: CLR P0 ;! | RET`,
      'a handler that wants bank 1': `${TIMER} | EI | JR $ | tick: LD R0,LVDCON ;! | IRET`,
      'a fast handler': `LDW IPH,#fast | LD SYM,#6 | EI | ${FLASH_LOOP} | fast: CLR P0 ;! | IRET`,
    }),
  )('fires for %s', (_, body) => check('wrong-bank', started(body)));

  it.each(
    Object.entries({
      'the right bank': 'SB1 | LD FMCON,#0 | SB0 | LD P3CON,#0 | JR $',
      'an unbanked register': 'SB1 | LD T0CON,#0 | JR $',
      'a number': 'mine EQU 0EFH | LD 0EFH,#0 | SB1 | LD mine,#0 | JR $',
      'a name used as a value': 'LD R0,#FMCON | JR $',
      'a bank that is saved and restored':
        'CALL sub | CLR P0 | JR $ | sub: PUSH FLAGS | SB1 | CLR FMUSR | POP FLAGS | RET',
      'paths that disagree': 'JR Z,a | SB1 | a: CLR FMCON | JR $',
      'a computed FLAGS': 'LD FLAGS,20H | CLR FMCON | CLR P0 | JR $',
      'a call of foreign code': 'CALL 7000H | CLR FMCON | JR $',
      'a half-typed SB1': 'SB ;error | CLR FMCON | JR $',
      'a call of a routine that is not written yet': 'CALL select ;error | CLR FMCON | JR $',
      'code that runs from RAM': 'LDW RR0,#copy | SB1 | CALL 0FF00H | JR $ | copy: CLR FMUSR | RET',
      "a sibling chip's program": 'FMCON EQU 0ECH | CLR FMCON | SB1 | CLR P0 | JR $',
      "a sibling chip's missing register file": 'INCLUDE "S3F8S28.reg" ;error | SB1 | CLR T1CON | JR $',
      "a sibling chip's missing device file": 'CHIP DEF\\S3C8245.DEF ;error | SB1 | CLR T1CON | JR $',
      'a name that is given to a general register': 'T1CON EQU 40H | SB1 | CLR T1CON | CLR P0 | JR $',
      'a handler that selects its bank': `${TIMER} | EI | ${FLASH_LOOP} | tick: SB0 | CLR P0 | IRET`,
      'a handler in a program that stays in bank 0': `${TIMER} | EI | JR $ | tick: CLR P0 | IRET`,
      'bank 1 under DI': `${TIMER} | main: DI | SB1 | CALL wait | SB0 | EI | CALL wait | JR main | wait: RET | tick: CLR P0 | IRET`,
      'bank 1 with the level masked': `${TIMER} | EI | main: CLR IMR | SB1 | SB0 | LD IMR,#2 | JR main | tick: CLR P0 | IRET`,
      'bank 1 in another handler': `${TIMER} | VECTOR 0FAH,other | EI | JR $ | other: SB1 | IRET | tick: CLR P0 | IRET`,
      'a spare vector that restarts': `VECTOR 0FAH,reset | CLR P0 | EI | ${FLASH_LOOP}`,
    }),
  )('is silent for %s', (_, body) => check('wrong-bank', started(body)));

  it('assumes no bank in a fragment', () => {
    check('wrong-bank', 'ORG 4000H | lock: CLR FMUSR | SB0 | CLR FMUSR ;! | RET');
  });

  it.each([
    ['LD FMCON,#0', 'FMCON', 'LD FMCON,… with bank 0 selected writes P3CON; FMCON is in bank 1'],
    ['LD R0,LVDCON', 'LVDCON', 'LD …,LVDCON with bank 0 selected reads P0; LVDCON is in bank 1'],
    [
      'SB1 | INC P1',
      'P1',
      'INC P1 with bank 1 selected changes 0E1H, where that bank has nothing; P1 is in bank 0',
    ],
  ])('says what %s really does', (body, operand, message) => {
    const text = started(`${body} | JR $`);
    const [{ span, ...found }] = findingsIn(text, 'wrong-bank');
    expect(found.message).toBe(message);
    expect(sourceOf(text).split('\n')[span.line].slice(span.start, span.end)).toBe(operand);
  });

  it.each([
    ['CLR FMCON | CLR P0 | JR $', 'SB1 | CLR FMCON | SB0 | CLR P0 | JR $'],
    [
      'CLR FMUSR | INC R0 | CLR FMCON | INC R0 | JR $',
      'SB1 | CLR FMUSR | INC R0 | CLR FMCON | SB0 | INC R0 | JR $',
    ],
    ['SB1 | CLR FMCON | CLR P0 | JR $', 'SB1 | CLR FMCON | SB0 | CLR P0 | JR $'],
    ['SB1 | CLR P0 | CLR FMCON | JR $', 'CLR P0 | SB1 | CLR FMCON | JR $'],
    ['SB0 | CLR FMCON | JR $', 'SB1 | CLR FMCON | SB0 | JR $'],
    ['SB0 | CLR R0 | LD FMCON,R0 | NOP | SB0 | JR $', 'SB1 | CLR R0 | LD FMCON,R0 | NOP | SB0 | JR $'],
    ['SB0 | CLR P0 | CLR FMCON | JR $', 'SB0 | CLR P0 | SB1 | CLR FMCON | SB0 | JR $'],
    ['SB1 | CLR FMUSR | SB0 | CLR FMCON | JR $', 'SB1 | CLR FMUSR | CLR FMCON | SB0 | JR $'],
    ['CLR FMUSR | SB1 | CLR FMCON | SB0 | JR $', 'SB1 | CLR FMUSR | CLR FMCON | SB0 | JR $'],
    ['SB0 | a: CLR FMCON | JR a', 'SB0 | a: SB1 | CLR FMCON | SB0 | JR a'],
    ['a: TM LVDCON,#1 | JR Z,a | JR $', 'a: SB1 | TM LVDCON,#1 | SB0 | JR Z,a | JR $'],
    [
      `${TIMER} | EI | ${FLASH_LOOP} | tick: CLR P0 | CLR P1 | IRET`,
      `${TIMER} | EI | ${FLASH_LOOP} | tick: SB0 | CLR P0 | CLR P1 | IRET`,
    ],
  ])('fixes %s', (before, after) => expect(fixed('wrong-bank', started(before))).toBe(started(after)));

  it('keeps the label, the indentation, the case and the comment in a fix', () => {
    expect(fixedSource('wrong-bank', '\torg 100H\ngo:\tld FMCON,#0 ; lock\n\tjr go')).toBe(
      '\torg 100H\ngo:\tsb1\n   \tld FMCON,#0 ; lock\n   \tsb0\n\tjr go',
    );
  });

  it('has no fix for an instruction that needs both banks', () => {
    expect(fixed('wrong-bank', started('LD P0,LVDCON | JR $'))).toBeUndefined();
  });
});

describe('mixed-bank', () => {
  it.each(
    Object.entries({
      'a branch around SB1': 'JR Z,a | SB1 | a: CLR FMCON ;! | JR $',
      'the second round of a loop': 'main: CLR P0 ;! | SB1 | CLR FMUSR | JR main',
      'a routine that is called from both banks': 'CALL sub | SB1 | CALL sub | JR $ | sub: CLR P0 ;! | RET',
      'no case where the same condition decides twice': 'JR Z,a | SB1 | a: JR Z,b | CLR FMCON | b: JR $',
      'no routine that tests the bank':
        'CALL sub | SB1 | CALL sub | JR $ | sub: TM FLAGS,#1 | JR NZ,a | CLR P0 | a: RET',
    }),
  )('fires for %s', (_, body) => check('mixed-bank', started(body)));

  it("has a fix that keeps each caller's bank", () => {
    expect(fixed('mixed-bank', started('CALL sub | SB1 | CALL sub | JR $ | sub: CLR P0 | RET'))).toContain(
      'sub: PUSH FLAGS | SB0 | CLR P0 | POP FLAGS | RET',
    );
  });

  it('has no fix that would lose the outcome of a test', () => {
    expect(fixed('mixed-bank', started('JR Z,a | SB1 | a: TM P0,#1 | JR $'))).toBeUndefined();
  });
});
