import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { eventually, type Checks } from '../checks';
import { copyOfExamples } from '../workspace';
import { assertInSight, assertNothingClipped, inSmallWindow } from './view-layout';
import type { Workbench } from './workbench';

/** The starter's blinking LED, looked at and changed through the Chip view. */
export function chipChecks(code: Workbench): Checks {
  const inView = (selector: string, hasText?: string | RegExp): Promise<void> =>
    code.panel.locator(selector, { hasText }).first().waitFor();
  const byte = (place: string): Locator => code.panel.locator(`.byte[aria-label^="${place}"]`).first();
  const tab = (name: string): Promise<void> => code.panel.getByRole('tab', { name }).click();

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
      await assertNothingClipped(code);
    },

    async 'a watch is live, and a register is named and decoded'() {
      await code.panel.getByLabel('Add a watch').fill('countdown,d');
      await code.press('Enter');
      await inView('.watches td.changed', /^\d+$/);
      await code.panel.locator('.byte[aria-label*=T0CON]').click();
      await inView('.tip', /T0CON · Timer 0 control/);
      await inView('.inspector tr', /mode.*interval/);
      await assertNothingClipped(code);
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
        await code.panel.getByLabel('Go to name or address').fill(typed);
        await code.press('Enter');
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
        for (const name of ['Interrupts', 'Program memory', 'Registers']) {
          await tab(name);
          await assertNothingClipped(code);
        }
      });
    },

    async 'Start runs the program again, with the watches'() {
      await code.command('Remove All Breakpoints');
      await code.stopDebugging();
      await code.panel.getByRole('button', { name: 'Start' }).click();
      await inView('.run', 'Running');
      await inView('.watches td.changed', /^\d+$/);
      await code.stopDebugging();
      await eventually(async () =>
        assert.ok(await code.panel.getByRole('button', { name: 'Start' }).isVisible()),
      );
    },
  };
}
