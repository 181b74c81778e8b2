import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../../testing/folder';
import { sam8 } from '../../testing/sam8';

const examples = fileURLToPath(new URL('../../examples', import.meta.url));

const scenario = (tests: Record<string, string>) =>
  `version: 1\ntests:\n${Object.entries(tests)
    .map(([name, steps]) => `- name: ${JSON.stringify(name)}\n  steps: [${steps}]\n`)
    .join('')}`;

const project = {
  'sam8.json': '{ "main": "main.sam8" }',
  'main.sam8': ` INCLUDE "lib/macros.inc"
 ORG 100H
 LD BTCON,#0A0H
 CLR R0
check: AT_LEAST 1
 AT_LEAST 0
done: JR done
unused: DJNZ R0,unused
 DB 1`,
  'lib/macros.inc': `AT_LEAST MACRO least
 CP R0,#least
 JR UGE,$+4
 LD R0,#least
 ENDM`,
  'tests/a.sam8test.yaml': scenario({
    low: 'runTo: done, expect: R0 == 1',
    high: 'runTo: check, set: R0 = 7, runTo: done, expect: R0 == 7',
  }),
};

const events = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test("the example's tests pass", () => {
  const { status, stdout, stderr } = sam8(examples, 'test');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/\n\d\d+ passed, 0 failed\n$/);
});

test('coverage counts tests by line and by branch, through macros and includes', () => {
  const folder = folderWith(project);
  expect(sam8(folder, 'test', '--coverage', 'lcov.info').status).toBe(0);
  const records = readFileSync(join(folder, 'lcov.info'), 'utf8')
    .replaceAll('\n', ' ')
    .split('end_of_record ');
  expect(records).toEqual([
    'TN: SF:main.sam8 FN:3,0100H FN:8,unused FNDA:2,0100H FNDA:0,unused FNF:2 FNH:1 BRDA:8,0,0,- BRDA:8,0,1,- BRF:2 BRH:0 DA:3,2 DA:4,2 DA:5,2 DA:6,2 DA:7,0 DA:8,0 LF:6 LH:4 ',
    'TN: SF:lib/macros.inc FN:2,AT_LEAST FNDA:2,AT_LEAST FNF:1 FNH:1 BRDA:3,0,0,1 BRDA:3,0,1,1 BRDA:3,1,0,2 BRDA:3,1,1,0 BRF:4 BRH:3 DA:2,2 DA:3,2 DA:4,1 LF:3 LH:3 ',
    '',
  ]);
});

test('failures and wrong files reach the terminal, the status and the JUnit file', () => {
  const folder = folderWith({
    ...project,
    'tests/b.sam8test.yaml': scenario({ '<a> & "b" &amp; ]]> \u0001': 'runTo: done, expect: R0 < 1' }),
    'tests/c.sam8test.yaml': scenario({ wrong: 'wait: 5' }),
  });
  const { status, stdout, stderr } = sam8(folder, 'test', '--junit', 'junit.xml');
  expect(status).toBe(1);
  expect(stderr).toMatch(/c\.sam8test\.yaml:4:17: error: .* \[scenario-value\]/);
  expect(stdout).toMatch(
    /b\.sam8test\.yaml:4:24: R0 < 1 is false\s+expected: R0 < 01H\s+actual: +R0 == 01H\s+time: +8\.\d+ ms\s+firmware: main\.sam8:7:7/,
  );
  const xml = readFileSync(join(folder, 'junit.xml'), 'utf8');
  expect(xml).toContain('name="&lt;a&gt; &amp; &quot;b&quot; &amp;amp; ]]&gt; \\x01"');
  expect(xml).toContain('<testsuites name="sam8 test" tests="4" failures="1" errors="1"');
  expect(xml).toMatch(
    /<testcase name="high" classname="tests\/a\.sam8test\.yaml" .* line="5" time="[\d.]+"\/>/,
  );
  expect(xml).toMatch(/<failure message="R0 &lt; 1 is false">[^<]*main\.sam8:7:7<\/failure>/);
  expect(xml).toMatch(/<error message="&quot;wait&quot; must be/);
});

test('a doubtful step is a warning in the terminal, the JUnit file and JSON', () => {
  const folder = folderWith({
    'a.sam8test.yaml': `${scenario({ held: 'wait: 20ms, press: 1, expectIr: {}, expectIr: { command: 11H }' })}program: ${join(examples, 'nec-remote', 'remote.sam8')}`,
  });
  const warning = /a\.sam8test\.yaml:4:47: warning: this took a repeat code.*\[scenario-doubtful\]/;
  expect(sam8(folder, 'test', '--junit', 'a.xml')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(warning),
  });
  expect(readFileSync(join(folder, 'a.xml'), 'utf8')).toMatch(warning);
  expect(events(sam8(folder, 'test', '--json').stdout)[0].warnings).toMatchObject([
    { line: 4, code: 'scenario-doubtful' },
  ]);
});

