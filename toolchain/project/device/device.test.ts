import { resolve } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { devices, peripheralOf, S3F80J9, SAM88RC, summarize } from '../../../chip';
import { diskFiles } from '../../../host';
import { folderWith } from '../../../testing/folder';
import { findProject } from '../find';
import { deviceJsonSchema } from '../json-schema';
import { formatDevice, newDeviceFile, readDevice } from '.';

const read = (text) => readDevice(resolve('a.sam8device.json'), { ...diskFiles, read: () => ({ text }) });
const fitsSchema = new Ajv({ strict: false }).compile(deviceJsonSchema());

function deviceOf(facts) {
  const written = { version: 1, name: 'MINE', ...facts };
  const { device, diagnostics } = read(JSON.stringify(written));
  expect(diagnostics).toEqual([]);
  expect(fitsSchema(written)).toBe(true);
  return device;
}

/** Each diagnostic as its severity, the text that it marks, and its message. */
function problems(text) {
  return read(text).diagnostics.map(
    ({ severity, span, message }) =>
      `${severity} at ${text.split('\n')[span.line].slice(span.start, span.end)}: ${message}`,
  );
}

const example = `{
  "version": 1,
  "name": "S3F84B8", // from its data sheet
  "extends": "SAM88RC",
  "flashSize": 8192,
  "registers": [
    { "name": "ADCON", "address": "0F7H", "bank": 1, "reset": "08H", "description": "Converter control",
      "fields": [{ "name": "done", "bits": "3" }, { "name": "channel", "bits": "7-4", "values": { "0": "ADC0" } }] },
  ],
  "vectors": [{ "name": "tick", "address": "0CEH", "level": 0 }],
}`;

test('a device file gives its registers, fields, vectors and memory', () => {
  const { device, diagnostics } = read(example);
  expect(diagnostics).toEqual([]);
  expect(fitsSchema(parse(example))).toBe(true);
  expect(device).toMatchObject({ name: 'S3F84B8', flashSize: 8192, ramStart: 0x10000 });
  expect(device.interruptSources).toEqual([{ name: 'tick', vector: 0xce, level: 0 }]);
  const register = device.registers.at({ space: 'bank1', address: 0xf7 });
  expect(register).toMatchObject({
    name: 'ADCON',
    title: 'Converter control',
    resetValue: 8,
    isModelled: false,
  });
  expect(register.fields).toMatchObject([
    { name: 'channel', high: 7, low: 4 },
    { name: 'done', high: 3, low: 3 },
  ]);
  expect(summarize(register.fields, 0x08)).toBe('channel ADC0');
  expect(peripheralOf(device, 'basic-timer')).toBeUndefined();
});

test.each(devices)('the $name is printed as a file that reads back as the same device', (device) => {
  const text = formatDevice(device);
  expect(read(text)).toEqual({ device, diagnostics: [] });
  expect(fitsSchema(JSON.parse(text))).toBe(true);
});

test.each(devices)('a file that only extends the $name has all its facts', (device) => {
  expect(deviceOf({ extends: device.name })).toEqual({
    ...device,
    name: 'MINE',
    baseName: device.name,
    basis: expect.any(String),
  });
});

