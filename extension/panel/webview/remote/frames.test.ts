import { expect, test } from 'vitest';
import { repeats } from './frames';

const nec = { protocol: 'NEC', text: 'NEC 04H 15H', repeat: false, from: 1, to: 1.068 };
const raw = { ...nec, protocol: 'raw', text: 'raw, 9 marks' };

test.each([
  ['a repeat code', nec, { ...nec, repeat: true, text: 'NEC repeat', from: 1.108 }, true],
  ['the same frame again', nec, { ...nec, from: 1.108 }, true],
  ['the same frame after a pause', nec, { ...nec, from: 2 }, false],
  ['another command', nec, { ...nec, text: 'NEC 04H 16H', from: 1.108 }, false],
  ['a raw frame, whose text does not say all', raw, { ...raw, from: 1.108 }, false],
])('%s', (_, previous, frame, expected) => expect(repeats(frame, previous)).toBe(expected));
