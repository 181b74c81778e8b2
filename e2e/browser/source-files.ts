import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, type Checks } from '../checks';
import { emptyFolder } from '../workspace';
import type { Workbench } from './workbench';

// Files are written as strings of one character for each byte.
const CHINESE = '\xb6\xa8\xca\xb1\xc6\xf7';
const KOREAN = '\xc5\xb8\xc0\xcc\xb8\xd3';
const RUSSIAN = '\xcf\xe0\xf3\xe7\xe0';
const utf16 = (text: string): string => Buffer.from(text, 'utf16le').toString('latin1');

/** A program whose files all use one name. Each has another encoding, or another oddity. */
const program = (name: string): Record<string, string> => ({
  'main.src':
    ` ORG 0100H ; ${KOREAN}\r\n INCLUDE "defs.inc"\r\n INCLUDE "mixed.inc"\r\n INCLUDE "wide.inc"\r\n` +
    ` INCLUDE "steps.tbl"\r\n LD R0,#${name}\r\n JR $\r\n\x1a`,
  'defs.inc': `${name} EQU 5 ; ${CHINESE}\r\n`,
  'mixed.inc': ` LD R1,#${name} ; \xe5\xae\x9a\xe6\x97\xb6\xe5\x99\xa8 \xff\r NOP\n NOP\r\n`,
  'wide.inc': utf16(` LD R2,#${name} ; no byte-order mark\r\n`),
  'steps.tbl': ` LD R3,#${name} ; ${RUSSIAN}\n`,
});

