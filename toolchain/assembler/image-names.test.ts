import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadProgram } from '../../host';
import { folderWith } from '../../testing/folder';
import { sam8 } from '../../testing/sam8';
import { launch } from '../../debug-adapter/testing/session';
import { S3C9488, S3F8S45 } from '../../chip';
import { disassemble } from '../disassembler';
import { toIntelHex } from '../image';
import { formatSymbols } from '.';
import { assembleText } from './testing';

const source = `
        RAM_ORG 4
elapsedSinceTheLastBlink RAM_DS 2
count   RAM_DS  1
LIMIT   EQU     9
        ORG     100H
start:  LD      0D9H,#0C0H
        LD      count,#7
        LD      elapsedSinceTheLastBlink,#1
        LD      elapsedSinceTheLastBlink+1,#2
        CALL    blink
        JR      $
blink:  INC     count
        RET
spare:  RET
steps:  DB      1,2`;
const built = assembleText(source, {}, { device: S3C9488 });

// Each part as its segment, its range and its symbols.
const parts = [
  ['RESET', 'CODE 0100 - 0110', { '?start': '0100' }],
  ['CODE', 'CODE 0111 - 0114', { blink: '0111', spare: '0114' }],
  ['CONST_C', 'CODE 0115 - 0116', { steps: '0115' }],
  ['TINY_Z', 'IDATA 0004 - 0006', { elapsedSinceTheLastBlink: '0004', count: '0006' }],
  ['TINY_I', 'IDATA 0007', {}],
  ['TINYP1_Z', 'IDATA 0106 - 0106', { segments: '0106' }],
  ['BANK0_A', 'DATA 00E0 - 00E0', { P0: '00E0' }],
  ['BANK0_A', 'DATA 00DA - 00DA', { MYSTERY: '00DA' }],
] as const;

const textMap = [
  '#      IAR Universal Linker V5.2.1.11 #',
  '  __core       = sam8xri',
  '                *              MODULE MAP              *',
  '  PROGRAM MODULE, NAME : lamp',
  ...parts.flatMap(([segment, range, symbols]) => [
    segment,
    `  Relative segment, address: ${range}, align: 0`,
    '           ENTRY                   ADDRESS         REF BY',
    '           =====                   =======         ======',
    ...Object.entries(symbols).flatMap(([name, address]) => [
      `           ${name.length < 22 ? name.padEnd(24) : `${name}\r\n${' '.repeat(35)}`}${address}            main (app)`,
      '               calls direct',
    ]),
  ]),
  'Absolute parts',
  '           _CSTACK_SIZE            0050 ',
  '                *              CALL GRAPH              *',
  '           stray                   0101 ',
].join('\r\n');

const htmlSymbol = (name, address) =>
  `<td nowrap><font size=2><a name="MM\\lamp\\${name}"><b>${name}</b></a>\n<br>  CSTACK = 00000000\n</font>\n<td><font size=2>${address} </font>
   <td><a href="#MM\\app\\Absparts">Absolute parts (app)</a><tr>`;
const htmlMap = [
  '<html>IAR Universal Linker <a href="#m">Module Map</a><td>__core</font>\n<td><font size=2>sam8xri</font>',
  '<td><a name="MM\\lamp"><b>lamp</b></a><br>Program module',
  ...parts.flatMap(([segment, range, symbols], index) => [
    `<td><b><a name="MM\\lamp\\Segpart_${index}"><b>${segment}</b></a></b><br>Relative segment<br>${range}<br>Segment part 1.`,
    ...Object.entries(symbols).map(([name, address]) => htmlSymbol(name, address)),
  ]),
  `<td><i>Absolute parts</i>${htmlSymbol('_CSTACK_SIZE', '0050')}`,
].join('\n');

const files = {
  'a.hex': toIntelHex(built.image),
  'a.map': textMap,
  'a.html': htmlMap,
  'a.sym': formatSymbols(built),
};

function load(symbols, more = {}, device = S3C9488) {
  const folder = folderWith({ ...files, ...more });
  return loadProgram(join(folder, 'a.hex'), { device, symbols: join(folder, symbols) }).program;
}

const described = ({ symbols }) =>
  symbols.map(
    ({ name, kind, value, size, isRegister }) =>
      `${name} ${kind} ${value.toString(16)} ${isRegister ? size : '-'}`,
  );

