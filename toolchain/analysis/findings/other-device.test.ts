import { describe, expect, it } from 'vitest';
import { assembleText } from '../../assembler/testing';
import { programOfImage } from '../../assembler';
import { S3C9488, S3F80J9, S3F8S28, S3F8S45, SAM88RCRI } from '../../../chip';
import { findOtherChip } from '.';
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

describe('on the other devices', () => {
  const codesOn = (device, text) => {
    const program = assembleText(sourceOf(`ORG 100H | ${text}`), {}, { device });
    return [...program.diagnostics, ...problemsOf(program)].map(({ code }) => code);
  };
  const SP = 'LD SP,#0C0H';

  it.each([
    [`${SP} | LD R0,#P1 | CLR @R0 | CLR 0DAH | LD OSCCON,#0E0H | LD R1,#1 | JR $`, []],
    [`${SP} | EI | JR $ | VECTOR 0,tick | tick: INC 20H | IRET`, []],
    [`${SP} | OR SYM,#8 | JR $ | tick: IRET | ORG 0 | DW tick`, []],
    [`${SP} | EI | JR $ | VECTOR 0,tick | tick: RET`, ['handler-ends-in-ret']],
    ['CALL work | JR $ | work: RET', ['stack-not-set']],
    ['CLR SP | CALL work | JR $ | work: RET', ['reserved-value']],
  ])('of the reduced core: %s', (text, codes) => {
    expect(codesOn(S3C9488, text)).toEqual(codes);
    expect(codesOn(SAM88RCRI, text.replace(/P1|OSCCON/g, '0D6H'))).toEqual(codes);
  });

  it.each([
    ['CLR ADCON | SB1 | CLR P0PUR | CLR BTCON | JR $', []],
    ['CLR P0PUR | JR $', ['wrong-bank']],
    ['SB1 | LD R0,ADDATAH | JR $', ['wrong-bank']],
  ])('of the S3F8S45: %s', (text, codes) => expect(codesOn(S3F8S45, text)).toEqual(codes));
});

describe('an image', () => {
  const verdict = (text, builtFor, runAs) => {
    const { image, diagnostics } = assembleText(sourceOf(`ORG 100H | ${text}`), {}, { device: builtFor });
    expect(diagnostics).toEqual([]);
    return findOtherChip(programOfImage(image, runAs, []), 'a.hex').map(({ message }) => message);
  };
  const handler = 'EI | JR $ | tick: INC 20H | IRET';

  it.each([
    [
      `LD SP,#0C0H | CLR OSCCON | CLR P0PUR | VECTOR 0,tick | ${handler}`,
      S3C9488,
      S3F80J9,
      /reduced core.*"S3C9488"/,
    ],
    [
      `LD PP,#44H | CLR PP | SB1 | CLR P0PUR | VECTOR 0CEH,tick | ${handler}`,
      S3F8S45,
      S3F80J9,
      /full core.*"S3F8S45"/,
    ],
    ['SB0 | LDW RR0,#1 | DJNZ R0,$ | JR $', S3F80J9, S3C9488, /full core.*uses SB0, LDW, DJNZ/],
  ])('shows its chip: %s', (text, builtFor, runAs, message) => {
    expect(verdict(text, builtFor, runAs)).toEqual([expect.stringMatching(message)]);
    expect(verdict(text, builtFor, builtFor)).toEqual([]);
  });

  it.each([
    'CLR 0D8H | SB1 | CLR P0CONH | CLR P1 | CLR P2 | JR $',
    `VECTOR 0CEH,tick | ${handler}`,
    `VECTOR 0,tick | VECTOR 0FCH,tick | ${handler}`,
    'VECTOR 0,100H | JR $',
  ])('with a slip is still for the S3F80J9: %s', (text) =>
    expect(verdict(text, S3F80J9, S3F80J9)).toEqual([]),
  );
});
