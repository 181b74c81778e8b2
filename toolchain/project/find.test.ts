import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { S3F80J5 } from '../../chip';
import { diskFiles } from '../../host';
import { folderWith } from '../../testing/folder';
import { findProject } from './find';
import { defaultProject } from './project';

/** The text comes straight from an editor, without decoding. */
const read = (text) => findProject(join('project', 'a.sam8'), { ...diskFiles, read: () => ({ text }) });

/** Each diagnostic as its severity, the text that it marks, and its message. */
function problems(text) {
  return read(text).diagnostics.map(({ severity, span, message }) => {
    return `${severity} at ${text.split('\n')[span.line].slice(span.start, span.end)}: ${message}`;
  });
}

const everySetting = `// The remote
{
  "version": 1, "device": "s3f80j5", "package": 28, "clock": "4 MHz", /* slower */
  "defines": { "MASK": "0FH", "COUNT": 3, "DEBUG": true, },
  "keypad": {
    "rows": ["P1.0", "p1.1"], "columns": ["P0.0", "P0.7"], "keys": [[1, null], ["音量\xa0+", "OK"]],
    "toGround": { "POWER": "P2.0" }, "bounce": { "time": "2ms" },
  },
  "diagnostics": { "unused-symbol": "off" },
}
`;

test('every setting is read, among comments and trailing commas', () => {
  expect(read(everySetting)).toEqual({
    diagnostics: [],
    project: {
      path: join('project', 'sam8.json'),
      device: S3F80J5,
      package: 28,
      stimuli: [],
      clockHz: 4e6,
      includePaths: [],
      defines: { MASK: '0FH', COUNT: 3, DEBUG: 1 },
      diagnostics: { 'unused-symbol': 'off' },
      keypad: {
        keys: [
          { name: '1', from: 8, to: 0, row: 0, column: 0 },
          { name: '音量\xa0+', from: 9, to: 0, row: 1, column: 0 },
          { name: 'OK', from: 9, to: 7, row: 1, column: 1 },
          { name: 'POWER', from: 16, to: 'VSS' },
        ],
        bounce: { seconds: 0.002, seed: 1 },
      },
    },
  });
});

test('line ends, wide spaces, a mark and Ctrl-Z change nothing', () => {
  const saved = everySetting.replaceAll('\n', '\r').replaceAll(': ', ':\xa0').replace('The', '"The');
  expect(read(`\ufeff${saved}\x1a`)).toEqual(read(everySetting));
  expect(read('/* 5" */\xa0{ "package":\xa028 }').diagnostics).toEqual([]);
});

test.each(['', '// nothing yet', '{}'])('%j gives the defaults', (text) => {
  expect(read(text)).toMatchObject({ project: defaultProject, diagnostics: [] });
});

describe('on disk', () => {
  test('the nearest project file counts, and paths may be spelled as on Windows', () => {
    const folder = folderWith({
      'sam8.json': '{ "clock": "1MHz" }',
      'p/sam8.json': '{ "main": ".\\\\SRC\\\\Main.SRC", "includePaths": ["..\\\\LIB\\\\", "."] }',
      'p/src/main.src': '',
      'lib/a.inc': '',
    });
    expect(findProject(join(folder, 'p', 'src', 'main.src'), diskFiles)).toMatchObject({
      diagnostics: [],
      project: {
        main: join(folder, 'p', 'src', 'main.src'),
        includePaths: [join(folder, 'lib'), join(folder, 'p')],
        clockHz: 8e6,
      },
    });
  });

  test('an absolute path is kept', () => {
    const library = folderWith();
    const folder = folderWith({ 'sam8.json': JSON.stringify({ includePaths: [library] }) });
    expect(findProject(join(folder, 'a.sam8'), diskFiles)).toMatchObject({
      diagnostics: [],
      project: { includePaths: [library] },
    });
  });

  test('none gives the defaults, and an unreadable one an error', () => {
    expect(findProject(join(folderWith(), 'a.sam8'), diskFiles)).toEqual({
      project: defaultProject,
      diagnostics: [],
    });
    const { diagnostics } = findProject(join(folderWith({ 'sam8.json/a': '' }), 'a.sam8'), diskFiles);
    expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining('folder') }]);
  });
});

