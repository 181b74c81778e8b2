import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodingVectors } from '../../../testing/encoding-vectors';
import { assembleText } from '../testing';
import { outline } from '../testing/expectations';
import { PlainStatement } from './plain-statement';

/** A listing needs every line's tokens, so no line takes the shortcut. */
const theLongWay = (source) => assembleText(source, {}, { listing: true });

const shortcutsIn = ({ statements }) => statements.filter((each) => each instanceof PlainStatement).length;

test('every encoding vector gets its bytes either way', () => {
  let shortcuts = 0;
  for (const { address, statement, bytes } of encodingVectors) {
    const named = statement.replace(/\b[\dA-F]{4,5}H$/, 'there');
    const there = named === statement ? '' : `there EQU ${statement.split(/[ ,#]/).at(-1)}`;
    const source = ` ORG ${address}\n ${named}\n${there}`;
    const [quick, long] = [assembleText(source), theLongWay(source)];
    for (const { image } of [quick, long])
      expect([...image.bytes.subarray(address, address + bytes.length)], statement).toEqual(bytes);
    expect(shortcutsIn(long)).toBe(0);
    shortcuts += shortcutsIn(quick);
  }
  expect(shortcuts).toBeGreaterThan(0.8 * encodingVectors.length);
});

const oneOf = (list) => fc.constantFrom(...list.split('|'));
const name = oneOf('a|a|b|b|c|A|Z|flags|FLAGS|T0CON|EQU|HIGH|.dot|R3|RR2|$');
const number = oneOf("0|1|8|30H|31H|0C2H|0E0H|200H|-1|';'|','");
const value = fc.oneof(name, number);
const filled = (patterns) =>
  fc.tuple(oneOf(patterns), value, name).map(([text, v, n]) => text.replace('%v', v).replace('%n', n));
const instruction = filled(
  'LD R0,%v|LD %v,R1|LD %v , #%n|ld\t%n,#%v|LD @%n,R2|LDW %n,#%v|LDC R0,#%n[RR2]|LD R0,%v[R1]|INC %n|INCW %v|' +
    'LD R1,#HIGH %n|LD R1,#%n + 1|BITS %n.3|BAND R1,%v.1|PUSH %n -1|SRP #%v|SRP0 #%v|NOP|RET %n|LD R0,|LD (R1),%v|' +
    'JP %n|JP Z,%n|jr nz, %n|JR %n|JR %n,%v|CALL %n|CALL #%v|JP @%n|DJNZ R2,%n|DJNZ %v,%n|BTJRT %n,R1.2|CPIJE R1,@R2,%n',
);
const line = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.tuple(instruction, oneOf('||| ;,|\u00a0')).map((parts) => `  ${parts.join('')}`),
  },
  { weight: 3, arbitrary: filled('%n:|%n: NOP|%n EQU %v|%n SET %v|%n EQU R4.1|%n RAM_DS 1| RAM_DS 2') },
  { weight: 1, arbitrary: filled('|; note| DS 130| DB %v| IFDEF %n\n NOP\n ENDIF| INCLUDE "S3F80J9.reg"') },
);
// An operand is looked up, and no longer read, from its second use on.
const source = fc
  .array(line, { maxLength: 14 })
  .chain((lines) => fc.subarray(lines).map((again) => [' ORG 100H', ...lines, ...again].join('\n')));

test('a program comes out the same either way, mistakes included', () => {
  let shortcuts = 0;
  fc.assert(
    fc.property(source, (text) => {
      const quick = assembleText(text);
      expect(outline(quick)).toBe(outline(theLongWay(text)));
      shortcuts += shortcutsIn(quick);
    }),
    { seed: 3, numRuns: 2000 },
  );
  expect(shortcuts).toBeGreaterThan(500);
});