/** Old projects: files of any suffix and encoding are SAM8, read rightly, and keep their bytes. */
export function sourceFileChecks(code: Workbench): Checks {
  const folder = emptyFolder();
  const write = (files: Record<string, string>): void =>
    Object.entries(files).forEach(([name, bytes]) => writeFileSync(join(folder, name), bytes, 'latin1'));
  const onDisk = (files: Record<string, string>): Promise<void> =>
    eventually(() => {
      for (const [name, bytes] of Object.entries(files))
        assert.equal(readFileSync(join(folder, name), 'latin1'), bytes);
    });
  const shows = async (language: string, text: string): Promise<void> => {
    await code.see('.statusbar-item', language);
    await code.see('.view-line', text);
  };
  const type = (text: string): Promise<void> => code.page.keyboard.type(text, { delay: 60 });
  const save = async (): Promise<void> => {
    await code.see('.tab.active.dirty');
    await code.press('Control+s');
    await code.see('.tab.active:not(.dirty)');
  };

  return {
    async 'a new .asm is SAM8 from the start, as no other extension claims it'() {
      await code.openFolder(folder);
      await code.command('File: New File');
      await (await code.see('.explorer-folders-view input')).fill('new.asm');
      await code.press('Enter');
      await code.see('.statusbar-item', 'SAM8 Assembly');
      await code.click('.view-lines');
      await type(' LD BTCON,#0A0H');
      await save();
    },

    async 'a short Korean comment reads rightly'() {
      write(program('speed'));
      await code.goTo('main.src', 'speed');
      await shows('SAM8 Assembly', '타이머');
    },

    async 'a rename keeps every other byte of closed files'() {
      await code.see('.statusbar-item', '12 B');
      await code.press('F2');
      await (await code.see('.rename-box input')).fill('pace');
      await code.press('Enter');
      await onDisk(program('pace'));
    },

    async 'an include of any suffix is SAM8, and takes a breakpoint'() {
      await code.goTo('steps.tbl', 'LD');
      await shows('SAM8 Assembly', 'Пауза');
      await code.press('F9');
      await code.see('.codicon-debug-breakpoint');
      await code.press('F9');
    },

    async 'stray bytes and line ends come back when a saved deletion is undone'() {
      await code.goTo('mixed.inc', 'LD');
      await shows('SAM8 Assembly', '定时器');
      await code.press('Control+Shift+k');
      await save();
      await onDisk({ 'mixed.inc': ' NOP\n NOP\r\n' });
      await code.press('Control+z');
      await save();
      await onDisk(program('pace'));
    },

    async 'an .asm that another program saves in GBK reads rightly, and takes more Chinese'() {
      write({ 'old.asm': ' SB1\r\n' });
      await code.goTo('old.asm', 'SB1');
      await shows('SAM8 Assembly', 'SB1');
      write({ 'old.asm': ` SB1 ; ${CHINESE}\r\n` });
      await shows('SAM8 Assembly', '定时器');
      await code.press('Control+Home', 'End');
      await type(' 中');
      await save();
      await onDisk({ 'old.asm': ` SB1 ; ${CHINESE} \xd6\xd0\r\n` });
    },

    async 'a character that the encoding lacks is announced, and UTF-8 keeps it'() {
      await type('한');
      await code.see('.notification-toast', 'has no 한');
      await code.click('.notification-toast .monaco-button', 'Change Encoding');
      await code.click('.quick-input-list .monaco-list-row', 'Save with Encoding');
      await (await code.see('.quick-input-widget input[placeholder*="Encoding"]')).fill('UTF-8');
      await code.click('.quick-input-list .monaco-list-row', /^UTF-8(?! with)/);
      await onDisk({ 'old.asm': Buffer.from(' SB1 ; 定时器 中한\r\n').toString('latin1') });
    },

    async 'formatting and a quick fix keep a character that Shift-JIS can spell in two ways'() {
      const comment = '; \x83\x5e\x83\x43\x83\x7d\x81\x5b \x87\x90 1';
      write({ 'fix.sam8': `  ORG 100H\n ld  FMCON,#0 ${comment}\r\n JR $\r\n` });
      await code.goTo('fix.sam8', 'FMCON');
      await shows('SAM8 Assembly', 'タイマー');
      await code.see('.squiggly-warning');
      await code.press('Control+.');
      await code.see('.action-widget .monaco-list-row.focused', /SB1/);
      await code.press('Enter');
      await code.see('.view-line', 'sb1');
      await code.command('Format Document');
      await code.see('.view-line', /^\s{2,}JR/);
      await save();
      await eventually(() => {
        const words = readFileSync(join(folder, 'fix.sam8'), 'latin1').replace(/ +/g, ' ');
        assert.equal(words, ` ORG 100H\n sb1\r\n ld FMCON,#0 ${comment}\r\n sb0\r\n JR $\r\n`);
      });
    },

    async 'Replace in Files keeps every other byte, or says where VS Code has miscounted'() {
      await code.command('View: Close All Editors');
      const files = (word: string): Record<string, string> => ({
        'far.inc': ` SB0 ; ${word} ${CHINESE}\r NOP\r`,
        'steps.tbl': ` NOP ; ${word} ${KOREAN}\r\n NOP\n`,
      });
      write({ ...files('later'), 'risk.inc': ` SB0 ; ${CHINESE} later\r\n` });
      await code.command('Search: Replace in Files');
      await (await code.see('.search-view .replace-container textarea')).fill('sooner');
      await (await code.see('.search-view .search-container textarea')).fill('later');
      await code.press('Enter');
      await code.see('.search-view .message', '3 results');
      await code.click('.search-view .codicon-search-replace-all');
      await code.click('.monaco-dialog-box .monaco-button', 'Replace');
      await onDisk(files('sooner'));
      await code.see('.notification-toast', 'wrong text in line 1 of risk.inc');
    },

    async 'auto save keeps CR line ends while typing goes on'() {
      await code.command('File: Toggle Auto Save');
      await code.goTo('far.inc', 'SB0');
      await code.press('End');
      for (const typed of [' a', ' a b']) {
        await type(typed.slice(-2));
        await onDisk({ 'far.inc': ` SB0 ; sooner ${CHINESE}${typed}\r NOP\r` });
      }
      await code.command('File: Toggle Auto Save');
    },

    async 'the cursor and the stop stay on their lines when a file is read again in its code page'() {
      const between = (line: string): string => `; ${CHINESE}\r\n${line}\r\n; ${CHINESE}\r\n NOP\r\n`;
      write({
        'run.sam8': between(' ORG 100H\r\n CALL rest\r\n INCLUDE "rest.inc"'),
        'rest.inc': between('rest: DI'),
      });
      await code.goTo('run.sam8', 'CALL');
      await shows('GBK', '定时器');
      await code.see('.statusbar-item', 'Ln 3,');
      await code.press('F9', 'F5');
      await code.stoppedAt('run.sam8', 'CALL');
      await code.press('F11');
      await code.stoppedAt('rest.inc', 'rest');
      await shows('GBK', '定时器');
      await eventually(async () => {
        const [marked, line] = [
          await code.see('.debug-top-stack-frame-line'),
          await code.see('.view-line', 'rest:'),
        ];
        assert.equal((await marked.boundingBox())?.y, (await line.boundingBox())?.y);
      });
      await code.stopDebugging();
      await code.command('Remove All Breakpoints');
    },

    async "another assembler's file is left to it"() {
      write({ 'boot.asm': ' mov eax,1\n' });
      await code.goTo('boot.asm', 'mov');
      await shows('Plain Text', 'mov');
    },
  };
}
