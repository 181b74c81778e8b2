import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemblerDiagnostics, formatListing, formatSymbols, parseLine } from '.';
import { hasErrors } from '../project';
import { assembleText } from './testing';
import { bytesOf, lines } from './testing/expectations';

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const forEver = (body) => ` REPT 65536\n REPT 65536\n${body}\n ENDR\n ENDR`;
const doubling = numbered(40, (level) => `m${level} MACRO\n m${level + 1}\n m${level + 1}\n ENDM`);
const includeChain = (depth, times) =>
  Object.fromEntries(
    Array.from({ length: depth + 1 }, (_, at) => [
      `f${at}`,
      at < depth ? ` INCLUDE f${at + 1}\n`.repeat(times) : '',
    ]),
  );

test.each([
  ['a macro that uses itself', 'm MACRO\n m\n ENDM\n m', '100 macros'],
  ['macros that double', `${doubling}\nm40 MACRO\n ENDM\n m0`, 'expansions'],
  ['an argument that grows', 'm MACRO a\n m a+a+a+a\n ENDM\n m 1', 'characters in a line'],
  ['long lines in a repeat', forEver(` TITLE ${'a '.repeat(1000)}`), '1,500,000 tokens'],
  ['a name that grows', 'm MACRO a\n m \\a\\a\\a\n ENDM\n m x', 'characters'],
  ['repeats in repeats', forEver(''), 'expansions'],
  ['fills without end', forEver(' ORG 0\n DS 30000,1'), 'characters'],
  ['a large count', ' REPT 1000000000\n NOP\n ENDR', '65,536'],
  ['parentheses', ` DB ${'('.repeat(30_000)}1`, '100 levels'],
  ['unary operators', ` DB ${'-'.repeat(30_000)}1`, '100 levels'],
  ['conditionals', ' IF 1\n'.repeat(2000), '1,000 conditionals'],
  ['a long line', ` DB 1${',1'.repeat(200_000)}`, 'characters in a line'],
  ['many lines', '\n'.repeat(2_000_000), '1,000,000 lines'],
  ['forward references', `${forEver(` DW ${'x+'.repeat(50)}0`)}\nx:`, 'forward references'],
  ['many macros', numbered(10_001, (at) => `m${at} MACRO\n ENDM`), '10,000 macros'],
  ['many errors', ' PUSH #1\n'.repeat(2000), '1,000 errors'],
  ['deep includes', ' INCLUDE f0', '32 includes', includeChain(40, 1)],
  ['includes that multiply', ' INCLUDE f0', 'expansions', includeChain(20, 3)],
])('%s: refused, naming the limit', (_, source, limit, otherFiles?) => {
  const { diagnostics } = assembleText(source, otherFiles);
  expect(diagnostics.at(-1)).toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining(limit),
  });
});

test('long chains, sums and comments are within the limits', () => {
  expect(bytesOf(` DW a0\n${numbered(20_000, (at) => `a${at} EQU a${at + 1}+1`)}\na20000 EQU 0`)).toBe(
    '4E 20',
  );
  expect(
    bytesOf(` DB a0\n${numbered(200, (at) => `a${at} EQU (a${at + 1}+a${at + 1})/2`)}\na200 EQU 7`),
  ).toBe('07');
  expect(bytesOf(` DW 0${'+1'.repeat(20_000)} ;${'x'.repeat(1_000_000)}`)).toBe('4E 20');
});

const sample = lines(
  ` CHIP DEF\\S3F80J9.DEF | n SET 2 | ptr EQU RR2 | busy = state.3 |  RAM_ORG 10H | state RAM_DS 1 | ` +
    `wait MACRO r,count |  LOCAL k | k EQU count*2 |  LD r,#k | spin\\@: DJNZ r,spin\\@ | out: ENDM | ` +
    ` VECTOR 0FEH,main |  ORG 100H | main:: wait R1,n+1 |  IF n > size |  LDC R0,#size[ptr] |  ELSEIF 0 |  ELSE | ` +
    ` REPT n |  BOR R0,busy | n SET n+1 |  ENDR |  ENDIF |  INCLUDE "part.inc" | ` +
    `${" LD state,#n |  LD state,#1 ; same |  JP NZ,main |  JP $ |  JR main |  LD R0,#';' |  CLR 0C1H | ".repeat(4)}` +
    `table DB "text",HIGH(table),~80H |  DS 2,0 | size EQU $-table |  END main`,
);
const pieces = sample.split(/(\W)/).filter(Boolean);
const mutated = fc
  .array(
    fc.tuple(
      fc.nat(pieces.length),
      fc.nat(3),
      fc.oneof(fc.constantFrom(...new Set(pieces), '', '\n'), fc.string({ unit: 'binary', maxLength: 3 })),
    ),
    { maxLength: 6 },
  )
  .map((edits) => edits.reduce((all, [at, count, text]) => all.toSpliced(at, count, text), pieces).join(''));

test('a mutated source gives well-formed diagnostics or a whole program', () => {
  const otherFiles = { 'part.inc': ' IFNDEF part\npart: CALL part\n ENDIF' };
  expect(hasErrors(assembleText(sample, otherFiles))).toBe(false);
  fc.assert(
    fc.property(mutated, (source) => {
      const program = assembleText(source, otherFiles, { listing: true });
      program.files[0].lines.forEach((line) => parseLine(line));
      for (const { code, message, span } of program.diagnostics) {
        expect(assemblerDiagnostics).toHaveProperty([code]);
        expect(message).not.toMatch(/undefined|NaN/);
        const { length } = program.files.find(({ path }) => path === span.file).lines[span.line];
        expect(0 <= span.start && span.start <= span.end && span.end <= length).toBe(true);
      }
      if (hasErrors(program)) return;
      expect(
        program.statements.filter(({ kind, instruction }) => kind === 'instruction' && !instruction),
      ).toEqual([]);
      expect(formatListing(program) + formatSymbols(program)).not.toMatch(/undefined|NaN/);
    }),
    { seed: 8, numRuns: 300 },
  );
});
