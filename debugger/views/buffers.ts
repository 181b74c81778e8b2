// Buffers that a program names only by their address, as in `LD R0,#buffer`. To the assembler such a name is
// a number like any other. It is a buffer if the register that it goes into is then used as a pointer.
import { namedAddress } from '../../toolchain/analysis';
import type { Program, ProgramSymbol, Statement } from '../../toolchain/assembler';
import {
  indirectLocation,
  isWorkingEscape,
  mnemonics,
  successorsOf,
  targetOf,
  UPPER_START,
  type Instruction,
} from '../../chip';
import { locationsText } from '../expressions/spaces';
import { isWorking, namesAPlace } from '../expressions/symbols';
import { perProgram } from '../per-program';
import { statementAt } from '../source-map';
import { variablesOf } from './locations';

export interface Buffer {
  name: string;
  expression: string;
}

/** Nothing tells where such a buffer ends, so it is shown up to the next variable, and no longer than this. */
const MOST_BYTES = 16;

/** How many instructions may lie between loading a pointer and using it. */
const REACH = 40;

export const buffersOf = perProgram((program): Buffer[] => {
  const symbols = [...new Set(program.statements.flatMap((statement) => bufferIn(statement, program) ?? []))];
  const starts = [...symbols, ...variablesOf(program).filter((each) => !isWorking(each))].map(
    ({ value }) => value,
  );
  return symbols.map(({ name, value }) => {
    const end = Math.min(
      value + MOST_BYTES,
      ...[...starts, UPPER_START, 0x100].filter((start) => start > value),
    );
    const locations = Array.from({ length: end - value }, (_, index) =>
      indirectLocation(program.device, value + index),
    );
    return { name, expression: locationsText(locations)[0] };
  });
});

function bufferIn({ instruction, operands }: Statement, program: Program): ProgramSymbol | undefined {
  const index = instruction?.operands.findIndex(({ kind }) => kind === '#i' || kind === '#x[r]') ?? -1;
  const symbol = operands[index]?.symbol;
  if (
    !instruction ||
    symbol?.kind !== 'number' ||
    namesAPlace(symbol) ||
    symbol.value !== (symbol.value & 0xff)
  )
    return undefined;
  // A small offset from a pointer is a field of a record, so only a name that is not near 0 is taken for the base.
  if (instruction.operands[index].kind === '#x[r]') return symbol.value >= MOST_BYTES ? symbol : undefined;
  const { mnemonic } = instruction.form;
  const isLoaded = mnemonic === 'LD' || (mnemonic === 'ADD' && symbol.value >= MOST_BYTES);
  return isLoaded && becomesPointer(instruction, program) ? symbol : undefined;
}

/** Of the register that the instruction loads. One that is no working register keeps its role all through a program. */
function becomesPointer(load: Instruction, program: Program): boolean {
  const [destination] = load.operands;
  if (destination.kind !== 'r' && destination.kind !== 'R') return false;
  const register = namedAddress(destination)!;
  if (isWorkingEscape(register)) return isUsedNext(register, load.address + load.form.length, program);
  return program.statements.some(({ instruction }) => {
    const isCopied =
      instruction?.form.mnemonic === 'LD' &&
      `${instruction.form.operands}` === 'r,R' &&
      instruction.operands[1].value === register;
    return isCopied ? becomesPointer(instruction, program) : instruction && pointsWith(instruction, register);
  });
}

function isUsedNext(register: number, start: number, program: Program): boolean {
  const addresses = new Set([start]);
  for (const address of addresses) {
    const instruction = statementAt(program, address)?.instruction;
    if (!instruction || addresses.size > REACH) continue;
    if (pointsWith(instruction, register)) return true;
    const [first] = instruction.operands;
    const isLoaded = mnemonics[instruction.form.mnemonic].access === 'write' && /^[rR]$/.test(first.kind);
    if (isLoaded && namedAddress(first) === register) continue;
    for (const next of [...successorsOf(instruction), targetOf(instruction) ?? address]) addresses.add(next);
  }
  return false;
}

function pointsWith({ operands }: Instruction, register: number): boolean {
  return operands.some((operand) => {
    const isPointer =
      operand.kind === '@r' ||
      operand.kind === '@R' ||
      (operand.kind === '#x[r]' && operand.offset < MOST_BYTES);
    return isPointer && namedAddress(operand) === register;
  });
}
