import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { S3F80J9, workingAddress } from '../../chip';
import { cellAt, directCell, FLAGS, Mark } from '../cells';
import { Machine } from '../machine';

const vectors = readFileSync(new URL('../../testing/vectors/execution.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** The vectors use all 64 KB, so they run on a chip whose flash reaches up to the RAM. */
const device = { ...S3F80J9, flashSize: S3F80J9.ramStart };
const code = (address) => ({ space: 'code', address });

function cellOf(key, { RP0 = 0xc0, RP1 = 0xc8 }) {
  if (/^R\d+$/.test(key)) return directCell(workingAddress(Number(key.slice(1)), RP0, RP1));
  return /^[0-9A-F]{2}H$/.test(key) ? parseInt(key, 16) : cellAt(device.registers.named(key).location);
}

/** Stores the values directly, without side effects. */
function put(machine, values, before) {
  const { state, memory } = machine.snapshot();
  const store = (cell, value) => ((state.cells[cell] & Mark.control ? state.io : state.cells)[cell] = value);
  const entries = (map = {}) => Object.entries(map).map(([key, value]) => [parseInt(key, 16), value]);
  const { PC = 0x100, "FLAGS'": savedFlags = state.savedFlags, set2, rom, ...registers } = values;
  delete registers.data;
  for (const [key, value] of Object.entries(registers)) store(cellOf(key, before), value);
  for (const [address, value] of entries(set2)) store(address, value);
  machine.restore({ state: { ...state, pc: PC, savedFlags }, memory });
  for (const [address, value] of entries(rom)) machine.write(code(address), value);
}

/** A running chip whose every register holds something, so that a stray write shows. */
function prepare({ before, bytes }) {
  const image = { bytes: new Uint8Array(0), used: new Uint8Array(0) };
  const machine = new Machine({ device, package: 32, clockHz: 8e6, image });
  machine.run({ step: true });
  const { state, memory } = machine.snapshot();
  state.cells = state.cells.map((content, cell) => content & Mark.control || (cell * 37 + 11) & 0xff);
  machine.restore({ state, memory });
  put(machine, before, before);
  Buffer.from(bytes, 'hex').forEach((byte, index) => machine.write(code(machine.pc + index), byte));
  return machine;
}

function outcome(machine, vector) {
  const { state, memory } = machine.snapshot();
  state.io[FLAGS] &= vector.flagsMask;
  for (const key of vector.undefined ?? []) state.cells[cellOf(key, vector.before)] = 0;
  const { pc, savedFlags, cells, io } = state;
  return {
    pc,
    savedFlags,
    cells: cells.join(),
    io: io.join(),
    memory: Buffer.concat(memory.map(bytesOf)).toString('hex'),
  };
}

const bytesOf = (page) => new Uint8Array(page.buffer);

describe.each(['checked', 'plain'])('the %s variant', (variant) => {
  test.each(vectors)('$name: $asm', (vector) => {
    const machine = prepare(vector);
    const start = machine.snapshot();
    if (variant === 'plain') {
      // An instruction joins the plain loop once it has run.
      machine.run({ instructions: 1 });
      machine.restore(start);
    }
    machine.run({ instructions: 1 });
    const { cycles, faults } = machine;
    const actual = outcome(machine, vector);

    const after = { ...vector.after };
    if (vector.needs === 'data-memory') {
      expect(faults.map((fault) => fault.code)).toContain('unmapped-access');
      const loaded = /^LDE\w* (R\d+),/.exec(vector.asm)?.[1];
      const key = Object.keys(after).find(
        (each) =>
          loaded &&
          /^(R\d+|..H)$/.test(each) &&
          cellOf(each, vector.before) === cellOf(loaded, vector.before),
      );
      if (loaded) after[key ?? loaded] = 0xff;
    }
    machine.restore(start);
    put(machine, after, vector.before);
    expect(actual).toEqual(outcome(machine, vector));
    expect(cycles).toBe(vector.cycles);
  });
});
