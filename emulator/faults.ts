/** What a real chip suffers in silence. */
export const faultKinds = {
  'illegal-opcode': {
    title: 'Illegal opcode',
    explanation: 'The CPU reached bytes that are no instruction. The run cannot go on.',
  },
  'erased-code': {
    title: 'Erased code',
    explanation:
      'The CPU ran into memory that was never programmed, or took an interrupt whose vector is unset.',
  },
  'watchdog-reset': {
    title: 'Watchdog reset',
    explanation: 'BTCNT overflowed while the watchdog was on, as it is after every reset.',
  },
  'stack-overflow': {
    title: 'Stack overflow',
    explanation:
      "A push overwrote one of the program's variables or a working register, or wrapped past 00H.",
  },
  'uninitialised-read': {
    title: 'Uninitialised read',
    explanation: 'The program relied on a register or a byte of RAM that it had not written.',
  },
  'unmapped-access': {
    title: 'Unmapped access',
    explanation: 'The program read, wrote or ran an address at which the chip has nothing.',
  },
  'flash-refused': {
    title: 'Flash operation refused',
    explanation:
      'An erase or a store did nothing, because the flash was locked, protected or not set up for it.',
  },
  'stop-refused': {
    title: 'STOP refused',
    explanation: 'STOP did nothing, because STOPCON did not hold 0A5H.',
  },
  'floating-input': {
    title: 'Floating input',
    explanation: 'The program relied on an input pin that nothing drives or pulls up.',
  },
  'reserved-value': {
    title: 'Reserved value',
    explanation: 'The program gave a field of a control register a value that this chip does not define.',
  },
  'undefined-priority': {
    title: 'Undefined priority',
    explanation: 'Two interrupt groups requested at once while IPR gave them no order.',
  },
  'clock-too-fast': {
    title: 'Clock too fast',
    explanation: "The oscillator is faster than the smart option's speed grade allows.",
  },
  'supply-too-high': {
    title: 'Supply too high',
    explanation: "The supply is past the chip's absolute maximum.",
  },
} as const;

export type FaultCode = keyof typeof faultKinds;

export interface Fault {
  code: FaultCode;
  /** What happened, and what to do about it. */
  message: string;
  address: number;
  /**
   * The instruction to blame. It differs from `address` where the CPU reached something that is no code: it is
   * then the instruction that led there, or -1 straight after a reset.
   */
  cause: number;
  /** With `code`, what makes the fault one of a kind: its address, or the vector or register at fault. */
  place: number;
  seconds: number;
  /** The run cannot go on. */
  fatal: boolean;
}

interface Circumstances {
  address?: number;
  place?: number;
  time?: number;
}

/** Records each fault once for each place. */
export class FaultLog {
  /** Set while a debugger writes, as that is not the program's doing. */
  isMuted = false;
  stopCodes: ReadonlySet<FaultCode> = new Set();
  private readonly seen = new Map<FaultCode, Set<number>>();

  constructor(
    private readonly state: {
      time: number;
      instructionAddress: number;
      faults: Fault[];
      faultsPassed: number;
    },
    private readonly clockHz: number,
  ) {}

  /** The message is made on demand, because a fault in a loop comes by millions of times. */
  report(code: FaultCode, message: () => string, circumstances: Circumstances = {}): void {
    const cause = this.state.instructionAddress;
    const { address = cause, place = address, time = this.state.time } = circumstances;
    if (this.isMuted || !this.isFirst(code, place)) return;
    const fatal = code === 'illegal-opcode';
    const fault = { code, message: message(), address, cause, place, seconds: time / this.clockHz, fatal };
    this.state.faults.push(fault);
  }

  /** The next new fault that a run must stop for. A fatal one stops it anyway, once it is reached. */
  takeStop(): Fault | undefined {
    const { state } = this;
    while (state.faultsPassed < state.faults.length) {
      const fault = state.faults[state.faultsPassed++];
      if (this.stopCodes.has(fault.code) && !fault.fatal) return fault;
    }
    return undefined;
  }

  restored(): void {
    this.seen.clear();
    for (const { code, place } of this.state.faults) this.isFirst(code, place);
  }

  private isFirst(code: FaultCode, place: number): boolean {
    const places = this.seen.get(code) ?? new Set();
    if (places.has(place)) return false;
    this.seen.set(code, places.add(place));
    return true;
  }
}
