import { expect, test } from 'vitest';
import { encodingVectors } from '../testing/encoding-vectors';
import {
  conditionCodes,
  decode,
  S3F80J9,
  encode,
  formatInstruction,
  forms,
  formsByOpcode,
  mnemonics,
} from '.';

const decodeBytes = (bytes, address = 0x100) =>
  decode(S3F80J9.core, (at) => bytes[(at - address) & 0xffff] ?? 0, address);

/** Gives numbers and conditions one spelling each. */
function normal(statement) {
  return statement
    .replace(/^(J[PR]) T,/, '$1 ')
    .replace(/^(J[PR]) (\w+),/, (_, jump, condition) => `${jump} ${conditionCodes.get(condition)},`)
    .replace(/(?<![\w.])(-?)(\d[\dA-F]*H|[01]+B|\d+)\b/g, (_, minus, digits) => {
      const value = parseInt(digits, { H: 16, B: 2 }[digits.at(-1)] ?? 10);
      const modulus = /^LD[CEW]/.test(statement) ? 0x10000 : 0x100;
      return minus ? modulus - value : value;
    });
}

test('every vector decodes to its statement and encodes back to its bytes', () => {
  for (const { address, statement, bytes } of encodingVectors) {
    const instruction = decodeBytes(bytes, address);
    expect(normal(formatInstruction(instruction))).toBe(normal(statement));
    expect(encode(instruction), statement).toEqual(bytes);
  }
});

test('the vectors reach every form of the 78 mnemonics', () => {
  const reached = new Set(encodingVectors.map(({ bytes }) => decodeBytes(bytes).form));
  expect(forms.filter((form) => !reached.has(form))).toEqual([]);
  expect(new Set(forms.map((form) => form.mnemonic)).size).toBe(78);
  expect(Object.keys(mnemonics)).toHaveLength(78);
});

test('D5H is the only undefined first byte', () => {
  expect(formsByOpcode.flatMap((candidates, opcode) => (candidates.length ? [] : opcode))).toEqual([0xd5]);
});

test.each([
  '31C3',
  '170120',
  '5701',
  'D441',
  'A021',
  '8021',
  'C42021',
  'C42120',
  '842021',
  '942021',
  '3021',
  'F421',
])('%s is no instruction', (bytes) => expect(decodeBytes(Buffer.from(bytes, 'hex'))).toBeUndefined());
