import { resolve } from 'node:path';
import manifest from '../../package.json';
import { run } from '../system';

/** Builds and packages the extension, and returns the .vsix's path. */
export function packageExtension(): string {
  run('npm', ['run', 'package']);
  return resolve(`${manifest.name}-${manifest.version}.vsix`);
}
