// The page's line to the extension, and to the memory that VS Code keeps for it.
import type { FromPage, PageCalls, ToPage } from '../messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
};

const vscode = acquireVsCodeApi();
const waiting = new Map<number, { resolve(body: unknown): void; reject(error: Error): void }>();
let lastId = 0;

export function call<Name extends keyof PageCalls>(
  name: Name,
  args: PageCalls[Name]['arguments'],
): Promise<PageCalls[Name]['body']> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    vscode.postMessage({ id: lastId, name, args } as FromPage);
  });
}

export function connect(onMessage: (message: Exclude<ToPage, { type: 'answer' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
    if (data.type !== 'answer') return onMessage(data);
    if (data.error === undefined) waiting.get(data.id)?.resolve(data.body);
    else waiting.get(data.id)?.reject(new Error(data.error));
    waiting.delete(data.id);
  });
  vscode.postMessage({ name: 'ready' });
}

/** Kept with the workspace, across runs and restarts of VS Code. */
export function remember(key: string, value: unknown): void {
  vscode.setState({ ...vscode.getState(), [key]: value });
}

export function recall<Value>(key: string, otherwise: Value): Value {
  return (vscode.getState()?.[key] as Value | undefined) ?? otherwise;
}