describe.each(['a.map', 'a.html'])('the map %s', (name) => {
  test('gives labels, variables and unknown control registers, but no constants', () => {
    const program = load(name);
    expect([program.diagnostics, described(program)]).toEqual([
      [],
      // prettier-ignore
      [
        '?start label 100 -', 'blink label 111 -', 'spare label 114 -', 'steps label 115 -',
        'elapsedSinceTheLastBlink variable 4 2', 'count variable 6 1', 'segments variable 106 1', 'MYSTERY control-register da 1',
      ],
    ]);
  });

  test('leads the disassembler to a function that nothing calls, and the result assembles', () => {
    const text = disassemble(load(name));
    expect(text).toMatch(/^spare:\n +RET .*\n\nsteps:\n +DB /m);
    expect(text).toMatch(/LD +elapsedSinceTheLastBlink\+1,#02H/);
    expect(assembleText(text, {}, { device: S3C9488 }).image).toEqual(built.image);
  });

  test.each([
    [`${source},3`, S3C9488, /ends at 0116H, and the image at 0117H/],
    [source.replace('1,2', '1'), S3C9488, /the image at 0115H/],
    [source, S3F8S45, /for the reduced core/],
  ])('is doubted for another build %#', (other, device, message) => {
    const { diagnostics } = load(name, { 'a.hex': toIntelHex(assembleText(other).image) }, device);
    expect(diagnostics).toMatchObject([
      { code: 'symbols-mismatch', severity: 'warning', message: expect.stringMatching(message) },
    ]);
  });

  test('fits a dump that is padded', () => {
    const bytes = built.image.bytes.map((byte, address) => (built.image.used[address] ? byte : 0xff));
    expect(
      load(name, { 'a.hex': toIntelHex({ bytes, used: bytes.map((_, at) => Number(at < 0x2000)) }) })
        .diagnostics,
    ).toEqual([]);
  });
});

test('our own symbol file keeps what each name is', () => {
  expect(described(load('a.sym'))).toEqual(
    expect.arrayContaining([
      'blink label 111 -',
      'elapsedSinceTheLastBlink variable 4 2',
      'LIMIT number 9 -',
    ]),
  );
});

test('a bare EQU is a register or a label by its value', () => {
  const program = load('b.inc', {
    'b.inc':
      'count EQU 6\nblink .equ 0x111 ; label it later\nBAUD EQU 9600\nword EQU 8 ;\u00a0variable,\t2 bytes',
  });
  expect(described(program)).toEqual([
    'count number 6 1',
    'blink label 111 -',
    'BAUD number 2580 -',
    'word variable 8 2',
  ]);
});

test.each([
  ['far EQU 1000H ; label', 'symbols-mismatch'],
  ['<html>a page</html>', 'symbols-format'],
  ['IAR Universal Linker\n * MODULE MAP *', 'symbols-format'],
  ['a EQU 1\nb EQU nothing', 'undefined-symbol'],
])('the names %j give %s', (text, code) => {
  expect(load('b', { b: text }).diagnostics).toMatchObject([{ code }]);
});

test.each(['a.map', 'a.sym'])(
  'sam8 run prints a variable from %s, and does not write over that file',
  (name) => {
    const folder = folderWith(files);
    const run = ['run', 'a.hex', '--device', 'S3C9488', '--for', '1ms', '--symbols', name];
    expect(sam8(folder, ...run, '--print', 'count', '--print', 'elapsedSinceTheLastBlink').stdout).toMatch(
      /count = 08H[^]*Blink = 0102H/,
    );
    expect(sam8(folder, ...run, '--vcd', name).status).toBe(2);
  },
);

test('the debugger stops at a function by name, and watches a variable on its own page', async () => {
  const project = '{ "device": "S3C9488", "symbols": "a.html" }';
  const client = await launch({ 'main.sam8': files['a.hex'], 'a.html': htmlMap, 'sam8.json': project });
  await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'blink' }] });
  await client.go('continue');
  const { stackFrames } = await client.ask('stackTrace', { threadId: 1 });
  const watch = async (expression) => (await client.ask('evaluate', { expression, context: 'watch' })).result;
  expect(stackFrames.map(({ name }) => name)).toEqual([
    expect.stringMatching(/^blink/),
    expect.stringMatching(/^\?start/),
  ]);
  expect([await watch('count'), await watch('segments')]).toEqual([
    expect.stringMatching(/^07H/),
    expect.not.stringMatching(/^07H/),
  ]);
});
