import { join } from 'node:path';
import type { Checks } from '../checks';
import { copyOfExamples } from '../workspace';
import type { Workbench } from './workbench';

const FILE = 'banks.sam8';

/** One visit, from opening a file to stepping back. Each check starts where the one before ended. */
export function newcomerChecks(code: Workbench): Checks {
  const examples = copyOfExamples();
  const watched = (expression: string, value: string): Promise<unknown> =>
    code.see(
      '.debug-watch .monaco-list-row',
      new RegExp(`${expression.replace(/[[\]]/g, '\\$&')}\\W*${value}`),
    );

  return {
    async 'a control register explains itself on hover'() {
      await code.openFolder(join(examples, 'banks'));
      await code.goTo(FILE, 'reset:');
      await code.hover(/LD\s+BTCON/, 'BTCON', /watchdog/);
    },

    async 'an error shows while typing, and F5 leads to it'() {
      await code.goTo(FILE, 'CLR     rounds');
      await code.page.keyboard.type('ADD @R1,#1 ;');
      await code.see('.squiggly-error');
      await code.goTo(FILE, 'BUFFER  EQU');
      await code.press('F5');
      await code.see('.notification-toast', /indirect destination/);
      await code.see('.statusbar-item', /Ln 19, .*selected/);
    },

    async 'the error goes when it is undone'() {
      await code.goTo(FILE, 'ADD @R1');
      await code.press(...Array<string>('ADD @R1,#1 ;'.length).fill('Delete'), 'Control+s');
      await code.page.locator('.squiggly-error').waitFor({ state: 'detached' });
    },

    async 'F5 stops at a breakpoint, with no launch.json'() {
      await code.goTo(FILE, 'SB1');
      await code.press('F9');
      await code.see('.codicon-debug-breakpoint');
      await code.press('F5');
      await code.stoppedAt(FILE, 'SB1');
    },

    async 'a watch follows a bank 1 register over steps'() {
      await code.watch('bank1[0EFH]');
      await code.watch('bank0[0EFH]');
      await watched('bank1[0EFH]', '00H');
      await code.press('F10');
      await code.stoppedAt(FILE, 'FMCON');
      await code.press('F10');
      await code.stoppedAt(FILE, 'SB0');
      await watched('bank1[0EFH]', '50H');
      await watched('bank0[0EFH]', '12H');
    },

    async 'the debug hover shows live fields'() {
      await code.hover(/LD\s+FMCON/, 'FMCON', /mode.*program/);
    },

    async 'step back undoes the write'() {
      await code.click('.debug-toolbar .codicon-debug-step-back');
      await code.stoppedAt(FILE, 'FMCON');
      await watched('bank1[0EFH]', '00H');
    },

    async 'a data breakpoint stops after the write'() {
      await code.command('Remove All Breakpoints');
      await code.click('.debug-variables .monaco-list-row', /^Working registers/);
      await code.click('.debug-variables .monaco-list-row', /^Variables/);
      await code.contextMenu(
        await code.see('.debug-variables .monaco-list-row', /total/),
        'Break on Value Change',
      );
      await code.press('F5');
      await code.stoppedAt(FILE, 'INC     rounds');
      await code.see('.debug-inline-value', /total\s=\s88H/);
    },

    async 'the Disassembly view shows symbols'() {
      await code.contextMenu(await code.see('.debug-call-stack .stack-frame'), 'Open Disassembly View');
      await code.see('.disassembly-view .monaco-list-row', /CALL\s+sum/);
    },

    async 'debugging ends'() {
      await code.stopDebugging();
    },
  };
}
