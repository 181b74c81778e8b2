import { expect, test } from 'vitest';
import { devices } from '../chip';
import manifest from '../package.json';
import { readSettings } from '../server/settings';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';

test("the manifest's settings have the server's defaults", () => {
  for (const [section, settings] of Object.entries(readSettings())) {
    for (const [name, value] of Object.entries(settings)) {
      expect(manifest.contributes.configuration.properties[`sam8.${section}.${name}`].default).toBe(value);
    }
  }
});

test('launch.json offers every device', () => {
  const { device } = manifest.contributes.debuggers[0].configurationAttributes.launch.properties;
  expect(device.examples).toEqual(devices.map(({ name }) => name));
});

test('the problem matcher reads what the assembler prints', () => {
  const { stderr } = sam8(folderWith({ 'my file.src': ' ORG 0100H\n  JP nowhere' }), 'asm', 'my file.src');
  const { regexp, file, line, column, severity, code } = manifest.contributes.problemMatchers[0].pattern;
  const match = new RegExp(regexp, 'm').exec(stderr);
  expect([file, line, column, severity, code].map((group) => match[group])).toEqual([
    'my file.src',
    '2',
    '6',
    'error',
    'undefined-symbol',
  ]);
});
