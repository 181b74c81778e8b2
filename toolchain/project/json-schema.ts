import { toJSONSchema, type core } from 'zod/mini';
import { deviceFileSchema } from './device/schema';
import type { DiagnosticKind } from './diagnostic';
import { projectFileSchema } from './schema';

/** The schema that editors check sam8.json against. `kinds` are the diagnostics that it offers by code. */
export function projectJsonSchema(kinds: Record<string, DiagnosticKind>): object {
  const schema = toJSONSchema(projectFileSchema, { target: 'draft-7', io: 'input' });
  const diagnostics = schema.properties?.diagnostics as core.JSONSchema.ObjectSchema;
  const severity = diagnostics.additionalProperties as object;
  const adjustable = Object.entries(kinds).filter(([, kind]) => kind.severity !== 'error');
  diagnostics.properties = Object.fromEntries(
    adjustable.map(([code, kind]) => [
      code,
      { ...severity, description: kind.explanation, default: kind.severity },
    ]),
  );
  // The reader does not know the language server's codes, so only the schema can point out a misspelt one.
  diagnostics.additionalProperties = false;
  return { ...schema, title: 'SAM8 project', allowComments: true, allowTrailingCommas: true };
}

/** The schema that editors check a device file against. */
export function deviceJsonSchema(): object {
  const schema = toJSONSchema(deviceFileSchema, { target: 'draft-7', io: 'input' });
  return {
    ...schema,
    required: ['name'],
    title: 'SAM8 device',
    allowComments: true,
    allowTrailingCommas: true,
  };
}
