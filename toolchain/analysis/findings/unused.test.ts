import { describe, it } from 'vitest';
import { check, started } from '../testing/check';

describe('unreachable-code', () => {
  it.each(
    Object.entries({
      'code after a jump': 'JR $ | NOP ;! | NOP ;! | DB 1',
      'a routine that only dead code calls': 'JR $ | a: CALL b ;! | RET ;! | b: RET ;!',
      'code after a call that never returns': 'CALL halt | NOP ;! | halt: JR $',
      'code after two opposite branches': 'a: JR Z,a | JR NZ,a | NOP ;!',
      'the dead use of a macro': 'two MACRO | NOP | NOP | ENDM | two | JR $ | two ;!',
    }),
  )('fades %s', (_, body) => check('unreachable-code', started(body)));

  it.each(
    Object.entries({
      'a handler': 'VECTOR 0FAH,tick | JR $ | tick: IRET',
      'the handler of a spare vector': 'VECTOR 0FAH,trap | JR $ | trap: JR $',
      'a fast handler and the jump back to it': 'LDW IPH,#fast | LD SYM,#2 | JR $ | fast: IRET | JR fast',
      'a table of addresses':
        'LDW RR0,#table | LDCI R2,@RR0 | LDC R3,@RR0 | JP @RR2 | table: DW a,b | a: JR $ | b: JR $',
      'a table of jumps': 'LDW RR0,#table | ADD R1,R2 | JP @RR0 | table: JR reset | JR reset | JR reset',
      'cases of one size': 'LDW RR0,#cases | ADD R1,R2 | JP @RR0 | cases: INC R5 | JR $ | DEC R5 | JR $',
      'a jump that could go anywhere': 'JP @RR0 | NOP | JR $',
      'tables of high and low bytes': 'JP @RR2 | DB HIGH(a) | DB LOW(a) | a: JR $',
      'a numeric address in a table': 'JP @RR2 | DW 200H | ORG 200H | JR $',
      'a call through page 0': 'CALL #40H | JR $ | sub: RET | ORG 40H | DW sub',
      'code after inline data': 'CALL print | DB "hi",0 | JR $ | print: POP R0 | POP R1 | INCW RR0 | JP @RR0',
      'threaded code': 'ENTER | DW a,b | a: NEXT | b: JR $',
      'a jump that is given as data': 'DB 8DH | DW 200H | ORG 200H | JR $',
      'code that is copied to RAM': 'LDW RR0,#copy | JR $ | copy: NOP | RET',
      'an exported routine': 'JR $ | api:: RET',
      'a macro of which a part runs': 'halt MACRO | JR $ | NOP | ENDM | halt',
      'a program with an error': 'JP nex ;error | next: JR $',
    }),
  )('leaves %s', (_, body) => check('unreachable-code', started(body)));

  it('starts where the smart option says', () => {
    check('unreachable-code', 'ORG 3EH | DB 39H | ORG 100H | JR $ ;! | ORG 300H | JR $');
  });

  it('leaves a fragment', () => check('unreachable-code', 'ORG 4000H | a: RET | b: RET'));

  it('leaves a fragment that runs across the reset address', () => {
    check('unreachable-code', 'REPT 3EH | NOP | ENDM | DB 0FFH | REPT 200 | RET | ENDM');
  });
});

describe('unused-symbol', () => {
  it.each([
    'used EQU 1 | spare EQU 2 ;! | LD R0,#used | JR $',
    'here: NOP ;! | there: JR there',
    'spare MACRO ;! | ENDM | JR $',
    'api:: JR $',
    'JR $ | tick: IRET | ORG 0FAH | DW 107H',
    'debug EQU 0 | port EQU 1 | IF debug | LD R0,#port | ENDIF | JR $',
    'count EQU 20H | INC cou ;error | JR $',
  ])('%s', (body) => check('unused-symbol', started(body)));

  it('leaves the names in a register file', () => {
    check('unused-symbol', started('INCLUDE "chip.reg" | JR $'), { 'chip.reg': 'P0 EQU 0E0H\nCARRY EQU 7' });
  });

  it('leaves a fragment', () => check('unused-symbol', 'size EQU 1 | ORG 4000H | a: RET'));
});
