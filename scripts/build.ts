import { writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { thirdPartyNotices } from './notices';

const forNode: BuildOptions = {
  platform: 'node',
  target: 'node20',
  // Some packages' CommonJS entry is a UMD wrapper whose requires esbuild cannot follow.
  mainFields: ['module', 'main'],
};

const bundles: BuildOptions[] = [
  {
    ...forNode,
    entryPoints: ['cli/main.ts'],
    outfile: 'dist/sam8.cjs',
    banner: { js: '#!/usr/bin/env node' },
  },
  {
    ...forNode,
    entryPoints: ['extension/extension.ts'],
    outfile: 'dist/extension.cjs',
    external: ['vscode'],
  },
  { entryPoints: ['extension/panel/webview/main.ts'], outfile: 'dist/panel.js' },
  { entryPoints: ['extension/panel/webview/panel.css'], outfile: 'dist/panel.css' },
];

const results = await Promise.all(
  bundles.map((options) => build({ ...options, bundle: true, metafile: true, logLevel: 'warning' })),
);
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/third-party-notices.txt', thirdPartyNotices(inputs));
