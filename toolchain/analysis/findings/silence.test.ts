import { describe, expect, it } from 'vitest';
import { isSilenced, silencingEdit } from '../../assembler';
import { assembleClean, assembleFixture } from '../testing/fixture';
import { applyEdits, check, problemsOf, started } from '../testing/check';

describe('silencing', () => {
  it.each([
    'CLR FMCON ; sam8-ignore wrong-bank',
    'CLR FMCON ; on purpose: sam8-ignore reserved-value, wrong-bank because of the test rig',
    'CLR FMCON ; sam8-ignore',
    'CLR FMCON ; sam8-ignore reserved-value ;!',
    'CLR FMCON ; sam8-ignored ;!',
    'CLR FMCON ; sam8-ignore wrong-bank | CLR FMCON ;!',
    'lock MACRO | CLR FMUSR ; sam8-ignore wrong-bank | ENDM | lock',
    'SB1 ; sam8-ignore | CLR P0 ;!',
  ])('%s', (body) => check('wrong-bank', started(`${body} | JR $`)));

  it("covers the assembler's warnings, and no error", () => {
    const program = assembleFixture('CLR 0C2H ; sam8-ignore | CLR nothing ;error sam8-ignore');
    expect(
      Object.fromEntries(program.diagnostics.map((each) => [each.code, isSilenced(program, each)])),
    ).toEqual({
      'numeric-working-register': true,
      'undefined-symbol': false,
    });
  });

  it.each([
    ['', ' ; sam8-ignore wrong-bank'],
    [' ; lock', ' ; lock ; sam8-ignore wrong-bank'],
    [' ; sam8-ignore unused-symbol (why)', ' ; sam8-ignore unused-symbol, wrong-bank (why)'],
  ])('adds to the comment "%s"', (before, after) => {
    const source = (comment: string) => ` ORG 4000H\n SB0\n CLR FMCON${comment}\n RET`;
    const program = assembleClean(source(before));
    expect(applyEdits(source(before), [silencingEdit(program, problemsOf(program)[0])])).toBe(source(after));
    expect(problemsOf(assembleClean(source(after)))).toEqual([]);
  });
});
