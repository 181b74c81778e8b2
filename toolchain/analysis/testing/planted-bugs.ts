// Programs with one bug each, which start after `BOOT` too. The finding belongs on the line marked `;!`.
import type { FaultCode } from '../../../emulator';
import type { FindingCode } from '../findings';

/** A fault of the emulator, or `stuck` where the program never gets to `ok`. */
export type Symptom = FaultCode | 'stuck';

const TIMER0 = 'VECTOR 0FCH,tick | LD T0DATA,#20H | LD T0CON,#8AH | LD IMR,#1 | EI';
const TIMER1 = 'VECTOR 0F6H,tick | LDW T1DATAH,#200H | LD T1CON,#0AH | LD IMR,#2 | EI';
const LOOP = 'main: CALL sub | ok: JR main';
/** It lets the first interrupt come before it goes on. */
const WAIT = 'main: IDLE | ok: JR main';

/** Where the chip shows no symptom, or only in a race, there is none here. */
// prettier-ignore
export const plantedBugs: Record<string, [FindingCode, Symptom | undefined, string]> = {
  'a forgotten SB0': ['wrong-bank', 'unmapped-access', 'SB1 | CLR FMUSR | LD P1,#1 ;! | JR $'],
  'a forgotten SB1': ['wrong-bank', 'reserved-value', 'LD FMCON,#0A1H ;! | JR $'],
  'a routine that leaves bank 1': ['wrong-bank', 'unmapped-access', 'CALL sub | LD P1,#1 ;! | JR $ | sub: SB1 | RET'],
  'a callback that leaves out SB0': ['wrong-bank', 'unmapped-access',
    'LDW 42H,#sub | CALL run | JR $ | run: JP @42H | sub: SB1 | CLR FMUSR | LD P1,#1 ;! | SB0 | RET'],
  'a handler without SB0': ['wrong-bank', 'unmapped-access',
    `${TIMER1} | main: SB1 | CLR FMUSR | SB0 | JR main | tick: AND T1CON,#0FEH ;! | IRET`],
  'a guard that masks the wrong level': ['wrong-bank', 'unmapped-access',
    `${TIMER1} | DI | AND IMR,#0FEH | EI | SB1 | JR $ | tick: AND T1CON,#0FEH ;! | IRET`],
  'a guard that one caller lacks': ['wrong-bank', 'unmapped-access',
    `${TIMER1} | main: DI | CALL sub | EI | CALL sub | JR main | sub: SB1 | NOP | NOP | SB0 | RET | tick: AND T1CON,#0FEH ;! | IRET`],
  'a guard that ends too soon': ['wrong-bank', 'unmapped-access',
    `${TIMER1} | DI | PUSH IMR | CLR IMR | SB1 | POP IMR | EI | JR $ | tick: AND T1CON,#0FEH ;! | IRET`],
  'an early return in bank 1': ['mixed-bank', 'unmapped-access',
    'main: CALL sub | LD P1,#1 ;! | JR main | sub: SB1 | INC n | JR Z,a | SB0 | RET | a: RET'],
  'a branch past SB0, two calls down': ['mixed-bank', 'unmapped-access',
    'main: CALL outer | LD P1,#1 ;! | JR main | outer: CALL sub | INC m | RET | sub: SB1 | INC n | JR Z,a | SB0 | a: RET'],
  'a write to a counter': ['read-only-register', undefined, 'CLR T0CNT ;! | JR $'],
  'the sub-clock': ['reserved-value', 'reserved-value', 'LD CLKCON,#1DH ;! | JR $'],
  'a forgotten #': ['missing-hash', 'uninitialised-read', 'LD T0CON,4AH ;! | JR $'],
  'a pointer to a port': ['control-register-pointer', undefined, 'LD R0,#P1 ;! | LD @R0,#1 | JR $'],
  'IMR under EI': ['imr-while-enabled', undefined, 'EI | LD IMR,#40H ;! | JR $'],
  'IMR in a routine that one caller does not guard': ['imr-while-enabled', undefined, 'CALL sub | EI | CALL sub | JR $ | sub: OR IMR,#1 ;! | RET'],
  'IMR put back by a handler with interrupts still on': ['imr-while-enabled', undefined,
    `${TIMER0} | JR $ | tick: AND T0CON,#0FEH | PUSH IMR | CLR IMR | EI | POP IMR ;! | IRET`],
  'AND on pending flags': ['pending-bits-lost', undefined, 'AND P2PND,#0FEH ;! | JR $'],
  'pending flags changed in a register': ['pending-bits-lost', undefined, 'LD R0,P0PND | BITR R0.0 | LD P0PND,R0 ;! | JR $'],
  'a quotient of more than a byte': ['division-overflow', undefined, 'LDW RR2,#1000 | DIV RR2,#3 ;! | LD n,R3 | JR $'],
  'a division by 0': ['division-overflow', undefined, 'CLR R2 | LD R3,n | DIV RR2,R0 ;! | JR $'],
  'a handler that ends in RET': ['handler-ends-in-ret', 'stuck', `${TIMER0} | ${WAIT} | tick: AND T0CON,#0FEH | RET ;!`],
  'a handler that runs on into a routine': ['handler-ends-in-ret', 'stuck',
    `CALL sub | ${TIMER0} | ${WAIT} | tick: AND T0CON,#0FEH | sub: INC n | RET ;!`],
  'a flag that is never cleared': ['pending-not-cleared', 'stuck', `${TIMER0} | ${WAIT} | tick: INC n ;! | IRET`],
  "the other timer's flag": ['pending-not-cleared', 'stuck', `${TIMER0} | ${WAIT} | tick: AND T1CON,#0FEH ;! | IRET`],
  'a flag that is cleared with a 1': ['pending-not-cleared', 'stuck',
    `VECTOR 0E0H,key | LD P0INT,#1 | LD IMR,#40H | EI | ${WAIT} | key: LD P0PND,#1 ;! | IRET`],
  'a stub behind a vector that is in use': ['pending-not-cleared', 'stuck', `VECTOR 0F6H,tick | ${TIMER0} | ${WAIT} | tick: IRET ;!`],
  'a fast handler that leaves its flag': ['pending-not-cleared', 'stuck',
    `LDW IPH,#fast | LD T0CON,#8AH | LD IMR,#1 | LD SYM,#2 | EI | ${WAIT} | a: IRET | fast: INC n ;! | JR a`],
  'no vector': ['missing-vector', 'erased-code', 'LD T0CON,#8AH ;! | LD IMR,#1 | EI | JR $'],
  'the vector of the overflow for the match': ['missing-vector', 'erased-code',
    'VECTOR 0FAH,tick | LD T0CON,#8AH ;! | LD IMR,#1 | EI | JR $ | tick: AND T0CON,#0FEH | IRET'],
  'no vector, and SYM saved across a call': ['missing-vector', 'erased-code',
    'LD T0CON,#8AH ;! | LD IMR,#1 | EI | main: LD m,SYM | DI | CALL sub | LD SYM,m | JR main | sub: RET'],
  'no vector, SYM saved, and another level fast': ['missing-vector', 'erased-code',
    `LDW IPH,#fast | LD SYM,#6 | LD T0CON,#8AH ;! | LD IMR,#1 | EI | main: PUSH SYM | DI | POP SYM | JR main | a: IRET | fast: JR a`],
  'no vector for a source that a handler enables': ['missing-vector', 'erased-code',
    `${TIMER0} | DI | LD IMR,#3 | EI | JR $ | tick: AND T0CON,#0FEH | LDW T1DATAH,#9 | LD T1CON,#0AH ;! | CLR T0CON | IRET`],
  'a missing POP': ['unbalanced-stack', 'stuck', `${LOOP} | sub: PUSH R0 | RET ;!`],
  'an early return past the POP': ['unbalanced-stack', 'stuck', `${LOOP} | sub: PUSH R0 | CP n,#0 | JR Z,a | POP R0 | RET | a: RET ;!`],
  'two jumps that leave a case out': ['unbalanced-stack', 'stuck',
    `${LOOP} | sub: PUSH R0 | CP n,#0 | JR ULT,a | JR UGT,a | RET ;! | a: POP R0 | RET`],
  'a POP too many in a handler': ['unbalanced-stack', 'stuck', `${TIMER0} | ${WAIT} | tick: AND T0CON,#0FEH | POP R0 | IRET ;!`],
  'IRET in a subroutine': ['unbalanced-stack', 'stuck', `${LOOP} | sub: IRET ;!`],
  'a main loop that pushes': ['unbalanced-stack', 'stack-overflow', 'main: PUSH R0 ;! | JR main'],
  'STOP without its key': ['stop-without-stopcon', 'stop-refused', 'main: STOP ;! | JR main'],
  'the key written once': ['stop-without-stopcon', 'stop-refused', 'LD STOPCON,#0A5H | main: STOP ;! | NOP | JR main'],
  'the key written once, by a routine': ['stop-without-stopcon', 'stop-refused',
    `CALL init | ${LOOP} | init: LD STOPCON,#0A5H | RET | sub: STOP ;! | NOP | RET`],
  'a loop that goes back to STOP, and not to the key': ['stop-without-stopcon', 'stop-refused',
    'main: LD STOPCON,#0A5H | a: STOP ;! | NOP | INC n | JR NZ,a | JR main'],
  'the key written once for two calls': ['stop-without-stopcon', 'stop-refused',
    'LD STOPCON,#0A5H | CALL sub | CALL sub | JR $ | sub: STOP ;! | NOP | RET'],
  'the 4 MHz grade': ['speed-grade', 'clock-too-fast', 'JR $ | ORG 3FH | DB 0FBH ;!'],
};
