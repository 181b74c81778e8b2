import { closest, distance } from 'fastest-levenshtein';
import type { JSONPath } from 'jsonc-parser';
import type { JsonDocument } from './json-document';
import { objectSchemas, projectFileSchema, type ProjectFile } from './schema';

type JsonObject = Record<PropertyKey, unknown>;

/** Reports what does not fit the schema, and gives the settings that do, so the editor can go on with them. */
export function checkShape(document: JsonDocument): ProjectFile {
  const { value = {} } = document;
  const { data, error } = projectFileSchema.safeParse(value);
  if (data) return data;

  const wrong = new Set<PropertyKey | undefined>();
  for (const issue of error.issues) {
    const path = issue.path as JSONPath;
    if (issue.code === 'unrecognized_keys') {
      const owner = path.reduce((object, key) => object[key] as JsonObject, value as JsonObject);
      for (const key of issue.keys) {
        warnOfUnknownKey(document, path, key);
        delete owner[key];
      }
    } else {
      document.mustBe(path, issue.message);
      wrong.add(path[0]);
    }
  }
  if (wrong.has(undefined)) return {};
  const sound = Object.entries(value as JsonObject).filter(([key]) => !wrong.has(key));
  return projectFileSchema.parse(Object.fromEntries(sound));
}

function warnOfUnknownKey(document: JsonDocument, path: JSONPath, key: string): void {
  const known = Object.keys(objectSchemas[path.length].shape).filter((name) => name !== '$schema');
  const lowerCase = key.toLowerCase();
  const nearest = known.find((name) => name.toLowerCase().startsWith(lowerCase)) ?? closest(lowerCase, known);
  const isNear = distance(lowerCase, nearest.toLowerCase().slice(0, key.length + 1)) <= 2;
  const advice = isNear ? `did you mean "${nearest}"?` : `the settings here are ${known.join(', ')}`;
  const span = document.spanOfKey([...path, key]);
  document.report({
    code: 'project-unknown-key',
    severity: 'warning',
    message: `"${key}" is not a setting, and has no effect; ${advice}`,
    span,
    fixes: isNear
      ? [{ title: `Change to "${nearest}"`, edits: [{ span, text: `"${nearest}"` }] }]
      : undefined,
  });
}
