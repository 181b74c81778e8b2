import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixture, outcomeOf } from '../testing/fixture';
import { spacedProgram } from '../testing/programs';
import { numbersOf, occurrencesOn } from '../workspace';
import { rename } from './rename';

test.each([
  '«ol$0d»: JR «OLD» ; old',
  'IF 1 | «old» EQU 1 | ELSE | «old» EQU 2 | ENDIF | DB «o$0ld»',
  '«old» SET 1 | «old» SET «$0old»+1',
  '«$0old» MACRO | ENDM | «old»',
  'old EQU 1 | M MACRO «old» | DB «$0old» | ENDM | M old',
  'old: NOP | M MACRO | «old»: JR «$0old» | ENDM | M | M',
  '«$0old» EQU 1 | M MACRO p | at_\\p: NOP | ENDM | M old',
  '«$0old» EQU 1 | DB «old», | LD R0,#«old»',
  'INCLUDE "S3F80J9.reg" | «fl$0ags» EQU 40H | CLR «flags» | IFDEF DEBUG | PUSH FLAGS | INC «Flags» | ENDIF',
  '«fl$0ags» EQU 40H | IFDEF DEBUG | PUSH «FLAGS» | ENDIF',
  '«o$0ld» EQU 1 | IFDEF X | OLD EQU 2 | ENDIF | IFNDEF X | NOP | ELSE | DB OLD,«old» | ENDIF',
  '«o$0ld» EQU 1 | IF «old»==1 | NOP | ELSEIF «old»==2 | IFDEF X | DB «OLD» | ENDIF | ELSE | DB «old» | ENDIF',
  '«$0old» EQU 1 | M MACRO p | at_\\p:: NOP | ENDM | IFDEF X | M old | JR at_old | ENDIF',
  '«$0old» EQU 1 | IF 0 | what is «old» goes | ENDIF',
  { 'main.sam8': '«o$0ld» EQU 1\n IFDEF DEBUG\n INCLUDE "a.inc"\n ENDIF', 'a.inc': ' DB «old»' },
  '«F$0resh» EQU 1 | DB «Fresh»',
  {
    'main.sam8': ' INCLUDE "a.inc"\n DB «$0old»',
    'a.inc': '«old» EQU 1',
    'other.sam8': ' INCLUDE "a.inc"\n DW «old»',
    'apart.sam8': 'old: NOP',
  },
])('%j renames what is marked', (text) => {
  const { workspace, source, position, expectMarked } = fixture(text);
  expectMarked(rename(workspace, source, position, 'fresh').map(({ span }) => span));
});

test.each([
  ['a:\n«@l»: JP «@$0l»\n LDW RR0,#«@l»\nb:\n@l: JR @l\n@m: RET', '@m'],
  ['a: JR «1$»\n IF 0\n JP «1$»\n ENDIF\n$0«1$»: RET\nb: JR 1$\n1$: RET', '2$'],
  ['l EQU 20H\na: LD R0,@l\n«@$0l»: CALL «@l»', 'again'],
  ['«l» EQU 20H\na: LD R0,@«$0l»\n@l: CALL @l', 'pointer'],
])('the local label in %j can become %s', (text, name) => {
  const { workspace, source, position, expectMarked } = fixture({ 'main.sam8': text });
  expectMarked(rename(workspace, source, position, name).map(({ span }) => span));
});

test.each([
  ['a: | @$0x: NOP | @y: NOP', '@Y', 'taken'],
  ['$0a: RET | b: JP a', '@a', 'would change'],
  ['$0a EQU 1', '2b', 'not a name'],
  ['$0a EQU 1', 'b c', 'not a name'],
  ['$0a EQU 1', '', 'not a name'],
  ['$0a EQU 1', 'r1', 'working register'],
  ['$0a EQU 1', 'ld', 'word of the language'],
  ['$0a EQU 1', 'NZ', 'word of the language'],
  ['$0a EQU 1', 't0con', 'taken'],
  ['$0a EQU 1 | b EQU 1', 'B', 'taken'],
  ['$0a EQU 1 | A EQU 1', 'A', 'taken'],
  ['$0a EQU 1 | IF 0 | b EQU 1 | ENDIF', 'b', 'taken'],
  ['$0a EQU 1 | M MACRO b | DB a,b | ENDM', 'b', 'taken'],
  ['M MACRO $0a,b | DB a,b | ENDM', 'b', 'taken'],
  ['$0a EQU 1 | IFDEF b | NOP | ENDIF', 'b', 'would change'],
  ['$0a EQU 1 | IFDEF X | IFDEF b | NOP | ENDIF | ENDIF', 'b', 'inactive now'],
  ['$0a EQU 1 | IFDEF X | A EQU 2 | ENDIF | DB A', 'b', 'inactive now'],
  ['LD $0T0CON,#0', 'b', "chip's registers"],
  ['M MACRO p | at_\\p:: NOP | ENDM | M one | JR $0at_one', 'b', 'puts the name at_one together'],
  ['N$0OP', 'b', 'no symbol'],
])('%s cannot become "%s"', (text, name, reason) => {
  const { workspace, source, position } = fixture(text);
  expect(rename(workspace, source, position, name).refusal).toContain(reason);
});

test('renaming keeps the bytes, and a free name is never refused', () => {
  const names = fc.constantFrom(
    'fresh',
    '_f9',
    'SIZE',
    'size',
    'again',
    'with',
    'main',
    'WAIT',
    'first',
    'at_first',
    'P0',
  );
  const property = fc.property(spacedProgram, fc.nat(), names, (texts, pick, name) => {
    const { workspace, source, edited } = fixture(texts);
    const own = numbersOf(source.code)
      .flatMap((line) => occurrencesOn(source, line))
      .filter(({ meaning }) => meaning.definition && meaning.name !== 'at_first');
    const { line, start } = own[pick % own.length].span;
    const edits = rename(workspace, source, { line, column: start }, name);
    if ('refusal' in edits) return void expect(name, edits.refusal).not.toMatch(/fresh|_f9/);
    expect(outcomeOf(edited(edits))).toEqual({ ...outcomeOf(texts), errors: [] });
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});