test("a scenario has the registers of the project's device, and is told what has no model", () => {
  const folder = folderWith({
    'sam8.json': '{ "main": "a.sam8", "device": "S3F8S28" }',
    'a.sam8': ' ORG 100H\n LD TACON,#4AH\ndone: JR done',
    'a.sam8test.yaml': scenario({
      a: 'runTo: done, expect: TACON == 4AH, expect: P0.1 == 0, expectNoIr: 1ms',
    }),
  });
  const [{ status, warnings }] = events(sam8(folder, 'test', '--json').stdout);
  expect(status).toBe('passed');
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^P0 is not modelled/),
    expect.stringMatching(/^no frame can come/),
  ]);
});

test('--json gives an object a line, also where the program does not assemble', () => {
  const folder = folderWith({ ...project, 'lib/macros.inc': ' JP nowhere\nAT_LEAST MACRO n\n ENDM' });
  const { status, stdout } = sam8(folder, 'test', '--json', '--name', 'low');
  const place = { file: join(folder, 'lib', 'macros.inc'), line: 1 };
  expect(status).toBe(1);
  expect(events(stdout)).toMatchObject([
    { type: 'problem', ...place },
    { type: 'result', name: 'low', line: 3, status: 'error', failure: place },
    { type: 'summary', passed: 0, failed: 0, errors: 1 },
  ]);
});

test('shards part the tests that match, and other folders are not searched', () => {
  const folder = folderWith({
    ...project,
    'b.sam8test.yml': scenario({ Slow: 'wait: 1s', other: 'wait: 1s' }),
    'node_modules/c.sam8test.yaml': '?',
    '.hidden/c.sam8test.yaml': '?',
  });
  const names = (...args: string[]) =>
    events(sam8(folder, 'test', '--list', '--json', ...args).stdout).map(({ name }) => name);
  expect(names('--shard', '1/3')).toEqual(['Slow', 'high']);
  expect(names('--shard', '2/2', '--filter', 'LOW')).toEqual(['low']);
  expect(names('tests', 'tests/a.sam8test.yaml')).toEqual(['low', 'high']);
  expect(sam8(folder, 'test', '--shard', '5/5').status).toBe(0);
});

test.each([
  ['lib', 'no *.sam8test.yaml'],
  ['missing', 'cannot read missing'],
  ['--filter nothing', 'no test'],
  ['--shard 0/2', '1/4'],
  ['--junit tests/a.sam8test.yaml', 'one of the input files'],
  ['--coverage lib/macros.inc', 'one of the input files'],
  ['--junit missing/a.xml', 'folder does not exist'],
])('sam8 test %s is a wrong call', (args, cause) => {
  const result = sam8(folderWith(project), 'test', ...args.split(' '));
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test.each([
  ['', 'a.sam8test.yaml:1:1: error: there is no program'],
  ['program: gone.sam8', 'a.sam8test.yaml:5:10: error: cannot read gone.sam8'],
  ['program: b.sam8\nclock: 9MHz', 'a.sam8test.yaml:6:8: error: "clock" must be a frequency from'],
])('a scenario with %j cannot run', (more, message) => {
  const folder = folderWith({ 'a.sam8test.yaml': scenario({ a: 'wait: 1s' }) + more, 'b.sam8': ' NOP' });
  expect(sam8(folder, 'test')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
