import { dirname, join } from 'node:path';
import { resolvePath, type Files } from '../../../toolchain/project';
import { sourceSuffix } from '../../../host';
import type { Position, Source } from '../../workspace';
import type { Completion, Completions } from './item';

/** The files and folders that the name after INCLUDE or CHIP can go on with. Nothing anywhere else. */
export function completePath(
  files: Files,
  source: Source,
  { line, column }: Position,
): Completions | undefined {
  const { directive, operation, comment } = source.parsed(line);
  const isInclude = directive?.name === 'INCLUDE' || directive?.name === 'CHIP';
  if (!isInclude || column <= operation!.end || column > (comment?.start ?? Infinity)) return undefined;
  const text = source.lines[line];
  const [, quote, folder = '', name] = /^\s*(["'<]?)(.*[\\/])?(.*)$/.exec(
    text.slice(operation!.end, column),
  )!;
  const rest = (quote ? /^[^"'>\\/;]*/ : /^[^\s\\/;]*/).exec(text.slice(column))![0];
  const span = source.span(line, { start: column - name.length, end: column + rest.length });
  if (quote && name.includes(quote)) return { span, items: [] };

  const { main, project } = source.build;
  const own = files.key(source.path);
  const items = [...new Set([dirname(source.path), dirname(main), ...project.includePaths])].flatMap(
    (base) => {
      const { path } = resolvePath(base, folder, files);
      return files.list(path).flatMap((label): Completion | [] => {
        if (label.startsWith('.')) return [];
        if (sourceSuffix.test(label))
          return files.key(join(path, label)) === own ? [] : { label, kind: 'file' };
        return files.list(join(path, label)).length > 0 ? { label: `${label}/`, kind: 'folder' } : [];
      });
    },
  );
  return { span, items: [...new Map(items.map((item) => [item.label, item])).values()] };
}
