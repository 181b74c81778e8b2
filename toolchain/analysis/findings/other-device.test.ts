import { describe, expect, it } from 'vitest';
import { assembleText } from '../../assembler/testing';
import { S3F8S28 } from '../../../chip';
import { check, findingsIn, problemsOf, started } from '../testing/check';
import { sourceOf } from '../testing/fixture';

describe('other-device', () => {
  it.each([
    'FMCON EQU 0ECH ;! | CLR FMCON',
    'FMCON EQU 0EFH | flags EQU 20H | CLR flags',
    'INCLUDE "S3F80J9.reg"',
    // The assembler's error says what to set.
    'INCLUDE "S3F8S28.reg" ;error',
  ])('%s', (body) => check('other-device', started(`${body} | JR $`)));

  it('names the setting where the chip is built in', () => {
    const [found] = findingsIn(started('INCLUDE "S3F8S28.reg" | JR $'), 'other-device', {
      'S3F8S28.reg': '',
    });
    expect(found.message).toContain('set "device": "S3F8S28" in sam8.json');
  });
});

it("takes banks and vectors from the program's device", () => {
  const text = started('VECTOR 0FEH,int0 | SB1 | CLR T1CON | CLR TBCON | SB0 | STOP | JR $ | int0: RET');
  const found = problemsOf(assembleText(sourceOf(text), {}, { device: S3F8S28 }));
  expect(found.map(({ code }) => code).sort()).toEqual(['handler-ends-in-ret', 'wrong-bank']);
  expect(found.find(({ code }) => code === 'wrong-bank')!.message).toBe(
    'CLR TBCON with bank 1 selected writes FMSECH; TBCON is in bank 0',
  );
});
