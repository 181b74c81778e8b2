import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, type Checks } from '../checks';
import { copyOfExamples } from '../workspace';
import { assertInSight, assertNothingClipped, inSmallWindow } from './view-layout';
import type { Workbench } from './workbench';

/** The example remote control, worked through the Remote panel and the Testing view. */
export function remoteChecks(code: Workbench): Checks {
  const examples = copyOfExamples();
  const inPanel = (selector: string, hasText: string | RegExp): Promise<void> =>
    code.panel.locator(selector, { hasText }).first().waitFor();

  async function debugScenarioToBreakpoint(): Promise<void> {
    await code.goTo('remote.sam8', 'on_key_wake:');
    await code.press('F9');
    await code.goTo('remote.sam8test.yaml', 'runTo: on_key_wake');
    await code.command('Test: Debug Test at Cursor');
    // A call stack that was hidden shows the previous run's frames at first.
    await code.see('.debug-top-stack-frame-line');
    await code.see('.debug-call-stack .stack-frame', /on_key_wake/);
  }

  return {
    async 'the Remote panel opens with the chip asleep'() {
      await code.openFolder(join(examples, 'nec-remote'));
      await code.goTo('remote.sam8', 'on_key_wake:');
      await code.see('.statusbar-item', /flash/i);
      await code.press('F9', 'F5');
      await inPanel('.mode', 'STOP');
    },

    async 'a click on a key reaches the wake-up handler'() {
      await code.goTo('nec.sam8', 'nec_init:');
      await code.panel.getByRole('button', { name: '5', exact: true }).click();
      await code.see('.debug-call-stack .stack-frame', /on_key_wake/);
      await code.see('.debug-top-stack-frame-line');
      await inPanel('.key[aria-pressed=true]', '5');
      await eventually(async () => assert.equal(await code.panel.locator('.run').innerText(), 'Paused'));
    },

    async 'the frame is decoded'() {
      await code.command('Remove All Breakpoints');
      await code.click('.debug-toolbar .codicon-debug-continue');
      await inPanel('.frames li', /NEC 04H 15H.*3[78]\.\d+ kHz/);
      assert.equal(await code.page.locator('.editor-group-container').count(), 1);
      for (const part of ['.key', 'canvas', '.frames li']) await assertInSight(code, part);
      await assertNothingClipped(code);
    },

    async 'the arrow keys move over the keypad, and a held key is one row with its repeats'() {
      await code.panel.getByRole('button', { name: '5', exact: true }).focus();
      await code.press('ArrowDown', 'ArrowRight');
      await code.page.keyboard.down('Space');
      await inPanel('.frames li', /9NEC 04H 19H\+ \d+ repeats/);
      await code.page.keyboard.up('Space');
      await inPanel('.mode', 'STOP');
      assert.equal(await code.panel.locator('.frames li').count(), 2);
      await code.press('Tab', 'Tab', 'Tab');
      await code.panel.locator('canvas:focus').waitFor();
    },

    async 'the wheel scrolls past the waveform, and a part folds away'() {
      const picture = (): Promise<unknown> =>
        code.panel.locator('body').evaluate('document.querySelector("canvas").toDataURL()');
      const before = await picture();
      await code.panel.locator('canvas').hover();
      await code.page.mouse.wheel(0, 2000);
      await eventually(() => assertInSight(code, '.pins .hint'));
      assert.ok((await picture()) === before, 'the waveform has moved');
      await code.panel.locator('.pins summary').click();
      await code.panel.locator('.package').waitFor({ state: 'hidden' });
    },

    async 'the wait for the oscillator is not IDLE'() {
      // After the reset, and after each of two keys: 65,536 periods at 8 MHz.
      await inPanel('.power tr', /Start-up\s*24\.6 ms/);
    },

    async 'the console prints frames in its plain colour'() {
      await code.command('Debug Console: Focus on Debug Console View');
      const line = await code.see('.repl .value', /IR: NEC/);
      assert.doesNotMatch((await line.getAttribute('class'))!, /warn|error/);
      await code.command('SAM8: Show Remote Panel');
    },

    async 'nothing is clipped in a small window'() {
      await inSmallWindow(code, () => assertNothingClipped(code));
    },

    async 'the cursors measure, and an edge leads to its source'() {
      const canvas = code.panel.locator('canvas');
      await canvas.press('Enter');
      await code.see('.tab.active', 'nec.sam8');
      await canvas.press('ArrowRight');
      await canvas.press('b');
      await inPanel('.readout', /B − A \d/);
      await canvas.press('Escape');
      await inPanel('.readout', 'Click an edge');
    },

    async 'a low supply puts the chip in back-up mode'() {
      await code.panel.getByRole('slider').fill('2');
      await inPanel('.mode', 'back-up');
      await code.panel.getByRole('slider').fill('3');
      await inPanel('.mode', 'STOP');
    },

    async 'a restart clears the panel, and its keys still work'() {
      await code.click('.debug-toolbar .codicon-debug-restart');
      await eventually(async () => assert.equal(await code.panel.locator('.frames li').count(), 0));
      await inPanel('.mode', 'STOP');
      await code.panel.getByRole('button', { name: '2', exact: true }).click();
      await inPanel('.frames li', 'NEC 04H 12H');
      await inPanel('.mode', 'STOP');
    },

    async 'a typed key sends its frame'() {
      await code.panel.getByRole('button', { name: 'Latest frame' }).press('1', { delay: 60 });
      await inPanel('.frames li', 'NEC 04H 11H');
    },

    async 'the panel follows the chip back in time'() {
      await code.click('.debug-toolbar .codicon-debug-pause');
      await code.click('.debug-toolbar .codicon-debug-reverse-continue');
      await eventually(async () => assert.equal(await code.panel.locator('.frames li').count(), 0));
    },

    async 'after the session the capture can be measured, exported and saved'() {
      await code.click('.debug-toolbar .codicon-debug-continue');
      await inPanel('.frames li', 'NEC 04H 11H');
      await code.stopDebugging();
      await inPanel('.run', 'Ended');
      for (const key of ['+', '+', 'a', 'ArrowRight', 'b']) await code.panel.locator('canvas').press(key);
      await inPanel('.readout', /B − A \d/);

      await code.panel.getByRole('button', { name: 'Flipper' }).first().click();
      await code.see('.view-line', /^name:\s1$/);
      await code.command('View: Revert and Close Editor');

      await code.panel.getByRole('button', { name: 'Save VCD' }).click();
      await eventually(async () =>
        assert.match(await (await code.see('.quick-input-box input')).inputValue(), /\.vcd$/),
      );
      await code.press('Enter');
      await eventually(() =>
        assert.match(
          readFileSync(join(examples, 'nec-remote', 'waveform.vcd'), 'utf8'),
          /^\$var wire 1 (\S) IR .*^0\1$/ms,
        ),
      );
    },

    async 'the Testing view runs the scenarios with coverage'() {
      await code.command('View: Close All Editors');
      await code.goTo('keypad.sam8', 'scan:');
      await code.command('Testing: Focus on Test Explorer View');
      await code.see('.test-explorer .monaco-list-row', 'remote.sam8test.yaml');
      await code.command('Test: Run All Tests with Coverage');
      await code.see('.test-explorer .result-summary', /^\s*([1-9]\d*)\/\1/);
      await code.see('.coverage-deco-gutter');
    },

    async 'a scenario stops at a breakpoint under the debugger'() {
      await debugScenarioToBreakpoint();
      await code.command('Remove All Breakpoints');
      await code.click('.debug-toolbar .codicon-debug-continue');
      await code.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
      await code.command('Testing: Focus on Test Explorer View');
      await code.see('.test-explorer .result-summary', /^\s*1\/1/);
    },

    async 'one click on Stop ends a scenario under the debugger'() {
      await debugScenarioToBreakpoint();
      await code.stopDebugging();
      await code.command('Remove All Breakpoints');
    },
  };
}
