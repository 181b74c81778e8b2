import { imageAsRun, lineOf, type Program, type ProgramSymbol, type Statement } from '../../assembler';
import { withoutErasedRuns, type Image } from '../../image';
import {
  decode,
  isMnemonic,
  mnemonics,
  smartOptionsOf,
  type Device,
  type Instruction,
  type Mnemonic,
  type SmartOptions,
} from '../../../chip';
import { newStep, type Step } from './graph';

/** One byte of an address. */
export interface Half {
  half: 'HIGH' | 'LOW';
  target: number;
}

/**
 * A program's bytes, decoded on demand. Source only adds hints: where instructions and data start, which addresses
 * have labels, and what a line with an error was meant to do.
 */
export class Code {
  /** The source's instructions in its order, and then whatever else was decoded. */
  readonly steps: Step[] = [];
  readonly labels = new Map<number, ProgramSymbol>();
  /** The addresses of the words that computed jumps and calls read. */
  readonly pointers = new Set<number>();
  /** The bytes that they read from tables of high bytes and of low bytes. */
  readonly halves = new Map<number, Half>();
  /** The addresses of the vectors that lead somewhere. */
  readonly vectors = new Set<number>();
  /** The addresses that the source's jumps and calls name. */
  readonly targets = new Set<number>();
  readonly device: Device;
  readonly image: Image;
  readonly options: SmartOptions;
  readonly hasSource: boolean;
  /** For each byte, the index + 1 of its statement, and of its step. */
  private readonly statementIndex = new Int32Array(0x10000);
  private readonly stepIndex = new Int32Array(0x10000);
  private readonly decoded = new Map<number, Step | undefined>();
  /** No instruction starts in erased flash, though an operand of 0FFH may look like its first byte. */
  private readonly programmed: Uint8Array;
  private readonly markedData = new Uint8Array(0x10000);

  constructor(readonly program: Program) {
    // Where PHASE blocks share a place there is no telling which one runs, so they count as code that is not shown.
    const hasOverlays = sharePlaces(program.statements.filter(({ storedAt }) => storedAt !== undefined));
    this.device = program.device;
    this.image = hasOverlays ? program.image : imageAsRun(program);
    this.options = smartOptionsOf(this.device, (address) => this.image.bytes[address]);
    this.hasSource = program.files.length > 0;
    this.programmed = (this.hasSource ? this.image : withoutErasedRuns(this.image)).used;
    for (const { first, last } of program.marks?.data ?? []) this.markedData.fill(1, first, last + 1);
    program.statements.forEach((statement, index) => {
      if (!hasOverlays || statement.storedAt === undefined) this.addStatement(statement, index);
    });
    for (const symbol of program.symbols) {
      if (symbol.kind === 'label' && !this.labels.has(symbol.value)) this.labels.set(symbol.value, symbol);
    }
    for (const { mnemonic, target } of this.steps) {
      if (target === undefined) continue;
      this.targets.add(target);
      const callee = mnemonic === 'CALL' && this.writtenAt(target);
      if (callee) callee.isEntry = true;
    }
  }

  private addStatement(statement: Statement, index: number): void {
    const { address, size, kind, instruction } = statement;
    for (let at = address; at < address + size; at++) this.statementIndex[at] ||= index + 1;
    if (kind !== 'instruction') return;
    const mnemonic = instruction?.form.mnemonic ?? this.intendedMnemonic(statement);
    const step = newStep(address, size, instruction, statement, mnemonic);
    const last = this.steps.at(-1);
    if (last?.end === address) last.following = step;
    this.addStep(step, size);
  }

  /** A line with an error has no bytes, and stands in front of the line that shares its address. */
  private addStep(step: Step, size: number): Step {
    this.steps.push(step);
    const operand = step.mnemonic === 'CALL' ? step.instruction?.operands[0] : undefined;
    if (operand?.kind === '#ia') this.pointers.add(operand.value);
    for (let at = 0; at < Math.max(size, 1); at++) this.stepIndex[step.address + at] ||= this.steps.length;
    return step;
  }

