// Takes the manual's pictures in a real VS Code.
import { join } from 'node:path';
import { releases } from '../scripts/vscode/install-server';
import { packageExtension } from '../scripts/vscode/package';
import { withBrowser } from './browser/open';
import { Workbench } from './browser/workbench';
import { copyOfExamples } from './workspace';

const picture = (name: string): string => join('docs', 'images', `${name}.png`);

async function debugging(code: Workbench, examples: string): Promise<void> {
  await code.openFolder(join(examples, 'banks'));
  await code.goTo('banks.sam8', 'CALL    sum');
  await code.see('.statusbar-item', /flash/);
  await code.press('F9', 'F5');
  await code.stoppedAt('banks.sam8', 'CALL    sum');
  for (const space of ['bank0', 'bank1', 'set2']) await code.watch(`${space}[0EFH]`);
  await code.command('View: Toggle Panel Visibility');
  await code.hover(/LD\s+FMCON/, 'FMCON', /program/);
  await code.screenshot(picture('debugging'));
  await code.stopDebugging();
}

async function remote(code: Workbench, examples: string): Promise<void> {
  await code.openFolder(join(examples, 'nec-remote'));
  await code.goTo('remote.sam8', 'on_key_wake:');
  await code.see('.statusbar-item', /flash/);
  await code.press('F5');
  await code.panel.locator('.mode', { hasText: 'STOP' }).waitFor();
  await code.command('View: Toggle Panel Visibility');
  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.panel.getByRole('button', { name: '5', exact: true }).click({ delay: 300 });
  await code.panel.locator('.frames li', { hasText: 'repeat' }).first().waitFor();
  await code.panel.locator('.mode', { hasText: 'STOP' }).waitFor();
  await code.screenshot(picture('remote-dark'));
  await code.command('Preferences: Toggle between Light/Dark Themes');
  await code.panel.locator('body.vscode-light').waitFor();
  await code.page.mouse.move(300, 880);
  await code.page.waitForTimeout(3000);
  await code.screenshot(picture('remote-light'));
}

await withBrowser({ release: releases.oldest, vsix: packageExtension() }, async (page, server) => {
  const code = new Workbench(page, server);
  const examples = copyOfExamples('examples');
  await debugging(code, examples);
  await remote(code, examples);
});
