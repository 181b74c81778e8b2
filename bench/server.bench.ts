// The language server on a program that fills the flash and on one of 2,000 lines, timed at the editor's end of the protocol.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startClient } from '../server/testing/client';
import { largeProgram } from './large-program';

const WARM_UP = 50;
const EDITS = Number(process.env.EDITS ?? 1000);
const SCREEN_LINES = 60;
const REQUEST_TARGET_MS = 30;
const TYPED = 'ADD R3,state_1';

const reportsHeap = 'process.on("message", () => { gc(); process.send(process.memoryUsage().heapUsed); })';

const percentile = (times: number[], share: number): number =>
  Number(times.toSorted((a, b) => a - b)[Math.floor(times.length * share)].toFixed(1));

async function typeIn(text: string, keystrokeTarget: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'sam8-bench-'));
  const uri = pathToFileURL(join(folder, 'large.sam8')).href;
  const textDocument = { uri };
  const client = await startClient('dist/sam8.cjs', {
    rootUri: pathToFileURL(folder).href,
    nodeOptions: ['--expose-gc', `--import=data:text/javascript,${encodeURIComponent(reportsHeap)}`],
  });

  const lines = text.split('\n');
  const linesWith = (part: string): number[] =>
    lines.flatMap((each, line) => (each.includes(part) ? line : []));
  const [places, timerLoads, calls] = ['ADD     R3, #STEP', 'T0DATA', 'CALL    mix'].map(linesWith);
  const samples = new Map<string, number[]>();

  async function timed(name: string, work: () => Promise<unknown>): Promise<void> {
    const start = performance.now();
    if (!(await work())) throw new Error(`No answer: ${name}`);
    samples.set(name, [...(samples.get(name) ?? []), performance.now() - start]);
  }

  function ask(method: string, line: number, character: number): Promise<unknown> {
    return client.request(`textDocument/${method}`, { textDocument, position: { line, character } });
  }

  /** Types an instruction over another, a key at a time, so that most versions are half typed. */
  async function keystroke(count: number): Promise<void> {
    const round = Math.floor(count / TYPED.length);
    const pick = (candidates: number[]): number => candidates[(round * 37) % candidates.length];
    const line = pick(places);
    const typed = `        ${TYPED.slice(0, (count % TYPED.length) + 1)}`;
    const range = { start: { line, character: 0 }, end: { line, character: lines[line].length } };
    lines[line] = typed;
    await timed('keystroke to diagnostics', async () => {
      void client.change(uri, typed, range);
      // An editor asks for completions with the keystroke, before the program is analysed again.
      if (typed.endsWith(','))
        await timed('completion, with the keystroke', () => ask('completion', line, typed.length));
      return client.diagnostics(uri);
    });
    await timed('hover, register', () => ask('hover', pick(timerLoads), 18));
    await timed('hover, written value', () => ask('hover', pick(timerLoads), 26));
    await timed('hover, instruction', () => ask('hover', pick(calls), 9));
    await timed('completion, at the cursor', () => ask('completion', line, typed.length));
    await timed('completion, every label', () => ask('completion', pick(calls), 16));
    if (count % 10 !== 0) return;
    const screen = { start: range.start, end: { line: line + SCREEN_LINES, character: 0 } };
    const whole = { start: { line: 0, character: 0 }, end: { line: lines.length, character: 0 } };
    await timed('inlay hints, a screen', () =>
      client.request('textDocument/inlayHint', { textDocument, range: screen }),
    );
    await timed('status, all selected', () => client.request('sam8/status', { textDocument, range: whole }));
    for (const method of ['codeLens', 'documentSymbol', 'semanticTokens/full', 'foldingRange'])
      await timed(method, () => ask(method, 0, 0));
  }

  async function heapMegabytes(): Promise<string> {
    client.child.send('heap');
    const [bytes] = await once(client.child, 'message');
    return (bytes / 2 ** 20).toFixed(1);
  }

  const opened = performance.now();
  await client.open(uri, text);
  await client.diagnostics(uri);
  console.log(`${lines.length} lines; first diagnostics after ${(performance.now() - opened).toFixed(0)} ms`);

  const heaps = [];
  const measured = new Set([0, 0.25, 0.5, 0.75, 1].map((share) => Math.round(EDITS * share)));
  for (let count = 0; count <= WARM_UP + EDITS; count++) {
    if (count === WARM_UP) samples.clear();
    await keystroke(count);
    if (measured.has(count - WARM_UP)) heaps.push(`${await heapMegabytes()} MB after ${count - WARM_UP}`);
  }
  await client.stop();
  rmSync(folder, { recursive: true });

  report(samples, keystrokeTarget);
  console.log(`The server's heap, by edits: ${heaps.join(', ')}`);
}

function report(samples: Map<string, number[]>, keystrokeTarget: number): void {
  const targetOf = (name: string): number | undefined =>
    name.startsWith('keystroke')
      ? keystrokeTarget
      : /^(hover|completion)/.test(name)
        ? REQUEST_TARGET_MS
        : undefined;
  const rows = [...samples].map(([name, times]) => [
    name,
    {
      'median ms': percentile(times, 0.5),
      '95th percentile ms': percentile(times, 0.95),
      ...(targetOf(name) && { target: targetOf(name) }),
    },
  ]);
  console.table(Object.fromEntries(rows));
}

await typeIn(largeProgram(), 100);
await typeIn(largeProgram(0.127), 20);
