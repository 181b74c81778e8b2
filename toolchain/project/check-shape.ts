import { closest, distance } from 'fastest-levenshtein';
import type { JSONPath } from 'jsonc-parser';
import * as z from 'zod/mini';
import type { JsonDocument } from './json-document';

const MAX_PROBLEMS = 100;

type JsonObject = Record<PropertyKey, unknown>;

/** Reports what does not fit the schema, and gives the settings that do, so the editor can go on with them. */
export function checkShape<Settings extends object>(
  document: JsonDocument,
  schema: z.ZodMiniType<Partial<Settings>>,
): Partial<Settings> {
  const { value = {} } = document;
  const { data, error } = schema.safeParse(value);
  if (!error) return data;

  const hasRoom = (): boolean => document.diagnostics.length < MAX_PROBLEMS;
  const wrong = new Set<PropertyKey | undefined>();
  for (const issue of error.issues) {
    const path = issue.path as JSONPath;
    if (issue.code === 'unrecognized_keys') {
      const owner = path.reduce((object, key) => object[key] as JsonObject, value as JsonObject);
      for (const key of issue.keys) {
        if (hasRoom()) warnOfUnknownKey(document, keysAt(schema, path), path, key);
        delete owner[key];
      }
    } else {
      if (hasRoom() || !wrong.has(path[0])) document.mustBe(path, issue.message);
      wrong.add(path[0]);
    }
  }
  if (wrong.has(undefined)) return {};
  const sound = Object.entries(value as JsonObject).filter(([key]) => !wrong.has(key));
  return schema.parse(Object.fromEntries(sound));
}

/** Of the object that `path` leads to. */
function keysAt(schema: z.core.$ZodType, path: JSONPath): string[] {
  if (schema instanceof z.ZodMiniOptional) return keysAt(schema.def.innerType, path);
  if (schema instanceof z.ZodMiniArray) return keysAt(schema.def.element, path.slice(1));
  const { shape } = schema as z.ZodMiniObject;
  if (path.length > 0) return keysAt(shape[path[0]], path.slice(1));
  return Object.keys(shape).filter((name) => name !== '$schema');
}

function warnOfUnknownKey(document: JsonDocument, known: string[], path: JSONPath, key: string): void {
  const lowerCase = key.toLowerCase();
  const nearest = known.find((name) => name.toLowerCase().startsWith(lowerCase)) ?? closest(lowerCase, known);
  const isNear = distance(lowerCase, nearest.toLowerCase().slice(0, key.length + 1)) <= 2;
  const advice = isNear ? `did you mean "${nearest}"?` : `the settings here are ${known.join(', ')}`;
  const span = document.spanOfKey([...path, key]);
  document.report({
    code: `${document.kind}-unknown-key`,
    severity: 'warning',
    message: `"${key}" is not a setting, and has no effect; ${advice}`,
    span,
    fixes: isNear
      ? [{ title: `Change to "${nearest}"`, edits: [{ span, text: `"${nearest}"` }] }]
      : undefined,
  });
}
