import type { Program, ProgramSymbol, Statement } from '../toolchain/assembler';
import type { Project } from '../toolchain/project';
import { cpuRegisters, UPPER_START } from '../chip';
import { Machine, type Variable } from '../emulator';
import { isLaidOutForPointers, isVariable, isWorking } from './expressions/symbols';
import { perProgram } from './per-program';

const { SPL } = cpuRegisters;
const SMALLEST_STACK = 4;

interface StackTop {
  /** 00H counts as 100H. */
  top: number;
  writtenAs?: ProgramSymbol;
}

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
    variables: guardedVariables(program),
  });
}

/** The variables that a push could reach, but must not unless they are a stack. */
function guardedVariables(program: Program): Variable[] {
  const named = new Set(program.statements.flatMap(({ operands }) => operands.map(({ symbol }) => symbol)));
  return (
    program.symbols
      .filter((symbol) => isVariable(symbol) && !isWorking(symbol))
      // An image's bare EQU may as well be a constant, such as the stack's top.
      .filter(({ kind }) => kind === 'variable' || program.files.length > 0)
      .filter((symbol) => symbol.value < UPPER_START || isLaidOutForPointers(symbol, program))
      .map((symbol) => ({
        address: symbol.value,
        size: symbol.size,
        isStack: stackRole(symbol, named.has(symbol), stackTopsOf(program)),
      }))
  );
}

/** A stack that runs into a buffer looks much like one in its own room, so it takes a sign that the room is meant. */
function stackRole(symbol: ProgramSymbol, isNamed: boolean, tops: StackTop[]): Variable['isStack'] {
  const { kind, name, value, size } = symbol;
  if (/stack|stk/i.test(name)) return 'when-loaded';
  if (kind !== 'variable') return undefined;
  const inside = tops.filter(({ top }) => top > value && top <= value + size);
  // Only a computed SPL can get here, as in a task switch.
  if (inside.length === 0) return size >= SMALLEST_STACK ? 'when-loaded' : undefined;
  const isMeant = ({ top, writtenAs }: StackTop): boolean =>
    writtenAs === symbol || (writtenAs !== undefined && size >= SMALLEST_STACK && top >= value + size - 1);
  return !isNamed || inside.some(isMeant) ? 'when-loaded' : 'when-marked';
}

/** The constants that the program loads into SPL. */
export const stackTopsOf = perProgram(({ statements }): StackTop[] =>
  statements.filter(setsStackPointer).map(({ instruction, operands }) => ({
    top: (instruction!.operands[1]?.value ?? 0) & 0xff || 0x100,
    writtenAs: operands.at(1)?.symbol,
  })),
);

function setsStackPointer({ instruction }: Statement): boolean {
  if (instruction?.operands[0]?.value !== SPL.address) return false;
  const { mnemonic, operands } = instruction.form;
  return ['LD R,#i', 'CLR R'].includes(`${mnemonic} ${operands}`);
}
