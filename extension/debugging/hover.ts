// Values in the editor while paused: in the language server's own hover, and beside the code.
import { InlineValueText, languages } from 'vscode';
import type { Disposable, InlineValue, InlineValueContext, Range, TextDocument } from 'vscode';
import type { LanguageClient, Middleware } from 'vscode-languageclient/node';
import { HoverRequest } from 'vscode-languageclient/node';
import type { LiveHoverParams } from '../../server/protocol';
import { SAM8 } from '../sam8';
import { activeSession, request } from './requests';

/** Sends what the paused chip holds along with each hover request. */
export function liveHover(clientOf: () => LanguageClient): Middleware['provideHover'] {
  return async (document, position, token, next) => {
    const session = activeSession();
    const { line, character: column } = position;
    const place = { path: document.uri.fsPath, line, column, text: document.lineAt(line).text };
    // A session that is starting or ending has nothing to add.
    const answer = session && (await request(session, 'sam8/liveValues', place).catch(() => undefined));
    if (!answer?.live) return next(document, position, token);
    const client = clientOf();
    const params: LiveHoverParams = {
      ...client.code2ProtocolConverter.asTextDocumentPositionParams(document, position),
      live: answer.live,
    };
    return client.protocol2CodeConverter.asHover(await client.sendRequest(HoverRequest.type, params, token));
  };
}

/** As for other languages, only up to the line at which the program stands. */
async function provideInlineValues(
  document: TextDocument,
  { start, end }: Range,
  { stoppedLocation }: InlineValueContext,
): Promise<InlineValue[]> {
  const session = activeSession();
  if (!session || document.isDirty) return [];
  const lines = {
    path: document.uri.fsPath,
    firstLine: start.line,
    lastLine: Math.min(end.line, stoppedLocation.end.line),
    isTerse: true,
  };
  const { values } = await request(session, 'sam8/inlineValues', lines);
  return values.map(({ line, text }) => new InlineValueText(document.lineAt(line).range, text));
}

export function registerDebugHover(): Disposable[] {
  return [
    // Where there is no expression to evaluate, VS Code shows the language's hover in place of the debugger's tree.
    languages.registerEvaluatableExpressionProvider(SAM8, { provideEvaluatableExpression: () => undefined }),
    languages.registerInlineValuesProvider(SAM8, { provideInlineValues }),
  ];
}
