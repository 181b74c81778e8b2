import { expect, it } from 'vitest';
import { S3C9488 } from '../../../chip';
import { LineCache } from '../source/line-cache';
import { bytesOf, codesOf, expectOnly } from '../testing/expectations';

const reduced = { device: S3C9488 };

it.each([
  [' «DJNZ» R0,$', 'the reduced SAM88RCRI core of the S3C9488 has no DJNZ instruction; write DEC'],
  [' «ldw» RR0,#1', 'no LDW instruction; load each byte'],
  [' «SB0»', 'no banks'],
  [' «DA» R0', 'no DA instruction'],
  [' «CALL» #10H', 'no CALL #pointer'],
])('refuses%s', (source, message) => expectOnly(source, 'not-on-this-core', message, {}, reduced));

it('suggests nothing that it lacks', () => {
  expect(expectOnly(' «MUL» R0,R1', 'unknown-operation', '', {}, reduced).message).not.toContain('MULT');
  expectOnly(' CLR «IMR»', 'undefined-symbol', 'a register of the full core', {}, reduced);
});

it('takes 0C0H-0CFH as the addresses of R0-R15', () => {
  expect(bytesOf(' CLR 0C1H | LD SP,#0C0H', {}, reduced)).toBe('B0 C1 E6 D9 C0');
});

it('has one vector', () => {
  expect(bytesOf(' VECTOR 0,1234H', {}, reduced)).toBe('12 34');
  expectOnly(' VECTOR «0FCH»,1234H', 'no-such-vector', 'at 0000H', {}, reduced);
});

it('keeps no instruction from another core', () => {
  const cache = new LineCache();
  expect(codesOf(' SWAP R0', {}, { cache })).toEqual([]);
  expect(codesOf(' SWAP R0', {}, { cache, ...reduced })).toEqual(['not-on-this-core']);
});
