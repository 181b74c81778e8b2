import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { resolvePath } from '../paths';
import { decodeText } from './decode';
import { matchFileName } from './file-names';

test('case counts only between files that differ in nothing else', () => {
  expect(matchFileName('REGS.INC', ['main.src', 'Regs.inc'])).toBe('Regs.inc');
  expect(matchFileName('regs.inc', ['Regs.inc', 'regs.inc'])).toBe('regs.inc');
  expect(matchFileName('reg.inc', ['Regs.inc'])).toBeUndefined();
});

test('an accent may be stored apart from its letter', () => {
  expect(matchFileName('Z\xc4HLER.inc', ['za\u0308hler.inc'])).toBe('za\u0308hler.inc');
});

const names = { 寄存器: 'bcc4b4e6c6f7', 定义: 'b6a8d2e5', 주소: 'c1d6bcd2', 表: '955c', größe: '6772f6df65' };

test.each(Object.entries(names))(
  '%s is found though it is too short to show its code page',
  (name, digits) => {
    const { text } = decodeText(Buffer.from(digits, 'hex'));
    expect(matchFileName(text, Object.keys(names))).toBe(name);
  },
);

test('where the file system knows a short name, it has the last word', () => {
  const files = { list: () => ['Timers-new.inc', 'Timers-old.inc'], key: () => resolve('timers-old.inc') };
  expect(resolvePath(resolve(), 'TIME~5XQ.INC', files)).toEqual({
    path: resolve('Timers-old.inc'),
    exists: true,
  });
});
