import { expect, test } from 'vitest';
import { assembleText, MAIN } from '../testing';
import { bytesOf, expectOnly, lines } from '../testing/expectations';

test.each([
  [' IF 1 |  DB 1 |  ELSE |  DB 2 |  ENDIF', '01'],
  ['.if 0 | what? " | .elseif 0 |  DB 1 | .elif 5 |  DB 2 | .elseif typo | .else |  DB 3 | .endif', '02'],
  [' IF 0 |  IF typo |  DB 1 |  ELSE |  DB 2 |  ENDIF |  ELSE |  DB 3 |  ENDC', '03'],
  [
    'a EQU 0 |  IFDEF a |  DB 1 |  ENDIF |  IFDEF b |  DB 2 |  ENDIF |  IFNDEF b |  DB 3 |  ENDIF | b:',
    '01 03',
  ],
  [' IFNDEF size | size EQU 4 |  ENDIF |  DB size', '04'],
  [' IF later > 1 | x EQU 1 |  ELSE | x EQU 2 |  ENDIF |  DB x | later EQU 2', '01'],
  [' IF later | m MACRO |  NOP |  ENDM |  ENDIF |  m | later EQU 1', 'FF'],
  [' IF 0 |  NOP | done: ENDIF |  DB done', '00'],
  [' IF 1 |  NOP |  END |  ENDIF', 'FF'],
])('%s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

test.each([
  [' JP a |  «IF» 0 | a: NOP', 'unbalanced-block', 'no ENDIF'],
  [' «ENDIF»', 'unbalanced-block', 'no IF'],
  [' «ELSE»', 'unbalanced-block', 'no IF'],
  [' IF 1 |  ELSE |  «ELSE» |  ENDIF', 'unbalanced-block', 'cannot follow'],
  [' IF 0 |  «ELSE 1» |  ELSE |  ENDIF', 'invalid-operands', 'ELSE'],
  [' «IF» |  ENDIF', 'invalid-operands', 'IF condition'],
  [' IFDEF «5» |  ENDIF', 'syntax', 'a name'],
])('%s gets one message', (source, code, message) => {
  expectOnly(source, code, message);
});

test('lines are inactive only if no expansion takes them', () => {
  const source =
    ' IF 0 |  IF 1 |  ENDIF |  ELSE |  NOP |  ENDIF | m MACRO a |  IF a |  NOP |  ENDIF |  ENDM |  m 0 |  m 1';
  expect(assembleText(lines(source)).inactive).toEqual([{ file: MAIN, first: 1, last: 2 }]);
});
