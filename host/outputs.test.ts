import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../testing/folder';
import { refuseOverwriting } from './outputs';

test('an output may be neither an input nor another output', () => {
  const folder = folderWith({ list: '' });
  const [input, out, listing] = ['list', 'out.hex', 'out.lst'].map((name) => join(folder, name));
  expect(() => refuseOverwriting({ vcd: `${folder}/./list` }, [input])).toThrow(/input/);
  expect(() => refuseOverwriting({ image: out, listing: out }, [input])).toThrow(/two outputs/);
  expect(() => refuseOverwriting({ image: out, listing }, [input])).not.toThrow();
});

test.each([
  ['main.sam8', '', 'a source file'],
  ['OLD.SRC', '; only a comment', 'a source file'],
  ['defs.inc', 'size EQU 4 ; number', 'a source file'],
  ['program.txt', Buffer.from('; UTF-16\nstart: blink 3\n JR start', 'utf16le'), 'a source file'],
  ['steps.tbl', ' step 1\n step 2', 'a source file'],
  ['lib/far.tbl', ' step 3', 'a source file'],
  ['entry', ' boot', 'a source file'],
  ['a.sam8test.yml', 'broken: [', 'a scenario'],
  ['smoke.yaml', 'program: a.hex\ntests:\n  - name: a', 'a scenario'],
  ['other/sam8.json', '{', 'a project file'],
  ['chip.bin', '{ "format": "sam8-flash", "version": 1 }', 'saved flash'],
  ['dump.hex', ':020200009FAFAE\n:00000001FF', 'a firmware image'],
  ['dump.bin', Buffer.from([0x8f, 0]), 'a firmware image'],
])('no report replaces %s, though the call has not read it', (name, content, role) => {
  const folder = folderWith({
    'sam8.json': '{ "main": "entry", "includePaths": ["lib"] }',
    'a.src': ' INCLUDE STEPS.TBL\n INCLUDE far.tbl',
    [name]: content,
  });
  for (const output of name === 'main.sam8' ? ['vcd'] : ['vcd', 'listing', 'symbols'])
    expect(() => refuseOverwriting({ [output]: join(folder, name) }, [])).toThrow(`it is ${role}`);
});

test.skipIf(process.platform === 'win32')('a link does not hide a source file', () => {
  const folder = folderWith({ 'a.inc': '; to do' });
  symlinkSync('a.inc', join(folder, 'out.vcd'));
  expect(() => refuseOverwriting({ vcd: join(folder, 'out.vcd') }, [])).toThrow('a source file');
});

test.each([
  ['a.vcd', '$timescale 1 ns $end\n$var wire 1 ! REM $end\n#0\n1!\n'],
  [
    'a.ir',
    'Filetype: IR signals file\nVersion: 1\n#\nname: STOP\ntype: parsed\nprotocol: NEC\naddress: 04 00\n',
  ],
  ['pronto.hex', '0000 006D 0022 0002 0155 00AA\n'],
  ['lcov.info', 'TN:\nSF:main.sam8\nDA:1,1\nDA:2,0\nLF:2\nLH:1\nend_of_record\n'],
  ['junit.xml', '<?xml version="1.0"?>\n<testsuites tests="1">\n</testsuites>\n'],
])('an earlier report is replaced: %s', (name, content) => {
  const folder = folderWith({ [name]: content, 'main.sam8': ' NOP' });
  expect(() => refuseOverwriting({ report: join(folder, name) }, [])).not.toThrow();
});
