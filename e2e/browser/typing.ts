import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, type Checks } from '../checks';
import { emptyFolder } from '../workspace';
import type { Workbench } from './workbench';

const FILE = 'main.sam8';
const ROW = '.suggest-widget .monaco-list-row';

/** `timer` and `count` begin other names, and `done` is not defined where it is first used. */
const program = `\
counter\tRAM_DS\t1
\tORG\t100H
reset:\tLD\tP2CONL,#02H
\tDI
timer:
\tinc\tcount\t; note: it's (late
\tJR\tZ,done
LIMIT\tEQU\t10
wait\tMACRO
\tNOP
\tENDM
done:\tDB\tLIMIT ? 1 : 0
@again:\tJR\t@again
1$:\tRET
count\tram_ds\t1
`;

/** Only for someone who indents by hand do comments and bare labels tell where they belong. */
const byHand = `${program}
; Again
again
\tld\tR0,#1
\t; so
spin\tNOP
\tDB\t"a: b",'c'
`;

/** The same without the Tabs that start a line, but for the first. */
const leftToTheEditor = program.replace(/^\t(?!ORG)/gm, '');

function withSpaces(text: string): string {
  return text.replace(/([^\t\n]*)\t/g, (_, before: string) => before + ' '.repeat(8 - (before.length % 8)));
}

export function typingChecks(code: Workbench): Checks {
  const folder = emptyFolder();

  /** Rests `pause` milliseconds before each Tab and Enter, which lets the list of suggestions open. */
  const type = async (text: string, { delay = 0, pause = 0 } = {}): Promise<void> => {
    for (const piece of text.split(/([\t\n])/)) {
      if (piece === '\t' || piece === '\n')
        await code.page.waitForTimeout(pause).then(() => code.press(piece === '\t' ? 'Tab' : 'Enter'));
      else await code.page.keyboard.type(piece, { delay });
    }
  };
  const clear = (): Promise<void> => code.press('Escape', 'Control+a', 'Delete');
  const saved = (check: (text: string) => void): Promise<void> =>
    eventually(async () => {
      await code.press('Control+s');
      await code.page.locator('.tab.dirty').waitFor({ state: 'detached', timeout: 3000 });
      check(readFileSync(join(folder, FILE), 'utf8'));
    });
  const comesOutAs = (keys: string, text: string, pace?: object) => async (): Promise<void> => {
    await clear();
    await type(keys, pace);
    await saved((found) => assert.equal(found.trimEnd(), withSpaces(text).trimEnd()));
  };
  const accept = async (row: string): Promise<void> => {
    await code.see(`${ROW}[data-index="0"]`, row);
    await code.press('ArrowDown', 'Enter');
  };

  return {
    async 'the list opens with nothing selected'() {
      writeFileSync(join(folder, FILE), '');
      await code.openFolder(folder);
      await code.click('.explorer-folders-view .monaco-list-row', FILE);
      await code.click('.editor-instance .view-lines');
      await code.see('.statusbar-item', 'of flash');
      await type('\tLD');
      await code.see(ROW, 'LDC');
      assert.equal(await code.page.locator(`${ROW}.focused`).count(), 0);
    },

    'a slow typist keeps every Tab and Enter': comesOutAs(leftToTheEditor, program, {
      delay: 20,
      pause: 500,
    }),
    'so does one who never pauses': comesOutAs(leftToTheEditor, program),
    'a Tab at the start of a line does not add to its indent': comesOutAs(byHand, byHand, { delay: 30 }),
    'nor does it without a pause': comesOutAs(byHand, byHand),
    'nor do spaces': comesOutAs(withSpaces(byHand), byHand),

    async 'a register that can be written comes first'() {
      await clear();
      await type('\tORG\t100H\nLD\tT1', { delay: 30 });
      await accept('T1CON');
      await type(',#');
      await code.see(ROW, 'clock: fOSC/8');
    },

    async 'its value is composed field by field'() {
      await type('fosc8', { delay: 30 });
      await accept('clock: fOSC/8');
      await code.see(`${ROW}[data-index="0"]`, 'mode: capture');
      await type('match', { delay: 30 });
      await accept('matchInterrupt: on');
      await code.see(ROW, 'clear: clear counter');
    },

    async 'a snippet with labels starts at the margin'() {
      await type('\nflash-er', { delay: 30 });
      await accept('flash-erase');
      await code.press('Escape');
      const start = withSpaces('\tORG\t100H\n\tLD\tT1CON,#01000010B\nflash_erase:\n\tSB1\n');
      await saved((found) => assert.equal(found.slice(0, start.length), start));
    },
  };
}
