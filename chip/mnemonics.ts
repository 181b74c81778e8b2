/** What an instruction does with an operand. Of `@R` this speaks of the register pointed at. */
export type OperandAccess = 'read' | 'write' | 'modify';

/** A `jump` with a condition, and a `branch`, may also go on to the next instruction. */
export type Flow = 'next' | 'jump' | 'branch' | 'call' | 'return' | 'threaded';

export interface MnemonicInfo {
  title: string;
  /** The effect, with `d` for the destination and `s` for the source. */
  operation: string;
  /** C, Z, S, V, D and H: `*` from the result, `0` or `1` forced, `-` kept, `?` undefined. */
  flags: string;
  /** What happens to the first operand. The others are only read, though a pointer may be stepped. */
  access: OperandAccess;
  flow: Flow;
  note?: string;
}

const kept = '------';

function computes(title: string, operation: string, flags: string, note?: string): MnemonicInfo {
  return { title, operation, flags, access: 'modify', flow: 'next', note };
}

function tests(title: string, operation: string, flags: string, note?: string): MnemonicInfo {
  return { title, operation, flags, access: 'read', flow: 'next', note };
}

function loads(title: string, operation: string, note?: string): MnemonicInfo {
  return { title, operation, flags: kept, access: 'write', flow: 'next', note };
}

function controls(title: string, operation: string, note?: string): MnemonicInfo {
  return tests(title, operation, kept, note);
}

function goes(flow: Flow, title: string, operation: string, note?: string): MnemonicInfo {
  return { ...controls(title, operation, note), flow };
}

const noDataMemory = 'This chip has no data memory, so it is assumed to reach nothing. LDC reads flash.';
const lowBit = 'The working register without a bit number stands for its bit 0.';
const wordZero = 'Z and S describe all 16 bits.';

