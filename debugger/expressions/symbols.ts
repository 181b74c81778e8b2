import type { Program, ProgramSymbol } from '../../toolchain/assembler';
import { indirectLocation, UPPER_START, type Location, type OperandKind } from '../../chip';
import type { Machine } from '../../emulator';
import { perProgram } from '../per-program';
import { operandLocation, workingLocation } from './spaces';
import { amount, cell, type Value } from './value';

/** The kinds of operand in which each symbol is written. */
const usesOf = perProgram(({ statements }) => {
  const uses = new Map<ProgramSymbol, Set<OperandKind>>();
  for (const { instruction, operands } of statements) {
    instruction?.operands.forEach(({ kind }, index) => {
      const { symbol } = operands[index];
      if (symbol) uses.set(symbol, (uses.get(symbol) ?? new Set<OperandKind>()).add(kind));
    });
  }
  return uses;
});

function isUsedAs(symbol: ProgramSymbol, program: Program, ...kinds: OperandKind[]): boolean {
  return kinds.some((kind) => usesOf(program).get(symbol)?.has(kind));
}

export function isWorking({ kind }: ProgramSymbol): boolean {
  return kind === 'working-register' || kind === 'working-pair';
}

export function namesAPlace(symbol: ProgramSymbol): boolean {
  return symbol.isRegister || isWorking(symbol) || symbol.controlRegister !== undefined;
}

/** One of the program's own registers, as against one of the chip's. */
export function isVariable(symbol: ProgramSymbol): boolean {
  return namesAPlace(symbol) && !symbol.controlRegister;
}

/** Whether `@name` is a pointer into program memory. */
export function pointsAtCode(symbol: ProgramSymbol, program: Program): boolean {
  return symbol.kind === 'working-pair' || isUsedAs(symbol, program, '@RR');
}

/** A variable laid out from C0H up is in set 2, unless instructions name it directly. */
export function isLaidOutForPointers(symbol: ProgramSymbol, program: Program): boolean {
  if (symbol.kind !== 'variable') return false;
  return symbol.value < UPPER_START || !isUsedAs(symbol, program, 'r', 'rr', 'R', 'RR', '@R', '@RR', 'R.b');
}

export function symbolLocations(symbol: ProgramSymbol, program: Program, machine: Machine): Location[] {
  if (symbol.controlRegister) return [symbol.controlRegister.location];
  const size = symbol.kind === 'working-pair' ? 2 : symbol.bit === undefined ? symbol.size : 1;
  const indirect = isLaidOutForPointers(symbol, program);
  const { device } = program;
  const page = symbol.value >> 8 < device.layout.pages ? symbol.value >> 8 : 0;
  const onItsPage = (address: number): Location => indirectLocation(device, address, page);
  const locate = isWorking(symbol) ? workingLocation : indirect ? onItsPage : operandLocation;
  return Array.from({ length: Math.max(size, 1) }, (_, index) =>
    locate((symbol.value + index) & 0xff, machine),
  );
}

export function symbolValue(symbol: ProgramSymbol, program: Program, machine: Machine): Value {
  if (!namesAPlace(symbol)) return symbolNumber(symbol);
  const locations = symbolLocations(symbol, program, machine);
  if (symbol.bit !== undefined) return { kind: 'bits', locations, high: symbol.bit, low: symbol.bit };
  return locations.length > 2 ? { kind: 'range', locations } : cell(...locations);
}

export function symbolNumber(symbol: ProgramSymbol): Value {
  if (symbol.kind === 'label') return amount(symbol.value, 'code-address');
  return amount(symbol.value);
}
