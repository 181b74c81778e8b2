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

/** One picture for each kind of theme. It leaves the dark one on. */
async function inBothThemes(code: Workbench, name: string, pose?: () => Promise<void>): Promise<void> {
  for (const theme of ['light', 'dark']) {
    await code.command('Preferences: Toggle between Light/Dark Themes');
    await code.panel.locator(`body.vscode-${theme}`).waitFor();
    await code.page.mouse.move(200, 400);
    await pose?.();
    await code.page.waitForTimeout(3000);
    await code.screenshot(picture(`${name}-${theme}`));
  }
}

async function views(code: Workbench, examples: string): Promise<void> {
  const asleep = (): Promise<void> => code.panel.locator('.mode', { hasText: 'STOP' }).waitFor();
  await code.openFolder(join(examples, 'nec-remote'));
  await code.goTo('nec.sam8', 'send_frame:');
  await code.see('.statusbar-item', /flash/);
  await code.press('F5');
  await asleep();
  await code.panel.getByRole('button', { name: '2', exact: true }).click();
  await code.panel.locator('.frames li').waitFor();
  await asleep();
  await code.panel.getByRole('button', { name: '5', exact: true }).click({ delay: 500 });
  await code.panel.locator('.frames li', { hasText: 'repeat' }).first().waitFor();
  await asleep();
  await code.command('View: Toggle Primary Side Bar Visibility');
  await inBothThemes(code, 'remote');

  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.goTo('nec.sam8', 'send_frame:');
  await code.press('F9');
  await code.panel.getByRole('button', { name: '5', exact: true }).click();
  await code.see('.debug-top-stack-frame-line');
  await code.command('SAM8: Show Chip View');
  await code.panel.getByLabel('Add a watch').fill('held_key');
  await code.press('Enter');
  await code.panel.getByRole('button', { name: 'Reset', exact: true }).click();
  await code.press('F10');
  await code.panel.locator('.bank0 [aria-label*=CACON]').click();
  await inBothThemes(code, 'chip', () => code.panel.locator('.prime .stack').first().hover());
}

await withBrowser({ release: releases.oldest, vsix: packageExtension() }, async (page, server) => {
  const code = new Workbench(page, server);
  const examples = copyOfExamples('examples');
  await debugging(code, examples);
  await views(code, examples);
});
