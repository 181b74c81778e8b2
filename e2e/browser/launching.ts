import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, type Checks } from '../checks';
import { emptyFolder, folderWith } from '../workspace';
import type { Workbench } from './workbench';

const TOAST = '.notification-toast';
const ROW = '.disassembly-view .monaco-list-row';

/** F5 from each kind of file in a new project, and from none. */
export function launchingChecks(code: Workbench): Checks {
  const folder = emptyFolder();
  const runsStarter = async (key = 'F5'): Promise<void> => {
    await code.press(key);
    await code.see('.statusbar-item', /\d\.\d s\s+P1\.0/);
  };

  return {
    async 'the first run shows what was built, a clock and the pin'() {
      await code.openFolder(folder);
      await code.command('SAM8: New Project');
      await code.click('.quick-input-list .label-name', 'Starter');
      await code.see('.quick-input-title', 'A folder for the new project');
      await code.page.locator('.quick-input-box input').fill(`${folder}/`);
      await code.click('.quick-input-action .monaco-button', 'Create Project Here');
      await code.see('.statusbar-item', /B of flash/);
      await code.press('F5');
      await code.see('.statusbar-item', /Built main.sam8: \d+ bytes/);
      for (const lamp of ['filled', 'outline']) await code.see(`.statusbar-item .codicon-circle-${lamp}`);
    },

    async 'a breakpoint is in sight under the fault filters'() {
      await code.goTo('main.sam8', 'XOR');
      await code.press('F9');
      await code.stoppedAt('main.sam8', 'XOR');
      await code.see('.debug-breakpoints .monaco-list-row', 'main.sam8');
      assert.equal(await code.page.locator('.debug-breakpoints .monaco-list-row').count(), 3);
      await code.stopDebugging();
    },

    async 'F5 in a test debugs that test'() {
      await code.goTo('main.sam8test.yaml', 'runTo');
      await code.press('F5');
      await code.stoppedAt('main.sam8', 'XOR');
      await code.command('Remove All Breakpoints');
      await code.press('F5');
      await code.see(TOAST, 'The test passed: the LED changes');
      await code.gone('.debug-toolbar');
    },

    async 'F5 runs from sam8.json, and Ctrl+F5 from a README'() {
      writeFileSync(join(folder, 'README.md'), '# Blinker');
      await code.goTo('sam8.json', 'main');
      await runsStarter();
      await code.stopDebugging();
      await code.goTo('README.md', 'Blinker');
      await runsStarter('Control+F5');
      await code.stopDebugging();
    },

    async 'F5 runs with no editor open'() {
      await code.command('View: Close All Editors');
      await runsStarter();
      await code.stopDebugging();
    },

    async 'F5 runs from one of our views'() {
      await code.command('SAM8: Show Remote Panel');
      await code.panel.locator('body').click({ position: { x: 2, y: 2 } });
      await runsStarter();
      await code.stopDebugging();
    },

    async "F5 in another language's file is not ours"() {
      writeFileSync(join(folder, 'tool.py'), 'print(1)');
      await code.goTo('tool.py', 'print');
      await code.press('F5');
      await code.see('.monaco-dialog-box', /extension for debugging Python/);
      await code.press('Escape');
    },

    async 'the build task prints, and writes the image'() {
      await code.command('SAM8: Build Program');
      await code.see('.terminal-wrapper', /main.hex: \d+ of 32768 bytes/);
      assert.ok(existsSync(join(folder, 'main.hex')));
    },

    async 'F5 on the image stops with PC near the top'() {
      await code.goTo('main.hex', '');
      await code.press('F5');
      const pc = await code.see(`${ROW}:has(.codicon-debug-stackframe)`, /0x0100.*DI/);
      assert.ok(Number(await pc.getAttribute('data-index')) < 10);
      await code.see(ROW, /0x00FC.*DW/);
    },

    async 'F5 in the Disassembly view runs the image again'() {
      await code.stopDebugging();
      await code.press('F5');
      await code.see(`${ROW}:has(.codicon-debug-stackframe)`, /0x0100.*DI/);
      await code.stopDebugging();
    },
  };
}

