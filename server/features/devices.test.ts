import { expect, test } from 'vitest';
import { toPlainText } from '../explain/markdown';
import { fixture } from '../testing/fixture';
import { complete } from './completion';
import { hover } from './hover';
import { signatureHelp } from './signature-help';

const on = (device, text) => fixture(`ORG 100H | ${text}`, { 'sam8.json': JSON.stringify({ device }) });

function hoverOn(device, text) {
  const { source, position } = on(device, text);
  return toPlainText(hover(source, position, undefined, [])?.markdown ?? '');
}

function labelsOn(device, text) {
  const { workspace, path, position } = on(device, text);
  return complete(workspace, path, position)!.items;
}

test("completion offers the reduced core's 41 instructions, and the device's registers", () => {
  expect(labelsOn('S3C9488', 'NOP | $0').filter(({ kind }) => kind === 'instruction')).toHaveLength(41);
  const registers = labelsOn('S3C9488', 'LD $0').filter(({ kind }) => kind === 'control-register');
  expect(registers.map(({ label }) => label)).toEqual(expect.arrayContaining(['SP', 'TINTPND']));
  expect(JSON.stringify(registers)).not.toMatch(/IMR|RP0|bank|set 1/);
});

test('signature help has only the forms of the core', () => {
  const labels = (text) => {
    const { source, position } = on('S3C9488', text);
    return signatureHelp(source, position)?.signatures.map(({ label }) => label);
  };
  expect(labels('CALL $0')).toEqual(['CALL target', 'CALL @pair']);
  expect(labels('DJNZ $0')).toBeUndefined();
});

test.each([
  ['E$0I', 'SYM.3 = 1'],
  ['AD$0D R0,R1', 'C, Z, S, V affected.'],
  ['PU$0SH R0', 'SP = SP - 1'],
  ['IR$0ET', '10 cycles'],
  ['CA$0LL $', 'CALL @pair'],
  ['ST$0OP', 'Stop the oscillator'],
  ['DJ$0NZ R0,$', 'not on the S3C9488'],
  ['CLR R$09', 'register 0C9H'],
  ['CLR TAC$0ON', 'not modelled'],
  ['CLR P$04', 'recalled'],
  ['CLR FLA$0GS', 'Signed overflow'],
  ['LD SYM,#$08', '► 1 on'],
  ['JR $ | VEC$0TOR 0,$', 'TINTPND.0 Timer A'],
])('on the reduced core, the hover of %s', (text, part) => {
  const shown = hoverOn('S3C9488', text);
  expect(shown).toContain(part);
  expect(shown).not.toMatch(/bank|set [12]|RP[01]|SPL|fast|IRQ|#pointer|STOPCON|undefined\b.*undefined/i);
});

test.each([
  ['CLR P0P$0UR', 'misses P0PUR and reaches ADCON'],
  ['SB1 | CLR 0D$02H', 'P0PUR'],
  ['CLR RESET$0ID', '00H, page 4'],
])('on the S3F8S45, the hover of %s', (text, part) => expect(hoverOn('S3F8S45', text)).toContain(part));

test("the S3F8S45's register 00H of page 0 is not RESETID", () => {
  expect(hoverOn('S3F8S45', 'CLR 0$00H')).not.toContain('RESETID');
});
