import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Indenter } from './indenter';

/**
 * An editor that indents with tabs, and starts a new line as far in as the last. `\b` is Backspace. The corrections
 * arrive after each key for which `isSlow` holds, and at the end.
 */
function typed(keys, { isSlow = () => true, before = '$0' } = {}) {
  const lines = before.replace('$0', '').split('\n');
  let line = before.split('\n').findIndex((text) => text.includes('$0'));
  let column = before.split('\n')[line].indexOf('$0');
  const indenter = new Indenter(
    (number) => lines[number],
    () => '\t',
  );
  const replace = (at, from, to, text) => {
    lines.splice(at, 1, ...(lines[at].slice(0, from) + text + lines[at].slice(to)).split('\n'));
    return { range: { start: { line: at, character: from }, end: { line: at, character: to } }, text };
  };
  const correct = () =>
    indenter.follow(
      indenter.corrections.map(({ line: at, length, indent }) => {
        if (at === line) column += indent.length - length;
        return replace(at, 0, length, indent);
      }),
    );
  for (const key of keys) {
    const text = key === '\n' ? `\n${/^\s*/.exec(lines[line])[0]}` : key;
    indenter.follow([
      key === '\b' ? replace(line, column - 1, column, '') : replace(line, column, column, text),
    ]);
    if (key === '\n') [line, column] = [line + 1, text.length - 1];
    else column += key === '\b' ? -1 : 1;
    if (isSlow()) correct();
  }
  correct();
  return lines.join('\n');
}

function expectAtAnyPace(keys, text) {
  expect(typed(keys)).toBe(text);
  expect(typed(keys, { isSlow: () => false })).toBe(text);
  fc.assert(
    fc.property(fc.infiniteStream(fc.boolean()), (pauses) => {
      expect(typed(keys, { isSlow: () => pauses.next().value })).toBe(text);
    }),
    { seed: 1, numRuns: 30 },
  );
}

test.each([
  ['a label', '\tNOP\nloop:\tDI\nEI', '\tNOP\nloop:\tDI\n\tEI'],
  ['a label alone', '\tnop\nloop:\nret', '\tnop\nloop:\n\tret'],
  ['a label after a Tab', '\tNOP\n\tloop::\tNOP', '\tNOP\nloop::\tNOP'],
  ['a label named like an instruction', '\tNOP\nstop: STOP', '\tNOP\nstop: STOP'],
  ['a label without a colon', '\tNOP\nloop\tINC\tR0\nRET', '\tNOP\nloop\tINC\tR0\n\tRET'],
  ['definitions', '\tNOP\nA EQU 1\nb\t.ram_ds\t2\nc = 3\n; so', '\tNOP\nA EQU 1\nb\t.ram_ds\t2\nc = 3\n; so'],
  ['a macro', '\tNOP\nsave\tMACRO\nPUSH R0\nENDM\nsave', '\tNOP\nsave\tMACRO\n\tPUSH R0\n\tENDM\n\tsave'],
  ['a blank line', 'a:\n\nRET', 'a:\n\n\tRET'],
  ['code that lies further in', '\t\tNOP\na:\nRET', '\t\tNOP\na:\n\t\tRET'],
  ['a comment among code', '\tNOP\n; note: so\nRET', '\tNOP\n\t; note: so\n\tRET'],
  ['a colon in a string', '\tNOP\nDB "a: b"', '\tNOP\n\tDB "a: b"'],
  [
    'operands like directives',
    '\tNOP\nwait setup\nJP end\ngo next',
    '\tNOP\n\twait setup\n\tJP end\n\tgo next',
  ],
  [
    'local labels',
    '\tNOP\n@l:\tJR @l\n1$: DI\n@m\nEI\n2$\tRET',
    '\tNOP\n@l:\tJR @l\n1$: DI\n@m\n\tEI\n2$\tRET',
  ],
  [
    'conditions',
    '\tIF a\nDB b ? c : d\nELSE IF e?f:g\nm x?:y',
    '\tIF a\n\tDB b ? c : d\n\tELSE IF e?f:g\n\tm x?:y',
  ],
  ['a phase', '\tNOP\nPHASE ram\nphase EQU 1', '\tNOP\n\tPHASE ram\nphase EQU 1'],
  ['a mistyped instruction', '\tNOP\nRETT\nNOP', '\tNOP\n\tRETT\n\tNOP'],
])('left to the editor to indent: %s', (_, keys, text) => expectAtAnyPace(keys, text));

test.each([
  '; Head\nN\tEQU\t5\n\n\tORG\t100H\nreset:\tDI\n\tEI\n\n; Wait\nloop\n\tNOP\nagain\tNOP\n\t; so\n\tJR\tloop',
  'a:\n    ld r0,#1\n    inc r0\nb: ret\n    end',
  'N\tEQU\t1\n\tORG\t100H\nboot:\tLD\tR0,#N ? 2 : 3\n@l:\tDJNZ\tR0,@l\n\tELSE IF\t0\n10$:\n\t.PHASE\t0FE80H',
  '\tIF A\n\t\tNOP\n\t\tNOP\n\tENDIF\n\tRET',
])('indented by hand, text comes out as typed: %j', (text) => expectAtAnyPace(text, text));

test('one Tab too many does not send the code after it to the margin', () => {
  expectAtAnyPace('\tDI\n\tEI\nwait 100\nNOP\n; so', '\tDI\n\tEI\n\twait 100\n\tNOP\n\t; so');
});

test('an indent that was taken back stays away', () => {
  expect(typed('\tNOP\n\bORG 0\nEND')).toBe('\tNOP\nORG 0\nEND');
});

test.each([
  ['a label typed before an instruction goes to the margin', '\t$0NOP', 'a:\t', 'a:\tNOP'],
  ['a definition on an old blank line goes to the margin', '\tNOP\n\t$0\n', 'a EQU 1', '\tNOP\na EQU 1\n'],
  ['an indented label that is edited stays', '  a$0: NOP', 'b', '  ab: NOP'],
  ['an indented definition that is edited stays', '  a EQU 1$0', '0 ; ten\n', '  a EQU 10 ; ten\n  '],
  ['a label can be indented', '$0a: NOP', '\t', '\ta: NOP'],
  ['a line that is split keeps its text', 'a:$0 NOP', '\n', 'a:\n NOP'],
])('%s', (_, before, keys, text) => expect(typed(keys, { before })).toBe(text));