/** What goes wrong in a first program, which has no sam8.json. */
export function mistakeChecks(code: Workbench): Checks {
  const folder = folderWith({
    'main.sam8':
      '\nstart:  LD BTCON,#0A0H\n        LD SPL,#0\n        CALL nap\n        JR start\n        INCLUDE "nap.sam8"\n',
    'nap.sam8': 'nap:    LD STOPCON,#0A5H\n        STPO\n        RET\n',
  });
  const retype = async (file: string, old: string, text: string): Promise<void> => {
    await code.goTo(file, old);
    await code.press(...Array<string>(old.length).fill('Delete'));
    await code.page.keyboard.type(text, { delay: 60 });
    await code.press('Escape', 'Control+s');
    await eventually(() => assert.match(readFileSync(join(folder, file), 'utf8'), new RegExp(text.trim())));
  };

  return {
    async 'a typo is opened and explained, with no dialog'() {
      await code.openFolder(folder);
      await code.goTo('main.sam8', 'start');
      await code.see('.statusbar-item', /B of flash/);
      await code.press('F5');
      await code.see(
        `${TOAST} .expanded .notification-list-item-message`,
        /^nap.sam8:2:9: .*did you mean STOP/,
      );
      await code.see('.tab.active', 'nap.sam8');
      assert.equal(await code.page.locator('.monaco-dialog-box').count(), 0);
    },

    async "the build task's errors in a closed file are problems"() {
      await code.command('View: Close All Editors');
      await code.command('SAM8: Build Program');
      await code.see('.terminal-wrapper', /nap.sam8:2:9: error/);
      await code.command('View: Focus Problems (Errors, Warnings, Infos)');
      await code.see('.markers-panel .monaco-list-row', /STPO/);
    },

    async 'F5 in the fragment runs its program, and a missing ORG is explained in the source'() {
      await retype('nap.sam8', 'STPO', 'STOP');
      await code.press('F9', 'F5');
      await code.see('.exception-widget', /ORG/);
      await code.see('.tab.active', 'main.sam8');
      await code.gone(TOAST, /STPO/);
    },

    async 'an edit offers a restart, and the offer goes with it'() {
      await code.click('.exception-widget .codicon-widget-close');
      await retype('main.sam8', '', '\tORG 100H');
      await code.click(`${TOAST} .monaco-button`, 'Restart');
      await code.stoppedAt('nap.sam8', '        STOP');
      await code.gone(TOAST, /older/);
    },

    async 'a step over STOP says what it waits for'() {
      await code.goTo('nap.sam8', '        STOP');
      await code.press('F10');
      await code.see(TOAST, /asleep in STOP.*drive a pin/);
    },

    async 'a restart shows the new bytes in the Disassembly view'() {
      await code.press('F6');
      await code.gone(TOAST, /asleep/);
      await code.contextMenu(await code.see('.debug-call-stack .stack-frame'), 'Open Disassembly View');
      await code.see(ROW, /LD SPL,#00H/);
      await retype('main.sam8', '#0A0H', '#0A3H');
      await code.see(TOAST, /older/);
      await code.command('View: Open Previous Recently Used Editor');
      await code.click('.debug-toolbar .codicon-debug-restart');
      await code.see(ROW, /LD BTCON,#0A3H/);
      await code.gone(TOAST, /older/);
    },

    async 'a fault that does not stop the run is in the status bar'() {
      await code.command('Remove All Breakpoints');
      await code.stopDebugging();
      await retype('nap.sam8', '#0A5H', '#0A4H');
      await code.press('F5');
      await code.click('.statusbar-item', 'stop-refused');
      await code.see('.repl .monaco-list-row', /warning: .*STOPCON/);
      await code.stopDebugging();
    },
  };
}
