import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { eventually, type Checks } from '../checks';
import { copyOfExamples, emptyFolder } from '../workspace';
import { assertInSight, assertNothingClipped, inSmallWindow } from './view-layout';
import type { Workbench } from './workbench';

/** The starter's blinking LED, looked at and changed through the Chip view. */
export function chipChecks(code: Workbench): Checks {
  const inView = (selector: string, hasText?: string | RegExp): Promise<void> =>
    code.panel.locator(selector, { hasText }).first().waitFor();
  const byte = (place: string): Locator => code.panel.locator(`.byte[aria-label^="${place}"]`).first();
  const tab = (name: string): Promise<void> => code.panel.getByRole('tab', { name }).click();

  async function enter(box: string, text: string): Promise<void> {
    await code.panel.getByLabel(box).fill(text);
    await code.press('Enter');
  }

  async function assertSideBySide(): Promise<void> {
    const [bank0, bank1, set2] = await Promise.all(
      ['bank0', 'bank1', 'set2'].map(async (space) => (await byte(`${space}[0E0H]`).boundingBox())!),
    );
    assert.ok(bank0.x < bank1.x && bank1.x < set2.x);
    for (const { y } of [bank1, set2]) assert.ok(Math.abs(y - bank0.y) < 1);
  }

  return {
    async 'the Chip view shows the first run, live, under the source'() {
      await code.openFolder(join(copyOfExamples(), 'starter'));
      await code.goTo('main.sam8', 'DEC     countdown');
      await code.see('.statusbar-item', /flash/i);
      await code.press('F5');
      for (const level of [1, 0]) await inView(`[aria-label=Outputs] [data-level='${level}']`, 'P1.0');
      await inView('.byte.changed[aria-label*=countdown]');
      assert.equal(await code.page.locator('.editor-group-container').count(), 1);
      for (const part of ['.prime .byte', '.bank1 .byte', '.set2 .byte', '.working-registers'])
        await assertInSight(code, part);
      await assertSideBySide();
      await assertNothingClipped(code);
    },

    async 'a watch is live, and a register is named and decoded'() {
      await enter('Add a watch', 'countdown,d');
      await inView('.watches td.changed', /^\d+$/);
      await byte('set1[0D2H]').click();
      await inView('.tip', /T0CON · Timer 0 control/);
      await inView('.inspector tr', /mode.*interval/);
      await assertInSight(code, '.inspector tr');
      await assertNothingClipped(code);
    },

    async 'a field of a peripheral is changed while the program runs'() {
      await tab('Peripherals');
      await enter('Go to name or address', 't0con');
      await inView('.peripherals tr:has(.byte:focus)', /T0CON.*fOSC\/256/);
      await inView('.peripherals th', /Timer 0.*period 4 ms/);
      await code.panel.locator('.inspector td', { hasText: 'fOSC/256' }).dblclick();
      await code.press('ArrowUp', 'Enter');
      await inView('.peripherals th', /Timer 0.*period 64 ms/);
      await inView('.run', 'Running');
      await assertNothingClipped(code);
      await tab('Registers');
    },

    async 'a step marks what it changed, and the stopwatch times it'() {
      await code.goTo('main.sam8', 'DEC     countdown');
      await code.press('F9');
      await inView('[aria-label=PC]', 'on_tick+3');
      await code.panel.getByRole('button', { name: 'Reset' }).click();
      await code.press('F10');
      await inView('[aria-label=Stopwatch]', /500 ns, 4 cycles/);
      await inView('.byte.changed[aria-label*=countdown]');
      await inView('.set2 .byte.stack[aria-label*="saved FLAGS"]');
    },

    async 'keys reach a byte and change it, and going back undoes that'() {
      await byte('reg[20H]').click();
      await code.press('ArrowDown', 'ArrowRight', 'a', '5', 'Enter');
      await inView('.byte:focus[aria-label^="reg[31H] = 0A5H"]');
      await code.press('ArrowRight', 'Enter', 'z', 'z', 'Enter');
      await inView('.problem', /zz/);
      await code.press('Escape');
      await code.click('.debug-toolbar .codicon-debug-step-back');
      await inView('.byte.unwritten[aria-label^="reg[31H]"]');
    },

    async 'the Tab key stops once in each part, and keys work the CPU strip'() {
      await code.panel.getByRole('tab', { name: 'Registers' }).focus();
      await code.press('Shift+Tab', 'ArrowRight', 'Space');
      await inView('[aria-label=Flags] :focus[aria-pressed=true]', 'C');
      await code.press('Space');
      await inView('[aria-label=Flags] :focus[aria-pressed=false]', 'C');
      await code.panel.getByRole('group', { name: 'Bank' }).locator('.value').press('Enter');
      await code.press('1', 'Enter');
      await inView('.bank1[aria-current=true]');
      await code.press('Enter', '0', 'Enter');
      await inView('.bank0[aria-current=true]');
      for (const part of [
        '[role=tab]',
        'nav input',
        'nav > button',
        '.clocks button',
        '.byte',
        '.watches summary',
      ]) {
        await code.press('Tab');
        await inView(`${part}:focus`);
      }
    },

    async 'the table of interrupts says what is served and what is blocked'() {
      await tab('Interrupts');
      await inView('.interrupts tr', /Timer 0 match.*00FCH.*on_tick.*being served/);
      await inView('.interrupts tr', /Counter A.*blocked by CACON\.3, IMR\.2, DI/);
      await assertNothingClipped(code);
    },

    async 'program memory goes to a label and to an address'() {
      await tab('Program memory');
      for (const [typed, found] of [
        ['7ff3', 'code[7FF3H]'],
        ['reset', 'code[0100H] = 8FH'],
      ]) {
        await enter('Go to name or address', typed);
        await inView(`.byte:focus[aria-label^="${found}"]`);
      }
      await assertNothingClipped(code);
    },

    async 'View Binary Data leads to the byte'() {
      const row = await code.see('.debug-variables .monaco-list-row', /^\s*SPL/);
      await row.hover();
      await row.getByLabel('View Binary Data').click();
      await inView('.byte[aria-selected][aria-label*=SPL]');
    },

    async 'nothing is clipped in a small window'() {
      await inSmallWindow(code, async () => {
        for (const name of ['Interrupts', 'Program memory', 'Peripherals', 'Registers']) {
          await tab(name);
          await assertNothingClipped(code);
        }
        await code.panel.getByRole('button', { name: 'Details' }).click();
        await eventually(assertSideBySide);
        await code.panel.getByRole('button', { name: 'Details' }).click();
      });
    },

    async 'Start runs the program again, with the watches'() {
      await code.command('Remove All Breakpoints');
      await code.stopDebugging();
      await code.panel.getByRole('button', { name: 'Start' }).click();
      await inView('.run', 'Running');
      await inView('.watches td.changed', /^\d+$/);
      await code.stopDebugging();
      await inView('.run', 'Ended');
    },

    async 'both views show another device'() {
      const folder = emptyFolder();
      writeFileSync(join(folder, 'sam8.json'), '{ "version": 1, "device": "S3F8S28" }');
      writeFileSync(
        join(folder, 'main.sam8'),
        ' ORG 100H\n LD BTCON,#0A0H\n SB1\n LD UARTCON,#40H\nwait: JR wait\n',
      );
      await code.openFolder(folder);
      await code.goTo('main.sam8', 'wait:');
      await code.see('.statusbar-item', /flash/i);
      await code.press('F5');
      await inView('.byte[aria-label^="bank1[0F5H] = 40H · UARTCON"]');
      await tab('Interrupts');
      await inView('.interrupts tr', /UART receive.*IRQ5.*00E2H/);
      await assertNothingClipped(code);
      await code.command('SAM8: Show Remote Panel');
      await inView('main', 'The pins of the S3F8S28 are not modelled');
      await code.stopDebugging();
    },
  };
}
