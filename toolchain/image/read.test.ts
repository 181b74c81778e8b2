import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { S3F80J5, S3F80J9 } from '../../chip';
import { rangesWhere, withoutErasedRuns } from './image';
import { readImage } from './read';
import { anyImage, imageOf } from './testing/images';
import { toBinary, toIntelHex } from './write';

const END = ':00000001FF';
const AT_0200 = ':020200009FAFAE';

const read = (name, content, options = {}) =>
  readImage(name, Buffer.from(content, 'latin1'), { device: S3F80J9, ...options });
const readLines = (...lines) => read('a.hex', lines.join('\r\n'));

/** Each range of the image as its address and bytes. */
function contents({ image: { bytes, used }, diagnostics }) {
  expect(diagnostics).toEqual([]);
  return rangesWhere((address) => used[address]).map(
    ({ start, end }) => `${start.toString(16)}:${Buffer.from(bytes.subarray(start, end)).toString('hex')}`,
  );
}

const problems = ({ diagnostics }) =>
  diagnostics.map(({ span, code, message }) => `${span.line + 1}:${span.start + 1} ${code} ${message}`);

describe('HEX', () => {
  test.each([
    ["Intel's", [AT_0200, END]],
    ["Samsung's, without its attributes", [':020200209FAF8E', ':0202002230307A', END]],
    ["IAR's two end records", [AT_0200, ':00010001FE', END]],
    ['a segment base', [':020000020020DC', ':020000009FAFB0', END]],
    ['a linear base of 0', [':020000040000FA', AT_0200, END]],
    ['start addresses', [AT_0200, ':0400000300000100F8', ':0400000500000100F6', END]],
    ['lower case, spaces, remarks and Ctrl-Z', ['; v1.2', '', ` ${AT_0200.toLowerCase()}\xa0`, END, '\x1a']],
    ['a record given twice', [AT_0200, AT_0200, END]],
  ])('reads %s', (_, lines) => expect(contents(readLines(...lines))).toEqual(['200:9faf']));

  test.each([
    [[AT_0200, ':010300009F00', END], /^2:12 hex-checksum .*00H.*5DH/],
    [[AT_0200, ':020300009F'], /^2:1 hex-cut-off .*10 digits.*14/],
    [[AT_0200, ''], /^1:1 hex-cut-off .*no end record/],
    [[`${AT_0200}00`, END], /^1:16 hex-syntax the record is too long/],
    [[':020200009GAFAE', END], /^1:11 hex-syntax "G" is not a hex digit/],
    [[AT_0200, ';010300009F5D', END], /^2:1 hex-syntax .*colon/],
    [[AT_0200, ':01\0\0\0', END], /^2:4 hex-syntax .*not a hex digit/],
    [[':00000007F9', END], /^1:8 hex-syntax unknown record type 07H/],
    [[':0100000400FB', END], /^1:2 hex-syntax .*2 bytes, not 1/],
    [[END, AT_0200, END], /^2:1 hex-after-end/],
    [[AT_0200, ':0102010000FC', END], /^2:1 hex-overlap .*0201H is 00H here, but 0AFH/],
    [[':027FFF0001027D', ':01900000016E', END], /^1:1 image-outside-memory data at 8000H .*7FFFH/],
    [[':020000040001F9', AT_0200, END], /^2:1 image-outside-memory data at 10200H/],
    [[':02FFFF000102FD', END], /^1:1 image-outside-memory data at 10000H/],
    [['\xa5\x02\0\x10\n:00'], /^1:1 image-format .*UBROF/],
    [['S10502009FAFAA'], /^1:1 image-format .*S-record/],
    [['\x8f\0\x01\x02'], /^1:1 image-format .*rename it to \.bin/],
    [[''], /^1:1 image-format the file is empty/],
  ])('refuses %j', (lines, problem) => {
    expect(problems(readLines(...lines))).toEqual([expect.stringMatching(problem)]);
  });

  test("the device decides what is outside the chip's memory", () => {
    const text = `:0140000001BE\n${END}`;
    expect(contents(read('a.hex', text))).toEqual(['4000:01']);
    expect(problems(read('a.hex', text, { device: S3F80J5 }))).toEqual([expect.stringContaining('S3F80J5')]);
  });

  test('a ruined file gives a bounded number of errors', () => {
    expect(readLines(...Array(500).fill(':0000000100')).diagnostics).toHaveLength(20);
  });

  test('is written in records of 16 bytes, without the gaps', () => {
    const text = toIntelHex(imageOf({ 0x3e: 'FF', 0x100: '01'.repeat(17) }));
    expect(text).toBe(`:01003E00FFC2\n:10010000${'01'.repeat(16)}DF\n:0101100001ED\n${END}\n`);
  });

  test('what is written is read back', () => {
    fc.assert(
      fc.property(anyImage, (image) => {
        expect(contents(read('a.hex', toIntelHex(image)))).toEqual(contents({ image, diagnostics: [] }));
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('a changed, lost or added byte, or a cut, gives an error or the same image', () => {
    const image = imageOf({ 0xfc: '0123', 0x100: '8fe6d3a0e6d9c0'.repeat(5) });
    const text = toIntelHex(image);
    const inserted = fc.oneof(
      fc.constantFrom('', ...'0123456789ABCDEF:;#\n '),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    fc.assert(
      fc.property(fc.nat(text.length), fc.constantFrom(0, 1, Infinity), inserted, (at, lost, added) => {
        const result = read('a.hex', text.slice(0, at) + added + text.slice(at + lost));
        if (result.diagnostics.length === 0) expect(toIntelHex(result.image)).toBe(text);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('a raw binary', () => {
  test('starts at its origin', () => {
    expect(contents(read('a.BIN', '\x01\xff'))).toEqual(['0:01ff']);
    expect(contents(read('a.bin', '\x01\xff', { origin: 0xff00 }))).toEqual(['ff00:01ff']);
  });

  test('has FFH in its gaps, also where the chip has no memory', () => {
    const binary = toBinary(imageOf({ 2: '01', 0xfe80: '02' }));
    expect([binary.length, ...binary.subarray(0, 4), binary.at(-1)]).toEqual([0xfe81, 255, 255, 1, 255, 2]);
    const { image, diagnostics } = read('a.bin', binary);
    expect(contents({ image: withoutErasedRuns(image), diagnostics })).toEqual(['0:ffff01', 'fe80:02']);
  });

  test.each([
    [Buffer.alloc(0x8001), {}, /data at 8000H/],
    ['\x01\x02', { origin: 0xffff }, /data at 10000H/],
    ['\x7fELF\x01\x01', {}, /an ELF file/],
    ['', {}, /the file is empty/],
  ])('is refused where it cannot be meant (%#)', (content, options, message) => {
    expect(problems(read('a.bin', content, options))).toEqual([expect.stringMatching(message)]);
  });
});

test('the content shows the format, whatever the suffix', () => {
  for (const name of ['a.txt', 'a.a43', 'a.bin', 'a'])
    expect(contents(read(name, `; v1 \xb6\xa8\n${AT_0200}\n${END}`))).toEqual(['200:9faf']);
  expect(contents(read('a.rom', '\x8f\0'))).toEqual(['0:8f00']);
  expect(contents(read('a.rom', ';\x02'))).toEqual(['0:3b02']);
  expect(contents(read('a.dump', '\xe6\xd3\xa2\x0c\x2a\x8b\xfe'))).toEqual(['0:e6d3a20c2a8bfe']);
  expect(contents(read('a.bin', 'DDDD'))).toEqual(['0:44444444']);
});

test.each([
  ['a.sam8', ' NOP ; \xb6\xa8\xca\xb1\n', /is text, but has no HEX records/],
  ['pronto.txt', '0000 006D 0022 0002', /is text, but/],
  ['words.txt', '0000000 d3e6 0ca2 8b2a 00fe\n0000007', /is text, but/],
  ['octal.txt', '0000000 e6 d3 a2\n0000003', /is text, but/],
  ['a.s19', 'S10502009FAFAA', /S-record/],
  ['a.d43', '\xa5\x02\0', /UBROF/],
  ['a.rom', 'PK\x03\x04\x14\0', /an archive/],
])('%s is not taken for an image', (name, content, message) => {
  expect(problems(read(name, content))).toEqual([expect.stringMatching(message)]);
});

describe('hex pairs', () => {
  test.each([
    'E6 D3 A2 0C\r\n2A 8B FE\r\n',
    'e6d3a20c\n2a8bfe',
    'E6\nD3\nA2\n0C\n2A\n8B\nFE',
    '// reset\n0xE6, 0xD3, 0xA2, // watchdog\n0x0C,0x2A,0x8B,0xFE,',
    '0E6H,0D3H,0A2H,0CH ; load\n2AH\t$8B\xa0FE',
    '0000: E6 D3 A2 0C\n0004: 2A 8B FE',
    '00000000: e6d3 a20c 2a8b fe                        ....*..',
    '00000000  e6 d3 a2 0c 2a 8b fe                              |....*..|\n00000007',
    'Offset(h) 00 01 02 03\n\n00000000  E6 D3 A2 0C  \xe6\xd3\xa2.\n00000004  2A 8B FE     *\x8b\xfe',
  ])('are read from %j', (text) => {
    for (const name of ['a.txt', 'a.hex']) expect(contents(read(name, text))).toEqual(['0:e6d3a20c2a8bfe']);
  });

  test('are not taken for their own digits under .bin', () => {
    expect(contents(read('a.bin', '9F AF\n', { origin: 0x200 }))).toEqual(['200:9faf']);
  });

  test('a column of text that looks like pairs is left out, and a star repeats its row', () => {
    expect(contents(read('a.txt', '0100  41 42  AB\n*\n0106  3B 31  ;1'))).toEqual(['100:4142414241423b31']);
  });

  test.each([
    ['E6 D3\nA2 OC\n2A 8B', /^2:1 hex-syntax/],
    ['E6 D3 A2 0C 2A 8', /^1:1 hex-syntax/],
    ['0100: E6 D3\n*', /^2:1 hex-cut-off/],
  ])('%j is refused at its line', (text, problem) => {
    expect(problems(read('a.txt', text))).toEqual([expect.stringMatching(problem)]);
  });
});

describe("a programmer's buffer", () => {
  const buffer = (size, address = 0x100) => Buffer.alloc(size, 0xff).fill(0xaf, address, address + 1);
  const asHex = (bytes) => toIntelHex({ bytes, used: bytes.map(() => 1) });
  const past64K = `:020000040001F9\n:02000000FFFF00\n${END}`;

  test.each([
    ['64 KB of HEX', asHex(buffer(0x10000))],
    ['more HEX than that', asHex(buffer(0x10000)).replace(END, past64K)],
    ['64 KB of pairs', buffer(0x10000).toString('hex').replace(/../g, '$& ')],
  ])('is read without its padding: %s', (_, text) => {
    expect(contents(read('a.hex', text))).toEqual(['100:af']);
  });

  test('may be a binary of more than 64 KB', () => {
    expect(read('a.bin', buffer(0x20000)).diagnostics).toEqual([]);
  });

  test('with data outside the chip is an error, unless it may be for another chip', () => {
    const text = asHex(buffer(0x10000, 0x9000));
    expect(read('a.hex', text).diagnostics).toMatchObject([
      { code: 'image-outside-memory', severity: 'error' },
    ]);
    const { image, diagnostics } = read('a.hex', text, { mayBeForAnotherChip: true });
    expect([image.bytes[0x9000], image.used[0x9000], diagnostics[0].severity]).toEqual([0xaf, 1, 'warning']);
  });
});
