import { expect, test } from 'vitest';
import { devices, fieldMask, legsOf, levelsInOrder, S3F80J9, S3F8S28, smartOptionsOf, summarize } from '..';

const { interruptSources, registers } = S3F80J9;
const controlRegisters = registers.all;

test('there are 15 system registers, 29 in bank 0 and 5 in bank 1', () => {
  const count = (bank) => controlRegisters.filter((register) => register.bank === bank).length;
  expect([count(undefined), count(0), count(1)]).toEqual([15, 29, 5]);
});

test.each(devices)('on the $name each register has its own name and place', ({ registers }) => {
  for (const register of registers.all) {
    expect(registers.at(register.location)).toBe(register);
    expect(registers.named(register.name)).toBe(register);
  }
});

test.each(devices)('on the $name fields do not overlap, and cover only bits that exist', ({ registers }) => {
  for (const { name, fields, usedMask } of registers.all) {
    let free = usedMask;
    for (const mask of fields.map(fieldMask)) {
      expect(free & mask, name).toBe(mask);
      free &= ~mask;
    }
  }
});

test('the registers that do not reset to zero', () => {
  const nonZero = controlRegisters
    .filter(({ resetValue }) => resetValue)
    .map(({ name, resetValue }) => [name, resetValue]);
  expect(Object.fromEntries(nonZero)).toEqual({
    RP0: 0xc0,
    RP1: 0xc8,
    EMT: 0x7c,
    P1CONH: 0xff,
    T0DATA: 0xff,
    T1DATAH: 0xff,
    T1DATAL: 0xff,
    CADATAH: 0xff,
    CADATAL: 0xff,
  });
});

test('a value reads as its fields', () => {
  expect(summarize(registers.named('T0CON').fields, 0x4a)).toBe(
    'fOSC/256, interval, clear counter, match interrupt on',
  );
  expect(summarize(registers.named('FMCON').fields, 0xa1)).toBe('sector erase, start');
});

test('21 sources share 15 vectors', () => {
  expect(interruptSources).toHaveLength(21);
  expect([...new Set(interruptSources.map(({ vector }) => vector))].sort()).toEqual([
    0xd0, 0xd2, 0xd4, 0xd6, 0xd8, 0xe0, 0xe2, 0xe4, 0xe6, 0xe8, 0xec, 0xf4, 0xf6, 0xfa, 0xfc,
  ]);
});

test('IPR orders the levels', () => {
  expect(levelsInOrder(S3F80J9.core, 0x10)).toEqual([0, 1, 2, 4, 5, 6, 7]);
  expect(levelsInOrder(S3F80J9.core, 0xe7)).toEqual([7, 6, 5, 4, 2, 1, 0]);
});

test('smart option 3EH = 39H starts at 0300H and protects 512 bytes', () => {
  const options = smartOptionsOf(S3F80J9, (address) => (address === 0x3e ? 0x39 : 0xff));
  expect(options).toMatchObject({
    resetAddress: 0x300,
    protectedBytes: 512,
    lvdInStop: true,
    flagVolts: 2.3,
  });
});

test('P0.0 and P3.1 are on the legs that each package gives them', () => {
  const legs = (size) => ['P0.0', 'P3.1', 'VDD'].map((name) => legsOf(S3F80J9, size).indexOf(name) + 1);
  expect([legs(28), legs(32)]).toEqual([
    [13, 27, 28],
    [17, 31, 32],
  ]);
});

test('the S3F8S28 has its own flash registers, vectors and IRQ3', () => {
  const place = (name) => S3F8S28.registers.named(name)?.location;
  expect(place('FMCON')).toEqual({ space: 'bank1', address: 0xec });
  expect(place('UDATA')).toEqual({ space: 'bank1', address: 0xf8 });
  expect(place('CACON')).toBeUndefined();
  expect(S3F8S28.interruptSources.filter(({ level }) => level === 5).map(({ vector }) => vector)).toEqual([
    0xe2, 0xe4,
  ]);
  expect(levelsInOrder(S3F8S28.core, 0x18)).toEqual([0, 1, 2, 4, 3, 5, 6, 7]);
});

test("the S3F8S28's byte 3FH is not read as the S3F80J9's", () => {
  expect(smartOptionsOf(S3F8S28, () => 0x0b)).toMatchObject({
    lvdInStop: true,
    resetVolts: 0,
    maxClockHz: Infinity,
  });
});
