import type { Program, ProgramSymbol, Statement } from '../../assembler';
import { ALWAYS, decode, isMnemonic, mnemonics, type Mnemonic } from '../../../chip';
import { newStep, type Step } from './step';

export function isPlainJump({ instruction, mnemonic }: Step): boolean {
  const condition = instruction?.operands[0];
  return (mnemonic === 'JP' || mnemonic === 'JR') && condition?.kind === 'cc' && condition.value === ALWAYS;
}

/** A program's instructions and data, by address. */
export class Code {
  /** One for each instruction statement, in source order. */
  readonly steps: Step[] = [];
  readonly labels = new Map<number, ProgramSymbol>();
  private readonly stepsByStatement: (Step | undefined)[] = [];
  /** For each byte, the index of its statement + 1. */
  private readonly owners = new Int32Array(0x10000);
  private readonly decoded = new Map<number, Step | undefined>();

  constructor(readonly program: Program) {
    program.statements.forEach((statement, index) => this.add(statement, index));
    for (const symbol of program.symbols) {
      if (symbol.kind !== 'label') continue;
      if (!this.labels.has(symbol.value)) this.labels.set(symbol.value, symbol);
      if (symbol.references.length > 0 || symbol.exported) this.markTarget(symbol.value);
    }
    for (const { target } of this.steps) this.markTarget(target);
  }

  private add(statement: Statement, index: number): void {
    const { address, size, kind, instruction } = statement;
    const step = kind === 'instruction' ? newStep(address, size, instruction, statement) : undefined;
    const last = this.steps.at(-1);
    this.stepsByStatement.push(step);
    for (let at = address; at < address + size; at++) this.owners[at] ||= index + 1;
    if (!step) return;

    if (!instruction) {
      this.owners[address] ||= index + 1;
      step.mnemonic = this.intendedMnemonic(statement);
    }
    if (last?.end === address) {
      step.previous = last;
      last.following = step;
    }
    this.steps.push(step);
  }

  /** A line with an error still tells what it does, unless that depends on its operands. */
  private intendedMnemonic({ span }: Statement): Mnemonic | undefined {
    const line = this.program.files.find(({ path }) => path === span.file)?.lines[span.line] ?? '';
    const text = line.slice(span.start, span.end).toUpperCase();
    const [word] = text.split(/\s/);
    const isPlain = isMnemonic(word) && mnemonics[word].flow === 'next';
    return isPlain && !/\b(FLAGS|RP0|RP1|SPL|SYM)\b/.test(text) ? word : undefined;
  }

  private markTarget(address: number | undefined): void {
    const step = address === undefined ? undefined : this.writtenAt(address);
    if (step) step.isTarget = true;
  }

  statementAt(address: number): Statement | undefined {
    const owner = this.owners[address];
    return owner ? this.program.statements[owner - 1] : undefined;
  }

  stepOf(statement: Statement): Step | undefined {
    let step = this.writtenAt(statement.address);
    while (step && step.statement !== statement && step.end === step.address) step = step.following;
    return step?.statement === statement ? step : undefined;
  }

  /** The instruction statement that starts at `address`. */
  writtenAt(address: number): Step | undefined {
    const owner = this.owners[address];
    const step = owner ? this.stepsByStatement[owner - 1] : undefined;
    return step?.address === address ? step : undefined;
  }

  /** What the CPU would run at `address`, be it data or the middle of an instruction. */
  stepAt(address: number): Step | undefined {
    const written = this.writtenAt(address);
    if (written || !this.program.image.used[address]) return written;
    if (!this.decoded.has(address)) {
      const instruction = decode((at) => this.program.image.bytes[at], address);
      this.decoded.set(address, instruction && newStep(address, instruction.form.length, instruction));
    }
    return this.decoded.get(address);
  }

  /** The code that a pointer to `address` can mean. Labelled data is code if it runs on into unlabelled instructions. */
  entryAt(address: number): Step | undefined {
    const written = this.writtenAt(address);
    if (written || !this.labels.has(address)) return written;
    let end = address + 1;
    while (this.statementAt(end)?.kind === 'data' && !this.labels.has(end)) end++;
    return this.writtenAt(end) && !this.labels.has(end) ? this.stepAt(address) : undefined;
  }

  /** Erased flash runs as NOPs, so a short gap, as alignment leaves, is crossed. */
  stepAfter(step: Step): Step | undefined {
    if (step.following) return step.following;
    const gap = this.program.image.used.subarray(step.end, step.end + 0x100).indexOf(1);
    return gap < 0 ? undefined : this.stepAt(step.end + gap);
  }

  /** The first instruction after the data that follows `step`. */
  stepAfterData(step: Step): Step | undefined {
    let address = step.end;
    while (this.statementAt(address) && !this.writtenAt(address)) address++;
    return this.writtenAt(address);
  }

  wordAt(address: number): number | undefined {
    const { bytes, used } = this.program.image;
    return used[address] && used[address + 1] ? (bytes[address] << 8) | bytes[address + 1] : undefined;
  }
}
