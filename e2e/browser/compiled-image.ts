import type { Locator } from 'playwright-core';
import { S3C9488 } from '../../chip';
import { formatSymbols } from '../../toolchain/assembler';
import { assembleText } from '../../toolchain/assembler/testing';
import { toIntelHex } from '../../toolchain/image';
import type { Checks } from '../checks';
import { folderWith } from '../workspace';
import { assertNothingClipped } from './view-layout';
import type { Workbench } from './workbench';

const METER = `
        RAM_ORG 10H
ticks   RAM_DS  1
        ORG     0
        DW      on_timer
        ORG     0100H
start:  LD      SP,#0C0H
        CLR     ticks
        CALL    main
main:   EI
wait:   TM      ADCON,#08H
        JR      Z,wait
converted:
        JR      converted
on_timer:
        CLR     TINTPND
        INC     ticks
        IRET`;

/** An image for the reduced core, with names from a symbol file and stimuli in place of its peripherals. */
export function compiledImageChecks(code: Workbench): Checks {
  const inView = (selector: string, hasText?: string | RegExp): Locator =>
    code.panel.locator(selector, { hasText }).first();

  return {
    async 'an image stops at a function by name, with its variable in Watch'() {
      const program = assembleText(METER, {}, { device: S3C9488 });
      const project = '{ "device": "S3C9488", "symbols": "meter.sym" }';
      await code.openFolder(
        folderWith({
          'meter.hex': toIntelHex(program.image),
          'meter.sym': formatSymbols(program),
          'sam8.json': project,
        }),
      );
      await code.goTo('meter.hex', ':');
      await code.press('F5');
      await code.see('.debug-call-stack .stack-frame', 'start');
      await code.command('Add Function Breakpoint');
      await (await code.see('.debug-breakpoints input.input')).fill('main');
      await code.press('Enter');
      await code.see('.debug-breakpoints .codicon-debug-breakpoint-function');
      await code.click('.debug-toolbar .codicon-debug-continue');
      await code.see('.debug-call-stack .stack-frame', 'main');
      await code.see('.disassembly-view .monaco-list-row', 'main: EI');
      await code.see('.disassembly-view .monaco-list-row', 'INC ticks');
      await code.watch('ticks');
      await code.see('.debug-watch .expression', /ticks.*00H/);
    },

    async 'the Chip view shows the flat register file, and holds a bit'() {
      await code.click('.debug-toolbar .codicon-debug-continue');
      await code.command('SAM8: Show Chip View');
      await inView('.run', 'Running').waitFor();
      await inView('.set2').waitFor({ state: 'detached' });
      await inView('.byte[aria-label*=ADCON]').click();
      await inView('[aria-label="Bit 3"]').click();
      await inView('[aria-label=PC]', 'converted').waitFor();
      await inView('[aria-label="Bit 3"]').click({ button: 'right' });
      await inView('.byte.held[aria-label*=ADCON]').waitFor();
      await assertNothingClipped(code);
    },

    async 'a click requests an interrupt'() {
      await code.panel.getByRole('tab', { name: 'Interrupts' }).click();
      await inView('.interrupts tr', 'Timer A').getByTitle('Request it').click();
      await code.panel.getByLabel('Add a watch').fill('ticks');
      await code.press('Enter');
      await inView('.watches td', '01H').waitFor();
      await assertNothingClipped(code);
      await code.panel.getByRole('tab', { name: 'Registers' }).click();
      await code.stopDebugging();
    },
  };
}
