// The features that explain the code as it stands: hovers, hints, lenses, colours and sizes.
import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import {
  codeLenses,
  diagnosticsOf,
  hover,
  inlayHints,
  semanticTokens,
  status,
  tokenModifiers,
  tokenTypes,
  type SemanticToken,
} from '../features';
import type { LiveHoverParams, Requests, Status, StatusParams } from '../protocol';
import { linesOf } from './documents';
import type { Provider } from './session';
import { markup, type Writer } from './writer';

const provideHover: Provider = (session) => {
  const formats = session.client.textDocument?.hover?.contentFormat;
  session.connection.onHover(
    session.atPosition((source, position, write, { live }: LiveHoverParams) => {
      const found = hover(source, position, live, diagnosticsOf(session.workspace, source.build));
      return found && { range: write.range(found.span), contents: markup(found.markdown, formats) };
    }),
  );
  return { hoverProvider: true };
};

const provideInlayHints: Provider = (session) => {
  session.connection.languages.inlayHint.on(
    session.inSource((source, write, { range }) =>
      inlayHints(source, linesOf(range), session.settings.inlayHints).map(({ span, text }) => ({
        position: write.range(span).end,
        label: `→ ${text}`,
        paddingLeft: true,
      })),
    ),
  );
  return { inlayHintProvider: true };
};

const provideCodeLenses: Provider = (session) => {
  session.connection.onCodeLens(
    session.inSource((source, write) =>
      (session.settings.codeLens.routines ? codeLenses(source) : []).map(({ span, title }) => ({
        range: write.range(span),
        command: { title, command: '' },
      })),
    ),
  );
  return { codeLensProvider: { resolveProvider: false } };
};

const provideSemanticTokens: Provider = (session) => {
  const { semanticTokens: requests } = session.connection.languages;
  requests.on(session.inSource((source, write) => encoded(semanticTokens(source), write)));
  requests.onRange(
    session.inSource((source, write, { range }) => encoded(semanticTokens(source, linesOf(range)), write)),
  );
  const legend = { tokenTypes: [...tokenTypes], tokenModifiers: [...tokenModifiers] };
  return { semanticTokensProvider: { legend, full: true, range: true } };
};

const provideStatus: Provider = (session) => {
  session.connection.onRequest(
    'sam8/status' satisfies keyof Requests,
    session.inSource((source, write, { range }: StatusParams): Status => ({
      main: write.uri(source.build.main),
      ...status(source, range && linesOf(range)),
    })),
  );
  return {};
};

export const explanationProviders = [
  provideHover,
  provideInlayHints,
  provideCodeLenses,
  provideSemanticTokens,
  provideStatus,
];

function encoded(tokens: SemanticToken[], write: Writer): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { span, type, modifiers } of tokens) {
    const { line, character } = write.range(span).start;
    const bits = modifiers.reduce((set, name) => set | (1 << tokenModifiers.indexOf(name)), 0);
    builder.push(line, character, span.end - span.start, tokenTypes.indexOf(type), bits);
  }
  return { data: builder.build().data };
}
