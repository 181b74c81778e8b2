import { NEVER, type Bank, type Instruction } from '../../chip';
import type { Step } from '../analysis/flow/graph';
import { INTERRUPTED } from '../analysis/flow/state';
import { Survey } from '../analysis/flow/survey';
import type { Program } from '../assembler';
import { Addresses, type AddressPart } from './addresses';

/** Why an address deserves a label, the best reason first. */
export const roles = ['reset', 'handler', 'fast-interrupt', 'entry', 'routine', 'jump', 'data'] as const;
export type Role = (typeof roles)[number];

/** How often code that only a table of addresses led to is searched for more tables. */
const ROUNDS = 8;

/** What each byte of a program is. Code, words and halves never overlap, and all other bytes are plain data. */
export class Layout {
  readonly code = new Map<number, Step & { instruction: Instruction }>();
  /** Interrupt vectors, jump tables and the pointers of `CALL #address`, each with the address that it holds. */
  readonly words = new Map<number, { kind: 'vector' | 'pointer'; target: number }>();
  /** The bytes of tables that hold halves of addresses or distances, and instructions whose constant is an address. */
  readonly addressParts = new Map<number, AddressPart>();
  readonly references: { address: number; role: Role }[] = [];
  readonly loneHighs: ReadonlySet<number>;
  private readonly partlyKnown: ReadonlySet<number>;
  private readonly destinations = new Map<number, number[]>();
  /** For each byte of an instruction or a word, where that starts. */
  private readonly starts = new Map<number, number>();
  /** Whether anything may select bank 1. */
  private readonly switchesBanks: boolean;

  /** `entries` are where code starts, besides the reset address and the interrupt handlers. */
  constructor(program: Program, entries: readonly number[] = []) {
    const marks = marksWith(program, entries);
    program = { ...program, marks };
    entries = marks.code;
    let survey = surveyOf(program, entries);
    // A fragment, such as a routine for RAM, has neither a reset address nor vectors.
    const first = program.image.used.indexOf(1);
    if (survey.code.steps.length === 0 && first >= 0 && !survey.code.isMarkedData(first))
      survey = surveyOf(program, (entries = [...entries, first]));
    let addresses = new Addresses(survey.code);
    for (let round = 0, found: number[] = []; round < ROUNDS; round++) {
      const unseen = [...addresses.destinations.values()]
        .flat()
        .filter((each) => !survey.code.stepOver(each));
      if (unseen.length === 0) break;
      survey = surveyOf(program, [...entries, ...(found = [...found, ...unseen])]);
      addresses = new Addresses(survey.code);
    }
    const { code, reset, handlers, invocations } = survey;
    this.loneHighs = addresses.loneHighs;
    this.partlyKnown = addresses.partlyKnown;

    const given = entries.flatMap((address) => code.stepAt(address) ?? []);
    const starts = new Set(entries);
    for (const step of [...given, ...code.steps.filter(({ address }) => !starts.has(address))]) {
      const { address, instruction, statement } = step;
      // What the source gives as data stays data, even if the CPU may run into it.
      if (code.hasSource && !statement) continue;
      if (instruction && this.claim(address, instruction.form.length))
        this.code.set(address, { ...step, instruction });
    }
    for (const { high, low, target } of addresses.slots.values()) {
      if (low === high + 1) code.pointers.add(high);
      else code.halves.set(high, { half: 'HIGH', target }).set(low, { half: 'LOW', target });
      this.refer(target, 'data');
    }
    for (const slot of [...code.vectors, ...code.pointers]) {
      const kind = code.vectors.has(slot) ? 'vector' : 'pointer';
      const target = code.wordAt(slot);
      if (target !== undefined && this.claim(slot, 2)) this.words.set(slot, { kind, target });
    }
    for (const [address, part] of [...code.halves, ...addresses.distances])
      if (this.claim(address, 1)) this.addressParts.set(address, part);

    if (reset) this.refer(reset.entry.address, 'reset');
    for (const address of entries) this.refer(address, 'entry');
    for (const slot of code.vectors) this.refer(code.wordAt(slot)!, 'handler');
    for (const { entry } of handlers) this.refer(entry.address, 'fast-interrupt');
    for (const step of code.steps) {
      this.destinations.set(step.address, [
        ...(step.destinations ?? []),
        ...(addresses.destinations.get(step) ?? []),
      ]);
      if (this.code.has(step.address)) this.noteAddresses(step, addresses.constants.get(step.address));
    }
    this.switchesBanks = invocations.some(({ visits }) =>
      visits.some(({ cpu }) => cpu.bank !== 0 && cpu.bank !== INTERRUPTED),
    );
  }

  /** Where the instruction or the word starts that has a byte at `address`. */
  startOf(address: number): number {
    return this.starts.get(address) ?? address;
  }

  isPlainData(address: number): boolean {
    return !this.starts.has(address);
  }

  /** Whether it is known where a computed jump or call goes. A return through a pair counts. */
  hasDestinations({ address, visits }: Step): boolean {
    if (this.partlyKnown.has(address)) return false;
    return this.destinations.get(address)!.length > 0 || visits.every(({ calls }) => calls.length === 0);
  }

  /** The bank, where all paths agree on it. Code that was not found may enable interrupts in any bank that is used. */
  bankAt(address: number): Bank | undefined {
    const [bank, ...others] = new Set(
      this.code
        .get(address)
        ?.visits.map(({ cpu }) => (cpu.bank === INTERRUPTED && !this.switchesBanks ? 0 : cpu.bank)),
    );
    return others.length === 0 && (bank === 0 || bank === 1) ? bank : undefined;
  }

  /** Each byte goes to whatever claims it first. Says whether these were still free. */
  private claim(start: number, size: number): boolean {
    const addresses = Array.from({ length: size }, (_, index) => start + index);
    if (addresses.some((address) => this.starts.has(address))) return false;
    for (const address of addresses) this.starts.set(address, start);
    return true;
  }

  private refer(address: number, role: Role): void {
    this.references.push({ address, role });
  }

  private noteAddresses(step: Step, constant: AddressPart | undefined): void {
    const { mnemonic, instruction, target } = step;
    const operands = instruction?.operands ?? [];
    const isTaken =
      target !== undefined && !operands.some(({ kind, value }) => kind === 'cc' && value === NEVER);
    for (const address of isTaken ? [target] : this.destinations.get(step.address)!)
      this.refer(address, mnemonic === 'CALL' ? 'routine' : 'jump');
    for (const { kind, value, offset } of mnemonic === 'LDC' ? operands : []) {
      if (kind === 'ma') this.refer(value, 'data');
      if (kind === '#xl[rr]') this.refer(offset, 'data');
    }
    if (!constant) return;
    this.addressParts.set(step.address, constant);
    this.refer(constant.target, 'data');
  }
}

/** An entry ends the data that it lies in. Data overrules the other marks of code. */
function marksWith({ marks }: Program, entries: readonly number[]): NonNullable<Program['marks']> {
  const data = (marks?.data ?? []).map(({ first, last }) => ({
    first,
    last: entries.reduce((end, entry) => (entry >= first ? Math.min(end, entry - 1) : end), last),
  }));
  const isFree = (address: number): boolean =>
    !data.some(({ first, last }) => address >= first && address <= last);
  return { code: [...entries, ...(marks?.code ?? []).filter(isFree)], data };
}

function surveyOf(program: Program, entries: readonly number[]): Survey {
  const survey = new Survey(program, { entries });
  return survey.isFinished ? survey : new Survey(program, { entries, isRough: true });
}
