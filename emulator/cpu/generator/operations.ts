import { specialCycles, type Mnemonic } from '../../../chip';

/**
 * What an instruction does, as fragments of TypeScript. They see the operands as `d` and `s`, the bits that
 * these name as `dBit` and `sBit`, and `flags` and `carry`. The instruction table says which flags change and
 * whether the result is stored. An operation that calls on `units` is left to the checked variant.
 */
export interface Operation {
  /** Statements that come first. */
  does?: string;
  /** The result. It is cut to the destination's width only when it is stored. */
  r?: string;
  /** Z and S follow from the result unless they are given. */
  C?: Bit;
  Z?: Bit;
  S?: Bit;
  V?: Bit;
  H?: Bit;
  /** When a branch is taken. */
  taken?: string;
  /** Added to the pointer: before a store through it, or after a load. */
  steps?: 1 | -1;
  /** The stack is the source of POP and the destination of PUSH. */
  stack?: 'push' | 'pop';
  /** `d` is the high byte of the pair, and the low byte is not read. */
  readsHighByte?: true;
  /** The case that takes fewer cycles than its form says. */
  shortCut?: { when: string; cycles: number };
}

/** One bit of an expression's value. */
export type Bit = [position: number, of: string];

export const isZero = (value: string): Bit => [31, `(${value}) - 1`];
const when = (condition: string): Bit => [0, `${condition} ? 1 : 0`];

const arithmetic: Operation = { C: [8, 'r'], H: [4, 'd ^ s ^ r'] };
const add = (r: string): Operation => ({ ...arithmetic, r, V: [7, '(d ^ r) & (s ^ r)'] });
const subtract = (r: string): Operation => ({ ...arithmetic, r, V: [7, '(d ^ s) & (d ^ r)'] });

const increment = (top: number): Operation => ({ r: 'd + 1', V: [top, '~d & r'] });
const decrement = (top: number): Operation => ({ r: 'd - 1', V: [top, 'd & ~r'] });

const shift = (r: string, out: number): Operation => ({ r, C: [out, 'd'], V: [7, 'd ^ r'] });
const shiftLeft = (into: string): Operation => shift(`(d << 1) | (${into})`, 7);
const shiftRight = (into: string): Operation => shift(`(d >> 1) | ((${into}) << 7)`, 0);

const [dBit, sBit] = ['((d >> dBit) & 1)', '((s >> sBit) & 1)'];
const setBit = (value: string): Operation => ({ r: `(d & ~(1 << dBit)) | ((${value}) << dBit)` });

const load: Operation = { r: 's' };
const loadAndStep = (steps: 1 | -1): Operation => ({ ...load, steps });

export const operations: Record<Mnemonic, Operation> = {
  ADD: add('d + s'),
  ADC: add('d + s + carry'),
  SUB: subtract('d - s'),
  SBC: subtract('d - s - carry'),
  CP: subtract('d - s'),
  INC: increment(7),
  INCW: increment(15),
  DEC: decrement(7),
  DECW: decrement(15),
  DA: {
    does: `const added = (flags & Flag.D) === 0;
      const ones = flags & Flag.H || (added && (d & 0x0f) > 9) ? 0x06 : 0;
      const tens = carry || (added && d > 0x99) ? 0x60 : 0;`,
    r: 'added ? d + tens + ones : d - tens - ones',
    C: when('tens'),
  },
  MULT: { readsHighByte: true, r: 'd * s', C: when('r > 0xff') },
  // Assumed: without a quotient that fits, the pair is kept and the undefined flags are cleared.
  DIV: {
    does: `const quotient = s ? (d / s) | 0 : 0;
      const fits = s !== 0 && quotient <= 0xff;`,
    r: 'fits ? ((d % s) << 8) | quotient : d',
    C: when('quotient >> 8 === 1'),
    Z: isZero('quotient'),
    S: [7, 'fits ? quotient : 0'],
    V: when('!fits'),
    shortCut: { when: 's === 0', cycles: specialCycles.divideByZero },
  },

  AND: { r: 'd & s' },
  OR: { r: 'd | s' },
  XOR: { r: 'd ^ s' },
  COM: { r: '~d' },
  TM: { r: 'd & s' },
  TCM: { r: '~d & s' },
  RL: shiftLeft('d >> 7'),
  RLC: shiftLeft('carry'),
  RR: shiftRight('d & 1'),
  RRC: shiftRight('carry'),
  SRA: shiftRight('d >> 7'),
  SWAP: { r: '(d << 4) | (d >> 4)' },

  BAND: setBit(`${dBit} & ${sBit}`),
  BOR: setBit(`${dBit} | ${sBit}`),
  BXOR: setBit(`${dBit} ^ ${sBit}`),
  LDB: setBit(sBit),
  BITC: setBit(`${dBit} ^ 1`),
  BITR: setBit('0'),
  BITS: setBit('1'),
  BCP: { r: `${dBit} ^ ${sBit}` },

  CLR: { r: '0' },
  LD: load,
  LDW: load,
  LDC: load,
  LDE: load,
  LDCD: loadAndStep(-1),
  LDED: loadAndStep(-1),
  LDCI: loadAndStep(1),
  LDEI: loadAndStep(1),
  LDCPD: loadAndStep(-1),
  LDEPD: loadAndStep(-1),
  LDCPI: loadAndStep(1),
  LDEPI: loadAndStep(1),
  PUSHUD: loadAndStep(-1),
  PUSHUI: loadAndStep(1),
  POPUD: loadAndStep(-1),
  POPUI: loadAndStep(1),
  PUSH: { stack: 'push' },
  POP: { ...load, stack: 'pop' },

  JP: {},
  JR: {},
  CALL: {},
  RET: {},
  DJNZ: { r: 'd - 1', taken: 'r !== 0' },
  BTJRF: { taken: `${dBit} === 0` },
  BTJRT: { taken: `${dBit} === 1` },
  CPIJE: { taken: 'd === s', steps: 1 },
  CPIJNE: { taken: 'd !== s', steps: 1 },
  IRET: {
    does: 'units.cpu.returnFromInterrupt();',
    shortCut: { when: 'flags & Flag.FIS', cycles: specialCycles.fastInterruptReturn },
  },
  ENTER: { does: 'units.cpu.enter();' },
  NEXT: { does: 'units.cpu.next();' },
  EXIT: { does: 'units.cpu.thread(units.stack.popWord());' },

  NOP: {},
  RCF: {},
  SCF: {},
  CCF: { C: [0, '~carry'] },
  SB0: { does: 'flags &= ~Flag.BA;' },
  SB1: { does: 'flags |= Flag.BA;' },
  SRP: { does: 'units.registers.write(RP0, d); units.registers.write(RP1, d + 8);' },
  SRP0: { does: 'units.registers.write(RP0, d);' },
  SRP1: { does: 'units.registers.write(RP1, d);' },
  DI: { does: 'units.cpu.enableInterrupts(0);' },
  EI: { does: 'units.cpu.enableInterrupts(1);' },
  WFI: { does: "units.power.awaitInterrupt('waiting');" },
  IDLE: { does: "units.power.awaitInterrupt('idle');" },
  STOP: { does: 'units.power.stop();' },
};
