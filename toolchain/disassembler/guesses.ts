// Code that no instruction names outright. A wrong guess makes the output less clear, but never changes its bytes.
import { DEFAULT_RESET_ADDRESS, smartOptionBytes, targetOf } from '../../chip';
import type { Memory } from './memory';
import { stepOf, type Step } from './steps';

type Code = ReadonlyMap<number, Step>;

const LONGEST_TABLE = 256;

/** Other SAM8 chips have their vectors elsewhere in page 0. One shows itself by code that ends in IRET. */
export function looksLikeVector(slot: number, memory: Memory, code: Code): boolean {
  if (smartOptionBytes.some((option) => option.address === slot)) return false;
  const seen = new Set<number>();
  for (let address = memory.wordAt(slot); canBeCode(address, memory, code) && !seen.has(address);) {
    seen.add(address);
    const instruction = memory.instructionAt(address)!;
    if (instruction.form.mnemonic === 'IRET') return true;
    address = stepOf(instruction, undefined).next ?? targetOf(instruction);
  }
  return false;
}

/** The targets in a table of addresses. It ends at a word that is none, or where one of its targets starts. */
export function jumpTableAt(start: number, memory: Memory, code: Code): number[] {
  const targets: number[] = [];
  for (let at = start; memory.isFree(at, 2) && targets.length < LONGEST_TABLE; at += 2) {
    const target = memory.wordAt(at);
    if (!canBeCode(target, memory, code) || targets.includes(at) || targets.includes(at + 1)) break;
    targets.push(target);
  }
  return targets.length > 1 ? targets : [];
}

function canBeCode(address: number | undefined, memory: Memory, code: Code): address is number {
  if (address === undefined || address < DEFAULT_RESET_ADDRESS) return false;
  return code.has(address) || (memory.isFree(address) && memory.instructionAt(address) !== undefined);
}
