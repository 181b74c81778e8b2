// Opens the example in the VS Code that `code` starts, or else in one that is served to the browser.
import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { exitOnError, findTool, run } from './system';
import { releases } from './vscode/install-server';
import { packageExtension } from './vscode/package';
import { remoteUri, startServer } from './vscode/server';

const folder = resolve('examples', 'nec-remote');
const file = resolve(folder, 'remote.sam8');

async function openInBrowser(): Promise<void> {
  const password = randomBytes(12).toString('base64url');
  const server = await startServer({ release: releases.oldest, vsix: packageExtension(), password });
  const url = server.url(folder);
  url.search += `&payload=${encodeURIComponent(JSON.stringify([['openFile', remoteUri(url, file)]]))}`;
  console.log(
    `\nOpen      ${url}\nPassword  ${password}\n\nPress F5 there to run the example, and Ctrl-C here to stop.`,
  );
  if (process.env.SSH_CONNECTION)
    console.log(`Over SSH, forward the port: ssh -L ${url.port}:${url.host} ...`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => void server.stop().then(() => process.exit()));
  }
}

/** Over SSH, in a container and in WSL, `code` talks to a window elsewhere, and ignores a development path. */
function isRemote(code: string): boolean {
  const { VSCODE_IPC_HOOK_CLI, WSL_DISTRO_NAME } = process.env;
  return Boolean(VSCODE_IPC_HOOK_CLI || WSL_DISTRO_NAME) || code.includes('remote-cli');
}

function hasScreen(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  return process.platform === 'linux' ? Boolean(DISPLAY || WAYLAND_DISPLAY) : !SSH_CONNECTION;
}

function openInRemoteWindow(code: string): void {
  run(code, ['--install-extension', packageExtension(), '--force']);
  run(code, ['--new-window', folder, file]);
  console.log(
    'This VS Code is remote, so SAM8 Tools was installed in it. The Extensions view can remove it.',
  );
}

async function start(): Promise<void> {
  const code = findTool('code');
  if (code && isRemote(code)) openInRemoteWindow(code);
  else if (!code || !hasScreen()) return openInBrowser();
  else run(code, ['--new-window', `--extensionDevelopmentPath=${resolve()}`, folder, file]);
  console.log('The example is opening in VS Code. Press F5 there to run it.');
}

await start().catch(exitOnError);
