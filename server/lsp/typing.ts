// The features that help while typing.
import {
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver';
import { complete, signatureHelp, type Completion, type CompletionKind } from '../features';
import type { Provider } from './session';
import { markup } from './writer';

/** A longer list is sent lean: documentation when the editor asks for it, and no range for a plain word. */
const LONG_LIST = 200;

/** The best first. The last of each is in the protocol's first version, which is all that a silent client knows. */
const itemKinds: Record<CompletionKind, CompletionItemKind[]> = {
  instruction: [CompletionItemKind.Keyword],
  directive: [CompletionItemKind.Keyword],
  macro: [CompletionItemKind.Function],
  condition: [CompletionItemKind.EnumMember, CompletionItemKind.Enum],
  operator: [CompletionItemKind.Operator, CompletionItemKind.Keyword],
  'control-register': [CompletionItemKind.Property],
  'working-register': [CompletionItemKind.Variable],
  variable: [CompletionItemKind.Variable],
  constant: [CompletionItemKind.Constant, CompletionItemKind.Value],
  label: [CompletionItemKind.Function],
  bit: [CompletionItemKind.Field],
  file: [CompletionItemKind.File],
  folder: [CompletionItemKind.Folder, CompletionItemKind.File],
  snippet: [CompletionItemKind.Snippet],
};

const provideCompletion: Provider = (session) => {
  const { connection, client, options, workspace, documents } = session;
  const { completionItem, completionItemKind, completionList } = client.textDocument?.completion ?? {};
  const sharesRange = completionList?.itemDefaults?.includes('editRange');
  const takesSnippets = completionItem?.snippetSupport && !options.hasSnippets;
  const takesAsIs = completionItem?.insertTextModeSupport?.valueSet.includes(InsertTextMode.asIs);
  const isAnnounced = (kind: CompletionItemKind): boolean =>
    completionItemKind?.valueSet?.includes(kind) ?? kind <= CompletionItemKind.Reference;
  const documentationOf = (item?: Completion): CompletionItem['documentation'] =>
    item?.documentation && markup(item.documentation(), completionItem?.documentationFormat);
  let offered: Completion[] = [];

  connection.onCompletion(({ textDocument: { uri }, position }: CompletionParams): CompletionList | null => {
    const found = complete(workspace, documents.pathOf(uri), documents.positionOf(uri, position));
    if (!found) return null;
    offered = found.items.filter(({ kind }) => takesSnippets || kind !== 'snippet');
    const write = session.writer();
    const range = write.range(found.span);
    const unindent = write.edit({ span: { ...found.span, start: 0, end: found.span.start }, text: '' });
    const isLong = offered.length > LONG_LIST;
    const digits = `${offered.length}`.length;
    const items = offered.map((item, index): CompletionItem => ({
      label: item.label,
      kind: itemKinds[item.kind].find(isAnnounced),
      detail: item.detail,
      filterText: item.keywords,
      sortText: `${index}`.padStart(digits, '0'),
      documentation: isLong ? undefined : documentationOf(item),
      insertTextFormat: item.kind === 'snippet' ? InsertTextFormat.Snippet : undefined,
      insertTextMode: item.startsAtMargin && takesAsIs ? InsertTextMode.asIs : undefined,
      textEdit:
        !item.text && (sharesRange || (isLong && /^\w+$/.test(item.label)))
          ? undefined
          : { range, newText: item.text ?? item.label },
      additionalTextEdits: item.startsAtMargin && found.span.start > 0 ? [unindent] : undefined,
      command: item.leadsOn ? options.reopenCompletion : undefined,
    }));
    // An analysis that is due would hold up this answer on its way out.
    session.publisher.schedule();
    return { isIncomplete: false, items, itemDefaults: sharesRange ? { editRange: range } : undefined };
  });
  connection.onCompletionResolve((item) => ({
    ...item,
    documentation: item.documentation ?? documentationOf(offered.find(({ label }) => label === item.label)),
  }));
  return {
    completionProvider: { resolveProvider: true, triggerCharacters: ['.', ',', '#', '@', '[', '"', '/'] },
  };
};

const provideSignatureHelp: Provider = (session) => {
  const takesOffsets =
    session.client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation
      ?.labelOffsetSupport;
  session.connection.onSignatureHelp(
    session.atPosition((source, position) => {
      const help = signatureHelp(source, position);
      const signatures = help?.signatures.map(({ label, parameters, documentation }) => ({
        label,
        documentation,
        parameters: parameters.map(({ start, end }) => ({
          label: takesOffsets ? ([start, end] as [number, number]) : label.slice(start, end),
        })),
      }));
      return help && signatures && { ...help, signatures };
    }),
  );
  return {
    signatureHelpProvider: { triggerCharacters: [' ', ','], retriggerCharacters: ['#', '@', '[', '.'] },
  };
};

export const typingProviders = [provideCompletion, provideSignatureHelp];
