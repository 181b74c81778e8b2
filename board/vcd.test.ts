import { expect, test } from 'vitest';
import { VcdWriter } from '.';

function dump(clockHz: number, record: (writer: VcdWriter) => void) {
  const chunks: Uint8Array[] = [];
  record(
    new VcdWriter(
      clockHz,
      Array.from({ length: 26 }, (_, pin) => (pin === 1 ? 1 : 'z')),
      (bytes) => chunks.push(bytes),
    ),
  );
  const text = Buffer.concat(chunks).toString();
  return { text, changes: text.split('$end\n').at(-1)!.trimEnd().split('\n') };
}

test('declares the wires and their first levels', () => {
  const { text } = dump(8e6, (writer) => writer.finish(0));
  expect(text).toContain('$timescale 1 ns $end');
  expect(text).toContain('$var wire 1 A P0_0 $end\n$var wire 1 B P0_1 $end');
  expect(text).toContain('$var wire 1 Z P3_1 $end\n$var wire 1 [ IR $end');
  expect(text).toMatch(/\$dumpvars\nzA\n1B\n[^$]*zZ\n1\[\n\$end/);
});

test('puts the IR wire, which is known late, in its place', () => {
  const { changes } = dump(8e6, (writer) => {
    writer.record(25, 1, 8);
    writer.writeUntil(8);
    writer.record(25, 0, 16);
    writer.record(0, 'z', 40);
    writer.envelopeChanged(true, 8);
    writer.envelopeChanged(false, 24);
    writer.finish(80);
  });
  expect(changes.join(' ')).toBe('#1000 1Z 0[ #2000 0Z #3000 1[ #5000 zA #10000');
});

test.each([8_000_000, 3_579_545, 1_000_001])(
  'times are the nearest nanosecond for a year at %d Hz',
  (clockHz) => {
    const times = Array.from({ length: 20_000 }, (_, index) => (index + 1) ** 3 * 31 + 1);
    const { changes } = dump(clockHz, (writer) => {
      for (const time of times) writer.record(0, 1, time);
      writer.finish(times.at(-1)!);
    });
    const exact = (time: number) =>
      (2n * BigInt(time) * 10n ** 9n + BigInt(clockHz)) / (2n * BigInt(clockHz));
    expect(changes.filter((line) => line.startsWith('#'))).toEqual(times.map((time) => `#${exact(time)}`));
  },
);
