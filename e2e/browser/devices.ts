import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, type Checks } from '../checks';
import { emptyFolder } from '../workspace';
import type { Workbench } from './workbench';

const FILE = 'main.sam8';
const STATUS = '.statusbar-item';

const SOURCE = `        ORG     0100H
reset:  LD      SPL,#0C0H
        SB1
        LD      ADCON,#18H
        JR      $
`;

const DEVICE = `{
  "name": "MINE",
  "registers": [
    { "name": "ADCON", "address": "0F7H", "bank": 1, "reset": "08H", "description": "<b>Converter</b> [a](b) *c*",
      "fields": [{ "name": "done", "bits": "3" }, { "name": "channel", "bits": "7-4", "values": { "1": "ADC1" } }] },
  ],
}
`;

/** In Windows-1252, with mixed line ends. */
const project = (device: string): Buffer =>
  Buffer.from(`{ // caf\xe9\r\n${device}\t"clock":"4MHz"  // slow\r\n}\n`, 'latin1');

/** Choosing a chip in the status bar, and describing one in a device file. */
export function deviceChecks(code: Workbench): Checks {
  const folder = emptyFolder();
  const projectFile = join(folder, 'sam8.json');
  const deviceFile = join(folder, 'mine.sam8device.json');
  writeFileSync(join(folder, FILE), SOURCE);
  writeFileSync(join(folder, 'old.hex'), ':020100008BFE74\n:00000001FF\n');
  writeFileSync(deviceFile, DEVICE);

  async function pick(current: string, wanted: string): Promise<void> {
    await code.click(STATUS, current);
    await code.see('.quick-input-list .monaco-list-row:has(.codicon-check)', current);
    await code.click('.quick-input-list .monaco-list-row', wanted);
  }

  return {
    async 'the status bar shows the device, and offers the others'() {
      await code.openFolder(folder);
      await code.goTo(FILE, 'ADCON');
      await code.see('.squiggly-error');
      await code.click(STATUS, 'S3F80J9');
      await code.see('.quick-input-list .monaco-list-row', /S3C9488\s*reduced core/);
    },

    async 'picking one creates sam8.json'() {
      await code.click('.quick-input-list .monaco-list-row', 'S3F8S45');
      await code.see(STATUS, 'S3F8S45');
      assert.deepEqual(JSON.parse(readFileSync(projectFile, 'utf8')), { device: 'S3F8S45' });
    },

    async 'an image has its device too'() {
      await code.goTo('old.hex', ':02');
      await pick('S3F8S45', 'S3C9488');
      await code.see(STATUS, 'S3C9488');
      await code.goTo(FILE, 'ADCON');
    },

    async 'picking a device file changes no other byte of sam8.json'() {
      writeFileSync(projectFile, project(''));
      await pick('S3F80J9', 'mine.sam8device.json');
      await code.see(STATUS, 'MINE');
      assert.deepEqual(readFileSync(projectFile), project('\t"device": "mine.sam8device.json",\r\n'));
    },

    async "a hover shows the file's register, with its text as text"() {
      await code.hover(/ADCON/, 'ADCON', /<b>Converter<\/b> \[a\]\(b\) \*c\*.*not modelled.*ADC1/s);
    },

    async 'a mistake in the device file is marked as it is typed'() {
      await code.goTo('mine.sam8device.json', '"3"');
      await code.see(STATUS, 'JSON with Comments');
      await code.press('ArrowRight', 'Delete', '4');
      await code.see('.squiggly-error');
      await code.press('F8');
      await code.see('.marker-widget', /overlap those of done/);
    },

    async 'the source follows the unsaved file'() {
      await code.press('Escape', 'Control+z', 'Control+z');
      await code.goTo('mine.sam8device.json', 'MINE');
      await code.press('O');
      await code.goTo(FILE, 'SB1');
      await code.see(STATUS, 'OMINE');
      await code.command('File: Save All Files');
      await eventually(async () => assert.match(readFileSync(deviceFile, 'utf8'), /OMINE/));
    },

    async "the debugger shows the file's register"() {
      await code.goTo(FILE, 'JR');
      await code.press('F9');
      await code.see('.codicon-debug-breakpoint');
      await code.press('F5');
      await code.stoppedAt(FILE, 'JR');
      await code.watch('ADCON');
      await code.see('.debug-watch .monaco-list-row', /ADCON\W+18H.*ADC1/);
    },

    async 'a new device file is opened, and its schema completes keys'() {
      await code.command('Remove All Breakpoints');
      await code.stopDebugging();
      await pick('OMINE', 'New Device File');
      await code.see('.quick-input-message', /chip's name/);
      await code.page.keyboard.type('S3F9454');
      await code.press('Enter');
      await code.see('.view-line', /"extends":\s"SAM88RCRI"/);
      await code.goTo('S3F9454.sam8device.json', '"extends"');
      await eventually(async () => {
        await code.press('Escape', 'Control+Space');
        await code.page.locator('.suggest-widget', { hasText: 'enableBit' }).waitFor({ timeout: 5000 });
      });
      assert.match(readFileSync(projectFile, 'latin1'), /"device": "S3F9454.sam8device.json"/);
    },
  };
}
