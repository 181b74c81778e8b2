import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { hex, S3F80J9, S3F8S28, type ControlRegister, type Device } from '../../chip';
import { eventually, type Checks } from '../checks';
import { emptyFolder } from '../workspace';
import type { Workbench } from './workbench';

const DEVICES = [S3F80J9, S3F8S28];

const PROGRAM = `ticks   EQU     20H             ; counts the matches

        ORG     0100H
reset:  LD      BTCON,#0A2H
        LD      CLKCON,#18H     ; full speed
        LD      ticks,#25
        LD      T0DATA,#124     ; 125 counts
        LD      T0CON,#4AH      ; start the tick
        DEC     ticks
        ADD     ticks,#3
        JR      Z,reset
        SB1
        LD      FMUSR,#0A5H
        LD      T1CON,#0
        SB0
        LD      T0CON,#0B0H
        JR      $
`;

const lineFor = ({ name, access, bank, resetValue }: ControlRegister): string =>
  `        SB${bank ?? 0}\n        ${access === 'read' ? 'CP' : 'LD'}      ${name},#${hex(name === 'IPR' ? 0x10 : resetValue)}\n`;
const usingEvery = (registers: readonly ControlRegister[]): string =>
  `        ORG     0100H\nreset:  NOP\n${registers.map(lineFor).join('')}        JR      $\n`;

export function hoverChecks(code: Workbench): Checks {
  const folder = emptyFolder();
  const shown = code.page.locator('.monaco-editor .monaco-hover:visible .monaco-hover-content');
  const marked = async (): Promise<string[]> =>
    (await shown.locator('strong').allInnerTexts()).filter((text) => /^[►●]+ /.test(text));
  const isCutOff = (hover: Locator): Promise<boolean> =>
    hover.evaluate((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1);
  const assertWhole = (): Promise<void> =>
    eventually(async () => assert.ok(!(await isCutOff(shown)), 'it is cut off'));
  const lineText = async (text: RegExp): Promise<string> =>
    (await (await code.see('.view-line', text)).innerText()).replace(/\s/g, ' ');
  const pauseAt = async (file: string, text: string): Promise<void> => {
    await code.goTo(file, text);
    await code.press('F9', 'F5');
    await code.stoppedAt(file, text);
  };

  /** While paused, as the hover is at its longest then. */
  const hoverEveryRegister = async ({ name: device, registers }: Device): Promise<void> => {
    const file = `${device}/${device}.sam8`;
    await code.stopDebugging();
    await pauseAt(file, 'NOP');
    await code.goTo(file, registers.all[0].name);
    const cutOff = [];
    for (const { name, title, fields } of registers.all) {
      await code.press('Control+k', 'Control+i');
      const text = await (await code.see('.monaco-hover', `${name}: ${title}`)).innerText();
      for (const field of fields) assert.ok(text.includes(field.name), `${name} lacks ${field.name}`);
      if (await isCutOff(shown)) cutOff.push(name);
      await code.press('Escape', 'ArrowDown', 'ArrowDown');
    }
    assert.deepEqual(cutOff, []);
  };

  return {
    async 'hints stand after the comments, and give a time once'() {
      writeFileSync(join(folder, 'timer.sam8'), PROGRAM);
      for (const { name, registers } of DEVICES) {
        mkdirSync(join(folder, name));
        writeFileSync(join(folder, name, 'sam8.json'), JSON.stringify({ device: name }));
        writeFileSync(join(folder, name, `${name}.sam8`), usingEvery(registers.all));
      }
      await code.openFolder(folder);
      await code.goTo('timer.sam8', 'reset:');
      assert.match(await lineText(/period\s4\sms/), /#4AH {6}; start the tick.*→ period 4 ms/);
      assert.doesNotMatch(await lineText(/T0DATA/), /→/);
    },

    async "a register's hover marks the line's values among the others"() {
      await code.hover(/T0CON,#4AH/, 'T0CON', /Timer 0 control/);
      await assertWhole();
      assert.deepEqual((await marked()).slice(0, 2), ['► 01 fOSC/256', '► 00 interval']);
      assert.match(await shown.innerText(), /00 fOSC\/4096[^]*11 PWM/);
    },

    async "an instruction's hover starts with its bytes and cycles"() {
      await code.hover(/T0CON,#4AH/, 'LD', /^► This line: 010CH · E6 D2 4A · 3 bytes · 6 cycles/);
      await assertWhole();
    },

    async 'while paused, inline values repeat nothing and tell of a missed bank'() {
      await pauseAt('timer.sam8', 'T1CON');
      await code.see('.view-line', /T1CON,#0.*misses\sT1CON:\sbank\s1\sis\sselected/);
      assert.match(await lineText(/ADD\s+ticks/), /ticks = 1BH/);
      assert.doesNotMatch(
        (await lineText(/DEC\s+ticks/)) + (await lineText(/FMUSR/)) + (await lineText(/BTCON/)),
        /=/,
      );
    },

    async 'while paused, a hover tells of a missed bank'() {
      await code.hover(/T1CON,#0/, 'T1CON', /Bank 1 is selected now, so this misses T1CON/);
      await assertWhole();
    },

    async 'while paused, a value is decoded beside the live one'() {
      await code.hover(/T0CON,#0B0H/, '0B0H', /Now 4.H.*This line writes 0B0H/);
      await assertWhole();
      assert.deepEqual((await marked()).slice(0, 2), ['● 01 fOSC/256', '► 10 fOSC/8']);
    },

    async 'while paused, a variable has its value and its comment'() {
      await code.hover(/DEC\s+ticks/, 'ticks', /Now ticks = 1BH = 27[^]*counts the matches/);
    },

    async 'while paused, an instruction has the values that it uses'() {
      await code.hover(/ADD\s+ticks/, 'ADD', /6 cycles[^]*Now ticks = 1BH/);
      await assertWhole();
    },

    async "a register's hover in a light theme"() {
      await code.command('Preferences: Toggle between Light/Dark Themes');
      await code.see('.monaco-workbench.vs');
      await code.hover(/T0CON,#0B0H/, 'T0CON', /Timer 0 control[^]*Now 4.H/);
      await assertWhole();
    },

    async "every register's hover shows all its fields without scrolling"() {
      await code.command('Preferences: Toggle between Light/Dark Themes');
      await hoverEveryRegister(S3F80J9);
    },

    async 'so does every register of another device'() {
      await hoverEveryRegister(S3F8S28);
      await code.command('Remove All Breakpoints');
      await code.stopDebugging();
    },
  };
}
