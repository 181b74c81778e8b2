import { expect, test } from 'vitest';
import { fixture, nameOf } from '../testing/fixture';
import { folds } from './folding';
import { outline, workspaceSymbols } from './outline';

const program = `; One.
; Two.
SIZE EQU 2
TWICE MACRO
own: NOP
 ENDM
 ORG 100H
reset: LD BTCON,#0A0H
loop: CALL work
 JR loop

; region Work
ticks EQU 20H
work: IF SIZE
 INC ticks
 ELSE
 TWICE
 ENDIF
 RET
; endregion
table: DB 1
 DB 2`;

const shown = (items) =>
  items.map(({ kind, name, extent, children }) =>
    [`${kind} ${name} ${extent.line}-${extent.lastLine}`, ...shown(children)].join(' > '),
  );

test('the outline has the labels of a routine inside it', () => {
  expect(shown(outline(fixture({ 'main.sam8': program }).source))).toEqual([
    'constant SIZE 2-2',
    'macro TWICE 3-5',
    'routine reset 7-9 > label loop 8-8',
    'variable ticks 12-12',
    'routine work 13-18',
    'data table 20-21',
  ]);
});

test('routines, blocks, comments and regions fold', () => {
  const found = folds(fixture({ 'main.sam8': program }).source).map(
    ({ first, last, kind = '' }) => `${first}-${last}${kind}`,
  );
  expect(found).toEqual(['0-1comment', '3-4', '7-9', '11-19region', '13-18', '13-14', '15-16', '20-21']);
});

test('local labels lie inside their routine, and ELSE IF and PHASE fold', () => {
  const { source } = fixture({
    'main.sam8': ` ORG 100H
reset:
@l: IF 0
 NOP
 ELSE IF 1
 CALL fast
 ENDIF
 JR @l
 .PHASE 0FE80H
fast: NOP
1$: DJNZ R0,1$
 RET
 .DEPHASE`,
  });
  expect(shown(outline(source))).toEqual([
    'routine reset 1-7 > label @l 2-2',
    'routine fast 9-11 > label 1$ 10-10',
  ]);
  expect(folds(source).map(({ first, last }) => `${first}-${last}`)).toEqual([
    '1-7',
    '2-3',
    '4-5',
    '8-11',
    '9-11',
  ]);
});

test('workspace symbols come once each, from open and closed programs', () => {
  const include = ' INCLUDE "a.inc"\n';
  const { workspace } = fixture({
    'main.sam8': `${include}send_byte: RET\nwait: RET`,
    'a.inc': 'SPEED_BITS EQU 1',
    'lib/b.src': ' INCLUDE "../a.inc"\nsub: RET',
  });
  expect(workspaceSymbols(workspace, 'sb').map(({ name, span }) => `${name} ${nameOf(span.file)}`)).toEqual([
    'send_byte main.sam8',
    'SPEED_BITS a.inc',
    'sub lib/b.src',
  ]);
});
