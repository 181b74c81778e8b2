import type { Program, ProgramSymbol, Statement } from '../toolchain/assembler';
import type { Project } from '../toolchain/project';
import { cpuRegisters, indirectLocation, UPPER_START, type Location } from '../chip';
import { Machine } from '../emulator';
import { isLaidOutForPointers, isVariable, isWorking } from './expressions/symbols';
import { perProgram } from './per-program';

const { SPL } = cpuRegisters;

/** What an expression is evaluated against. */
export interface Target {
  machine: Machine;
  program: Program;
}

export function createMachine(
  program: Program,
  project: Project,
  overrides: { clockHz?: number } = {},
): Machine {
  return new Machine({
    device: program.device,
    package: project.package,
    clockHz: overrides.clockHz ?? project.clockHz,
    image: program.image,
    variables: guardedLocations(program),
  });
}

/** The variables that a push could reach, but must not. */
function guardedLocations(program: Program): Location[] {
  const stacks = stackAreas(program);
  return program.symbols
    .filter((symbol) => isVariable(symbol) && !isWorking(symbol) && !stacks.includes(symbol))
    .filter((symbol) => symbol.value < UPPER_START || isLaidOutForPointers(symbol, program))
    .flatMap(({ value, size }) =>
      Array.from({ length: size }, (_, index) => indirectLocation(value + index)),
    );
}

/** A variable is room for the stack if SPL starts at its end, and is set by its name or nothing else names it. */
function stackAreas(program: Program): ProgramSymbol[] {
  const isNamed = (symbol: ProgramSymbol): boolean =>
    program.statements.some(({ operands }) => operands.some((operand) => operand.symbol === symbol));
  return stackTopsOf(program).flatMap(({ top, writtenAs }) =>
    program.symbols
      .filter(({ kind, value, size }) => kind === 'variable' && top > value && top <= value + size)
      .filter((symbol) => symbol === writtenAs || !isNamed(symbol)),
  );
}

/** The constants that the program loads into SPL, with 00H as 100H. */
export const stackTopsOf = perProgram(({ statements, image }) =>
  // Decoding every statement would slow each start, and both forms have their register in the second byte.
  statements
    .filter(({ address }) => image.bytes[address + 1] === SPL.address)
    .filter(setsStackPointer)
    .map(({ instruction, operands }) => ({
      top: (instruction!.operands[1]?.value ?? 0) & 0xff || 0x100,
      writtenAs: operands.at(1)?.symbol,
    })),
);

function setsStackPointer({ instruction }: Statement): boolean {
  if (instruction?.operands[0]?.value !== SPL.address) return false;
  const { mnemonic, operands } = instruction.form;
  return ['LD R,#i', 'CLR R'].includes(`${mnemonic} ${operands}`);
}
