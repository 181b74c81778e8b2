import { JsonDocument } from './json-document';
import { PROJECT_FILE_NAME } from './project';

/** A project file's text with one setting, and nothing else, changed. Its lines end in LF. */
export function withSetting(text: string, key: string, value: string): string {
  const document = new JsonDocument('project', PROJECT_FILE_NAME, text);
  const [mistake] = document.diagnostics;
  if (mistake) throw new Error(`line ${mistake.span.line + 1} of ${PROJECT_FILE_NAME}: ${mistake.message}`);
  const [root, old] = [document.nodeAt([]), document.nodeAt([key])];
  const written = JSON.stringify(value);
  const setting = `"${key}": ${written}`;
  if (old) return text.slice(0, old.offset) + written + text.slice(old.offset + old.length);
  if (!root) return `${text}${/[^\n]$/.test(text) ? '\n' : ''}{\n  ${setting}\n}\n`;
  if (root.type !== 'object') throw new Error(`${PROJECT_FILE_NAME} must hold an object`);

  // It goes first, so that no other line needs a comma. A comment after the brace stays there.
  const inside = text.slice(root.offset + 1);
  const [restOfLine] = /^[ \t]*(\/\/.*)?\n/.exec(inside) ?? [''];
  const indent = /^[ \t]+(?=")/m.exec(inside)?.[0] ?? '  ';
  const comma = root.children?.length ? ',' : '';
  const at = root.offset + 1 + restOfLine.length;
  const added = restOfLine ? `${indent}${setting}${comma}\n` : ` ${setting}${comma || ' '}`;
  return text.slice(0, at) + added + text.slice(at);
}
