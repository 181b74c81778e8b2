import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DebugError } from '../debugger';

export type ClientTraits = Partial<DebugProtocol.InitializeRequestArguments>;

/** How the client counts and spells. The debugger counts from 0, and uses native paths. */
export class Client {
  traits: ClientTraits = {};
  /** Whether it is VS Code with our extension. */
  isExtension = false;
  hasAskedForDisassembly = false;

  get firstLine(): number {
    return this.traits.linesStartAt1 === false ? 0 : 1;
  }

  get firstColumn(): number {
    return this.traits.columnsStartAt1 === false ? 0 : 1;
  }

  spell(path: string): string {
    return this.traits.pathFormat === 'uri' ? pathToFileURL(path).href : path;
  }
}

/** Takes a path or a file URI. */
export function nativePath(spelling: string): string {
  if (!/^file:/i.test(spelling)) return spelling;
  try {
    return fileURLToPath(spelling);
  } catch {
    throw new DebugError(`${spelling} is not the URI of a local file`);
  }
}
