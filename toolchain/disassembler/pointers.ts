import { registerNamed, type Instruction } from '../../chip';
import type { Memory } from './memory';
import { registerOf, writesRegister } from './registers';
import { endOf, flowOf } from './steps';

/** A constant of `LDW pair,#address` that is shown to be an address. */
export interface Pointer {
  kind: 'code' | 'data' | 'fast-interrupt';
  address: number;
  /** The indirect jump or call that follows: it goes to that code, or perhaps through that data. */
  jump?: Instruction;
}

const IPH = registerNamed('IPH').address;
const LOOK_AHEAD = 12;

/** Looks down the straight code after an LDW for what the pair is used for. */
export function pointerLoadedBy(load: Instruction, memory: Memory): Pointer | undefined {
  if (load.operands[1]?.kind !== '#w') return undefined;
  const [{ value: pair }, { value: address }] = load.operands;
  if (pair === IPH) return { kind: 'fast-interrupt', address };

  const ahead = straightCodeAfter(load, memory);
  const jump = ahead.find(({ operands }) => operands[0]?.kind === '@RR');
  let isChanged = false;
  for (const user of ahead) {
    const { mnemonic } = user.form;
    const use = user.operands.find((operand) => registerOf(operand) === pair)?.kind;
    // Arithmetic on the pair is an index into a table, which still starts at the constant.
    if (use === '@rr' && mnemonic.startsWith('LDC')) return { kind: 'data', address, jump };
    if (use === '@RR' && !isChanged) return { kind: 'code', address, jump };
    const isWritten = writesRegister(user, pair) || writesRegister(user, pair + 1);
    if (mnemonic.startsWith('SRP') || (isWritten && /^(LD|CLR|POP)/.test(mnemonic))) break;
    isChanged ||= isWritten || use === '@rr';
  }
  return undefined;
}

/** Up to and including the first jump, call or return. */
function straightCodeAfter(first: Instruction, memory: Memory): Instruction[] {
  const code: Instruction[] = [];
  for (let last = first; flowOf(last) === 'next' && code.length < LOOK_AHEAD;) {
    const next = memory.instructionAt(endOf(last));
    if (!next) break;
    code.push((last = next));
  }
  return code;
}