// prettier-ignore
export const mnemonics = {
  ADC: computes('Add with carry', 'd = d + s + C', '****0*', 'Z describes this byte alone, not a chain of additions.'),
  ADD: computes('Add', 'd = d + s', '****0*'),
  AND: computes('Bitwise AND', 'd = d & s', '-**0--'),
  BAND: computes('AND of two bits', 'd.bit = d.bit & s.bit', '-*0?--', lowBit),
  BCP: tests('Compare two bits', 'Z = (d.0 == s.bit)', '-*0?--'),
  BITC: computes('Invert a bit', 'd.bit = !d.bit', '-*0?--', 'Z describes the whole register.'),
  BITR: computes('Clear a bit', 'd.bit = 0', kept),
  BITS: computes('Set a bit', 'd.bit = 1', kept),
  BOR: computes('OR of two bits', 'd.bit = d.bit | s.bit', '-*0?--', lowBit),
  BTJRF: goes('branch', 'Jump if a bit is 0', 'if s.bit == 0: PC = target', 'The target is written first.'),
  BTJRT: goes('branch', 'Jump if a bit is 1', 'if s.bit == 1: PC = target', 'The target is written first.'),
  BXOR: computes('Exclusive OR of two bits', 'd.bit = d.bit ^ s.bit', '-*0?--', lowBit),
  CALL: goes('call', 'Call a subroutine', 'push PC; PC = target', 'CALL #address takes its target from a word in 0000H-00FFH.'),
  CCF: tests('Invert the carry flag', 'C = !C', '*-----'),
  CLR: loads('Clear', 'd = 0'),
  COM: computes('Invert every bit', 'd = ~d', '-**0--'),
  CP: tests('Compare', 'd - s, for the flags only', '****--', 'C is 1 when d is below s, unsigned.'),
  CPIJE: goes('branch', 'Compare, step the pointer, jump if equal', 'if d == @s: PC = target; s = s + 1 either way'),
  CPIJNE: goes('branch', 'Compare, step the pointer, jump if not equal', 'if d != @s: PC = target; s = s + 1 either way'),
  DA: computes('Decimal adjust', 'd = d as two BCD digits', '***?--', 'Use it straight after an addition or subtraction of BCD values: it reads C, D and H.'),
  DEC: computes('Decrement', 'd = d - 1', '-***--'),
  DECW: computes('Decrement a register pair', 'd = d - 1', '-***--', wordZero),
  DI: controls('Disable interrupts', 'SYM.0 = 0', 'Requests that arrive meanwhile wait for EI.'),
  DIV: computes('Divide, unsigned', 'd.low = d / s; d.high = d % s', '****--', 'V is set when s is 0 or the quotient needs more than 8 bits.'),
  DJNZ: { ...goes('branch', 'Decrement, jump if not zero', 'd = d - 1; if d != 0: PC = target'), access: 'modify' },
  EI: controls('Enable interrupts', 'SYM.0 = 1'),
  ENTER: goes('threaded', 'Enter threaded code', 'push IP; IP = PC; PC = word at IP; IP = IP + 2'),
  EXIT: goes('threaded', 'Leave threaded code', 'pop IP; PC = word at IP; IP = IP + 2'),
  IDLE: controls('Halt the CPU', 'wait for an interrupt or a reset', 'The oscillator, the timers and the watchdog keep running.'),
  INC: computes('Increment', 'd = d + 1', '-***--'),
  INCW: computes('Increment a register pair', 'd = d + 1', '-***--', wordZero),
  IRET: { ...goes('return', 'Return from an interrupt', 'pop FLAGS; pop PC; SYM.0 = 1', "In a fast interrupt it swaps PC with IP and takes FLAGS from FLAGS' instead."), flags: '******' },
  JP: goes('jump', 'Jump', 'if condition: PC = target'),
  JR: goes('jump', 'Jump, relative', 'if condition: PC = target', 'Reaches 128 bytes back and 127 ahead of the next instruction.'),
  LD: loads('Load', 'd = s'),
  LDB: computes('Load a bit', 'd.bit = s.bit', kept, lowBit),
  LDC: loads('Load from or to program memory', 'd = s', 'A store into flash works only while the flash controller is set to program.'),
  LDCD: loads('Load from program memory, then decrement', 'd = @rr; rr = rr - 1'),
  LDCI: loads('Load from program memory, then increment', 'd = @rr; rr = rr + 1'),
  LDCPD: loads('Decrement, then store to program memory', 'rr = rr - 1; @rr = s'),
  LDCPI: loads('Increment, then store to program memory', 'rr = rr + 1; @rr = s'),
  LDE: loads('Load from or to data memory', 'd = s', noDataMemory),
  LDED: loads('Load from data memory, then decrement', 'd = @rr; rr = rr - 1', noDataMemory),
  LDEI: loads('Load from data memory, then increment', 'd = @rr; rr = rr + 1', noDataMemory),
  LDEPD: loads('Decrement, then store to data memory', 'rr = rr - 1; @rr = s', noDataMemory),
  LDEPI: loads('Increment, then store to data memory', 'rr = rr + 1; @rr = s', noDataMemory),
  LDW: loads('Load a register pair', 'd = s', 'The even register of a pair holds the high byte.'),
  MULT: computes('Multiply, unsigned', 'd = d.high * s', '***0--', 'C is set when the product needs more than 8 bits.'),
  NEXT: goes('threaded', 'Go to the next word of threaded code', 'PC = word at IP; IP = IP + 2'),
  NOP: controls('No operation', 'nothing', 'Erased flash reads FFH, which is NOP.'),
  OR: computes('Bitwise OR', 'd = d | s', '-**0--'),
  POP: loads('Pop from the stack', 'd = @SPL; SPL = SPL + 1'),
  POPUD: loads('Pop from a user stack, decrementing', 'd = @s; s = s - 1', 'Undoes PUSHUI.'),
  POPUI: loads('Pop from a user stack, incrementing', 'd = @s; s = s + 1', 'Undoes PUSHUD.'),
  PUSH: controls('Push onto the stack', 'SPL = SPL - 1; @SPL = s', 'From C0H up the stack is in set 2.'),
  PUSHUD: loads('Push onto a user stack, decrementing', 'd = d - 1; @d = s'),
  PUSHUI: loads('Push onto a user stack, incrementing', 'd = d + 1; @d = s'),
  RCF: tests('Clear the carry flag', 'C = 0', '0-----'),
  RET: goes('return', 'Return from a subroutine', 'pop PC'),
  RL: computes('Rotate left', 'bit 7 goes to bit 0 and to C', '****--'),
  RLC: computes('Rotate left through the carry', 'C goes to bit 0, bit 7 to C', '****--'),
  RR: computes('Rotate right', 'bit 0 goes to bit 7 and to C', '****--'),
  RRC: computes('Rotate right through the carry', 'C goes to bit 7, bit 0 to C', '****--'),
  SB0: controls('Select bank 0', 'FLAGS.0 = 0', 'E0H-FFH then reach the ports and timers.'),
  SB1: controls('Select bank 1', 'FLAGS.0 = 1', 'E0H-FFH then reach LVDCON and the flash controller.'),
  SBC: computes('Subtract with borrow', 'd = d - s - C', '****1*', 'Z describes this byte alone, not a chain of subtractions.'),
  SCF: tests('Set the carry flag', 'C = 1', '1-----'),
  SRA: computes('Shift right, keeping the sign', 'bit 7 stays, bit 0 goes to C', '***0--'),
  SRP: controls('Set both register pointers', 'RP0 = s; RP1 = s + 8', 'R0-R15 become the 16 registers from s, a multiple of 10H.'),
  SRP0: controls('Set register pointer 0', 'RP0 = s', 'R0-R7 become the 8 registers from s, a multiple of 8.'),
  SRP1: controls('Set register pointer 1', 'RP1 = s', 'R8-R15 become the 8 registers from s, a multiple of 8.'),
  STOP: controls('Stop the oscillator', 'wait for a pin or a reset', 'Works only while STOPCON holds 0A5H, and is assumed to act as NOP otherwise. The timers and the watchdog freeze.'),
  SUB: computes('Subtract', 'd = d - s', '****1*', 'C is 1 after a borrow.'),
  SWAP: computes('Swap the nibbles', 'd = d.3-0 : d.7-4', '?**?--'),
  TCM: tests('Test for ones', '~d & s, for the flags only', '-**0--', 'Z is set when every bit of the mask is 1 in d.'),
  TM: tests('Test for zeros', 'd & s, for the flags only', '-**0--', 'Z is set when every bit of the mask is 0 in d.'),
  WFI: controls('Wait for an interrupt', 'wait, with the clock running'),
  XOR: computes('Bitwise exclusive OR', 'd = d ^ s', '-**0--'),
} satisfies Record<string, MnemonicInfo>;

export type Mnemonic = keyof typeof mnemonics;

/** Takes an upper-case name. */
export function isMnemonic(name: string): name is Mnemonic {
  return Object.hasOwn(mnemonics, name);
}
