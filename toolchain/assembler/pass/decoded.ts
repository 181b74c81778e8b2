import { decodePacked, targetOf, type Instruction } from '../../../chip';

const MOST_KEPT = 0x4000;

/** Programs repeat their instructions, and an editor assembles much the same ones at each keystroke. */
const kept = new Map<number, Instruction>();

/** `encoding` holds the bytes, the first one lowest. Instructions that are alike share their operands. */
export function instructionOf(encoding: number, address: number): Instruction | undefined {
  const alike = kept.get(encoding);
  if (alike) return { address, form: alike.form, operands: alike.operands };
  const instruction = decodePacked(encoding, address);
  if (kept.size >= MOST_KEPT) kept.clear();
  // A relative target depends on the address, and an absolute one moves with most edits.
  if (instruction && targetOf(instruction) === undefined) kept.set(encoding, instruction);
  return instruction;
}
