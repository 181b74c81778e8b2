import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from './decode';

const source = 'start: LD R0,#1 ; Zähler 定时\n RET\n';
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const bytes = (text) => Buffer.from(text, 'latin1');
const fromHex = (digits) => Buffer.from(digits, 'hex').toString('latin1');

test.each([
  ['UTF-8', Buffer.from(source)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${source}`)],
  ['UTF-16LE', utf16le(source)],
  ['UTF-16LE with a mark', utf16le(`\ufeff${source}`)],
  ['UTF-16BE', utf16be(source)],
  ['UTF-16BE with a mark', utf16be(`\ufeff${source}`)],
  ['UTF-16 with a one-byte Ctrl-Z', Buffer.concat([utf16le(`\ufeff${source}`), bytes('\x1a')])],
  ['CRLF', Buffer.from(source.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(source.replaceAll('\n', '\r'))],
  ['a final Ctrl-Z', Buffer.from(`${source}\x1a`)],
  ['a padded last block', Buffer.from(`${source}\x1a\x1a\0\0\r\n`)],
])('%s gives the clean text', (_, data) => expect(decodeText(data).text).toBe(source));

// The bytes are those of Python's codecs.
test.each([
  ['定时器中断服务程序', 'gbk', 'b6a8cab1c6f7d6d0b6cfb7fecef1b3ccd0f2'],
  ['按键', 'gbk', 'b0b4bcfc'],
  ['清零', 'gbk', 'c7e5c1e3'],
  ['计数器', 'gbk', 'bcc6cafdc6f7'],
  ['延时', 'gbk', 'd1d3cab1'],
  ['LED灯', 'gbk', '4c4544b5c6'],
  ['─────', 'gbk', 'a9a4a9a4a9a4a9a4a9a4'],
  ['按键 ß', 'gb18030', 'b0b4bcfc2081308938'],
  ['타이머 인터럽트 처리', 'euckr', 'c5b8c0ccb8d320c0cec5cdb7b4c6ae20c3b3b8ae'],
  ['타이머', 'euckr', 'c5b8c0ccb8d3'],
  ['초기화', 'euckr', 'c3cab1e2c8ad'],
  ['지연', 'euckr', 'c1f6bfac'],
  ['똠방 타이머 설정', 'euckr', '8c63b9e620c5b8c0ccb8d320bcb3c1a4'],
  ['タイマー割り込みの表示', 'shiftjis', '835e8343837d815b8a8482e88d9e82dd82cc955c8ea6'],
  ['タイマー ① 兔', 'shiftjis', '835e8343837d815b20874020995c'],
  ['表', 'shiftjis', '955c'],
  ['計時器', 'cp950', 'ad70aec9beb9'],
  ['按鍵掃描', 'cp950', 'abf6c1e4b1bdb479'],
  ['Проверка кнопки питания', 'windows1251', 'cff0eee2e5f0eae020eaedeeefeae820efe8f2e0ede8ff'],
  ['СБРОС', 'windows1251', 'd1c1d0ced1'],
  ['пауза', 'windows1251', 'efe0f3e7e0'],
  ['Проверка кнопки', 'cp866', '8fe0aea2a5e0aaa020aaadaeafaaa8'],
  ['Größe für “Zähler” – 5 µs', 'windows1252', '4772f6df652066fc7220935ae4686c6572942096203520b573'],
  ['5 µs', 'windows1252', '3520b573'],
  ['25°C', 'windows1252', '3235b043'],
  ['mise à zéro', 'windows1252', '6d69736520e0207ae9726f'],
  ['l’émission', 'windows1252', '6c92e96d697373696f6e'],
  ['il tasto è premuto', 'windows1252', '696c20746173746f20e8207072656d75746f'],
  ['può attendere', 'windows1252', '7075f220617474656e64657265'],
  ['touche «\xa0OK\xa0»', 'windows1252', '746f7563686520aba04f4ba0bb'],
  ['Проверка кнопки', 'koi8r', 'f0d2cfd7c5d2cbc120cbcecfd0cbc9'],
  ['można użyć', 'windows1250', '6d6fbf6e612075bf79e6'],
  ['čtení paměti', 'windows1250', 'e874656eed2070616dec7469'],
  ['tuşa basıldığında', 'windows1254', '7475fe6120626173fd6c64fdf0fd6e6461'],
  ['obsługa przerwań', 'windows1250', '6f6273b37567612070727a65727761f1'],
])('%s is recognised as %s', (comment, encoding, digits) => {
  const data = bytes(` NOP ; ${fromHex(digits)}\r\n RET`);
  expect(decodeText(data)).toEqual({ text: ` NOP ; ${comment}\n RET`, encoding });
});

test('a stray byte in UTF-8 does not garble the other letters', () => {
  const sound = 'Zähler für Größe in µs\n';
  const data = Buffer.concat([bytes('; caf\xe9 '), Buffer.from(sound)]);
  expect(decodeText(data)).toEqual({ text: `; café ${sound}`, encoding: 'utf8' });
});

test.each(['', ' ', '  '])('a long file is decoded like a short one, after %j', (indent) => {
  const line = `;${fromHex('b6a8d2e5')}\r\n`;
  const { text } = decodeText(bytes(indent + line.repeat(100_000)));
  expect(text === indent + ';定义\n'.repeat(100_000)).toBe(true);
});

test('wide spaces are spaces however far into a file they come', () => {
  const comments = `;${fromHex('b6a8d2e5').repeat(50)}\n`.repeat(10_000);
  const { text } = decodeText(bytes(`${comments}\xa1\xa1LD\xa0R0,\x81\x30\x84\x32R1`));
  expect(text.slice(text.lastIndexOf('\n') + 1)).toBe('\u3000LD\xa0R0,\xa0R1');
});

test('no bytes in a comment change the code or its wide spaces', () => {
  const comment = fc
    .uint8Array({ maxLength: 60 })
    .map((data) => data.filter((byte) => byte !== 10 && byte !== 13));
  const space = fc.constantFrom(' ', '\xa0', '\xc2\xa0', '\xa1\xa1', '\x81\x40', '\xe3\x80\x80');
  fc.assert(
    fc.property(comment, space, (data, gap) => {
      const { text } = decodeText(Buffer.concat([bytes(`a: LD${gap}R0,#'x';`), data, bytes('\n RET')]));
      expect(text).toMatch(/^a: LD\sR0,#'x';[^\n]*\n RET$/);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([...`"';\n`])('a stray lead byte does not swallow %j', (after) => {
  const chinese = fromHex('b6a8cab1c6f7d6d0b6cfb7fecef1b3ccd0f2');
  const { text } = decodeText(bytes(`; ${chinese}\n X\x81${after}Y\x81\x30${after}Z`));
  expect(text.replace(/\P{ASCII}/gu, '')).toBe(`; \n X${after}Y0${after}Z`);
});

test.each([
  ['machine code', Buffer.from('8fe6d3a0e6d900b02000ff', 'hex'), 'binary'],
  ['zeros', Buffer.alloc(100), 'binary'],
  ['UTF-32', Buffer.from('fffe000041000000', 'hex'), 'UTF-32'],
])('%s is refused', (_, data, reason) => {
  expect(decodeText(data)).toEqual({
    problem: { kind: 'not-text', reason: expect.stringContaining(reason) },
  });
});
