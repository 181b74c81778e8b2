import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineCache } from '..';
import { assembleText } from '../testing';

// prettier-ignore
const pool = [
  '', 'x EQU 20H', 'x EQU R1', 'X EQU 0C1H', 'x SET 5', 'x RAM_DS 2', 'x:', 'y: NOP', 'p0 EQU 3', ' CHIP S3F80J9',
  ' LD x,#1', ' LD R0,#x+1', ' CLR P0', ' INCW x', ' JP x', ' JR y', ' JP $', ' CALL @x', '@x: RET', ' JP p0',
  ' LDC R0,#x[RR2]', ' LD R0,#00000100', ' LD R0,#x ? 1 : y', ' ORG 100H', ' PHASE 0FF00H', ' IF x', ' ENDIF',
  ' JR x', ' DJNZ R0,y+1', ' DS 125', ' LDW RR0,#y-2', ' LDW x,#y', ' CALL y-1', 'Y:', ' LDW RR0,#x+y', ' JP 2-y',
  'M MACRO', ' ENDM', 'M', ' LD R0,',
];

test('after any edits, a program is the same with the cache as without it', () => {
  const edit = fc.tuple(fc.nat(12), fc.nat(1), fc.array(fc.constantFrom(...pool), { maxLength: 2 }));
  const check = (edits) => {
    const [lines, cache] = [[], new LineCache()];
    for (const [at, removed, added] of edits) {
      lines.splice(at, removed, ...added);
      const [reused, fresh] = [{ cache }, {}].map((options) => {
        const { image, statements, symbols, diagnostics } = assembleText(lines.join('\n'), {}, options);
        for (const { references } of symbols) references.sort((a, b) => a.line - b.line || a.start - b.start);
        return JSON.stringify([image.bytes.slice(0, 0x140), statements, symbols, diagnostics]);
      });
      expect(reused).toBe(fresh);
    }
  };
  fc.assert(fc.property(fc.array(edit, { minLength: 20, maxLength: 30 }), check), { seed: 1, numRuns: 60 });
});

test("a jump's label that becomes a register is faulted as it would be without the cache", () => {
  const cache = new LineCache();
  assembleText(' JR x\nx:', {}, { cache });
  expect(assembleText(' JR x\nx EQU R1', {}, { cache }).diagnostics).toMatchObject([
    { code: 'invalid-operands' },
  ]);
});
