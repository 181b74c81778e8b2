// What a register operand reaches at one instruction, by the analysis or by the paused chip.
import type { Statement } from '../../toolchain/assembler';
import {
  directLocation,
  hex,
  isWorkingEscape,
  UPPER_START,
  workingAddress,
  type ControlRegister,
} from '../../chip';
import { namedAddress } from '../../toolchain/analysis';
import type { LiveValues } from '../../toolchain/live-values';
import type { Build } from '../workspace';
import { code, facts, lines, paragraphs, title } from './markdown';
import {
  contentMark,
  describeField,
  describeRegister,
  fieldAt,
  Sign,
  type Mark,
  type Occasion,
} from './register';
import { isDescribed, meaningOfWhole, usesOf, type RegisterUse } from './register-use';

/** One operand of a statement. */
export interface OperandSite {
  build: Build;
  statement: Statement;
  index: number;
  live?: LiveValues;
  /** The lines of the hover that are free. */
  room: number;
}

interface Reach {
  /** The register that the operand's name stands for. */
  meant?: ControlRegister;
  /** More than one where the bank is not known. */
  reached: ControlRegister[];
  /** What the bank has to do with it. */
  note?: string;
}

/** The control register that an operand names, with what the line does to it. */
export function describeNamed(site: OperandSite, lead: string[]): string {
  const { meant, reached, note } = reachOf(site);
  const registers = meant ? [meant] : reached;
  const cards = registers.map((register) => {
    return { register, mark: usesAt(site, register, reached).at(0)?.mark };
  });
  return describeAll(site, cards, { lead: note ? [...lead, note] : lead, isBrief: note !== undefined });
}

/** For an instruction's last operand: what it does to the control register behind the first. */
export function describeValue(site: OperandSite, lead: string[]): string {
  const { meant, reached, note } = reachOf({ ...site, index: 0 });
  const registers = meant && reached.length === 0 ? [meant] : reached;
  const uses = registers.flatMap((register) => usesAt({ ...site, index: 0 }, register, reached));
  return describeAll(site, uses, { lead: note ? [...lead, note] : lead, isBrief: true });
}

/** Nothing follows from a write that misses, so it is only decoded. */
function usesAt(
  { build, statement, index }: OperandSite,
  register: ControlRegister,
  reached: ControlRegister[],
): RegisterUse[] {
  const uses = usesOf(build, statement, index, register);
  return reached.includes(register)
    ? uses
    : uses.map((use) => ({ ...use, mark: { ...use.mark, outcome: undefined, assumed: [] } }));
}

export function describeBit(site: OperandSite): string | undefined {
  const operand = site.statement.instruction?.operands[site.index];
  const [register, other] = operand?.kind.endsWith('.b') ? reachOf(site).reached : [];
  const field = register && !other && isDescribed(site.build, register) && fieldAt(register, operand!.bit);
  return field ? describeField(register, field, liveMarks(site, register)) : undefined;
}

/** The physical register, where the register pointer is known. */
export function describeWorking({ build, statement, index, live }: OperandSite): string | undefined {
  const address = addressOf(statement, index);
  if (address === undefined || !isWorkingEscape(address)) return undefined;
  const number = address - UPPER_START;
  const isPair = /rr/i.test(statement.instruction!.operands[index].kind);
  const name = `${isPair ? 'RR' : 'R'}${number}`;
  const placeAt = (first: number): string =>
    isPair ? `registers ${hex(first)} (high) and ${hex(first + 1)} (low)` : `register ${hex(first)}`;
  if (!build.program.device.core.RP0) return title(name, placeAt(address));
  const pointerName = number < 8 ? 'RP0' : 'RP1';
  const pointer = live?.isAtLine
    ? live.registers[pointerName]
    : build.flow.stateAt(statement)[number < 8 ? 'rp0' : 'rp1'];
  if (pointer === undefined)
    return title(name, `working register${isPair ? ' pair' : ''}; ${pointerName} is not known here`);

  const physical = workingAddress(number, pointer, pointer);
  const variable = build.program.symbols.find(
    ({ kind, value, bit, isRegister }) =>
      value === physical && isRegister && bit === undefined && (kind === 'variable' || kind === 'number'),
  );
  return facts(
    title(
      name,
      `${placeAt(physical)}${physical >= UPPER_START ? ' in set 1' : ''}, as ${pointerName} is ${hex(pointer)} here`,
    ),
    variable && physical < UPPER_START && `that is ${code(variable.name)}`,
  );
}

/** One under the other, each with what the paused chip holds in it. */
export function describeAll(
  site: Pick<OperandSite, 'build' | 'live' | 'room'>,
  cards: { register: ControlRegister; mark?: Mark }[],
  { lead = [], isBrief }: Occasion,
): string {
  const { device } = site.build.program;
  if (cards.some(({ register }) => !isDescribed(site.build, register)))
    return lines(
      ...lead,
      `This program is for another chip than the ${device.name}: set ${code('device')} in sam8.json.`,
    );
  return paragraphs(
    ...cards.map(({ register, mark }, index) =>
      describeRegister(device, register, {
        lead: index === 0 ? lead : [],
        marks: [...liveMarks(site, register), ...(mark ? [mark] : [])],
        isBrief: register.fields.length > 0 ? isBrief || cards.length > 1 : index > 0 && register.isModelled,
        room: site.room / cards.length,
      }),
    ),
  );
}

export function registersWithAddress({ program }: Build, address: number): ControlRegister[] {
  return program.device.registers.all.filter((register) => register.location.address === address);
}

export function liveMarks(
  { build, live }: Pick<OperandSite, 'build' | 'live'>,
  register: ControlRegister,
): Mark[] {
  if (!live || live.device !== build.program.device.name) return [];
  const value = live.registers[register.name];
  if (value === undefined) return [{ sign: Sign.now, caption: 'Never written so far', on: () => undefined }];
  const outcome = meaningOfWhole(build.program.device.core, register, value);
  return [{ ...contentMark(Sign.now, `Now ${hex(value)}`, value), outcome }];
}

function reachOf({ build, statement, index, live }: OperandSite): Reach {
  const address = addressOf(statement, index);
  if (address === undefined) return { reached: [] };
  const { device } = build.program;
  const named = statement.operands[index].symbol?.controlRegister;
  const meant = named?.address === address ? named : undefined;
  const analysed = build.flow.stateAt(statement).bank;
  // The chip's bank is sure for the line at which it stands. For other lines it is the best guess after the analysis.
  const isLive = live !== undefined && (live.isAtLine || analysed === undefined);
  const bank = isLive ? live.bank : analysed;

  if (!device.layout.banked.has(address) || bank === undefined || build.flow.isForOtherDevice) {
    const sure = meant ?? build.flow.registerReached(statement, index);
    const reached = sure ? [sure] : registersWithAddress(build, address);
    const note = `The bank is not known here, and decides which register ${hex(address)} reaches.`;
    return { meant, reached, note: reached.length > 1 && !build.flow.isForOtherDevice ? note : undefined };
  }
  const register = device.registers.at(directLocation(device, address, bank));
  const reached = register ? [register] : [];
  if (!meant || meant === register) return { meant, reached };
  const selected = `Bank ${bank} is selected ${isLive ? 'now' : 'here'}`;
  const instead = register?.name ?? `no ${device.isFullyKnown ? '' : 'known '}register`;
  return { meant, reached, note: `**⚠ ${selected}, so this misses ${meant.name} and reaches ${instead}.**` };
}

function addressOf({ instruction }: Statement, index: number): number | undefined {
  return instruction && namedAddress(instruction.operands[index]);
}
