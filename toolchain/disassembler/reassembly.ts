import { formatInstruction, hex, type Device, type Instruction } from '../../chip';
import { assemble } from '../assembler/assemble';
import type { Image } from '../image/image';

/**
 * The instructions whose text would give other bytes: a long encoding with a short twin, or one with ignored bits
 * set. The assembler itself is asked, so the two cannot disagree.
 */
export function findInexpressible(
  instructions: Instruction[],
  image: Image,
  device: Device,
): Set<Instruction> {
  const text = instructions
    .map((each) => ` ORG ${hex(each.address)}\n ${formatInstruction(each)}\n`)
    .join('');
  const files = { read: () => ({ text }), list: () => [], key: (path: string) => path };
  const program = assemble('trial', files, { device });
  const forms = new Map(program.statements.map(({ address, instruction }) => [address, instruction?.form]));
  const givesSameBytes = (each: Instruction): boolean =>
    image.bytes
      .subarray(each.address, each.address + each.form.length)
      .every((byte, at) => byte === program.image.bytes[each.address + at]);
  return new Set(
    instructions.filter((each) => forms.get(each.address) !== each.form || !givesSameBytes(each)),
  );
}
