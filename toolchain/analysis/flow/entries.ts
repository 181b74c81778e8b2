import {
  fieldMask,
  fieldNamed,
  fieldValue,
  interruptSources,
  readSmartOptions,
  registerNamed,
  sourcesOfVector,
  UPPER_START,
  type NamedSource as InterruptSource,
} from '../../../chip';
import type { Code } from './code';
import type { Step } from './step';
import { effectOn, forcedBits, maySet, type Effect } from './values';

export interface Handler {
  entry: Step;
  /** None for a fast interrupt, which goes through IP. */
  vectors: number[];
  sources: InterruptSource[];
}

/** Where the chip itself starts running code. */
export interface Entries {
  /** Absent in a fragment or a library. */
  reset?: Step;
  handlers: Handler[];
  /** The levels that may be served as fast interrupts. */
  fastLevels: Set<number>;
}

const SYM = registerNamed('SYM');
const FAST = fieldMask(fieldNamed(SYM, 'fast'));
const levelField = fieldNamed(SYM, 'fastLevel');

export function findEntries(code: Code): Entries {
  const fastLevels = findFastLevels(code);
  const fast = fastLevels.size > 0 ? fastHandlers(code, fastLevels) : [];
  return { reset: findReset(code), handlers: [...vectorHandlers(code), ...fast], fastLevels };
}

/** A long fragment without an ORG runs across the reset address by accident. */
function findReset(code: Code): Step | undefined {
  const { resetAddress } = readSmartOptions((address) => code.program.image.bytes[address]);
  const isCrossed =
    code.statementAt(resetAddress - 1)?.kind === 'instruction' && !code.labels.has(resetAddress);
  return isCrossed && code.statementAt(0)?.kind === 'instruction' ? undefined : code.stepAt(resetAddress);
}

/** What the program's instructions do to an address, in whichever bank and whether or not they run. */
export function effectsOn(code: Code, address: number): Effect[] {
  return code.steps.filter(({ written }) => written.includes(address)).map((step) => effectOn(step, address));
}

function vectorHandlers(code: Code): Handler[] {
  const callSlots = new Set<number>();
  for (const { instruction } of code.steps) {
    if (instruction?.form.operands[0] === '#ia') callSlots.add(instruction.operands[0].value);
  }

  const handlers = new Map<Step, Handler>();
  // Other chips of the family have vectors where this one has none.
  for (let vector = UPPER_START; vector <= 0xff; vector += 2) {
    const sources = sourcesOfVector(vector);
    const kind = code.statementAt(vector)?.kind;
    const isVector = kind === 'vector' || (kind === 'data' && sources.length > 0);
    const target = isVector && !callSlots.has(vector) ? code.wordAt(vector) : undefined;
    if (target === undefined) continue;
    const entry = kind === 'vector' || code.labels.has(target) ? code.stepAt(target) : code.writtenAt(target);
    if (!entry) continue;
    const handler = handlers.get(entry) ?? { entry, vectors: [], sources: [] };
    handler.vectors.push(vector);
    handler.sources.push(...sources);
    handlers.set(entry, handler);
  }
  return [...handlers.values()];
}

function findFastLevels(code: Code): Set<number> {
  const effects = code.steps
    .filter(({ mnemonic, written }) => mnemonic !== 'POP' && written.includes(SYM.address))
    .map((step) => effectOn(step, SYM.address))
    .filter((effect) => maySet(effect, FAST));
  const levels = interruptSources.map(({ level }) => level);
  const mayChoose = ({ ones, zeros }: Effect, level: number): boolean =>
    (level & fieldValue(levelField, zeros)) === 0 && (~level & fieldValue(levelField, ones)) === 0;
  return new Set(levels.filter((level) => effects.some((effect) => mayChoose(effect, level))));
}

function fastHandlers(code: Code, levels: Set<number>): Handler[] {
  const [highs, lows] = ['IPH', 'IPL'].map((name) =>
    effectsOn(code, registerNamed(name).address).map((effect) => forcedBits(effect, 0xff) ?? NaN),
  );
  const entries = new Set(highs.flatMap((high, index) => code.entryAt(high * 0x100 + lows[index]) ?? []));
  const isSure = levels.size === 1 && entries.size === 1;
  const sources = isSure ? interruptSources.filter(({ level }) => levels.has(level)) : [];
  return [...entries].map((entry) => ({ entry, vectors: [], sources }));
}
