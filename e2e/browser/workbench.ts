import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import type { Server } from '../../scripts/vscode/server';
import { eventually } from '../checks';
import { positionIn } from '../workspace';

/** VS Code as a person uses it: through keys, clicks and what is on the screen. */
export class Workbench {
  private folder = '';

  constructor(
    readonly page: Page,
    private readonly server: Server,
  ) {}

  get panel(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  async openFolder(folder: string): Promise<void> {
    this.folder = folder;
    await this.page.goto(this.server.url(folder).href);
    await this.see('.explorer-folders-view');
  }

  async see(selector: string, text?: string | RegExp): Promise<Locator> {
    const found = this.page.locator(`${selector}:visible`, { hasText: text }).first();
    await found.waitFor();
    return found;
  }

  gone(selector: string, hasText?: string | RegExp): Promise<void> {
    return this.page.locator(selector, { hasText }).first().waitFor({ state: 'hidden' });
  }

  async click(selector: string, text?: string | RegExp): Promise<void> {
    await (await this.see(selector, text)).click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  /** Opens a file with the cursor at the start of `text`. */
  async goTo(file: string, text: string): Promise<void> {
    const { line, character } = positionIn(join(this.folder, file), text);
    await this.pick(`${file}:${line + 1}:${character + 1}`, basename(file));
    await this.see('.editor-group-container.active .tab.active', basename(file));
    await this.see('.statusbar-item', `Ln ${line + 1},`);
  }

  /** Rests the mouse on the last `word` in the line that has `line`, until a hover shows `expected`. */
  async hover(line: RegExp, word: string, expected: string | RegExp): Promise<void> {
    const token = this.page.locator('.view-line', { hasText: line }).getByText(word, { exact: true }).last();
    const hover = this.page.locator('.monaco-hover:visible, .debug-hover-widget:visible', {
      hasText: expected,
    });
    await eventually(async () => {
      const box = await token.boundingBox();
      assert.ok(box, `${word} is not on the screen`);
      await this.page.mouse.move(box.x - 60, box.y + 60);
      await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 4 });
      await hover.first().waitFor({ timeout: 5000 });
    });
  }

  async watch(expression: string): Promise<void> {
    await (await this.see('.pane-header', /^watch/i)).hover();
    await this.click('.pane-header [aria-label="Add Expression"]');
    await (await this.see('.debug-watch input')).fill(expression);
    await this.press('Enter');
  }

  /** Waits until the debugger shows the CPU at the line with `text`. */
  async stoppedAt(file: string, text: string): Promise<void> {
    const { line } = positionIn(join(this.folder, file), text);
    await this.see('.debug-call-stack .stack-frame', new RegExp(`${basename(file)}\\s*${line + 1}(:|$)`));
    await this.see('.debug-top-stack-frame-line');
  }

  async contextMenu(target: Locator, item: string): Promise<void> {
    await target.click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: item }).click({ delay: 200 });
  }

  async stopDebugging(): Promise<void> {
    await this.click('.debug-toolbar .codicon-debug-stop');
    await this.gone('.debug-toolbar');
  }

  async screenshot(path: string): Promise<void> {
    await this.page.screenshot({ path, animations: 'disabled' });
  }

  /** The workbench shows before the extensions are ready, so a row may be missing at first. */
  private pick(typed: string, label: string): Promise<void> {
    return eventually(async () => {
      await this.press('Escape', 'F1');
      await this.page.locator('.quick-input-widget input').fill(typed, { timeout: 3000 });
      await this.page
        .locator('.quick-input-list')
        .getByText(label, { exact: true })
        .first()
        .click({ timeout: 12_000 });
    });
  }
}
