import { expect, test } from 'vitest';
import { pathOf } from '../../toolchain/assembler/testing';
import { fixture, nameOf } from '../testing/fixture';
import { workspaceDiagnostics } from './diagnostics';

function reported(workspace) {
  const all = [...workspaceDiagnostics(workspace).values()].flatMap(({ diagnostics }) => diagnostics);
  return all.map(({ span, severity, code }) => `${nameOf(span.file)} ${severity} ${code}`);
}

const including = (name) => `ONE EQU 1\n INCLUDE "${name}"`;

test.each([
  ['beside it', { 'a.sam8': '$0 DB ONE', 'main.sam8': including('A.SAM8') }],
  ['above it', { 'lib/a.inc': '$0 DB ONE', 'main.asm': including('lib\\a.inc') }],
  ['in another folder', { 'inc/a.inc': '$0 DB ONE', 'src/main.src': including('../inc/a.inc') }],
  [
    'through another include',
    { 'a.inc': '$0 DB ONE', 'b.inc': ' INCLUDE a.inc', 'main.src': including('b.inc') },
  ],
  [
    'past one that has a namesake',
    { 'x/a.inc': '$0 DB ONE', 'a.inc': '', 'a.src': ' INCLUDE "a.inc"', 'b.src': including('x/a.inc') },
  ],
  [
    'on the include path',
    { 'inc/a.inc': '$0 DB ONE', 'main.src': including('a.inc'), 'sam8.json': '{ "includePaths": ["inc"] }' },
  ],
  [
    'that the project names',
    {
      'a.inc': '$0 DB ONE',
      'a.src': ' INCLUDE "a.inc"',
      'z.src': including('a.inc'),
      'sam8.json': '{ "main": "z.src" }',
    },
  ],
])('an include that is opened first finds the program %s', (_, texts) => {
  expect(reported(fixture(texts).workspace)).toEqual([]);
});

test.each([
  [{ 'a.sam8': ' DB ONE' }, ['a.sam8 error undefined-symbol']],
  [
    { 'a.sam8': ' DB ONE', 'z.src': 'ONE EQU 1', 'sam8.json': '{ "main": "z.src" }' },
    ['a.sam8 error undefined-symbol'],
  ],
  [{ 'a.inc': ' DB ONE\n DB 999' }, ['a.inc information undefined-symbol', 'a.inc error out-of-range']],
  [
    { 'a.sam8': ' DB ONE', 'z.src': ' IF 0\n INCLUDE "a.sam8"\n ENDIF' },
    ['a.sam8 information undefined-symbol'],
  ],
  [
    { 'a.sam8': ' DB ONE', 'sam8.json': '{ "defines": { "ONE" 1 } }' },
    ['a.sam8 information undefined-symbol', 'sam8.json error project-syntax'],
  ],
  [{ 'a.sam8': ' INCLUDE "b.inc"', 'b.inc': ' INCLUDE "a.sam8"' }, ['b.inc error include-cycle']],
  [
    { 'a.sam8': ' INCLUDE "b.inc"', 'b.inc': ' INCLUDE "c.inc"', 'c.inc': ' INCLUDE "a.sam8"' },
    ['c.inc error include-cycle'],
  ],
  [
    {
      'a.sam8': ' ORG 4000H\n INC 0C1H\n RET',
      'sam8.json': '{ "diagnostics": { "numeric-working-register": "hint" } }',
    },
    ['a.sam8 hint numeric-working-register'],
  ],
  [
    { 'a.sam8': ' DB ONE', 'sam8.json': '{\n "defines": { "ONE": [] } }' },
    ['a.sam8 information undefined-symbol', 'sam8.json error project-value'],
  ],
  [
    { 'a.sam8': ' DB ONE', 'sam8.json': '{ "defines": {},\n "clock": 1 }' },
    ['a.sam8 error undefined-symbol', 'sam8.json error project-value'],
  ],
  [{ 'a.inc': ' REPT 70\n NOP\n ENDR\nunused: RET' }, []],
])('%j gives %j', (texts, expected) => expect(reported(fixture(texts).workspace)).toEqual(expected));

test('a file moves into a program when unsaved text includes it, and out again', () => {
  const { workspace } = fixture({ 'a.sam8': ' DB ONE' });
  workspace.edit(pathOf('new.sam8'), including('a.sam8'));
  expect(reported(workspace)).toEqual([]);
  workspace.edit(pathOf('new.sam8'), 'ONE EQU 1');
  expect(reported(workspace)).toEqual(['a.sam8 error undefined-symbol']);
});

test('a program is analysed again only when one of its own files changes', () => {
  const { workspace, source, path } = fixture({ 'a.sam8': including('a.inc'), 'a.inc': '', 'b.sam8': '' });
  workspace.edit(pathOf('b.sam8'), ' NOP');
  expect(workspace.sourceOf(path)).toBe(source);
  workspace.edit(pathOf('a.inc'), ' NOP');
  expect(workspace.sourceOf(path).program.statements).toHaveLength(1);
});

test('an open program is found through includes that are not nearby', () => {
  const far = 'a/b/c/between.inc';
  const { workspace } = fixture({ 'x.sam8': ' DB ONE', [far]: ' INCLUDE "x.sam8"' });
  workspace.edit(pathOf('main.sam8'), including(far));
  expect(reported(workspace)).toEqual([]);
});
