import { describe, expect, test } from 'vitest';
import { codesOf, expectOnly, fixed } from '../testing/expectations';

/** Each row is a source with its one warning marked, part of the message, and the line that the first fix gives. */
function warns(code, rows) {
  test.each(rows)('%s', (marked, message, fixedLine = undefined) => {
    expect(expectOnly(marked, code, message).severity).toBe('warning');
    if (fixedLine === undefined) return;
    const after = fixed(marked.replace(/[«»]/g, ''));
    expect(after.split(' | ')).toContain(fixedLine);
    expect(codesOf(after)).toEqual([]);
  });
}

function isSilentOn(sources) {
  test.each(sources)('nothing is said of %s', (source) => expect(codesOf(source)).toEqual([]));
}

describe('a misspelt instruction that is taken as a label', () => {
  warns('taken-as-label', [
    ['CLR R0 | «RETT»', 'did you mean RET?', 'RET'],
    ['CLR R0 | «reti» ; done', 'IRET', 'IRET ; done'],
    ['CLR R0 | «SEI» | RET', 'EI', 'EI'],
    ['CLR R0 | «IDEL»', 'IDLE', 'IDLE'],
    [' CLR R0 | «SBO» |  RET', 'SB0', 'SB0'],
    [' CLR R0 | «NOPP» |  RET', 'NOP', 'NOP'],
    ['IF 1 | NOP | «ELS» | RET | ENDIF', 'ELSE', 'ELSE'],
    ['feed_dog MACRO | NOP | ENDM | RET | «feed_dgo»', 'feed_dog', 'feed_dog'],
    ['main: | NOP | «CLRWDT» | JR main', 'give it a colon', 'CLRWDT:'],
    ['main: NOP | «STP» |  JR main |  NOP', 'STOP', 'STOP'],
    ['«JMP» next | next: RET', 'JP', 'JP next'],
  ]);
  isSilentOn([
    'RETT: | RET',
    'RETT | JR RETT',
    'ORG 100H | reset | NOP | loop | JR loop | unused | RET',
    'step |  NOP | top |  NOP | halt |  JR $',
    'NOP | ret2 | RET',
    'start RET',
    'ORG 100H | RESET | main: | NOP | top | JR main',
  ]);
});

describe('a label that is taken as an operation', () => {
  warns('taken-as-operation', [
    ['«page» SB1', 'SB1 after it is not assembled', 'page: SB1'],
    ['«list» RET', 'needs a colon', 'list: RET'],
    ['«title» LD R0,#1', 'TITLE', 'title: LD R0,#1'],
    ['M MACRO |  NOP |  ENDM | «eject» M', 'PAGE', 'eject: M'],
    [' CLR R0 | «exit» |  RET', 'the instruction EXIT', 'exit:'],
  ]);
  isSilentOn([
    ' TITLE Add two numbers',
    'TITLE Stop',
    'TITLE Call log',
    ' PAGE 60,132 | LIST OFF',
    'nop | stop',
    ' NOP | STOP',
  ]);
});

describe('instructions after END', () => {
  warns('code-after-end', [
    [' NOP | «end» |  LD R0,#42', 'needs a colon', 'end:'],
    [' NOP | «end» | ; soon | more: JR more', 'follow END', 'end:'],
    ['«end» |  LD R0,#not_yet', 'needs a colon'],
    [' NOP | «.END» |  DB 1,2', 'not assembled', ''],
    [' IFNDEF x | «end» |  RET |  ENDIF', 'needs a colon', 'end:'],
  ]);
  isSilentOn([
    ' END | ; RET | Add more tests here. | Call Bob | Press stop | Next | or else | \x1A',
    ' IF 1 |  END |  ENDIF |  RET',
  ]);
});

describe('a number without its suffix', () => {
  warns('doubtful-number', [
    [' LD IMR,#«00000100»', 'is decimal, and comes to 64H; did you mean 00000100B?', ' LD IMR,#00000100B'],
    ['mask EQU «00010000»', '00010000B', 'mask EQU 00010000B'],
    [' AND R0,#«0011»', '0011B', ' AND R0,#0011B'],
    [' DB 1,«00000011H»', 'hexadecimal', ' DB 1,00000011B'],
    [' ORG «0100»', '0100H', ' ORG 0100H'],
    ['M MACRO n |  DB n |  ENDM |  M «00000010» |  M 1', '00000010B', ' M 00000010B'],
  ]);
  isSilentOn([
    ' DB 007,100,010,00000001,00000000',
    ' DW 00010,00100,01000,10000',
    'hz EQU 10000000',
    ' TITLE 001011',
  ]);

  test('one that is too large says so, with the same fix', () => {
    expectOnly(' LD R0,«#10100010»', 'out-of-range', 'write 10100010B');
    expect(fixed(' LD R0,#00001000')).toBe(' LD R0,#00001000B');
  });
});

describe('a register where a label belongs', () => {
  warns('register-as-address', [
    [' JP «irq»', 'the control register IRQ, not a label, so this is the address 00DCH', 'irq:'],
    [' CALL «p1» |  RET', '00E1H', 'p1:'],
    [' VECTOR 0FCH,«irq» | irq0: IRET', 'did you mean "irq0"?', ' VECTOR 0FCH,irq0'],
    [' LDW RR0,#«sym»', 'SYM'],
    [' DW 0,«p2»', 'P2'],
    ['hook RAM_DS 2 |  CALL «hook»', 'a register', ' CALL @hook'],
  ]);
  isSilentOn([
    ' JP irq | irq: RET',
    ' JP @IPH |  LDW RR0,#P0',
    'v RAM_DS 1 |  LDW RR0,#v |  DW v',
    'rom EQU 146H |  CALL rom',
  ]);
});

