import {
  DEFAULT_RESET_ADDRESS,
  interruptSources,
  readSmartOptions,
  targetOf,
  type Instruction,
} from '../../chip';
import type { Image } from '../image/image';
import { jumpTableAt, looksLikeVector } from './guesses';
import { Memory } from './memory';
import { pointerLoadedBy, type Pointer } from './pointers';
import { endOf, flowOf, stepOf, type Step } from './steps';

/** Why an address deserves a label, the best reason first. */
export const roles = ['reset', 'handler', 'fast-interrupt', 'entry', 'routine', 'jump', 'data'] as const;
export type Role = (typeof roles)[number];

/** What following the control flow shows. Code and words never overlap; all other bytes are data. */
export interface Trace {
  code: Map<number, Step>;
  /** Interrupt vectors, jump tables and the pointers of `CALL #address`, each with the address that it holds. */
  words: Map<number, { kind: 'vector' | 'pointer'; target: number }>;
  references: { address: number; role: Role }[];
  /** The LDW instructions whose constant is an address. */
  pointerLoads: Set<Instruction>;
}

/** The surest evidence comes first, since each byte goes to whatever claims it first. */
export function trace(image: Image, entries: readonly number[]): Trace {
  const memory = new Memory(image);
  const tracer = new Tracer(memory);
  tracer.follow(readSmartOptions((address) => image.bytes[address]).resetAddress, 'reset');
  for (const entry of entries) tracer.follow(entry, 'entry');
  for (const { vector } of interruptSources) tracer.followVector(vector);
  for (let slot = 0; slot < DEFAULT_RESET_ADDRESS; slot += 2) {
    if (looksLikeVector(slot, memory, tracer.code)) tracer.followVector(slot);
  }
  // A fragment, such as a routine for RAM, has neither a reset address nor vectors.
  const first = image.used.indexOf(1);
  if (tracer.code.size === 0 && first >= 0) tracer.follow(first, 'entry');
  tracer.followJumpTables();
  return tracer;
}

class Tracer implements Trace {
  readonly code: Trace['code'] = new Map();
  readonly words: Trace['words'] = new Map();
  readonly references: Trace['references'] = [];
  readonly pointerLoads = new Set<Instruction>();
  /** By the address of the indirect jump or call that follows its LDW. */
  private readonly pointers = new Map<number, Pointer>();
  private readonly pending: number[] = [];
  /** What follows a call may be the routine's inline data, so it waits. */
  private readonly afterCalls: number[] = [];

  constructor(private readonly memory: Memory) {}

  follow(entry: number, role: Role): void {
    this.refer(entry, role);
    for (let address; (address = this.pending.pop() ?? this.afterCalls.pop()) !== undefined;)
      this.visit(address);
  }

  followVector(vector: number): void {
    const target = this.memory.wordAt(vector);
    const isFiller = target === 0xffff || (target === 0 && this.memory.wordAt(0) === 0);
    if (target !== undefined && !isFiller && this.claimWord(vector, 'vector', target))
      this.follow(target, 'handler');
  }

  /** A table is what the code before the jump reads, or else what lies right after the jump. */
  followJumpTables(): void {
    // This also visits the code that it finds on the way.
    for (const step of this.code.values()) {
      const { instruction } = step;
      if (step.targets || instruction.operands[0]?.kind !== '@RR') continue;
      const start = this.pointers.get(instruction.address)?.address ?? endOf(instruction);
      const targets = jumpTableAt(start, this.memory, this.code);
      if (targets.length === 0) continue;
      step.targets = targets;
      for (const [index, target] of targets.entries()) this.claimWord(start + 2 * index, 'pointer', target);
      for (const target of targets) this.follow(target, roleOfTargets(instruction));
    }
  }

  private visit(address: number): void {
    const instruction = this.memory.instructionAt(address);
    if (!instruction || !this.memory.claim(address, instruction.form.length)) return;
    const step = stepOf(instruction, this.targetOf(instruction));
    this.code.set(address, step);
    this.noteAddresses(instruction);
    for (const target of step.targets ?? []) this.refer(target, roleOfTargets(instruction));
    if (step.next !== undefined)
      (flowOf(instruction) === 'call' ? this.afterCalls : this.pending).push(step.next);
  }

  private targetOf(instruction: Instruction): number | undefined {
    const pointer = this.pointers.get(instruction.address);
    if (pointer?.kind === 'code') return pointer.address;
    const [first] = instruction.operands;
    if (first?.kind !== '#ia') return targetOf(instruction);
    const target = this.memory.wordAt(first.value);
    if (target !== undefined) this.claimWord(first.value, 'pointer', target);
    return target;
  }

  private noteAddresses(instruction: Instruction): void {
    if (instruction.form.mnemonic === 'LDC') {
      for (const { kind, value, offset } of instruction.operands) {
        if (kind === 'ma') this.refer(value, 'data');
        if (kind === '#xl[rr]') this.refer(offset, 'data');
      }
    }
    const pointer = pointerLoadedBy(instruction, this.memory);
    if (!pointer) return;
    this.pointerLoads.add(instruction);
    if (pointer.jump) this.pointers.set(pointer.jump.address, pointer);
    if (pointer.kind !== 'code') this.refer(pointer.address, pointer.kind);
  }

  private refer(address: number, role: Role): void {
    this.references.push({ address, role });
    if (role !== 'data') this.pending.push(address);
  }

  private claimWord(address: number, kind: 'vector' | 'pointer', target: number): boolean {
    const isFree = this.memory.claim(address, 2);
    if (isFree) this.words.set(address, { kind, target });
    return isFree;
  }
}

function roleOfTargets(instruction: Instruction): Role {
  return flowOf(instruction) === 'call' ? 'routine' : 'jump';
}
