// The features whose edits may reach beyond the document: quick fixes and rename.
import {
  CodeActionKind,
  Command,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CodeAction,
  type CodeActionParams,
} from 'vscode-languageserver';
import { codeActions, prepareRename, rename } from '../features';
import type { Extent } from '../workspace';
import { linesOf } from './documents';
import { riskOfEditing } from './edit-risk';
import type { Provider, Session } from './session';

const APPLY_EDIT = 'sam8.applyEdit';

const provideCodeActions: Provider = (session) => {
  const { connection, client } = session;
  const { codeActionLiteralSupport, isPreferredSupport, disabledSupport } =
    client.textDocument?.codeAction ?? {};
  const canCreate = client.workspace?.workspaceEdit?.resourceOperations?.includes('create');

  const quickFixes = session.inSource((source, write, { range, context, textDocument }: CodeActionParams) => {
    if (context?.only && !context.only.some((kind) => CodeActionKind.QuickFix.startsWith(kind))) return [];
    const mayCreate = canCreate && textDocument.uri.startsWith('file:');
    return codeActions(session.workspace, source, linesOf(range))
      .filter(({ creates }) => mayCreate || !creates)
      .flatMap(({ title, diagnostic, edits, isFix, creates }): CodeAction[] => {
        const action = { title, kind: CodeActionKind.QuickFix, diagnostics: [write.diagnostic(diagnostic)] };
        const reason = whyUnsafe(session, edits);
        if (reason)
          return disabledSupport && codeActionLiteralSupport ? [{ ...action, disabled: { reason } }] : [];
        return [
          {
            ...action,
            edit: write.workspaceEdit(edits, creates),
            ...(isPreferredSupport && { isPreferred: isFix }),
          },
        ];
      });
  });
  if (codeActionLiteralSupport) {
    connection.onCodeAction(quickFixes);
    return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
  }

  // An older editor takes only commands, which must then ask it to make the edit.
  const canApply = client.workspace?.applyEdit === true;
  connection.onCodeAction((params) =>
    canApply ? quickFixes(params)?.map(({ title, edit }) => Command.create(title, APPLY_EDIT, edit)) : [],
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_EDIT || !edit)
      return refused(`${command} is not a command that the server offered.`);
    await connection.workspace.applyEdit({ edit });
    return null;
  });
  return {
    codeActionProvider: true,
    ...(canApply && { executeCommandProvider: { commands: [APPLY_EDIT] } }),
  };
};

const provideRename: Provider = (session) => {
  session.connection.onPrepareRename(
    session.atPosition((source, position, write) => {
      const target = prepareRename(source, position);
      return 'refusal' in target
        ? refused(target.refusal)
        : { range: write.range(target.span), placeholder: target.meaning.name };
    }),
  );
  session.connection.onRenameRequest(
    session.atPosition((source, position, write, { newName }) => {
      const edits = rename(session.workspace, source, position, newName);
      if ('refusal' in edits) return refused(edits.refusal);
      const reason = whyUnsafe(session, edits);
      return reason ? refused(reason) : write.workspaceEdit(edits);
    }),
  );
  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

/** The user's own typing is at the same risk, so an editor that has misread a file says so at once. */
const warnOfMisreading: Provider = ({ connection, documents, options }) => {
  documents.onDidOpen(({ document }) => {
    const message = !options.keepsBytes && riskOfEditing(documents.pathOf(document.uri), document.getText());
    if (message)
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  });
  return {};
};

export const workspaceEditProviders = [provideCodeActions, provideRename, warnOfMisreading];

function refused(reason: string): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

/** The editor writes the files, and one that has not promised to keep their bytes may not. */
function whyUnsafe({ options, documents }: Session, edits: readonly { span: Extent }[]): string | undefined {
  if (options.keepsBytes) return undefined;
  const paths = new Set(edits.map(({ span }) => span.file));
  return [...paths].map((path) => riskOfEditing(path, documents.openAt(path)[0]?.getText())).find(Boolean);
}
