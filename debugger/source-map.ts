// From an address to what the source has there: its statement, its macros and the label over it.
import { imageAsRun, lineMapOf, type Expansion, type Program, type Statement } from '../toolchain/assembler';
import type { Span } from '../toolchain/project';
import { hex } from '../chip';
import type { Fault } from '../emulator';
import { perProgram } from './per-program';
import { countWhile } from '../toolchain/bisect';

export interface Label {
  name: string;
  address: number;
}

export function statementAt(program: Program, address: number): Statement | undefined {
  return lineMapOf(program).statementAt(address);
}

export function sourceLineAt(program: Program, address: number): Span | undefined {
  return statementAt(program, address)?.span;
}

/** Where the CPU reached something that no line made, the line that led there. */
export function faultLine(program: Program, { address, cause }: Fault): Span | undefined {
  return sourceLineAt(program, address) ?? sourceLineAt(program, cause);
}

/** The macro uses that led to a statement, outermost first. */
export function macrosOf(statement: Statement | undefined): Expansion[] {
  const macros = [];
  for (let parent = statement?.parent; parent; parent = parent.parent) {
    if (parent.kind === 'macro') macros.unshift(parent);
  }
  return macros;
}

const labelsOf = perProgram(({ symbols }) =>
  symbols
    .filter(({ kind, local }) => kind === 'label' && !local)
    .map(({ name, value }): Label => ({ name, address: value }))
    .sort((a, b) => a.address - b.address),
);

/** A label reaches as far as the next gap. */
export function labelOver(program: Program, address: number): Label | undefined {
  const labels = labelsOf(program);
  const label = labels[countWhile(labels.length, (index) => labels[index].address <= address) - 1];
  if (!label || label.address === address) return label;
  return imageAsRun(program)
    .used.subarray(label.address, address + 1)
    .includes(0)
    ? undefined
    : label;
}

export function labelAt(program: Program, address: number): string | undefined {
  const label = labelOver(program, address);
  return label?.address === address ? label.name : undefined;
}

/** `main` or `main+3`. */
export function labelAndOffset(program: Program, address: number): string | undefined {
  const label = labelOver(program, address);
  return label && (label.address === address ? label.name : `${label.name}+${address - label.address}`);
}

/** `main+3`, or `0103H` where no label is near. */
export function describeAddress(program: Program, address: number): string {
  return labelAndOffset(program, address) ?? hex(address, 4);
}
