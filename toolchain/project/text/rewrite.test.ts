import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editableText, editableTextAs, missingCharacter } from './rewrite';

const bytes = (text) => Buffer.from(text, 'latin1');
const wide = (text) => Buffer.from(text, 'utf16le').toString('latin1');

function edited(file, edit, encoding?) {
  const { text, rewrite } = encoding ? editableTextAs(bytes(file), encoding) : editableText(bytes(file));
  const { bytes: result, loss } = rewrite(edit(text));
  return loss ?? Buffer.from(result).toString('latin1');
}

const files = {
  'UTF-8 with two marks': (name) => `\xef\xbb\xbf\xef\xbb\xbf${name}: NOP ; \xe5\xae\x9a\n`,
  'UTF-8 with stray bytes': (name) => `${name}: NOP ; \xe5\xae\x9a\xe6\x97\xb6\xe5\x99\xa8\xe5\xae \xff\n`,
  'GBK with half a character': (name) => `; \xb6\xa8\xca\xb1\r\n${name}: NOP ; \xd6\xd0\xb6\r\n JR ${name}`,
  'Shift-JIS with the rarer of two spellings': (name) => `${name}: NOP ; \x83\x5e\x83\x43\x87\x90\x95\x5c\n`,
  'the gaps of Windows-1252': (name) => `${name}: NOP ; caf\xe9 \x81\x8d\n`,
  'GBK beside UTF-8': (name) => `${name}: ; \xb6\xa8\xca\xb1\n JR ${name} ; \xe5\xae\x9a\n`,
  'wide spaces of three encodings': (name) => `${name}:\xa1\xa1JR\xc2\xa0${name}\xa0\n`,
  'mixed line ends': (name) => `${name}: NOP\r\n JR ${name}\n\r NOP\r JR ${name}\r\n`,
  'a Ctrl-Z and padding': (name) => `${name}: NOP\r\n\x1a\0\0`,
  'UTF-16 with a one-byte Ctrl-Z': (name) => `\xff\xfe${wide(`${name}: NOP ; 定\ud800\r\n`)}\x1a`,
  'UTF-16 without a mark': (name) => wide(`${name}: NOP\r JR ${name}\n`),
};

describe.each(Object.entries(files))('%s', (_, file) => {
  const rename = (text) => text.replaceAll('old', 'fresh');
  test('keeps all but the edit', () => expect(edited(file('old'), rename)).toBe(file('fresh')));

  test('keeps all but the edit, as an editor reads it', () => {
    const { encoding } = editableText(bytes(file('old')));
    expect(edited(file('old'), rename, encoding)).toBe(file('fresh'));
  });
});

test("new text takes the file's encoding and its commonest line end", () => {
  const add = (text) => text.replace('b', '; 中断\nb');
  expect(edited('a ; \xb6\xa8\xca\xb1\rb\nc\r', add)).toBe(
    'a ; \xb6\xa8\xca\xb1\r; \xd6\xd0\xb6\xcf\rb\nc\r',
  );
});

test('a rename in thousands of lines keeps their unreadable bytes', () => {
  const file = (name) => ` JP ${name} ; \xb6\xa8\r\n`.repeat(2000);
  expect(edited(file('old'), (text) => text.replaceAll('old', 'fresh'), 'utf8') === file('fresh')).toBe(true);
});

test('a blank line after a CR is not lost in it', () => {
  expect(edited('a\rb\nc\n', (text) => text.replace('b', ''))).toBe('a\r\r\nc\n');
});

test.each([
  ['deleted', 'b ; ??\nc ; ??\n', 'b ; \xf3\xf4\nc ; \xf5\xf6\n'],
  ['moved', 'b ; ??\nc ; ??\na ; ??\n', 'b ; \xf3\xf4\nc ; \xf5\xf6\na ; \xf1\xf2\n'],
  ['split', 'a\n; ? ?\nb ; ??\nc ; ??\n', 'a\n; \xf1 \xf2\nb ; \xf3\xf4\nc ; \xf5\xf6\n'],
  ['joined', 'a ; ?? b ; ??\nc ; ??\n', 'a ; \xf1\xf2 b ; \xf3\xf4\nc ; \xf5\xf6\n'],
])('unreadable bytes stay with their line when one is %s', (_, text, expected) => {
  const file = 'a ; \xf1\xf2\nb ; \xf3\xf4\nc ; \xf5\xf6\n';
  expect(edited(file, () => text.replaceAll('?', '\ufffd'), 'utf8')).toBe(expected);
});

test.each(['한', '\ufffd'])('%s, which GBK has no bytes for, is a loss', (character) => {
  expect(edited('; \xb6\xa8\xca\xb1\n', (text) => text + character)).toContain(`${character} in line 2`);
  expect(missingCharacter(`; 定${character}`, 'gbk')).toBe(character);
});

test('whatever bytes the comments have, formatting the code keeps them', () => {
  const comment = fc.uint8Array({ maxLength: 12 }).map((data) => data.filter((byte) => byte > 0x1a));
  const line = fc.tuple(comment, fc.constantFrom('\n', '\r\n', '\r'));
  const encoding = fc.constantFrom(undefined, 'utf8', 'gbk', 'gb18030', 'euckr', 'shiftjis', 'cp950');
  const format = (text) => text.replace(/^ nop /gm, '\tNOP\t\t');
  const property = fc.property(fc.array(line), encoding, (lines, readAs) => {
    const file = (code) =>
      lines.map(([data, end]) => `${code};${String.fromCharCode(...data)}${end}`).join('');
    expect(edited(file(' nop '), format, readAs)).toBe(file('\tNOP\t\t'));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