  /** A line with an error still tells what it does, unless that depends on its operands. */
  private intendedMnemonic({ span }: Statement): Mnemonic | undefined {
    const text = lineOf(this.program, span).slice(span.start, span.end).toUpperCase();
    const [word] = text.split(/\s/);
    const isPlain = isMnemonic(word) && mnemonics[word].flow === 'next';
    return isPlain && !/\b(FLAGS|RP0|RP1|SPL|SYM)\b/.test(text) ? word : undefined;
  }

  statementAt(address: number): Statement | undefined {
    const index = this.statementIndex[address];
    return index ? this.program.statements[index - 1] : undefined;
  }

  /** Whether the user or a linker map says that this byte of an image is data. */
  isMarkedData(address: number): boolean {
    return this.markedData[address] === 1;
  }

  /** The instruction, of those known so far, that has a byte at `address`. */
  stepOver(address: number): Step | undefined {
    const index = this.stepIndex[address];
    return index ? this.steps[index - 1] : undefined;
  }

  /** The instruction of the source that starts at `address`. */
  writtenAt(address: number): Step | undefined {
    const step = this.stepOver(address);
    return step?.statement && step.address === address ? step : undefined;
  }

  stepOf(statement: Statement): Step | undefined {
    let step = this.writtenAt(statement.address);
    while (step && step.statement !== statement && step.end === step.address) step = step.following;
    return step?.statement === statement ? step : undefined;
  }

  /** What the CPU would run at `address`, be it data or the middle of an instruction. */
  stepAt(address: number): Step | undefined {
    const written = this.writtenAt(address);
    if (written) return written;
    if (!this.decoded.has(address)) {
      const instruction = this.instructionAt(address);
      const size = instruction?.form.length ?? 0;
      this.decoded.set(address, instruction && this.addStep(newStep(address, size, instruction), size));
    }
    return this.decoded.get(address);
  }

  /** Looks at the bytes without taking them for code. */
  instructionAt(address: number): Instruction | undefined {
    const { bytes, used } = this.image;
    const instruction = this.programmed[address]
      ? decode(this.device.core, (at) => bytes[at], address)
      : undefined;
    const isFree = (at: number): boolean => used[at] === 1 && !this.isMarkedData(at);
    return instruction?.form.fixedBits.every((_, at) => isFree(address + at)) ? instruction : undefined;
  }

  /** Whether a pointer to `address` can mean code. Labelled data can, if it runs on into unlabelled instructions. */
  canBeCode(address: number): boolean {
    const known = this.stepOver(address);
    if (!this.hasSource) return known ? known.address === address : this.instructionAt(address) !== undefined;
    if (this.writtenAt(address)) return true;
    if (!this.labels.has(address)) return false;
    let end = address + 1;
    while (this.statementAt(end)?.kind === 'data' && !this.labels.has(end)) end++;
    return this.writtenAt(end) !== undefined && !this.labels.has(end);
  }

  /** The code that a pointer to `address` can mean. */
  entryAt(address: number): Step | undefined {
    return this.canBeCode(address) ? this.stepAt(address) : undefined;
  }

  /** Erased flash runs as NOPs, so a short gap that alignment leaves in the source is crossed. */
  stepAfter(step: Step): Step | undefined {
    if (step.following) return step.following;
    const gap = this.image.used.subarray(step.end, step.end + (this.hasSource ? 0x100 : 1)).indexOf(1);
    return gap < 0 ? undefined : this.stepAt(step.end + gap);
  }

  wordAt(address: number): number | undefined {
    const { bytes, used } = this.image;
    return used[address] && used[address + 1] ? (bytes[address] << 8) | bytes[address + 1] : undefined;
  }
}

function sharePlaces(statements: Statement[]): boolean {
  statements.sort((a, b) => a.address - b.address);
  return statements.some(({ address, size }, index) => statements[index + 1]?.address < address + size);
}
