import fc from 'fast-check';

/** The register that every decision of a random program depends on. The test keeps changing it. */
export const DICE = 0x20;

const ROUTINES = 5;

interface Scope {
  /** The routines from this number up can be called. */
  firstCallee: number;
  /** The POPs and the return that leave the routine from here. None in the main loop. */
  leave: string[];
  label(): string;
  /** Tables, which go after all the code. */
  data: string[];
}

type Piece = (scope: Scope) => string[];

const pointer = fc.constantFrom('40H', '50H', '60H', '0C0H');
const byte = fc.integer({ min: 0, max: 3 });
const roll = `TM ${DICE},#1`;

const plain = fc
  .oneof(
    fc.constantFrom(
      'SB0',
      'SB1',
      'EI',
      'DI',
      'NOP',
      'DB 5FH | NOP',
      'OR FLAGS,#1',
      'AND FLAGS,#0FEH',
      'XOR RP0,#8',
    ),
    fc.constantFrom(
      'LD 21H,RP1 | LD RP0,21H',
      `LD 26H,${DICE} | AND 26H,#1 | LD FLAGS,26H`,
      'PUSH RP0 | POP RP1',
    ),
    fc
      .tuple(fc.constantFrom('SRP ', 'SRP0 ', 'SRP1 ', 'LD RP0,', 'LD RP1,'), pointer)
      .map(([op, to]) => `${op}#${to}`),
    fc
      .tuple(fc.constantFrom('LD', 'OR', 'AND'), fc.constantFrom('T1DATAL', 'CLKCON'), byte)
      .map(([op, to, value]) =>
        to === 'CLKCON' ? `${op} ${to},#${0x10 + 8 * (value & 1)}` : `${op} ${to},#${value}`,
      ),
    fc.constantFrom(
      'LD IMR,#1',
      'LD STOPCON,#0A5H',
      'LD STOPCON,#0A5H | STOP',
      'STOP',
      'LD P1,#1',
      'CLR FMUSR',
    ),
    // The handler saves no working register, so they hold values only under DI.
    fc
      .constantFrom('LD R1,#1', 'CLR R1 | LD 41H,#1', 'CLR R1 | LD R9,#1')
      .map((load) => `PUSH SYM | DI | ${load} | LD FLAGS,R1 | POP SYM`),
  )
  .map((line): Piece => () => [line]);

const call = fc
  .tuple(fc.nat(6), fc.nat(ROUTINES), fc.nat(ROUTINES))
  .map(([style, ...picks]): Piece => (scope) => {
    const choices = ROUTINES - scope.firstCallee;
    if (choices === 0) return [];
    const [a, b] = picks.map((pick) => scope.firstCallee + (pick % choices));
    const table = scope.label();
    if (style === 0) return [`CALL #${0x40 + 2 * a}`];
    if (style === 1) return [`LDW 22H,#sub${a}`, 'CALL @22H'];
    if (style === 2 && scope.leave.at(-1) === 'RET') return [...scope.leave.slice(0, -1), `JP sub${a}`];
    if (style === 3) {
      scope.data.push(`${table}: DW sub${a},sub${b}`);
      return [
        `PUSH SYM | DI | LD R3,${DICE} | AND R3,#2 | CLR R2`,
        `LDC R4,#${table}[RR2] | LDC R5,#${table}+1[RR2] | LDW 24H,RR4 | CALL @24H | POP SYM`,
      ];
    }
    return [`CALL sub${a}`];
  });

const { block } = fc.letrec<{ block: Piece; piece: Piece }>((tie) => ({
  block: fc.array(tie('piece'), { maxLength: 4 }).map(
    (pieces): Piece =>
      (scope) =>
        pieces.flatMap((piece) => piece(scope)),
  ),
  piece: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: plain },
    { weight: 3, arbitrary: call },
    fc.constant<Piece>(({ leave }) => leave),
    fc.tuple(tie('block'), tie('block')).map(([yes, no]): Piece => (scope) => {
      const [otherwise, end] = [scope.label(), scope.label()];
      return [
        roll,
        `JP Z,${otherwise}`,
        ...yes(scope),
        `JP ${end}`,
        `${otherwise}:`,
        ...no(scope),
        `${end}:`,
      ];
    }),
    tie('block').map((body): Piece => (scope) => {
      const again = scope.label();
      return [`${again}:`, ...body(scope), roll, `JP Z,${again}`];
    }),
    fc
      .tuple(fc.constantFrom('FLAGS', 'RP0', 'RP1', 'SYM'), tie('block'))
      .map(([saved, body]): Piece => (scope) => {
        const leave = scope.leave.length > 0 ? [`POP ${saved}`, ...scope.leave] : [];
        return [`PUSH ${saved}`, ...body({ ...scope, leave }), `POP ${saved}`];
      }),
  ),
}));

/** A main loop, a timer handler and routines that do nothing but move the bank and the pointers about. */
export const randomProgram = fc
  .array(block, { minLength: ROUTINES + 2, maxLength: ROUTINES + 2 })
  .map(([main, handler, ...routines]) => {
    let labels = 0;
    const data: string[] = [];
    const scope = (firstCallee: number, ...leave: string[]): Scope => ({
      firstCallee,
      leave,
      label: () => `at${labels++}`,
      data,
    });
    return [
      ...routines.map((_, index) => `VECTOR ${0x40 + 2 * index},sub${index}`),
      'VECTOR 0FAH,tick | ORG 100H | LD BTCON,#0A8H | CLR SPL | CLR SYM | LD P0PUR,#0FFH | LD CLKCON,#10H | LD T0CON,#84H | LD IMR,#1 | EI',
      ...['main:', ...main(scope(0)), 'CALL sub0', 'JP main'],
      ...['tick:', ...handler(scope(2, 'IRET')), 'IRET'],
      ...routines.flatMap((body, index) => [`sub${index}:`, ...body(scope(index + 1, 'RET')), 'RET']),
      ...data,
    ].join('\n');
  });
