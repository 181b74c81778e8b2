// What a register operand reaches at one instruction.
import type { ProgramSymbol, Statement } from '../../toolchain/assembler';
import {
  controlRegisters,
  hex,
  isWorkingEscape,
  UPPER_START,
  workingAddress,
  type ControlRegister,
} from '../../chip';
import { namedAddress } from '../../toolchain/analysis/flow/operands';
import type { Build } from '../workspace';
import { code, paragraphs, sections, title } from './markdown';
import { describeField, describeRegister, fieldAt } from './register';
import { isDescribed, reachedBy } from './scope';

/** The control register behind an operand, unless it is the one that `named` has already told of. */
export function describeReach(
  build: Build,
  statement: Statement,
  index: number,
  named?: ProgramSymbol,
): string | undefined {
  const address = addressOf(statement, index);
  if (address === undefined) return undefined;
  const { bank } = build.flow.stateAt(statement);
  const reached = reachedBy(build, statement, index);
  const meant = named?.controlRegister;
  if (!meant)
    return reached
      ? describeRegister(reached)
      : bank === undefined
        ? describeEither(build, address)
        : undefined;
  if (reached === meant || !isDescribed(build, meant)) return undefined;
  if (meant.address !== address) return reached && describeRegister(reached);
  if (bank === undefined) return undefined;
  const warning = `Bank ${bank} is selected here, so this reaches ${reached ? `**${reached.name}**` : 'no register'}.`;
  return paragraphs(warning, reached && describeRegister(reached));
}

export function describeBit(build: Build, statement: Statement, index: number): string | undefined {
  const operand = statement.instruction?.operands[index];
  const register = operand?.kind.endsWith('.b') ? reachedBy(build, statement, index) : undefined;
  const field = register && fieldAt(register, operand!.bit);
  return field && describeField(register, field);
}

/** The physical register, where the register pointer is known. */
export function describeWorking(
  { flow, program }: Build,
  statement: Statement,
  index: number,
): string | undefined {
  const address = addressOf(statement, index);
  if (address === undefined || !isWorkingEscape(address)) return undefined;
  const number = address - UPPER_START;
  const isPair = /rr/i.test(statement.instruction!.operands[index].kind);
  const name = `${isPair ? 'RR' : 'R'}${number}`;
  const pointerName = number < 8 ? 'RP0' : 'RP1';
  const pointer = flow.stateAt(statement)[number < 8 ? 'rp0' : 'rp1'];
  if (pointer === undefined)
    return title(name, `working register${isPair ? ' pair' : ''}; ${pointerName} is not known here`);

  const physical = workingAddress(number, pointer, pointer);
  const place = isPair
    ? `registers ${hex(physical)} (high) and ${hex(physical + 1)} (low)`
    : `register ${hex(physical)}`;
  const variable = program.symbols.find(
    ({ kind, value, bit, isRegister }) =>
      value === physical && isRegister && bit === undefined && (kind === 'variable' || kind === 'number'),
  );
  return paragraphs(
    title(
      name,
      `${place}${physical >= UPPER_START ? ' in set 1' : ''}, as ${pointerName} is ${hex(pointer)} here`,
    ),
    variable && physical < UPPER_START && `That is ${code(variable.name)}.`,
  );
}

/** For the definition of a name that is given a control register's address as a number, and is used as a register. */
export function describeAlias(build: Build, symbol: ProgramSymbol | undefined): string | undefined {
  if (symbol?.kind !== 'number' || !symbol.isRegister || symbol.controlRegister) return undefined;
  return sections(...registersWithAddress(build, symbol.value).map(describeRegister));
}

export function registersWithAddress(build: Build, address: number): ControlRegister[] {
  return controlRegisters.filter((register) => register.address === address && isDescribed(build, register));
}

function describeEither(build: Build, address: number): string | undefined {
  const registers = registersWithAddress(build, address);
  if (registers.length < 2) return undefined;
  return sections(
    `The bank is not known here, and decides which register ${hex(address)} reaches.`,
    ...registers.map(describeRegister),
  );
}

function addressOf({ instruction }: Statement, index: number): number | undefined {
  return instruction && namedAddress(instruction.operands[index]);
}
