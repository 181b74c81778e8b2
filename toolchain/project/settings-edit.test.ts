import { expect, test } from 'vitest';
import { withSetting } from './settings-edit';

test.each([
  ['', '{\n  "device": "X"\n}\n'],
  ['// mine', '// mine\n{\n  "device": "X"\n}\n'],
  ['{}', '{ "device": "X" }'],
  ['{\n}\n', '{\n  "device": "X"\n}\n'],
  ['{ "main":"a" }', '{ "device": "X", "main":"a" }'],
  ['{ // top\n\t// why\n\t"main":"a" // a\n}', '{ // top\n\t"device": "X",\n\t// why\n\t"main":"a" // a\n}'],
  ['{ /* "device": 1 */\xa0"device" :  [1,\n2] , }', '{ /* "device": 1 */\xa0"device" :  "X" , }'],
  ['{"defines":{"device":1}}', '{ "device": "X","defines":{"device":1}}'],
])('a setting is put into %j, and the rest stays', (before, after) => {
  expect(withSetting(before, 'device', 'X')).toBe(after);
});

test('a file that is not a JSON object is left alone', () => {
  expect(() => withSetting('{\n"main" "a" }', 'device', 'X')).toThrow('line 2 of sam8.json');
  expect(() => withSetting('[]', 'device', 'X')).toThrow('must hold an object');
});
