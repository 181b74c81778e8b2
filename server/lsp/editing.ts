import type { DocumentFormattingParams, Range } from 'vscode-languageserver';
import { format } from '../features';
import { linesOf } from './documents';
import type { Provider } from './session';

const provideFormatting: Provider = (session) => {
  const handler = session.inSource(
    (source, write, { options, range }: DocumentFormattingParams & { range?: Range }) => {
      const style = {
        ...session.settings.format,
        tabSize: Math.max(1, options.tabSize),
        insertSpaces: options.insertSpaces,
      };
      return format(source, style, range && linesOf(range))?.map((edit) => write.edit(edit)) ?? [];
    },
  );
  session.connection.onDocumentFormatting(handler);
  session.connection.onDocumentRangeFormatting(handler);
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};

export const editingProviders = [provideFormatting];