const matrix = '"rows": ["P1.0"], "columns": ["P0.0", "P0.1"]';

test.each([
  ['{\n "package": 28\n "clock": 1 }', /^error at "clock": expected a comma/],
  ['{ clock: 1 }', /^error at clock: .*double quotes/],
  ['{ "defines": { "A": 0x10 } }', /^error at x10: .*hex number/],
  ['{ "main": "src\\main.src" }', /^error at "src.main.src": a backslash/],
  ['{ "main": "src\\test.src" }', /^error at "src.test.src": a backslash/],
  ['{ "package": 28, "package": 32 }', /^error at "package": "package" is given twice/],
  ['['.repeat(50_000), /^error at \[: nested deeper than 32/],
  [' '.repeat(70_000), /^error at : .*limit of 64 KB/],
  ['[]', /^error at \[\]: the file must be an object/],
  ['null', /^error at null: the file must be an object/],
  ['{ "version": 2 }', /^error at 2: "version" must be 1, the only format/],
  ['{ "device": "S3F9454" }', /^error at "S3F9454": .*"S3F80J9", "S3F80J5", .*"S3F8S28".*sam8device/],
  ['{ "device": "S3F8S28", "keypad": { "toGround": { "A": "P0.0" } } }', /S3F8S28's pins are not modelled/],
  ['{ "package": "28" }', /^error at "28": "package" must be 28 or 32, not "28"$/],
  ['{ "clock": "fast" }', /^error at "fast": "clock" must be a frequency/],
  ['{ "clock": 8 }', /^error at 8: .*from 1 MHz to 8 MHz/],
  ['{ "includePaths": "inc" }', /^error at "inc": .*a list of folders/],
  ['{ "defines": { "A": 1.5 } }', /^error at 1.5: "defines.A" must be a whole number/],
  ['{ "diagnostics": { "a": "none" } }', /^error at "none": .*"hint" or "off"/],
  ['{ "keypad": { "rows": ["P3.2"] } }', /^error at "P3.2": "keypad.rows\[0\]" must be a port pin/],
  ['{ "package": 28, "keypad": { "toGround": { "A": "P1.4" } } }', /^error at "P1.4": the 28-pin package/],
  ['{ "keypad": { "rows": ["P0.0"], "columns": ["p0.0"], "keys": [["A"]] } }', /^error at "p0.0": .*already/],
  [`{ "keypad": { ${matrix}, "keys": [] } }`, /^error at \[\]: .*"rows": 1, not 0/],
  [`{ "keypad": { ${matrix}, "keys": [["A"]] } }`, /^error at \["A"\]: .*"columns": 2, not 1/],
  [`{ "keypad": { ${matrix}, "keys": [["1", 1]] } }`, /^error at 1: two keys are named "1"/],
  ['{ "keypad": { "bounce": {} } }', /^error at \{\}: "keypad.bounce.time" is missing/],
  ['{ "keypad": { "bounce": { "time": "2" } } }', /^error at "2": .*such as "2ms"/],
  ['{ "main": "absent.src" }', /^warning at "absent.src": .*does not exist/],
  ['{ "includepath": [] }', /^warning at "includepath": .*did you mean "includePaths"\?/],
  ['{ "keypad": { "colums": [] } }', /^warning at "colums": .*did you mean "columns"\?/],
  ['{ "author": "" }', /^warning at "author": .*the settings here are version, main/],
])('mistake %#', (text, problem) => expect(problems(text)).toEqual([expect.stringMatching(problem)]));

test('one wrong setting leaves the others in force', () => {
  expect(read('{ "package": 30, "clock": "4MHz", "clok": 1 }').project.clockHz).toBe(4e6);
});

test('a mutated file never throws, and every diagnostic lies within its line', () => {
  const edit = fc.tuple(
    fc.nat(everySetting.length),
    fc.nat(12),
    fc.constantFrom('', 'null', '"__proto__":1,', ...'{}[]",:\\/*0\n'),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (old, [at, lost, added]) => old.slice(0, at) + added + old.slice(at + lost),
        everySetting,
      );
      for (const { span } of read(text).diagnostics) {
        expect(span.end).toBeLessThanOrEqual(text.split('\n')[span.line].length);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