test.each([
  ['S3F84B8', 'SAM88RC'],
  ['s3f9454', 'SAM88RCRI'],
])('a new file for the %s is sound, and so are its examples', (name, core) => {
  for (const text of [newDeviceFile(name), newDeviceFile(name).replace(/\/\/(?= +["{])/g, '')])
    expect(read(text)).toMatchObject({ device: { name, core: { name: core } }, diagnostics: [] });
});

test('numbers may be written in any usual way', () => {
  for (const address of [247, '247', '0F7H', 'f7h', '0xF7', '11110111B'])
    expect(deviceOf({ registers: [{ name: 'a', address }] }).registers.named('A').address).toBe(0xf7);
});

test('banks below 0E0H, pages, and bits that are undefined or absent', () => {
  const { registers, layout } = deviceOf({
    pages: 5,
    registers: [
      { name: 'A', address: '0D0H', bank: 1, reset: '1X----01', access: 'read' },
      { name: 'B', address: '0D1H' },
      { name: 'ID', address: 0, page: '4' },
    ].map((each) => ({ ...each, name: `${each.name}REG` })),
  });
  expect([layout.pages, layout.banked.has(0xd0), layout.banked.has(0xd1)]).toEqual([5, true, false]);
  expect(registers.named('AREG')).toMatchObject({ resetValue: 0x81, undefinedMask: 0x40, usedMask: 0xc3 });
  expect(registers.named('BREG').isResetKnown).toBe(false);
  expect(registers.at({ space: 'prime', address: 0x400 }).name).toBe('IDREG');
});

test("the reduced core's enable bit, its watchdog, and sources that share its vector", () => {
  const device = deviceOf({
    extends: 'SAM88RCRI',
    enableBit: 2,
    watchdog: true,
    registers: [{ name: 'T0CON', address: '0D2H', fields: [{ name: 'due', bits: 0, access: 'pending' }] }],
    vectors: [
      { name: 'timer', address: 0, enable: 'T0CON.1', pending: 't0con.due' },
      { name: 'pin', address: 0 },
    ],
  });
  expect(device.core.SYM.fields[0]).toMatchObject({ name: 'enable', low: 2 });
  expect(peripheralOf(device, 'basic-timer').control.location).toEqual({ space: 'set1', address: 0xdc });
  expect(device.interruptSources).toMatchObject([
    { enable: { bit: 1 }, pending: { bit: 0 } },
    { name: 'pin' },
  ]);
});

test('the watchdog takes the places that the file gives, and can be taken away', () => {
  const registers = [{ name: 'BTCNT', address: '0FDH' }];
  const added = peripheralOf(deviceOf({ extends: 'S3F8S45', watchdog: true, registers }), 'basic-timer');
  expect(added.registers.map(({ address }) => address)).toEqual([0xd3, 0xfd]);
  const without = deviceOf({ extends: 'S3F80J9', watchdog: false });
  expect(peripheralOf(without, 'basic-timer')).toBeUndefined();
  expect(without.registers.named('BTCON')).toMatchObject({ address: 0xd3, isModelled: false });
});

test('what is only named is replaced by name or by place', () => {
  const { registers, interruptSources } = deviceOf({
    extends: 'S3F8S45',
    registers: [
      { name: 'TACON', address: '0E8H' },
      { name: 'MINE', address: '0E1H' },
    ],
    vectors: [{ name: 'tick', address: '0CEH', level: 1 }],
  });
  expect(['TACON', 'TADATA', 'MINE'].map((name) => registers.named(name)?.address)).toEqual([
    0xe8,
    undefined,
    0xe1,
  ]);
  expect(interruptSources.map(({ name }) => name)).toEqual(['tick', 'P3.3', 'P3.4']);
});

test("a modelled register takes the file's words and further fields, and the built-in device stays as it was", () => {
  const fields = [{ name: 'wake', bits: 7 }];
  const device = deviceOf({ registers: [{ name: 'CLKCON', address: '0D4H', description: 'Mine', fields }] });
  const { control } = peripheralOf(device, 'clock');
  expect(control).toBe(device.registers.named('CLKCON'));
  expect(control).toMatchObject({
    title: 'Mine',
    isModelled: true,
    fields: [{ name: 'wake' }, { name: 'clock' }],
  });
  expect(SAM88RC.registers.named('CLKCON')).toMatchObject({ title: 'CPU clock control', fields: [{}] });
  deviceOf({ registers: [{ name: 'FLAGS', address: '0D5H', description: 'Mine' }] });
  expect(S3F80J9.core.FLAGS.title).toBe('CPU flags');
});

test('a vector of level 3 gives the S3F80J9 that level', () => {
  const vectors = [{ name: 'more', address: '0F0H', level: 3 }];
  expect(deviceOf({ extends: 'S3F80J9', vectors }).core.levels).toContain(3);
});

test('as many vectors as a file may have stay fewer than 255 sources, with names of their own', () => {
  const vectors = Array.from({ length: 100 }, (_, index) => ({ name: `v${index}`, address: 0xd8 }));
  for (const { name } of devices.filter(({ core }) => core.name === 'SAM88RC')) {
    const names = deviceOf({ extends: name, vectors }).requestableSources.map((each) => each.name);
    expect(names.length).toBeLessThan(255);
    expect(new Set(names).size).toBe(names.length);
  }
});

describe('a mistake is reported once, where it stands', () => {
  const register = (rest) => `"registers": [\n{ "name": "A", ${rest} }]`;
  const fields = (list) => register(`"address": 240, "fields": [\n${list}]`);
  const vectors = (list) => `"vectors": [\n${list}]`;
  const reduced = '"extends": "SAM88RCRI", ';
  // prettier-ignore
  test.each([
    ['"version": 2', /^error at 2: "version" must be 1/],
    ['"extends": "S3F9454"', /^error at "S3F9454": .*built-in device: S3F80J9/],
    ['"flashSize": 8000', /^error at 8000: .*multiple of 128/],
    ['"flashSize": 131072', /^error at 131072/],
    ['"flashsize": 8192', /^warning at "flashsize": .*did you mean "flashSize"/],
    ['"pages": 17', /^error at 17/],
    [`${reduced}"pages": 5`, /^error at 5: .*at most 4/],
    ['"enableBit": 2', /^error at 2: this is for the reduced core/],
    [register('"address": "F7"'), /^error at "F7": "registers\[0\].address" must be an address/],
    [register('"address": "100H"'), /^error at "100H"/],
    [register('"address": 1.5'), /^error at 1.5/],
    [register('"bank": 1'), /"registers\[0\].address" is missing/],
    [register('"address": 240, "resett": 0'), /^warning at "resett": .*did you mean "reset"/],
    [register('"address": 240, "reset": "100H"'), /^error at "100H": .*a byte/],
    [register('"address": "0C4H"'), /^error at "0C4H": .*R0-R15/],
    [register('"address": 240, "bank": 2'), /^error at 2: .*from 0 to 1/],
    [register('"address": 16, "bank": 1'), /^error at 1: only 0D0H-0FFH/],
    [reduced + register('"address": 240, "bank": 1'), /^error at 1: the reduced core has no banks/],
    [`"pages": 2, ${register('"address": 0, "page": 2')}`, /^error at 2: there is no page 2/],
    [register('"address": "0D5H", "bank": 1'), /^error at "0D5H": 0D5H is already FLAGS, which is modelled/],
    [register('"address": 240 }, { "name": "a", "address": 241'), /^error at "a": two registers are named A/],
    [register('"address": 240 }, { "name": "B", "address": "0F0H"'), /^error at "0F0H": .* is already A$/],
    [register('"address": 208 }, { "name": "B", "address": "0D0H", "bank": 1'), /give both a "bank"/],
    [register('"address": 240 }, { "name": "R3", "address": 241'), /^error at "R3"/],
    [register('"address": 240 }, { "name": "a`b", "address": 241'), /^error at "a`b"/],
    [register('"address": 240 }, { "name": "SYM", "address": 241'), /SYM is modelled at 0DEH/],
    [register('"address": 240 }, { "name": "CLKCON", "address": 212, "reset": 24'), /^warning at 24: CLKCON is modelled/],
    [fields('{ "name": "a", "bits": "8" }'), /^error at "8"/],
    [fields('{ "name": "a", "bits": "7-4" }, { "name": "b", "bits": "4" }'), /^error at "4": .*overlap those of a/],
    [fields('{ "name": "a", "bits": 1 }, { "name": "A", "bits": 0 }'), /^error at "A": two fields/],
    [fields('{ "name": "a", "bits": "1-0", "values": { "10": "x", "11": "y" } }'), /^error at "10": .*end it with B/],
    [fields('{ "name": "a", "bits": 0, "values": { "1": "x", "1B": "y" } }'), /^error at "1B": .*twice/],
    [vectors('{ "name": "a", "address": "0CFH" }'), /^error at "0CFH": .*even/],
    [vectors('{ "name": "a", "address": 2, "level": 8 }'), /^error at 8/],
    [vectors('{ "name": "a", "address": 2 }, { "name": "A", "address": 4 }'), /^error at "A": two vectors/],
    [vectors('{ "name": "vector 04H", "address": 2 }'), /taken for an address/],
    [vectors('{ "name": "a", "address": 2, "level": 0 }, { "name": "b", "address": 2, "level": 1 }'), /same level/],
    [vectors('{ "name": "a", "address": 2, "pending": "TACON.0" }'), /no register named TACON/],
    [reduced + vectors('{ "name": "a", "address": 2 }'), /^error at 2: .*one vector/],
    [reduced + vectors('{ "name": "a", "address": 0, "level": 1 }'), /^error at 1: .*no interrupt levels/],
    [vectors(Array(101).fill('{ "name": "a", "address": 2 }').join()), /at most 100 vectors/],
    [`"description": "${'a'.repeat(300_000)}"`, /larger than the limit of 256 KB/],
    ['"pages": 1 "watchdog": true', /expected a comma/],
  ])('%#', (settings, expected) => {
    expect(problems(`{ "name": "MINE",\n${settings} }`)).toEqual([expect.stringMatching(expected)]);
  });

  test.each(['', '{}'])('a file of just %j lacks a name', (text) => {
    expect(problems(text)).toEqual([expect.stringContaining('"name" is missing')]);
  });
});

test('sam8.json names a device file from its own folder, and a command line wins over it', () => {
  const folder = folderWith({
    'sam8.json': '{ "device": "Chips\\\\mine.sam8device.json" }',
    'chips/mine.sam8device.json': example,
    'other.sam8device.json': '{ "name": "OTHER" }',
    'lost/sam8.json': '{\n"device": "gone.sam8device.json" }',
  });
  const find = (name, overrides) => findProject(resolve(folder, name), diskFiles, overrides);
  expect(find('src/a.sam8')).toMatchObject({ project: { device: { name: 'S3F84B8' } }, diagnostics: [] });
  expect(find('a.sam8', { device: resolve(folder, 'other.sam8device.json') }).project.device.name).toBe(
    'OTHER',
  );
  expect(find('lost/a.sam8').diagnostics).toMatchObject([{ severity: 'error', span: { line: 1 } }]);
});
