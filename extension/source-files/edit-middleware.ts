// A rename or a quick fix may reach into closed files. VS Code would open, edit and save those in one go, so they
// are opened here first, and given their language and their encoding.
import { workspace, type TextDocument, type Uri } from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import { reopenIfMisread } from './encoding';
import { switchIfSam8 } from './language-switch';

export const editMiddleware: Middleware = {
  async provideRenameEdits(document, position, newName, token, next) {
    const edit = await next(document, position, newName, token);
    const replaced = new Set<string>();
    for (const [uri, edits] of edit?.entries() ?? []) {
      const target = await prepare(uri);
      for (const { range } of edits) replaced.add(target.getText(range).toUpperCase());
    }
    // The server knows nothing of unsaved changes in a file that has another language.
    if (replaced.size > 1)
      throw new Error(
        'One of the files is not as the SAM8 language server read it. Save all files, and try again.',
      );
    return edit;
  },

  async provideCodeActions(document, range, context, token, next) {
    const actions = await next(document, range, context, token);
    const targets = actions?.flatMap((action) => ('edit' in action && action.edit?.entries()) || []) ?? [];
    // A fix may create its file.
    await Promise.allSettled(targets.map(([uri]) => prepare(uri)));
    return actions;
  },
};

async function prepare(uri: Uri): Promise<TextDocument> {
  const document: TextDocument = await workspace.openTextDocument(uri).then(undefined, () => {
    throw new Error(
      `VS Code cannot open ${workspace.asRelativePath(uri)} as text. Save it as UTF-8, and try again.`,
    );
  });
  await switchIfSam8(document);
  await reopenIfMisread(document);
  return document;
}
