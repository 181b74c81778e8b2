// Where the chip itself starts running code: at reset, through a vector, and through IP for a fast interrupt.
import {
  DEFAULT_RESET_ADDRESS,
  fieldMask,
  fieldNamed,
  fieldValue,
  sourcesAt,
  successorsOf,
  UPPER_START,
} from '../../../chip';
import { loadsInstructionPointer } from './address-taken';
import type { Code } from './code';
import { effectOn, forcedBits, maySet, type Effect } from './execute';
import { closure, NEARBY, type Step } from './graph';

/** A long fragment without an ORG runs across the reset address by accident. */
export function findReset(code: Code): Step | undefined {
  const { resetAddress } = code.options;
  const isCrossed =
    code.statementAt(resetAddress - 1)?.kind === 'instruction' && !code.labels.has(resetAddress);
  return isCrossed && code.statementAt(0)?.kind === 'instruction' ? undefined : code.stepAt(resetAddress);
}

/** The addresses of the vectors that the program fills. Other chips have vectors where this one has none. */
export function findVectors(code: Code): number[] {
  const isVector = code.hasSource ? isWrittenVector : looksLikeVector;
  const slots = code.device.core.name === 'SAM88RC' ? DEFAULT_RESET_ADDRESS / 2 : 1;
  return Array.from({ length: slots }, (_, index) => 2 * index).filter((slot) => {
    const target = code.wordAt(slot);
    return target !== undefined && !code.pointers.has(slot) && isVector(code, slot, target);
  });
}

function isWrittenVector(code: Code, slot: number, target: number): boolean {
  const kind = code.statementAt(slot)?.kind;
  const { core, isFullyKnown } = code.device;
  const isUsual = slot >= UPPER_START || core.name === 'SAM88RCRI';
  const hasSource = sourcesAt(code.device, slot).length > 0;
  if (kind === 'vector') return isUsual || hasSource;
  const isCode = code.labels.has(target) || code.writtenAt(target) !== undefined;
  return kind === 'data' && isCode && (hasSource || (isUsual && !isFullyKnown)) && !isInTable(code, slot);
}

/** The places of vectors that the program does not need may hold a table, which it reads by its label. */
function isInTable(code: Code, address: number): boolean {
  while (!code.labels.has(address) && code.statementAt(address - 1)?.kind === 'data') address--;
  return (code.labels.get(address)?.references.length ?? 0) > 0;
}

/** In an image, a vector that this chip lacks shows itself by code that ends in IRET. */
function looksLikeVector(code: Code, slot: number, target: number): boolean {
  const isFiller = target === 0xffff || (target === 0 && code.wordAt(0) === 0);
  const isOption = code.device.smartOptionBytes.some(({ address }) => address === slot);
  const isTaken = [slot, slot + 1].some((at) => code.stepOver(at) || code.isMarkedData(at));
  if (isFiller || isOption || isTaken) return false;
  if (sourcesAt(code.device, slot).length > 0) return true;
  if (target < DEFAULT_RESET_ADDRESS || !code.canBeCode(target)) return false;
  const next = (address: number): number[] => {
    const instruction = code.instructionAt(address);
    return instruction ? successorsOf(instruction).slice(0, 1) : [];
  };
  return code.instructionAt([...closure([target], next, NEARBY)].at(-1)!)?.form.mnemonic === 'IRET';
}

/** What the code walked so far does to an address, in whichever bank. */
export function effectsOn(code: Code, address: number): Effect[] {
  return code.steps
    .filter(({ written, visits }) => visits.length > 0 && written.includes(address))
    .map((step) => effectOn(step, address, code.device.core));
}

/** The levels that the code walked so far may choose for the fast interrupt. That takes a handler's address in IP. */
export function findFastLevels(code: Code): number[] {
  const { SYM, IPH, levels } = code.device.core;
  if (!IPH || !code.steps.some((step) => step.mayNameControl && loadsInstructionPointer(step))) return [];
  const level = fieldNamed(SYM, 'fastLevel');
  const effects = effectsOn(code, SYM.address).filter((effect) =>
    maySet(effect, fieldMask(fieldNamed(SYM, 'fast'))),
  );
  // A value that is not known is most likely one that was saved, so it counts only where there is no other.
  const chosen = effects.filter(({ ones }) => ones !== 0);
  const mayChoose = ({ ones, zeros }: Effect, each: number): boolean =>
    (each & fieldValue(level, zeros)) === 0 && (~each & fieldValue(level, ones)) === 0;
  return levels.filter((each) => (chosen.length > 0 ? chosen : effects).some((one) => mayChoose(one, each)));
}

/** The code whose address is loaded into IP. */
export function findFastEntries(code: Code): Step[] {
  const { IPH, IPL } = code.device.core;
  if (!IPH) return [];
  const [highs, lows] = [IPH, IPL].map(({ address }) =>
    effectsOn(code, address).map((effect) => forcedBits(effect) ?? NaN),
  );
  return [...new Set(highs.flatMap((high, index) => code.entryAt(high * 0x100 + lows[index]) ?? []))];
}
