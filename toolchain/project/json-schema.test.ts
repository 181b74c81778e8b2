import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { assemblerDiagnostics } from './assembler-codes';
import { projectJsonSchema } from './json-schema';

const { properties } = projectJsonSchema(assemblerDiagnostics);

test('every setting is described', () => {
  const settings = {
    ...properties,
    ...properties.keypad.properties,
    ...properties.keypad.properties.bounce.properties,
  };
  expect(Object.keys(settings).filter((name) => !settings[name].description)).toEqual([]);
});

test('an editor can offer the devices, the pins, and the diagnostics that can be changed', () => {
  expect(properties.device.anyOf[0].enum).toEqual(expect.arrayContaining(['S3F80J9', 'S3C9488']));
  expect(properties.keypad.properties.rows.items.enum).toHaveLength(26);
  expect(properties.diagnostics.properties['user-warning'].enum).toContain('off');
  expect(properties.diagnostics.properties).not.toHaveProperty('overlap');
});

test('a misspelt diagnostic code does not pass', () => {
  const isValid = new Ajv({ strict: false }).compile(projectJsonSchema(assemblerDiagnostics));
  expect(isValid({ diagnostics: { 'user-warning': 'off' } })).toBe(true);
  expect(isValid({ diagnostics: { 'user-warnings': 'off' } })).toBe(false);
});
