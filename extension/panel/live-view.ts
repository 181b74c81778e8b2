import { commands, Disposable, Uri, window } from 'vscode';
import type { Webview, WebviewView, WebviewViewProvider } from 'vscode';
import { messageOf } from '../messages';
import { carryOut } from './calls';
import type { Call, FromPage, ToPage } from './messages';
import type { ShownRun } from './shown-run';

/** The views have no tabs in a window where SAM8 has not been used. */
export function offerViews(): Thenable<void> {
  return commands.executeCommand('setContext', 'sam8.offersViews', true);
}

/** A view with one of the pages in webview/. It keeps the page told of the run, and carries out its calls. */
export class LiveView implements WebviewViewProvider, Disposable {
  private view?: WebviewView;
  /** Messages for a page that does not listen yet. */
  private waiting?: ToPage[] = [];
  private readonly listeners: Disposable;

  constructor(
    private readonly id: string,
    private readonly folder: Uri,
    private readonly run: ShownRun,
  ) {
    this.listeners = Disposable.from(
      window.registerWebviewViewProvider(id, this, { webviewOptions: { retainContextWhenHidden: true } }),
      run.onDidChange(() => this.postStatus()),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  async show(preserveFocus = false): Promise<void> {
    await offerViews();
    await commands.executeCommand(`${this.id}.focus`, { preserveFocus });
  }

  post(message: ToPage): void {
    if (this.waiting) this.waiting.push(message);
    else void this.view?.webview.postMessage(message);
  }

  resolveWebviewView(view: WebviewView): void {
    this.view = view;
    view.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [this.folder] };
    view.webview.html = this.html(view.webview);
    view.webview.onDidReceiveMessage((message: FromPage) =>
      message.name === 'ready' ? this.greet() : this.answer(message),
    );
    view.onDidChangeVisibility(() => this.postStatus());
    view.onDidDispose(() => {
      this.view = undefined;
      this.waiting = [];
    });
  }

  private greet(): void {
    const { waiting = [] } = this;
    this.waiting = undefined;
    this.postStatus();
    for (const message of waiting) this.post(message);
  }

  private postStatus(): void {
    if (this.waiting || !this.view) return;
    const { number, isLive } = this.run;
    this.post({ type: 'status', status: { run: number, isLive, isVisible: this.view.visible } });
  }

  private async answer(call: Call): Promise<void> {
    try {
      this.post({ type: 'answer', id: call.id, body: await carryOut(call, this.run) });
    } catch (error) {
      this.post({ type: 'answer', id: call.id, error: messageOf(error) });
    }
  }

  /** The page's only markup. Everything else is built as DOM nodes, so names never pass through HTML. */
  private html(webview: Webview): string {
    const address = (file: string): Uri => webview.asWebviewUri(Uri.joinPath(this.folder, file));
    const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
    return `<!DOCTYPE html>
<html lang="en" data-view="${this.id}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>SAM8</title>
<link rel="stylesheet" href="${address('panel.css')}">
</head>
<body><script src="${address('panel.js')}"></script></body>
</html>`;
  }
}