describe("IFDEF of a register's name", () => {
  warns('register-in-ifdef', [
    [' IFNDEF «sym» | sym EQU 5 |  ENDIF |  LD R0,#sym', 'always defined', ' LD R0,#my_sym'],
    [' IFNDEF «PP» | PP EQU 1 |  ENDIF', 'control register PP', 'my_PP EQU 1'],
    [' IF «pp» == 1 |  ENDIF', 'control register PP'],
    [' IFDEF «irq» |  ENDIF', 'IRQ'],
  ]);
  isSilentOn([' IFNDEF p0 | p0 EQU 0E0H |  ENDIF', ' IFDEF P3 |  CLR P3 |  ENDIF']);
});

describe('a word in a macro that changes its meaning down the file', () => {
  warns('ambiguous-case', [
    ['M MACRO count |  DB COUNT |  ENDM |  «M 1» | COUNT EQU 9 |  M 1', 'own "count"', ' DB count'],
    ['M MACRO | loop: JR LOOP |  ENDM |  «M» | LOOP: M', 'own "loop"', 'loop: JR loop'],
  ]);
  isSilentOn([
    'M MACRO count |  DB COUNT |  ENDM |  M 1',
    'COUNT EQU 9 | M MACRO count |  DB COUNT |  ENDM |  M 1',
  ]);
});

describe('a character without #', () => {
  warns('character-as-register', [[" CP R0,«'A'»", 'the register at 41H', " CP R0,#'A'"]]);
});

describe('a label above an ORG', () => {
  warns('label-above-org', [['«reset»: |  ORG 100H |  JP reset', 'is 0000H', 'reset: ORG 100H']]);
  isSilentOn([' DW last | last: |  ORG 100H |  RET', ' ORG 146H | rom: |  ORG 100H |  CALL rom']);
});

test('a misspelt instruction at the margin is blamed, and not its operand', () => {
  expectOnly('loop: | «JMP» loop', 'unknown-operation', 'did you mean JP?');
});

describe('variables', () => {
  warns('variable-overlap', [
    [
      'buffer RAM_DS 20 |  RAM_ORG 10H | «count» RAM_DS 1',
      '"count" (10H) overlaps "buffer" (00H-13H)',
      ' RAM_ORG 14H',
    ],
    [' RAM_ORG 4 | a RAM_DS 1 |  RAM_ORG 0 | «b» RAM_DS 8', '"a"', ' RAM_ORG 05H'],
    ['buffer RAM_DS 20 | «count» EQU 10H |  INC count', '"buffer"', 'count EQU buffer+16'],
  ]);
  warns('variable-over-register', [
    ['log RAM_DS 0E0H | «count» RAM_DS 1 |  INC count |  DEC count', 'the control register P0'],
    [' RAM_ORG 0E0H | «p» RAM_DS 1 | busy EQU p.1 |  BOR R0,busy', 'P0'],
    [' RAM_ORG 0B0H | «log» RAM_DS 40H |  CLR log+23H', 'BTCON'],
  ]);
  warns('label-among-variables', [
    [' RAM_ORG 40H | «total»: | high RAM_DS 1', '0000H in program memory', 'total: RAM_DS 0'],
    ['stack RAM_DS 32 | «top» |  ORG 100H |  LD SPL,#top', 'RAM_DS 0', 'top RAM_DS 0'],
    ['«first»: | a RAM_DS 1', 'is a label', 'first: RAM_DS 0'],
    ['a RAM_DS 1 | «last»: | n EQU 1', 'is a label', 'last: RAM_DS 0'],
    ['a RAM_DS 1 | last EQU «$» |  ORG 100H', '$ is 0000H', 'last RAM_DS 0'],
    ['«all»: RAM_ORG 40H | a RAM_DS 1 |  ORG 100H |  LD R0,#all', 'is a label'],
  ]);
  warns('org-before-variables', [
    [' «ORG» 40H | a RAM_DS 1 |  ORG 100H |  RET', 'at 00H, not 40H', ' RAM_ORG 40H'],
  ]);
  warns('ds-after-ram-org', [
    ['a RAM_DS 1 | b «DS» 1 |  ORG 100H |  INC b', 'used as a register', 'b RAM_DS 1'],
  ]);
  isSilentOn([
    'both: | word: |  RAM_DS 2 | none RAM_DS 0 | byte RAM_DS 1',
    'buffer RAM_DS 20 | size EQU 10H | last EQU buffer+19 |  LD last,#size',
    ' RAM_ORG 0C0H | log RAM_DS 40H |  LD R1,#log |  LD #log[R1],R0',
    ' RAM_ORG 0E0H | P0 RAM_DS 1 |  CLR P0',
    'a RAM_DS 1 | start: |  JR start | code_end: | b RAM_DS 1',
    ' ORG 100H | reset: | a RAM_DS 1 |  JR reset',
  ]);
});
