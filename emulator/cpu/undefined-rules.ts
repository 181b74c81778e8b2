import type { Mnemonic } from '../../chip';

export interface PartlyKnown {
  value: number;
  /** The undefined bits. */
  unknown: number;
  /** The same where the byte holds nothing of use at all, otherwise 0. */
  blank: number;
  /** The bit that the instruction names, otherwise 0. */
  bit: number;
}

interface Reliance {
  /** The bits of each operand that must be defined. */
  d?: number;
  s?: number;
  /** The operands' bits that must be defined if the next instruction jumps on that flag. */
  carry?: number;
  zero?: number;
  /** The undefined bits of the result. */
  result?: number;
}

type Rule = (d: PartlyKnown, s: PartlyKnown, isSameRegister: boolean) => Reliance;

const mayBeOne = ({ value, unknown }: PartlyKnown): number => value | unknown;
const mayBeZero = ({ value, unknown }: PartlyKnown): number => ~value | unknown;
const ownBit = ({ bit }: PartlyKnown): number => 1 << bit;

/** Saving and restoring. */
const keeps: Rule = (_, s) => ({ result: s.unknown });

/** The result is the same for any content when both operands are one register. */
function cancelsItself(rule: Rule): Rule {
  return (d, s, isSameRegister) => (isSameRegister ? {} : rule(d, s, false));
}

export const needsAll: Rule = () => ({ d: 0xff, s: 0xff });

/** Besides the undefined bits, those in which the least and the greatest outcome differ are spoilt by a carry. */
function adds(sign: 1 | -1, step = 0): Rule {
  return (d, s) => {
    const [least, most] = [s.value & ~s.unknown, mayBeOne(s)].map((value) => sign * (value + step));
    const spoilt = ((d.value & ~d.unknown) + Math.min(least, most)) ^ (mayBeOne(d) + Math.max(least, most));
    return { d: d.blank, s: s.blank, carry: 0xff, zero: 0xff, result: d.unknown | s.unknown | spoilt };
  };
}

const testsUnderMask: Rule = (d, s) => ({ d: mayBeOne(s), s: mayBeOne(d) });
const testsBit: Rule = (d) => ({ d: ownBit(d) });
const setsBit: Rule = (d) => ({ result: d.unknown & ~ownBit(d) });
const combinesBits: Rule = (d, s) => ({ d: ownBit(d), s: ownBit(s), result: d.unknown });

/** A defined 0 decides a bit of AND, and a defined 1 a bit of OR. */
function masks(isUndecided: (operand: PartlyKnown) => number): Rule {
  return (d, s) => {
    const result = (d.unknown & isUndecided(s)) | (s.unknown & isUndecided(d));
    return { s: s.blank & result, zero: result, result };
  };
}

function moves(move: (unknown: number) => number, carry = 0): Rule {
  return (d) => ({ d: d.blank, carry, zero: 0xff, result: move(d.unknown) });
}

/** What the instructions make of undefined bits. Those that are not listed rely on all that they read. */
export const rules: Partial<Record<Mnemonic, Rule>> = {
  PUSH: (d) => ({ result: d.unknown }),
  POP: keeps,
  PUSHUD: keeps,
  PUSHUI: keeps,
  POPUD: keeps,
  POPUI: keeps,
  LD: (_, s) => ({ s: s.blank, result: s.unknown }),

  INC: adds(1, 1),
  DEC: adds(-1, 1),
  ADD: adds(1),
  SUB: cancelsItself(adds(-1)),
  SBC: cancelsItself(needsAll),
  CP: cancelsItself(needsAll),
  XOR: cancelsItself((d, s) => {
    const result = d.unknown | s.unknown;
    return { d: d.blank & mayBeOne(s), s: s.blank, zero: result, result };
  }),
  AND: masks(mayBeOne),
  OR: masks(mayBeZero),
  TM: testsUnderMask,
  TCM: (d, s) => ({ d: mayBeOne(s), s: mayBeZero(d) }),

  COM: moves((unknown) => unknown),
  SWAP: moves((unknown) => (unknown << 4) | (unknown >> 4)),
  SRA: moves((unknown) => (unknown & 0x80) | (unknown >> 1), 0x01),
  // Shifting eight bits in through the carry is a fair way to fill a register.
  // IAR's division also keeps a carry in one bit of an unwritten register, and rotates it out again.
  RL: (d) => ({ carry: 0x80, zero: 0xff, result: (d.unknown << 1) | (d.unknown >> 7) }),
  RR: (d) => ({ carry: 0x01, zero: 0xff, result: (d.unknown << 7) | (d.unknown >> 1) }),
  RLC: (d) => ({ carry: 0x80, zero: 0x7f, result: d.unknown << 1 }),
  RRC: (d) => ({ carry: 0x01, zero: 0xfe, result: d.unknown >> 1 }),

  BITR: setsBit,
  BITS: setsBit,
  LDB: (d, s) => ({ s: ownBit(s), result: d.unknown & ~ownBit(d) }),
  BITC: (d) => ({ d: ownBit(d), result: d.unknown }),
  BAND: combinesBits,
  BOR: combinesBits,
  BXOR: combinesBits,
  BCP: combinesBits,
  BTJRF: testsBit,
  BTJRT: testsBit,
};
