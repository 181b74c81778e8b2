import { Layout } from '../../toolchain/disassembler';
import type { Span } from '../../toolchain/project';
import {
  directLocation,
  formatInstruction,
  forms,
  hex,
  memoryAt,
  type Instruction,
  UPPER_START,
  type Names,
} from '../../chip';
import { codeLocation } from '../expressions/spaces';
import { perProgram } from '../per-program';
import { labelAt, statementAt } from '../source-map';
import type { Target } from '../target';

export interface DisassemblyRow {
  /** Outside 0000H-FFFFH for a row that only fills up the count. */
  address: number;
  /** None where there is no memory. */
  bytes: number[];
  text: string;
  label?: string;
  source?: Span;
}

const LONGEST = Math.max(...forms.map(({ length }) => length));

const layouts = perProgram((program) => ({ entries: [] as number[], layout: new Layout(program) }));

/** What is code and what is data. Wherever the CPU is seen to run is code, even if the walk did not get there. */
function layoutOf({ program, machine: { pc } }: Target): Layout {
  const known = layouts(program);
  const isNew = program.image.used[pc] && !statementAt(program, pc) && !known.layout.code.has(pc);
  if (isNew && !known.entries.includes(pc)) {
    known.entries.unshift(pc);
    known.layout = new Layout(program, known.entries);
  }
  return known.layout;
}

/** Exactly `count` rows of memory as it is now, from `offset` instructions after `anchor`. */
export function disassembleAround(
  target: Target,
  anchor: number,
  offset: number,
  count: number,
): DisassemblyRow[] {
  const from = anchor + LONGEST * Math.min(offset, 0);
  const to = anchor + LONGEST * Math.max(offset + count + 1, 1);
  const starts = rowStarts(target, anchor, from, to);
  const first = starts.indexOf(anchor) + offset;
  return starts
    .slice(first, first + count)
    .map((start, index) => rowAt(target, start, starts[first + index + 1]));
}

/** Decoding backwards is ambiguous, so this goes forwards from a start that is known, and never across another. */
function rowStarts(target: Target, anchor: number, from: number, to: number): number[] {
  const { program, machine } = target;
  const { used } = program.image;
  const layout = layoutOf(target);
  const isKnownStart = (address: number): boolean =>
    address === anchor ||
    address === machine.pc ||
    !memoryAt(program.device, address) ||
    (used[address] ? layout.startOf(address) === address : used[address - 1] === 1);

  while (!isKnownStart(from)) from--;
  const starts = [];
  for (let address = from, length; address < to; address += length) {
    starts.push(address);
    length = layout.words.has(address) ? 2 : (instructionAt(target, address)?.form.length ?? 1);
    for (let inside = 1; inside < length; inside++) if (isKnownStart(address + inside)) length = 1;
  }
  return starts;
}

/** Memory that the program left empty may have been filled with code since. */
function instructionAt(target: Target, address: number): Instruction | undefined {
  const { program, machine } = target;
  const layout = layoutOf(target);
  const isData =
    program.image.used[address] && !layout.code.has(layout.startOf(address)) && address !== machine.pc;
  if (isData || !memoryAt(program.device, address)) return undefined;
  return machine.instructionAt(address);
}

function rowAt(target: Target, address: number, end: number): DisassemblyRow {
  const { program, machine } = target;
  if (!memoryAt(program.device, address)) return { address, bytes: [], text: '(no memory)' };
  const bytes = Array.from({ length: end - address }, (_, index) =>
    machine.peek(codeLocation(address + index)),
  );
  const instruction = instructionAt(target, address);
  const word = (bytes[0] << 8) | bytes[1];
  const data = bytes.length === 2 ? `DW ${labelAt(program, word) ?? hex(word, 4)}` : `DB ${hex(bytes[0])}`;
  return {
    address,
    bytes,
    text:
      instruction?.form.length === bytes.length
        ? formatInstruction(instruction, namesAt(target, address))
        : data,
    label: labelAt(program, address),
    source: statementAt(program, address)?.span,
  };
}

/** A register has the name that the source gives it here. Without one, it has the name that the bank gives it. */
function namesAt(target: Target, address: number): Names {
  const { program } = target;
  const symbols =
    program.files.length > 0
      ? (statementAt(program, address)?.operands.map(({ symbol }) => symbol) ?? [])
      : program.symbols.filter(({ kind, value }) => !kind.startsWith('working') && value < UPPER_START);
  const bank = layoutOf(target).bankAt(address);
  return {
    code: (value) => labelAt(program, value),
    register(value) {
      const written = symbols.find(
        (symbol) => symbol?.isRegister && symbol.value === value && symbol.bit === undefined,
      );
      const inBanks = ([0, 1] as const).map((each) =>
        program.device.registers.at(directLocation(program.device, value, each)),
      );
      const isAmbiguous = bank === undefined && inBanks[1] !== undefined && inBanks[1] !== inBanks[0];
      return written?.name ?? (isAmbiguous ? undefined : inBanks[bank ?? 0]?.name);
    },
  };
}
