import assert from 'node:assert/strict';
import type { Checks } from '../checks';
import { folderWith } from '../workspace';
import type { Workbench } from './workbench';

const ROW = '.test-explorer .monaco-list-row';

const scenario = `version: 1
tests:
  - name: counts
    steps:
      - runTo: loop
      - expect: R0 == 1
  - name: counts wrongly
    steps:
      - runTo: loop
      - expect: R0 == 2
  - name: takes an hour
    steps:
      - wait: 3600s
`;

/** The Testing view, with a test that passes, one that fails, and one that outlasts anyone's patience. */
export function testingChecks(code: Workbench): Checks {
  const folder = folderWith({
    'sam8.json': '{ "main": "main.sam8" }',
    'main.sam8': ' ORG 100H\n LD BTCON,#0A0H\n LD CLKCON,#18H\n LD R0,#1\nloop: INC R0\n JR loop\n',
    'main.sam8test.yaml': scenario,
  });
  const start = async (name: RegExp, button: string): Promise<void> => {
    const row = await code.see(ROW, name);
    await row.hover();
    await row.getByRole('button', { name: button, exact: true }).click();
  };

  return {
    async 'only the chosen test runs'() {
      await code.openFolder(folder);
      await code.click('.activitybar .codicon-test-view-icon');
      await code.click(`${ROW} .collapsible`);
      await start(/^counts$/, 'Run Test');
      await code.see('.result-summary', '1/1');
      assert.equal(await code.page.locator(`${ROW} .codicon-testing-unset-icon`).count(), 2);
    },

    async 'a failure says why'() {
      await start(/^counts wrongly/, 'Run Test');
      await code.see('.panel .xterm', /R0 == 2 is false/);
    },

    async 'Stop ends a run'() {
      await start(/^takes an hour/, 'Run Test');
      await code.click('.sidebar .codicon-testing-cancel-icon');
      await code.see(`${ROW}:has(.codicon-testing-skipped-icon)`, 'takes an hour');
    },

    async 'Stop ends a test in the debugger'() {
      await start(/^takes an hour/, 'Debug Test');
      await code.see('.statusbar-item', /\d\.\d s/);
      await code.stopDebugging();
      await code.click('.activitybar .codicon-test-view-icon');
      await code.gone(`${ROW} .codicon-loading`);
    },
  };
}
