// Shows the Chip or the Remote page for the latest run. It is refreshed again and again while the program runs and the
// view can be seen. Otherwise it is refreshed when something has changed, even unseen, so that it knows of every stop.
import type { Mode } from '../../../emulator';
import type { Status } from '../messages';
import { openChipPage } from './chip/chip-page';
import { call, connect } from './connection';
import { button, element, explain, problem, setText } from './dom';
import type { Page, RunState } from './page';
import { openRemotePage } from './remote/remote-page';

const REFRESH_MS = 100;

const chipStates: Record<Mode, string> = {
  running: '',
  starting: 'chip starting up',
  waiting: 'CPU waiting',
  idle: 'chip in IDLE mode',
  stop: 'chip in STOP mode',
  backup: 'chip in back-up',
};

const openPage = document.documentElement.dataset.view === 'sam8.chip' ? openChipPage : openRemotePage;
const runState = element('strong');
const chipState = element('span', { class: 'mode' });
const start = button('Start', 'Debug the program (F5)', () => call('start', {}), { class: 'primary' });
const summary = element('span', { class: 'run' }, runState, chipState, start);
const header = element('header', {}, summary);
const root = element('main');
document.body.append(header, root, problem);

let status: Status = { isLive: false, isVisible: false };
let shown: { run?: number; page?: Page; life?: AbortController } = {};
let wantedByte: string | undefined;
let isStale = false;
let wake = (): void => {};

function refreshSoon(): void {
  isStale = true;
  wake();
}

async function replacePage(run: number): Promise<void> {
  const life = new AbortController();
  const page = await openPage(refreshSoon, life.signal).catch((error) => {
    if (status.isLive) throw error;
  });
  shown.life?.abort();
  shown = { run, page: page ?? undefined, life };
  header.replaceChildren(summary, ...(page?.header ?? []));
  root.replaceChildren(page?.node ?? '');
}

async function refresh(): Promise<RunState | undefined> {
  if (status.run !== undefined && status.run !== shown.run) await replacePage(status.run);
  const state = await shown.page?.refresh();
  if (wantedByte) void shown.page?.select?.(wantedByte);
  wantedByte = undefined;
  return state;
}

function showRunState(state?: RunState): void {
  const name = status.isLive ? (state?.running === false ? 'Paused' : 'Running') : 'Ended';
  document.body.dataset.run = name;
  setText(runState, shown.page || status.isLive ? name : 'No SAM8 program is running');
  setText(chipState, status.isLive && state ? chipStates[state.mode] : '');
  start.hidden = status.isLive;
}

/** One refresh is under way at a time, so none can pile up. */
async function follow(): Promise<never> {
  for (;;) {
    isStale = false;
    // A run can end or restart under a refresh. The status that says so brings the next one.
    const state = await refresh().catch(console.warn);
    if (state || !status.isLive) showRunState(state ?? undefined);
    if (isStale) continue;
    let timer: number | undefined;
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (state?.running && status.isVisible) timer = window.setTimeout(resolve, REFRESH_MS);
    });
    clearTimeout(timer);
  }
}

window.addEventListener('unhandledrejection', ({ reason }) => explain(reason.message));
for (const type of ['pointerdown', 'keydown']) window.addEventListener(type, () => explain(''), true);
window.addEventListener('resize', refreshSoon);
document.addEventListener('toggle', refreshSoon, true);
// A canvas does not follow a change of theme by itself.
new MutationObserver(refreshSoon).observe(document.documentElement, { attributeFilter: ['style'] });

connect((message) => {
  if (message.type === 'status') ({ status } = message);
  else wantedByte = message.expression;
  refreshSoon();
});
void follow();
