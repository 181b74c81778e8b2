import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import type { Checks } from '../checks';
import { emptyFolder } from '../workspace';
import type { Workbench } from './workbench';

const FILE = 'main.sam8';
const VARIABLE = '.debug-variables .monaco-list-row';
const WATCH = '.debug-watch .monaco-list-row';

const SOURCE = `buf     EQU     40H
count   EQU     48H
        ORG     0100H
reset:  LD      BTCON,#0A2H
        LD      CLKCON,#18H
        LD      SPL,#0C0H
        CLR     count
        LD      T0DATA,#124
        LD      T0CON,#48H
        SB1
        LD      FMUSR,#0A5H
main:   CALL    copy
        DB      "ok",0
        SB0
        JR      $

copy:   POP     R2
        POP     R3
        LD      R1,#buf
more:   LDCI    R0,@RR2
        LD      @R1,R0
        INC     R1
        CP      R0,#0
        JR      Z,done
        JR      more
done:   JP      @RR2
`;

/** The Variables and Watch views, in a side bar of the default width. */
export function watchChecks(code: Workbench): Checks {
  const folder = emptyFolder();
  writeFileSync(join(folder, FILE), SOURCE);

  async function watch(expression: string, shown: RegExp): Promise<void> {
    await code.watch(expression);
    await code.see(WATCH, shown);
  }

  async function setValue(row: Locator, value: string): Promise<void> {
    await code.contextMenu(row, 'Set Value');
    await code.see('.debug-pane input');
    await code.page.keyboard.type(value, { delay: 50 });
    await code.press('Enter');
  }

  const fold = (view: RegExp): Promise<void> => code.click('.pane-header', view);

  return {
    async 'the first scope shows PC, the flags, the bank, SPL and the time, whole'() {
      await code.openFolder(folder);
      await code.goTo(FILE, 'CALL    copy');
      await code.press('F9');
      await code.see('.codicon-debug-breakpoint');
      await code.press('F5');
      await code.stoppedAt(FILE, 'CALL    copy');
      for (const row of [/PC\W+0115H \(main\)/, /FLAGS\W+01H/, /bank\W+1/, /SPL\W+0C0H/, /time\W+8\.\d+ ms/])
        await code.see(VARIABLE, row);
      const values = code.page.locator(`${VARIABLE}[aria-level="2"] .value`);
      assert.ok((await values.count()) <= 10);
      const cut = await values.evaluateAll((nodes) =>
        nodes.filter((node) => node.scrollWidth > node.clientWidth).map((node) => node.textContent),
      );
      assert.deepEqual(cut, []);
    },

    async 'Step Over passes a call with data after it, and says how long that took'() {
      await code.press('F10');
      await code.stoppedAt(FILE, 'SB0');
      await code.see(VARIABLE, /last run\W+[\d.]+ µs/);
    },

    async 'watches take what people type, and name the register behind an address'() {
      await fold(/^call stack/i);
      await fold(/^variables/i);
      await watch('bank1.FMUSR', /bank1\.FMUSR\W+0A5H \(unlocked\)/);
      await watch('bank1[FMUSR]', /bank1\[FMUSR\]\W+0A5H/);
      await watch('bank1', /bank1\W+.*FMUSR=0A5H/);
      await watch('SP', /SP\W+0C0H/);
      await watch('R1,h', /R1,h\W+43H/);
      await watch('bank1[0EEH]', /0A5H \(FMUSR: unlocked\)/);
      await watch('0EEH', /address of P2PUR or FMUSR; try bank0\[0EEH\]/);
    },

    async 'an error starts with what to write instead'() {
      await watch('bank0.FMUSR', /bank0\.FMUSR\W+Write bank1\.FMUSR/);
      await setValue(await code.see(WATCH, /^SP/), 'FF');
      await code.see('.notification-toast', /Write 0FFH/);
    },

    async 'a buffer that is only pointed at is among the variables'() {
      await fold(/^watch/i);
      await fold(/^variables/i);
      await code.click(VARIABLE, /^CPU/);
      await code.click(VARIABLE, /^Variables/);
      await code.see(VARIABLE, /buf\W+6FH 6BH 00H/);
      await code.click(VARIABLE, /^Variables/);
    },

    async 'a timer tells of its compare buffer'() {
      await code.click(VARIABLE, /^Peripherals/);
      await code.click(VARIABLE, /^Timer 0\W+period 4 ms/);
      await setValue(await code.see(VARIABLE, /^T0DATA/), '10H');
      await code.see(VARIABLE, /^Timer 0\W+new data waits/);
    },

    async 'a data breakpoint stops when the timer counts'() {
      await code.contextMenu(await code.see(VARIABLE, /^T0CNT/), 'Break on Value Change');
      await fold(/^call stack/i);
      await code.press('F5');
      await code.see('.debug-call-stack, .pane-header', /The hardware changes T0CNT/i);
    },

    async 'a wrong value for a variable is explained at its row'() {
      await setValue(await code.see(VARIABLE, /^SPL/), 'FF');
      await code.see('.monaco-inputbox-message', /Write 0FFH/);
    },

    async 'debugging ends'() {
      await code.command('Remove All Breakpoints');
      await code.stopDebugging();
    },
  };
}
