// Checks on the layout of the Chip or Remote view that is showing.
import assert from 'node:assert/strict';
import { eventually } from '../checks';
import type { Workbench } from './workbench';

/** Runs in the page. It lists what is cut off at the side, and the controls and headings that lie on each other. */
const FIND_FAULTS = `(() => {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((node) => node.checkVisibility());
  const name = (node) => node.className + ' "' + node.textContent.slice(0, 30) + '"';
  const cut = shown('html, body, body *:not(input, .labels)')
    .filter((node) => node.clientWidth > 0 && node.scrollWidth > node.clientWidth + 1)
    .map((node) => 'cut off: ' + name(node));
  const boxes = shown('main :is(button, summary, h2, canvas, input)')
    .filter((node) => !node.closest('ol, aside'))
    .map((node) => ({ node, box: node.getBoundingClientRect() }));
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const covered = boxes.flatMap((a, index) =>
    boxes.slice(0, index).filter((b) => overlap(a.box, b.box)).map((b) => name(a.node) + ' covers ' + name(b.node)));
  return [...cut, ...covered];
})()`;

export function assertNothingClipped(code: Workbench): Promise<void> {
  return eventually(async () => assert.deepEqual(await code.panel.locator('body').evaluate(FIND_FAULTS), []));
}

/** The element can be seen whole, without scrolling. */
export async function assertInSight(code: Workbench, selector: string): Promise<void> {
  const view = (await code.page.locator('iframe.webview.ready:visible').boundingBox())!;
  const box = (await code.panel.locator(selector).last().boundingBox())!;
  assert.ok(box.y >= view.y && box.y + box.height <= view.y + view.height + 1, `${selector} is out of sight`);
}

export async function inSmallWindow(code: Workbench, check: () => Promise<void>): Promise<void> {
  const size = code.page.viewportSize()!;
  await code.page.setViewportSize({ width: 900, height: 700 });
  await eventually(async () =>
    assert.ok(Number(await code.panel.locator('body').evaluate('innerWidth')) < 900),
  );
  try {
    await check();
    await code.screenshot(
      `.vscode-test/screenshots/small-${await code.panel.locator('html').getAttribute('data-view')}.png`,
    );
  } finally {
    await code.page.setViewportSize(size);
  }
}
