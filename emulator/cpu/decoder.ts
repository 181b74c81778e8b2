import {
  ALWAYS,
  conditions,
  decode,
  forms,
  mnemonics,
  NEVER,
  UPPER_START,
  type Core,
  type Instruction,
} from '../../chip';
import { MEMORY_SIZE, type ProgramMemory } from '../program-memory';
import { packWord } from './words';

/** The bits of a coverage array's byte for the instruction at that address. */
export const Coverage = { executed: 1, taken: 2, notTaken: 4 } as const;

const BOTH_WAYS = Coverage.executed | Coverage.taken | Coverage.notTaken;
const LONGEST_INSTRUCTION = Math.max(...forms.map(({ length }) => length));

export function branchingOf({ form, operands }: Instruction): 'none' | 'on-operands' | 'on-flags' {
  if (mnemonics[form.mnemonic].flow === 'branch') return 'on-operands';
  const tests = operands.some(({ kind, value }) => kind === 'cc' && value !== ALWAYS && value !== NEVER);
  return tests ? 'on-flags' : 'none';
}

/** Decodes each instruction once, and says which of them the plain loop may run. */
export class Decoder {
  /**
   * The decoded words that the plain loop may run. It stops at a 0, so breakpoints, coverage and empty memory
   * cost it nothing.
   */
  readonly plain = new Int32Array(MEMORY_SIZE);
  breakpoints: ReadonlySet<number> = new Set();
  coverage?: Uint8Array;
  private readonly words = new Int32Array(MEMORY_SIZE);
  private readonly instructions = new Map<number, Instruction>();
  private readonly saves = new Map<number, boolean>();

  constructor(
    private readonly core: Core,
    private readonly memory: ProgramMemory,
  ) {}

  /** 0 for bytes that are no instruction. */
  wordAt(address: number): number {
    return this.words[address] || this.decode(address);
  }

  instructionAt(address: number): Instruction | undefined {
    return this.wordAt(address) ? this.instructions.get(address) : undefined;
  }

  /** The condition of a jump at the address, such as "C or Z". Empty for any other instruction. */
  conditionAt(address: number): string {
    const operand = this.instructionAt(address)?.operands.at(0);
    return operand?.kind === 'cc' ? conditions[operand.value].test : '';
  }

  isSave(address: number): boolean {
    if (!this.saves.has(address)) this.saves.set(address, savesRegister(this.core, this.memory, address));
    return this.saves.get(address) === true;
  }

  /** Notes that the instruction is about to run, and lets it into the plain loop if nothing needs to see it. */
  admit(address: number, hasPlainForm: boolean): void {
    const { coverage } = this;
    if (coverage) coverage[address] |= Coverage.executed;
    if (this.plain[address] || !hasPlainForm) return;
    if (this.breakpoints.has(address) || this.memory.isEmpty(address)) return;
    if (coverage && coverage[address] !== BOTH_WAYS && this.isBranch(address)) return;
    this.plain[address] = this.words[address];
  }

  recordBranch(address: number, isTaken: boolean): void {
    if (this.coverage && this.isBranch(address)) {
      this.coverage[address] |= isTaken ? Coverage.taken : Coverage.notTaken;
    }
  }

  setBreakpoints(addresses: Iterable<number>): void {
    this.breakpoints = new Set(addresses);
    for (const address of this.breakpoints) this.plain[address] = 0;
  }

  setCoverage(coverage: Uint8Array | undefined): void {
    this.coverage = coverage;
    this.plain.fill(0);
  }

  /** For memory that has changed, and the instructions that reach into it. */
  forget(start: number, end: number): void {
    if (this.saves.size > 0) this.saves.clear();
    for (let address = start - LONGEST_INSTRUCTION + 1; address < end; address++) {
      this.words[address & 0xffff] = this.plain[address & 0xffff] = 0;
    }
  }

  private isBranch(address: number): boolean {
    const instruction = this.instructions.get(address);
    return instruction !== undefined && branchingOf(instruction) !== 'none';
  }

  private decode(address: number): number {
    const { memory } = this;
    const instruction = decode(this.core, (at) => memory.byte(at), address);
    if (!instruction) return 0;
    this.instructions.set(address, instruction);
    return (this.words[address] = packWord(instruction.form, (index) => memory.byte(address + index)));
  }
}

/** How many bytes before or after a save its restore may lie. */
const SAVE_REACH = 512;

/**
 * Whether the instruction puts a working or control register aside: it is a load from one, and the opposite load
 * is close by. Data that looks like that load only puts a fault off until the copy is used.
 */
function savesRegister(core: Core, memory: ProgramMemory, address: number): boolean {
  const loadAt = (at: number): number[] => loadedBytes(decode(core, (each) => memory.byte(each), at));
  const [to, from = 0] = loadAt(address);
  if (from < UPPER_START || from === to) return false;
  for (let at = Math.max(address - SAVE_REACH, 0); at <= address + SAVE_REACH; at++) {
    const [back, aside] = loadAt(at);
    if (back === from && aside === to) return true;
  }
  return false;
}

/** The operand bytes of a load from one register or pair straight to another. */
function loadedBytes(instruction: Instruction | undefined): number[] {
  if (
    !instruction ||
    !/^LDW? (r|R|RR),(r|R|RR)$/.test(`${instruction.form.mnemonic} ${instruction.form.operands}`)
  )
    return [];
  return instruction.operands.map(({ kind, value }) => (kind === 'r' ? UPPER_START + value : value));
}
