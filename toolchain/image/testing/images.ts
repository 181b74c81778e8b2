import fc from 'fast-check';
import { memoryAt, S3F80J9 } from '../../../chip';
import { emptyImage } from '../image';

/** From addresses to hex digits or bytes. What falls outside the chip's memory is dropped. */
export function imageOf(parts) {
  const image = emptyImage();
  for (const [start, content] of Object.entries(parts)) {
    const bytes = typeof content === 'string' ? Buffer.from(content.replaceAll(' ', ''), 'hex') : content;
    for (const [index, byte] of bytes.entries()) {
      const address = Number(start) + index;
      if (!memoryAt(S3F80J9, address)) continue;
      image.bytes[address] = byte;
      image.used[address] = 1;
    }
  }
  return image;
}

/** Working registers and the high bytes of these places turn up often, so that twins and jumps do too. */
const anyByte = fc.oneof(fc.nat(255), fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xc0, 0xc5, 0xfe, 0xff));
const anyStart = fc
  .tuple(fc.constantFrom(0, 0x30, 0xd0, 0xf0, 0x100, 0x180, 0x7fc0, 0xfe70, 0xff00, 0xffc0), fc.nat(16))
  .map(([place, offset]) => place + offset);

/** Scattered bytes around the vectors, the smart option, the reset address and the ends of memory. */
export const anyImage = fc
  .array(fc.tuple(anyStart, fc.array(anyByte, { maxLength: 150, size: 'max' })), { maxLength: 10 })
  .map((parts) => imageOf(Object.fromEntries(parts)));
