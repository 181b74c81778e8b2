import type { Statement } from '../../assembler';
import { mnemonics, targetOf, type Instruction, type Mnemonic } from '../../../chip';
import type { Procedure, Visit } from './graph';
import { appended, NONE } from './lists';
import { writtenAddresses } from './operands';

/** One instruction, as a node of the control-flow graph. There is one for each line, so it is kept small. */
export interface Step {
  readonly address: number;
  readonly size: number;
  /** The address after it. */
  readonly end: number;
  /** Absent on a line with an error. */
  readonly instruction?: Instruction;
  /** Absent where the code is given as data. */
  readonly statement?: Statement;
  /** Absent where a line with an error could do anything. */
  mnemonic?: Mnemonic;
  /** Where it jumps to or what it calls, if the instruction itself says so. */
  readonly target?: number;
  /** The operand addresses that it writes, with C0H + n for working register n. */
  readonly written: readonly number[];
  /** Its neighbours in memory and in the source. */
  previous?: Step;
  following?: Step;
  /** Whether anything but `previous` may lead here. */
  isTarget: boolean;
  /** Whether it can run code that the program does not show. */
  isOpaque: boolean;
  /** The routine that starts here. */
  routine?: Procedure;
  callees: Procedure[];
  visits: Visit[];
  fallsThrough: boolean;
  jumpsTo: Step[];
  jumpsFrom: Step[];
}

/** V8 learns that the objects of a literal live long, and spares them the young generation; not so with a class. */
export function newStep(
  address: number,
  size: number,
  instruction?: Instruction,
  statement?: Statement,
): Step {
  const mnemonic = instruction?.form.mnemonic;
  return {
    address,
    size,
    end: (address + size) & 0xffff,
    instruction,
    statement,
    mnemonic,
    target: mnemonic && mnemonics[mnemonic].flow !== 'next' ? targetOf(instruction) : undefined,
    written: instruction ? writtenAddresses(instruction) : NONE,
    previous: undefined,
    following: undefined,
    isTarget: false,
    isOpaque: false,
    routine: undefined,
    callees: NONE,
    visits: NONE,
    fallsThrough: false,
    jumpsTo: NONE,
    jumpsFrom: NONE,
  };
}

/** A call leads on to the step that it returns to. */
export function successorsOf({ fallsThrough, following, jumpsTo }: Step): readonly Step[] {
  return fallsThrough && following ? [following, ...jumpsTo] : jumpsTo;
}

export function predecessorsOf({ previous, jumpsFrom }: Step): readonly Step[] {
  return previous?.fallsThrough ? [previous, ...jumpsFrom] : jumpsFrom;
}

export function connect(from: Step, to: Step): void {
  if (to === from.following) from.fallsThrough = true;
  else if (!from.jumpsTo.includes(to)) {
    from.jumpsTo = appended(from.jumpsTo, to);
    to.jumpsFrom = appended(to.jumpsFrom, from);
  }
}
