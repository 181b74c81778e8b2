import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Option, program } from 'commander';
import { exitOnError } from '../scripts/system';
import { releases, type Release } from '../scripts/vscode/install-server';
import { packageExtension } from '../scripts/vscode/package';
import { journeys } from './browser/journeys';
import { withBrowser } from './browser/open';
import { Workbench } from './browser/workbench';
import { runChecks } from './checks';
import { findDesktop, runOnDesktop, runOnServer } from './host/launch';

const PICTURES = join('.vscode-test', 'screenshots');

const { server, only, journey } = program
  .addOption(
    new Option('--server <release>', 'use this code-server, and no desktop VS Code').choices(
      Object.keys(releases),
    ),
  )
  .addOption(new Option('--only <part>', 'run one half of the suite').choices(['host', 'browser']))
  .addOption(
    new Option('--journey <name...>', 'run these journeys alone')
      .choices(Object.keys(journeys))
      .implies({ only: 'browser' }),
  )
  .parse()
  .opts<{ server?: keyof typeof releases; only?: string; journey?: string[] }>();

async function inExtensionHost(release: Release, vsix: string): Promise<boolean> {
  const desktop = server ? undefined : await findDesktop();
  console.log(`\nInside the extension host of ${desktop ?? `code-server ${release.codeServer}`}`);
  return desktop ? runOnDesktop(desktop, vsix) : runOnServer(release, vsix);
}

function throughBrowser(release: Release, vsix: string): Promise<boolean> {
  console.log(`\nWith keys and mouse in code-server ${release.codeServer}; pictures go to ${PICTURES}`);
  mkdirSync(PICTURES, { recursive: true });
  // A terminal that is drawn on a canvas has no text to read.
  const settings = { 'terminal.integrated.gpuAcceleration': 'off' };
  return withBrowser({ release, vsix, settings }, async (page, server) => {
    const code = new Workbench(page, server);
    const photograph = (name: string): Promise<void> =>
      code.screenshot(join(PICTURES, `${name.replace(/\W+/g, '-')}.png`));
    let passed = true;
    for (const name of journey ?? Object.keys(journeys)) {
      console.log(`\n# ${name}`);
      passed = (await runChecks(journeys[name](code), photograph)) && passed;
    }
    return passed;
  });
}

async function runSuite(): Promise<void> {
  const release = releases[server ?? 'oldest'];
  const vsix = packageExtension();
  const host = only === 'browser' || (await inExtensionHost(release, vsix));
  const browser = only === 'host' || (await throughBrowser(release, vsix));
  process.exitCode = host && browser ? 0 : 1;
}

await runSuite().catch(exitOnError);
