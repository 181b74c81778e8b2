// The features for finding one's way.
import {
  DocumentHighlightKind,
  SymbolKind,
  type CallHierarchyItem,
  type DocumentSymbol,
  type SymbolInformation,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import {
  definition,
  folds,
  highlights,
  incomingCalls,
  links,
  outgoingCalls,
  outline,
  prepareCalls,
  references,
  workspaceSymbols,
  type OutlineItem,
  type OutlineKind,
  type RoutineItem,
} from '../features';
import type { Provider } from './session';
import type { Writer } from './writer';

const symbolKinds: Record<OutlineKind, SymbolKind> = {
  routine: SymbolKind.Function,
  label: SymbolKind.Field,
  data: SymbolKind.Array,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  macro: SymbolKind.Method,
};

const provideReferences: Provider = (session) => {
  const { connection } = session;
  connection.onDefinition(
    session.atPosition((source, position, write) => {
      const span = definition(source, position);
      return span && write.location(span);
    }),
  );
  connection.onReferences(
    session.atPosition((source, position, write, { context }) =>
      references(source, position, context?.includeDeclaration ?? true).map((span) => write.location(span)),
    ),
  );
  connection.onDocumentHighlight(
    session.atPosition((source, position, write) =>
      highlights(source, position).map(({ span, isWrite }) => ({
        range: write.range(span),
        kind: isWrite ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onDocumentLinks(
    session.inSource((source, write) =>
      links(source).map(({ span, path }) => ({ range: write.range(span), target: write.uri(path) })),
    ),
  );
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: { resolveProvider: false },
  };
};

const provideStructure: Provider = (session) => {
  const { connection, client, workspace } = session;
  const takesTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  connection.onDocumentSymbol(
    session.inSource((source, write) =>
      takesTree ? symbolTree(outline(source), write) : symbolList(outline(source), write),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    symbolList(workspaceSymbols(workspace, query), session.writer()),
  );
  connection.onFoldingRanges(
    session.inSource((source) =>
      folds(source).map(({ first, last, kind }) => ({ startLine: first, endLine: last, kind })),
    ),
  );
  return { documentSymbolProvider: true, workspaceSymbolProvider: true, foldingRangeProvider: true };
};

const provideCallHierarchy: Provider = (session) => {
  const { callHierarchy } = session.connection.languages;
  const placeOf = ({ uri, selectionRange }: CallHierarchyItem): TextDocumentPositionParams => ({
    textDocument: { uri },
    position: selectionRange.start,
  });
  const incoming = session.atPosition((source, position, write) =>
    incomingCalls(source, position).map(({ routine, spans }) => ({
      from: routineItem(routine, write),
      fromRanges: spans.map((span) => write.range(span)),
    })),
  );
  const outgoing = session.atPosition((source, position, write) =>
    outgoingCalls(source, position).map(({ routine, spans }) => ({
      to: routineItem(routine, write),
      fromRanges: spans.map((span) => write.range(span)),
    })),
  );
  callHierarchy.onPrepare(
    session.atPosition((source, position, write) => {
      const routine = prepareCalls(source, position);
      return routine && [routineItem(routine, write)];
    }),
  );
  callHierarchy.onIncomingCalls(({ item }) => incoming(placeOf(item)));
  callHierarchy.onOutgoingCalls(({ item }) => outgoing(placeOf(item)));
  return { callHierarchyProvider: true };
};

export const navigationProviders = [provideReferences, provideStructure, provideCallHierarchy];

function symbolTree(items: OutlineItem[], write: Writer): DocumentSymbol[] {
  return items.map(({ name, kind, detail, span, extent, children }) => ({
    name,
    kind: symbolKinds[kind],
    detail,
    range: write.range(extent),
    selectionRange: write.range(span),
    children: symbolTree(children, write),
  }));
}

function symbolList(items: OutlineItem[], write: Writer, containerName?: string): SymbolInformation[] {
  return items.flatMap(({ name, kind, span, children }) => [
    { name, kind: symbolKinds[kind], location: write.location(span), containerName },
    ...symbolList(children, write, name),
  ]);
}

function routineItem({ name, detail, span }: RoutineItem, write: Writer): CallHierarchyItem {
  return {
    name,
    detail,
    kind: SymbolKind.Function,
    ...write.location(span),
    selectionRange: write.range(span),
  };
}
