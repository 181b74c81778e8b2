import type { Program } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import {
  decode,
  directLocation,
  formatInstruction,
  forms,
  hex,
  memoryAt,
  registerAt,
  type Instruction,
  type Names,
} from '../../chip';
import { codeLocation } from '../expressions/spaces';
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
  const isKnownStart = (address: number): boolean =>
    address === anchor ||
    address === machine.pc ||
    !memoryAt(program.device, address) ||
    used[address] !== used[address - 1] ||
    statementAt(program, address)?.address === address;

  while (!isKnownStart(from)) from--;
  const starts = [];
  for (let address = from, length; address < to; address += length) {
    starts.push(address);
    length = instructionAt(target, address)?.form.length ?? 1;
    for (let inside = 1; inside < length; inside++) if (isKnownStart(address + inside)) length = 1;
  }
  return starts;
}

function instructionAt({ program, machine }: Target, address: number): Instruction | undefined {
  const kind = statementAt(program, address)?.kind;
  const isData = (kind === 'data' || kind === 'vector') && address !== machine.pc;
  if (isData || !memoryAt(program.device, address)) return undefined;
  return decode((each) => machine.peek(codeLocation(each)), address);
}

function rowAt(target: Target, address: number, end: number): DisassemblyRow {
  const { program, machine } = target;
  if (!memoryAt(program.device, address)) return { address, bytes: [], text: '(no memory)' };
  const bytes = Array.from({ length: end - address }, (_, index) =>
    machine.peek(codeLocation(address + index)),
  );
  const instruction = instructionAt(target, address);
  const isWhole = instruction?.form.length === bytes.length;
  return {
    address,
    bytes,
    text: isWhole ? formatInstruction(instruction, namesAt(program, address)) : `DB ${hex(bytes[0])}`,
    label: labelAt(program, address),
    source: statementAt(program, address)?.span,
  };
}

/** A register has the name that the source gives it here. Without one, only a name that no bank can change is sure. */
function namesAt(program: Program, address: number): Names {
  const symbols = statementAt(program, address)?.operands.map(({ symbol }) => symbol) ?? [];
  return {
    code: (value) => labelAt(program, value),
    register(value) {
      const written = symbols.find(
        (symbol) => symbol?.isRegister && symbol.value === value && symbol.bit === undefined,
      );
      const [inBank0, inBank1] = [registerAt(directLocation(value, 0)), registerAt(directLocation(value, 1))];
      return written?.name ?? (inBank1 === inBank0 || !inBank1 ? inBank0?.name : undefined);
    },
  };
}
