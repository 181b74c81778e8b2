import { expect, test } from 'vitest';
import { memoryFiles, pathOf } from '../toolchain/assembler/testing';
import { isNewSam8File, isSam8File, looksLikeSam8 } from './recognise';

test.each([
  '.INCLUDE "S3F80J9.reg"',
  '\tCHIP DEF\\S3F80J9.DEF',
  'start:\tld btcon,#0A0H',
  '  nop\r\n  sb1\r\n',
  ' CHIP S3F8S28',
  ' OR PWM0CON,#1',
  ' LD R0,T0CNT',
  'count RAM_DS 1',
  'spin BTJRF spin,R4.6',
])('%j is ours', (text) => expect(looksLikeSam8(text)).toBe(true));

test.each([
  ['x86', 'section .text\n_start: mov eax,1\n  int 80h'],
  ['Z80', '  ld a,(hl)\n  djnz loop\n  jr nz,loop'],
  ['Z8', '  srp #10h\n  ld spl,#80h\n  ld p0,#0\n  ld r1,@r2'],
  ['Z80 with our names', '  ld a,(T0DATA)\n  ld hl,BTCON'],
  ['NASM', '  bits 32\n  and FLAGS,1'],
  ['8051', '  mov P0CON,#1\n  djnz r0,loop'],
  ['a registry file', 'Windows Registry Editor Version 5.00\n[HKEY_CURRENT_USER\\Software]'],
  ['a comment', '; ported from SAM8: LD BTCON,#0A0H\n  movlw 5'],
  ['a label', 'sb0: db 0\nsb1 equ 5'],
])('%s is not', (_, text) => expect(looksLikeSam8(text)).toBe(false));

test.each([
  [true, 'font.tbl', { 'main.sam8': ' INCLUDE "font.tbl"' }],
  [true, 'inc/regs.h', { 'main.src': ' INCLUDE "a.mac"', 'a.mac': ' INCLUDE inc\\REGS.H' }],
  [true, 'debug.inc', { 'main.sam8': ' IFDEF DEBUG\n INCLUDE "debug.inc"\n ENDIF' }],
  [true, 'defs.inc', { 'main.asm': ' INCLUDE "defs.inc"\n SB1' }],
  [true, 'main.asm', { 'main.asm': ' INCLUDE "code.inc"', 'code.inc': ' SB1' }],
  [true, 'new.asm', { 'sam8.json': '{}' }],
  [true, 'a.asm', { 'a.asm': ' ORG 100H\n LD R0,#5\nloop: DJNZ R0,loop\n JR $' }],
  [false, 'z8.asm', { 'z8.asm': ' ORG 0CH\n LD R0,#5\n JR $' }],
  [false, 'cpm.asm', { 'cpm.asm': ' ORG 100H\n NOP\n LD A,(HL)' }],
  [false, 'notes.txt', { 'sam8.json': '{}', 'main.sam8': ' NOP', 'notes.txt': ' SB1' }],
  [false, 'x86.inc', { 'main.sam8': ' NOP', 'boot.asm': ' include "x86.inc"\n mov eax,1' }],
  [false, 'pc/defs.inc', { 'main.sam8': ' INCLUDE "defs.inc"', 'defs.inc': '' }],
])('it is %s that %s is ours among %j', (expected, name, others) => {
  const texts = { [name]: '', ...others };
  const scope = { files: memoryFiles(texts), folders: [pathOf('')] };
  expect(isSam8File(pathOf(name), texts[name], scope)).toBe(expected);
});

test.each([
  [true, 'new.asm', {}],
  [true, 'new.asm', { 'old.asm': ' SB1' }],
  [false, 'new.asm', { 'old.asm': ' mov eax,1' }],
  [false, 'new.reg', {}],
])('it is %s that the empty %s will be ours, beside %j', (expected, name, others) => {
  expect(isNewSam8File(pathOf(name), { files: memoryFiles({ ...others, [name]: '' }) })).toBe(expected);
});
