// Makes VS Code treat our users' files rightly: as SAM8 whatever their suffix (language-switch.ts), in their own
// encoding (encoding.ts), and without changing any byte but those of an edit (exact-save.ts).
import type { Disposable } from 'vscode';
import { registerEncodings } from './encoding';
import { registerExactSave } from './exact-save';
import { registerLanguageSwitch } from './language-switch';

export { editMiddleware } from './edit-middleware';

export function registerSourceFiles(): Disposable[] {
  // Listeners run in this order, and the other two ask whether a file has been taken over.
  return [...registerLanguageSwitch(), ...registerExactSave(), ...registerEncodings()];
}
