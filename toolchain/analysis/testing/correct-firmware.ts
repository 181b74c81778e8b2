// Correct programs, in the idioms that people use. Each starts after `BOOT`, and passes `ok` when it has done its work.
// The test presses and releases a key on P0.0 every few milliseconds.

export const BOOT = `n EQU 40H | m EQU 41H | ORG 100H
  reset: LD BTCON,#0A2H | LD CLKCON,#18H | CLR SPL | CLR SYM | CLR IMR | LD IPR,#10H | CLR n | CLR m
  LD P0PUR,#0FFH | LD P2PUR,#0FFH | CLR R0 | CLR R1 | RCF`;

const TIMER0 = 'LD T0DATA,#20H | LD T0CON,#8AH';
const TIMER1 = 'LDW T1DATAH,#200H | LD T1CON,#0AH';
const TICKING = `VECTOR 0FCH,tick | ${TIMER0} | LD IMR,#1 | EI`;
const TICK = 'tick: AND T0CON,#0FEH | INC n | IRET';
/** Its handler relies on bank 0. */
const BANKED_TICKING = `VECTOR 0F6H,tick | ${TIMER1} | LD IMR,#2 | EI`;
const BANKED_TICK = 'tick: AND T1CON,#0FEH | ok: IRET';
const BATTERY = 'SB1 | LD R1,LVDCON | SB0';
const SLEEP = 'LD STOPCON,#0A5H | STOP | NOP | NOP';
const calling = (routine: string) => `main: INC n | CALL sub | ok: JR main | sub: ${routine}`;

export const correctFirmware: Record<string, string> = {
  // Banks
  'bank 1 under DI': `${BANKED_TICKING} | main: DI | ${BATTERY} | EI | JR main | ${BANKED_TICK}`,
  'bank 1 with SYM saved on the stack': `${BANKED_TICKING} | main: PUSH SYM | DI | ${BATTERY} | POP SYM | JR main | ${BANKED_TICK}`,
  'bank 1 with SYM saved in a variable across a call': `${BANKED_TICKING}
    main: LD m,SYM | DI | CALL low | LD SYM,m | JR main | low: ${BATTERY} | RET | ${BANKED_TICK}`,
  'bank 1 with the enable bit masked off': `${BANKED_TICKING}
    main: AND SYM,#0FEH | ${BATTERY} | OR SYM,#1 | JR main | ${BANKED_TICK}`,
  'bank 1 with the source switched off': `${BANKED_TICKING}
    main: AND T1CON,#0FDH | ${BATTERY} | OR T1CON,#2 | JR main | tick: LD T1CON,#2 | ok: IRET`,
  'bank 1 with IMR saved and cleared': `${BANKED_TICKING}
    main: DI | PUSH IMR | CLR IMR | EI | ${BATTERY} | DI | POP IMR | EI | JR main | ${BANKED_TICK}`,
  'bank 1 with IMR masked through a register': `${BANKED_TICKING}
    main: DI | LD R0,IMR | AND R0,#0FDH | LD IMR,R0 | EI | ${BATTERY} | DI | OR IMR,#2 | EI | JR main | ${BANKED_TICK}`,
  'one routine in bank 1, guarded by DI and by IMR': `${BANKED_TICKING}
    main: DI | CALL low | AND IMR,#0FDH | EI | CALL low | DI | OR IMR,#2 | EI | JR main
    low: ${BATTERY} | RET | ${BANKED_TICK}`,
  'one routine in bank 1, guarded by IMR and by the source': `${BANKED_TICKING}
    main: AND T1CON,#0FDH | CALL low | DI | CLR IMR | EI | OR T1CON,#2 | CALL low | DI | LD IMR,#2 | EI | JR main
    low: ${BATTERY} | RET | ${BANKED_TICK}`,
  'a critical section that enables only what it found enabled': `${BANKED_TICKING}
    main: DI | SB1 | CALL safe | SB0 | EI | CALL safe | JR main
    safe: LD R7,SYM | DI | INC n | BTJRF done,R7.0 | EI | done: RET | ${BANKED_TICK}`,
  'the same with two returns': `${BANKED_TICKING}
    main: DI | SB1 | CALL safe | SB0 | EI | CALL safe | JR main
    safe: LD R7,SYM | DI | INC n | TM R7,#1 | JR NZ,on | RET | on: EI | RET | ${BANKED_TICK}`,
  'the same with a register to restore first': `${BANKED_TICKING}
    main: DI | SB1 | CALL safe | SB0 | EI | CALL safe | JR main
    safe: PUSH R7 | LD R7,SYM | DI | BTJRT on,R7.0 | POP R7 | RET | on: POP R7 | EI | RET | ${BANKED_TICK}`,
  'critical sections that nest by a counter': `${BANKED_TICKING}
    main: CALL lock | SB1 | CALL lock | INC n | CALL unlock | LD R1,LVDCON | SB0 | CALL unlock | JR main
    lock: DI | INC m | RET | unlock: DEC m | JR NZ,done | EI | done: RET | ${BANKED_TICK}`,
  'a handler that saves its own bank': `${BANKED_TICKING} | main: ${BATTERY} | JR main | tick: SB0 | AND T1CON,#0FEH | ok: IRET`,
  'a handler whose callee selects the bank': `${BANKED_TICKING}
    main: ${BATTERY} | JR main | tick: CALL enter0 | AND T1CON,#0FEH | ok: IRET | enter0: SB0 | RET`,
  'a spare handler that names a banked register': `VECTOR 0F6H,spare | ${TICKING}
    main: ${BATTERY} | ok: JR main | ${TICK} | spare: AND T1CON,#0FEH | IRET`,
  'a handler for two sources, of which one is used': `VECTOR 0F4H,tick | ${BANKED_TICKING}
    main: AND T1CON,#0FDH | ${BATTERY} | OR T1CON,#2 | JR main | ${BANKED_TICK}`,
  'bank 1 only before the source is started': `VECTOR 0F6H,tick | LD IMR,#2 | EI | ${BATTERY} | ${TIMER1} | JR $ | ${BANKED_TICK}`,
  'a routine that puts the bank back by testing its copy': `main: CALL low | LD P1,#1 | SB1 | CALL low | SB0 | ok: JR main
    low: LD R7,FLAGS | ${BATTERY} | BTJRF done,R7.0 | SB1 | done: RET`,
  'a routine that keeps FLAGS in a variable across a call': `main: CALL low | LD P1,#1 | ok: JR main
    low: LD m,FLAGS | SB1 | CALL inner | LD FLAGS,m | RET | inner: LD R1,LVDCON | RET`,
  'a routine that returns in bank 1 with carry set': `main: CALL low | JR C,flat | LD P1,#1 | ok: JR main | flat: SB0 | JR main
    low: SB1 | TM LVDCON,#1 | SCF | JR NZ,done | SB0 | RCF | done: RET`,
  'a routine that selects the bank that it is told': `main: CLR R0 | CALL bank | LD P1,#1 | LD R0,#1 | CALL bank | LD R1,LVDCON | ok: JR main
    bank: SB0 | CP R0,#0 | JR EQ,done | SB1 | done: RET`,
  'a table of routines, of which one leaves bank 1 to its own caller': `main: CALL unlock | CLR FMUSR | SB0
    LDW RR2,#first | CALL run | LD P1,#1 | ok: JR main | run: JP @RR2 | first: RET | unlock: SB1 | RET`,
  'two callbacks, each for its own bank': `main: LDW 42H,#zero | CALL run | SB1 | LDW 42H,#one | CALL run | SB0 | ok: JR main
    run: CALL @42H | RET | zero: LD P1,#1 | RET | one: LD R1,LVDCON | RET`,
  'erasing and programming flash': `DI | SB1 | LD FMUSR,#0A5H | LDW FMSECH,#4000H | LD FMCON,#0A1H | LD FMCON,#50H
    LDW RR2,#4000H | LDC @RR2,R0 | CLR FMUSR | SB0 | ok: JR $`,
  'clearing the low-voltage flag': 'SB1 | CLR LVDCON | SB0 | ok: JR $',
  'a callback in bank 1 under DI, and another with interrupts on': `${BANKED_TICKING}
    main: LDW 42H,#plain | CALL run | DI | LDW 42H,#low | CALL run | EI | JR main
    run: JP @42H | plain: RET | low: ${BATTERY} | RET | ${BANKED_TICK}`,
  'a callback, and a checksum from the start of the code': `${BATTERY} | LDW RR2,#reset | LDC R0,@RR2 | LDW 42H,#plain
    ${BANKED_TICKING} | main: CALL @42H | JR main | plain: RET | ${BANKED_TICK}`,

  // Handlers
  'a stub behind every spare vector': `ORG 0D0H | DW spare,spare,spare,spare,spare | ORG 0F4H | DW spare,spare | ORG 0FAH
    DW spare,tick | ORG 11EH | ${TIMER0} | LD IMR,#0FFH | EI | JR $ | tick: AND T0CON,#0FEH | ok: NOP | spare: IRET`,
  'a spare vector that counts what should not come': `VECTOR 0F6H,spare | ${TICKING} | ok: JR $ | ${TICK} | spare: INC m | IRET`,
  'a spare vector that restarts': `VECTOR 0F6H,reset | ${TICKING} | main: ${BATTERY} | ok: JR main | ${TICK}`,
  'keys that wake under DI': `VECTOR 0E0H,spare | VECTOR 0FCH,tick | ${TIMER0} | LD IMR,#41H
    main: DI | LD P0INT,#1 | ${SLEEP} | CLR P0INT | CLR P0PND | EI | ok: JR main | ${TICK} | spare: IRET`,
  'keys whose level is unmasked only for sleep': `VECTOR 0E0H,spare | LD P0INT,#1 | ${TICKING}
    main: DI | PUSH IMR | LD IMR,#40H | CLR P0PND | ${SLEEP} | POP IMR | EI | ok: JR main | ${TICK} | spare: IRET`,
  'keys that wake with no vector': `LD IMR,#40H | LD P0INT,#1 | main: CLR P0PND | ${SLEEP} | ok: JR main`,
  'a timer that is polled while its level is masked': `${TIMER1} | ${TICKING}
    main: TM T1CON,#1 | JR Z,main | AND T1CON,#0FEH | ok: JR main | ${TICK}`,
  'a source and its level that are never on together': `${TICKING}
    main: LD P0INT,#1 | NOP | CLR P0INT | DI | LD IMR,#41H | EI | NOP | DI | LD IMR,#1 | EI | ok: JR main | ${TICK}`,
  'a handler that masks itself, and leaves the flag to the main loop': `${TICKING}
    main: TM T0CON,#1 | JR Z,main | LD T0CON,#82H | ok: JR main | tick: AND T0CON,#0FDH | IRET`,
  'a handler that clears its flag in a shared tail': `${TICKING} | JR $ | tick: INC n | JP leave | leave: AND T0CON,#0FEH | ok: IRET`,
  'a handler that clears its flag through a table': `${TICKING} | JR $
    tick: PUSH R2 | PUSH R3 | LDW RR2,#acknowledge | CALL @RR2 | POP R3 | POP R2 | ok: IRET | acknowledge: AND T0CON,#0FEH | RET`,
  'a key handler that clears the flags that it has read': `VECTOR 0E0H,key | LD P0INT,#1 | CLR P0PND | LD IMR,#40H | EI | JR $
    key: LD m,P0PND | COM m | LD P0PND,m | ok: IRET`,
  'a handler that lets a higher level in': `VECTOR 0F6H,slow | ${TIMER1} | VECTOR 0FCH,tick | ${TIMER0} | LD IMR,#3 | EI | JR $
    slow: AND T1CON,#0FEH | PUSH IMR | LD IMR,#1 | EI | INC m | DI | POP IMR | ok: IRET | ${TICK}`,
  'a handler that ends in POP FLAGS, EI and RET': `${TICKING} | JR $ | tick: AND T0CON,#0FEH | POP FLAGS | EI | ok: RET`,
  'a handler that is also called': `${TICKING} | main: DI | CALL fake | JR main | fake: PUSH FLAGS | tick: AND T0CON,#0FEH | ok: IRET`,
  'a handler that abandons what it interrupted': `${TICKING} | main: JR main | tick: AND T0CON,#0FEH | CLR SPL | EI | ok: JP main`,
  'a handler that drops its frame': `${TICKING} | main: JR main | tick: AND T0CON,#0FEH | POP R0 | POP R0 | POP R0 | EI | ok: JP main`,
  'a handler that drops its frame and returns for the routine': `${TICKING} | main: CALL wait | ok: JR main | wait: EI | JR $
    tick: AND T0CON,#0FEH | ADD SPL,#3 | RET`,
  'a handler with its own working registers': `${TICKING} | JR $
    tick: PUSH RP0 | PUSH RP1 | SRP #20H | LD R0,T0CON | BITR R0.0 | LD T0CON,R0 | POP RP1 | POP RP0 | ok: IRET`,
  'a handler that goes on through a vector in RAM': `LDW 42H,#first | ${TICKING} | JR $
    tick: JP @42H | first: AND T0CON,#0FEH | ok: IRET`,
  'a fast handler with a stub on its vector': `VECTOR 0FCH,spare | LDW IPH,#fast | ${TIMER0} | LD IMR,#1 | LD SYM,#2 | EI | JR $
    ok: IRET | fast: AND T0CON,#0FEH | JR ok | spare: IRET`,
  'a fast handler in two phases': `LDW IPH,#fast | ${TIMER0} | LD IMR,#1 | LD SYM,#2 | EI | JR $
    fast: AND T0CON,#0FEH | IRET | AND T0CON,#0FEH | IRET | ok: JR fast`,
  'a fast handler that is chosen bit by bit': `LD IPH,#HIGH fast | LD IPL,#LOW fast | ${TIMER1} | LD IMR,#2 | OR SYM,#4 | OR SYM,#2 | EI | JR $
    ok: IRET | fast: AND T1CON,#0FEH | JR ok`,
  'a fast handler whose address is passed to a routine': `LDW RR2,#fast | CALL install | ${TIMER0} | LD IMR,#1 | EI | JR $
    install: LDW IPH,RR2 | LD SYM,#2 | RET | ok: IRET | fast: AND T0CON,#0FEH | JR ok`,
  'IMR changed in a routine that disables by itself': `${TICKING} | main: CALL mask | ok: JR main
    mask: PUSH SYM | DI | OR IMR,#1 | POP SYM | RET | ${TICK}`,

  // The stack
  'three jumps that cover every case': calling(
    'PUSH R0 | CP n,#5 | JR EQ,a | JR ULT,a | JR UGT,a | other: RET | a: POP R0 | JR other',
  ),
  'two bit tests that cover every case': calling(
    'PUSH R0 | LD R0,n | BTJRT a,R0.0 | BTJRF a,R0.0 | other: RET | a: POP R0 | JR other',
  ),
  'comparisons that cover every value that can come': `main: INC n | AND n,#1 | CALL sub | CALL other | ok: JR main
    sub: PUSH R0 | CP n,#0 | JR EQ,a | CP n,#1 | JR EQ,a | other: RET | a: POP R0 | RET`,
  'the same above a routine that only a table names': `main: INC n | AND n,#1 | CALL sub | CALL #40H | ok: JR main | VECTOR 40H,other
    sub: PUSH R0 | CP n,#0 | JR EQ,a | CP n,#1 | JR EQ,a | other: RET | a: POP R0 | RET`,
  'a branch that is always taken': calling('PUSH R0 | SCF | JR C,a | other: RET | a: POP R0 | JR other'),
  'a push and a pop under one flag in memory': calling(
    'TM n,#1 | JR Z,a | PUSH R0 | a: INC m | TM n,#1 | JR Z,b | POP R0 | b: RET',
  ),
  'a push under a flag, and two returns': calling(
    'TM n,#1 | JR Z,a | PUSH R0 | a: INC m | TM n,#1 | JR NZ,b | RET | b: POP R0 | RET',
  ),
  'digits pushed in one loop and popped in another': calling(
    'LD R1,#3 | a: PUSH R1 | DJNZ R1,a | LD R1,#3 | b: POP R0 | DJNZ R1,b | RET',
  ),
  'pushes that are popped down to a mark': calling(
    'CLR R0 | PUSH R0 | LD R1,#3 | a: PUSH R1 | DJNZ R1,a | b: POP R0 | OR R0,R0 | JR NZ,b | RET',
  ),
  'registers pushed one by one and popped in a loop': calling(
    'PUSH R0 | PUSH R0 | PUSH R0 | LD R1,#3 | a: POP R0 | DJNZ R1,a | RET',
  ),
  'arguments that the caller drops': calling(
    'PUSH R0 | PUSH R1 | CALL use | INC SPL | INC SPL | RET | use: LD R2,SPL | LD R3,#2[R2] | RET',
  ),
  'arguments that the callee drops': calling(
    'PUSH R0 | CALL use | RET | use: POP R2 | POP R3 | POP R4 | JP @RR2',
  ),
  'a result left on the stack': calling(
    'CALL get | POP R0 | RET | get: POP R2 | POP R3 | PUSH n | PUSH R3 | PUSH R2 | RET',
  ),
  'shared code that saves and restores registers': calling(`CALL save | INC R0 | JP restore
    save: POP R2 | POP R3 | PUSH R0 | PUSH R1 | JP @RR2 | restore: POP R1 | POP R0 | RET`),
  'local variables': calling('SUB SPL,#4 | LD R2,SPL | CLR @R2 | ADD SPL,#4 | RET'),
  'an error exit that skips the caller': calling(
    'PUSH R0 | CALL check | POP R0 | RET | check: TM n,#1 | JR Z,a | RET | a: POP R0 | POP R0 | POP R0 | RET',
  ),
  'an error exit that resets the stack': calling(
    'PUSH R0 | TM n,#1 | JR Z,a | POP R0 | RET | a: CLR SPL | JP main',
  ),
  'an error routine that never returns': calling(
    'PUSH R0 | TM n,#1 | JR Z,a | POP R0 | RET | a: CALL fail | fail: CLR SPL | JP main',
  ),
  'text after a call': `main: CALL print | DB "Hi",0 | ok: JR main
    print: POP R2 | POP R3 | a: LDCI R0,@RR2 | OR R0,R0 | JR NZ,a | JP @RR2`,
  'a return address stepped in place': `main: CALL skip | DB 0AFH | ok: JR main | skip: LD R2,SPL | INCW @R2 | RET`,
  'a return that is pushed by hand': calling(
    'LDW RR2,#back | PUSH R3 | PUSH R2 | JP other | back: RET | other: INC m | RET',
  ),
  'a jump by push and RET':
    calling(`CLR R2 | LD R3,n | AND R3,#2 | LDC R4,#table+1[RR2] | PUSH R4 | LDC R4,#table[RR2] | PUSH R4 | RET
    table: DW a,b | a: RET | b: RET`),
  recursion: calling('LD R1,#3 | a: PUSH R1 | DEC R1 | JR Z,b | CALL a | b: POP R1 | RET'),
  'a delay that calls its own tail': calling('CALL a | a: CALL b | b: RET'),
  'the address of the code itself': calling('CALL a | a: POP R2 | POP R3 | RET'),
  'a subroutine that returns with interrupts on': calling('DI | INC m | PUSH FLAGS | IRET'),
  'two tasks': `LD m,#8EH | LDW 8EH,#second | main: CALL yield | JR main | second: CALL yield | ok: JR second
    yield: LD R0,SPL | LD SPL,m | LD m,R0 | RET`,
  'two tasks switched by a timer': `LD m,#8DH | CLR 8DH | LDW 8EH,#ok | ${TICKING} | JR $ | ok: JR $
    tick: AND T0CON,#0FEH | LD n,SPL | LD SPL,m | LD m,n | IRET`,
  'a first task that is started by IRET': 'LDW RR2,#ok | PUSH R3 | PUSH R2 | PUSH R0 | IRET | ok: JR $',
  coroutines:
    'LDW RR4,#second | main: CALL swap2 | JR main | second: CALL swap2 | ok: JR second | swap2: POP R2 | POP R3 | PUSH R5 | PUSH R4 | LDW RR4,RR2 | RET',
  'a main loop that pushes and pops under one flag':
    'main: INC n | TM n,#1 | JR Z,a | PUSH R0 | a: TM n,#1 | JR Z,ok | POP R0 | ok: JR main',
  'a main loop that pops in the next round': 'PUSH R0 | main: POP R0 | INC R0 | PUSH R0 | ok: JR main',

  // Dispatch
  'a state machine through a table of addresses': `main: LD R3,n | RL R3 | CLR R2 | LDC R4,#table[RR2] | LDC R5,#table+1[RR2] | CALL @RR4 | JR main
    table: DW a,b | a: INC n | RET | b: CLR n | ok: RET`,
  'a row of jumps':
    'main: LDW RR2,#row | ADD R3,n | ADC R2,#0 | JP @RR2 | row: JR a | JR ok | a: LD n,#2 | JR main | ok: JR $',
  'a row of jumps after the call':
    'main: CALL switch | JR a | JR ok | a: LD n,#2 | JR main | ok: JR $ | switch: POP R2 | POP R3 | ADD R3,n | ADC R2,#0 | JP @RR2',
  'a table of keys and routines': `main: LDW RR2,#table | a: LDCI R0,@RR2 | LDCI R4,@RR2 | LDCI R5,@RR2 | CP R0,#2 | JR NE,a | CALL @RR4 | JR main
    table: DB 1 | DW one | DB 2 | DW ok | one: RET | ok: RET`,
  'a table that goes on past a second label': `LD R3,#2 | CLR R2 | LDC R6,more | LDC R4,#table[RR2] | LDC R5,#table+1[RR2] | JP @RR4
    table: DW one | more: DW ok | one: JR $ | ok: JR $`,
  'a jump into a run of shifts': 'LDW RR2,#ok | SUB R3,#2 | SBC R2,#0 | JP @RR2 | RL R0 | RL R0 | ok: JR $',
  'a table in the place of vectors that are not needed': `CLR R2 | LD R3,#2 | LDC R4,#table[RR2] | LDC R5,#table+1[RR2] | CALL @RR4 | JR $
    one: RET | ok: RET | ORG 0E0H | table: DW one,ok`,
  'a call through page 0': 'VECTOR 40H,ok | main: CALL #40H | JR main | ok: RET',
  'threaded code': 'LDW IPH,#thread | NEXT | thread: DW one,ok | one: INC n | NEXT | ok: JR $',
  'a routine that is copied to RAM': `LDW RR2,#copy | LDW RR4,#0FEFFH | LD R1,#3 | a: LDCI R0,@RR2 | LDCPI @RR4,R0 | DJNZ R1,a
    CALL 0FF00H | ok: JR $ | copy: INC n | RET`,

  // Power
  'sleep with the key written each time': `main: ${SLEEP} | ok: JR main`,
  'sleep with the key written by a routine':
    'main: CALL unlock | STOP | NOP | ok: JR main | unlock: LD STOPCON,#0A5H | RET',
  'sleep with the key written after waking':
    'LD STOPCON,#0A5H | main: STOP | NOP | LD STOPCON,#0A5H | ok: JR main',
  'sleep with the key written by the handler': `VECTOR 0E0H,key | LD P0INT,#1 | CLR P0PND | LD IMR,#40H | LD STOPCON,#0A5H | EI
    main: STOP | NOP | ok: JR main | key: LD P0PND,#0FEH | LD STOPCON,#0A5H | IRET`,
  'sleep that ends in a reset': `${TICKING} | main: CALL sub | JR main | tick: AND T0CON,#0FEH | INC n | CP n,#9 | JR EQ,ok | IRET
    ok: ${SLEEP} | sub: RET | ORG 3FH | DB 7FH`,
  'a watchdog that the main loop serves': 'LD BTCON,#2 | main: OR BTCON,#2 | ok: JR main',
  'idling between ticks': `${TICKING} | main: IDLE | ok: JR main | ${TICK}`,

  // Registers
  'a loop that clears all of RAM': 'CLR R0 | a: CLR @R0 | DJNZ R0,a | LD P1,18H | ok: JR $',
  'a buffer in set 2': 'buffer EQU 0E0H | LD R0,#buffer | CLR @R0 | LD R1,#buffer[R1] | ok: JR $',
  'ports as working registers': 'SRP0 #0E0H | LD R1,#1 | SRP0 #0C0H | ok: JR $',
  'a division that tests its overflow': 'LDW RR2,#1234H | DIV RR2,#2 | JR OV,ok | INC n | ok: JR $',
  'a division that fits': 'LDW RR2,#1234H | DIV RR2,#100 | ok: JR $',
};
