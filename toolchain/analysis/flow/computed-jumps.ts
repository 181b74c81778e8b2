// Where the CPU goes when no instruction names the place: through pointers and tables, and past data after a call.
// A new kind of table is one more case of `destinationsOf`, and a new kind of inline data one of `returnPlaces`.
// Source shows where a table ends. In an image that is a guess.
import { ALWAYS, cpuRegisters, DEFAULT_RESET_ADDRESS, type Instruction } from '../../../chip';
import type { Code } from './code';
import { baseOf, byteIn, byteLeftIn } from './execute';
import { closure, stepsOf, type Exit, type Invocation, type Step, type Visit } from './graph';
import { namedAddress, namesRegister } from './register-access';
import { bottomOf, isCounted, isTampered, RETURN_ADDRESS_SIZE, type Byte } from './state';

const LONGEST_TABLE = 256;
/** How far back from a RET the pushes of its address are looked for. */
const LOOK_BACK = 24;

/** Where `JP @RR`, `CALL @RR`, `CALL #address` or a RET that is a jump can go. Nothing where that cannot be told. */
export function destinationsOf(code: Code, visit: Visit): number[] | undefined {
  const { step } = visit;
  const operand = step.instruction?.operands[0];
  if (operand?.kind === '#ia') return readPointers(code, [operand.value]);
  if (operand?.kind !== '@RR' && step.mnemonic !== 'RET') return undefined;

  const [high, low] = addressBytes(visit, code.hasSource ? byteIn : byteLeftIn);
  const base = baseOf(high, low);
  if (high?.kind === 'constant' && low?.kind === 'constant') return [base!];

  const row = base === undefined ? [] : jumpRow(code, base);
  if (row.length > 1) return row;
  if (high?.kind === 'entry' && low?.kind === 'entry' && high.value >= 0 && low.value >= 0) {
    const isWord = [0, 1].includes(low.value - high.value);
    const table = isWord ? addressTable(code, high.value) : splitTable(code, high.value, low.value);
    if (table) return table;
  }
  // A table right after the jump is the last guess, unless the bytes are known to come from some table.
  return code.hasSource || high?.kind === 'entry' ? undefined : addressTable(code, step.end);
}

function addressBytes(visit: Visit, read = byteIn): (Byte | undefined)[] {
  const pair = visit.step.instruction?.operands[0]?.value;
  return pair === undefined
    ? [visit.stack.top, visit.stack.below?.top]
    : [read(visit, pair), read(visit, pair + 1)];
}

function readPointers(code: Code, slots: number[]): number[] | undefined {
  const filled = slots.filter((slot) => code.wordAt(slot) !== undefined);
  for (const slot of filled) code.pointers.add(slot);
  return filled.length > 0 ? filled.map((slot) => code.wordAt(slot)!) : undefined;
}

function addressTable(code: Code, start: number): number[] | undefined {
  return readPointers(code, code.hasSource ? writtenSlots(code, start) : guessedSlots(code, start));
}

/** A table of high bytes and one of low bytes. The first ends where the second starts. */
function splitTable(code: Code, highs: number, lows: number): number[] | undefined {
  const { bytes } = code.image;
  const length = Math.abs(lows - highs);
  if (length < 2 || length > LONGEST_TABLE) return undefined;
  const targets = Array.from({ length }, (_, index) => (bytes[highs + index] << 8) | bytes[lows + index]);
  if (!targets.every((target) => code.canBeCode(target))) return undefined;
  targets.forEach((target, index) => {
    code.halves.set(highs + index, { half: 'HIGH', target }).set(lows + index, { half: 'LOW', target });
  });
  return targets;
}

/** The data from a label up to the next one that is used, if it is all addresses of code and empty slots. */
function writtenSlots(code: Code, start: number): number[] {
  const slots = [];
  const isInTable = (at: number): boolean => (at === start ? code.labels.has(at) : !isNamed(code, at));
  for (let at = start; code.statementAt(at)?.kind === 'data' && isInTable(at); at += 2) {
    const target = code.wordAt(at);
    if (target !== undefined && code.canBeCode(target)) slots.push(at);
    else if (target !== 0 && target !== 0xffff) return [];
  }
  return slots;
}

function isNamed({ labels }: Code, address: number): boolean {
  return (labels.get(address)?.references.length ?? 0) > 0;
}

/** The table ends at known code, at a word that is no address of code, or where one of its targets starts. */
function guessedSlots(code: Code, start: number): number[] {
  const targets: number[] = [];
  const isCode = (at: number): boolean => code.stepOver(at) !== undefined || targets.includes(at);
  for (let at = start; !isCode(at) && !isCode(at + 1) && targets.length < LONGEST_TABLE; at += 2) {
    const target = code.wordAt(at) ?? 0;
    if (target < DEFAULT_RESET_ADDRESS || !code.canBeCode(target)) break;
    targets.push(target);
  }
  return targets.length > 1 ? targets.map((_, index) => start + 2 * index) : [];
}

export function isPlainJump(instruction: Instruction | undefined): boolean {
  return instruction?.operands[0]?.kind === 'cc' && instruction.operands[0].value === ALWAYS;
}

/** `start` and, if a row of jumps starts there, the rest of it. In source, its last case may be written in place. */
export function jumpRow(code: Code, start: number): number[] {
  const row = [start];
  for (let last = code.instructionAt(start); last && row.length < LONGEST_TABLE;) {
    const isFiller = row.length > 1 && ['NOP', 'RET'].includes(last.form.mnemonic);
    if (!isPlainJump(last) && !isFiller) break;
    const next = last.address + last.form.length;
    last = code.instructionAt(next);
    const isInRow = code.hasSource
      ? code.writtenAt(next) && (isPlainJump(last) || !isNamed(code, next))
      : isPlainJump(last);
    if (!isInRow) break;
    row.push(next);
  }
  return row;
}

/** Whether `JP @RR` goes back through the return address that the routine has popped into that pair. */
export function isReturnByJump(code: Code, visit: Visit): boolean {
  const { depth, by } = bottomOf(visit.stack);
  const pair = visit.step.instruction?.operands[0]?.value;
  return (
    depth === -RETURN_ADDRESS_SIZE &&
    code.stepAt(by!)?.written[0] === pair! + 1 &&
    addressBytes(visit).every((byte) => !byte || byte.kind === 'base')
  );
}

/** Whether a RET is meant as a jump: the two bytes on top are an address, and not registers that were saved. */
export function isJumpByReturn(code: Code, visit: Visit): boolean {
  const { stack } = visit;
  if (!stack.below?.below) return false;
  const [high, low] = addressBytes(visit);
  if (high?.kind === 'constant' && low?.kind === 'constant') return code.canBeCode(baseOf(high, low)!);
  if (high?.kind === 'entry' && low?.kind === 'entry') return true;
  if (isTampered(stack) || [high, low].some((byte) => byte && byte.kind in visit.cpu)) return false;

  // Registers are saved in rising order, and in order to change them. An address goes low byte first.
  const recent = [...closure([visit], ({ from }) => from.slice(0, 1), LOOK_BACK)].map(({ step }) => step);
  const [highAt, lowAt] = [stack.by, stack.below.by].map((by) =>
    recent.findIndex(({ address }) => address === by),
  );
  if (highAt < 0 || lowAt < 0 || recent[highAt].mnemonic !== 'PUSH' || recent[lowAt].mnemonic !== 'PUSH')
    return false;
  const [highRegister, lowRegister] = [highAt, lowAt].map((at) => pushedRegister(recent[at]));
  const isChangedBy = ({ mnemonic, written }: Step): boolean =>
    mnemonic === 'CALL' || written.includes(highRegister) || written.includes(lowRegister);
  const isRising = highRegister === lowRegister + 1;
  return !recent.slice(0, highAt).some(isChangedBy) && (!isRising || recent.slice(highAt).some(isChangedBy));
}

function pushedRegister({ instruction }: Step): number {
  return (instruction && namedAddress(instruction.operands[0])) ?? NaN;
}

/** Whether a routine may change its return address in place, to skip the data that follows `call`. */
export function maySkipData(code: Code, call: Step, callee: Invocation): boolean {
  return (
    (code.statementAt(call.end)?.kind === 'data' || code.isMarkedData(call.end)) &&
    callee.visits.some(({ step }) => namesRegister(step.instruction, cpuRegisters.SPL.address))
  );
}

/** Where a routine that has changed its return address may come back to, the likeliest place first. */
export function returnPlaces(code: Code, call: Step, callee: Invocation, exit: Exit): number[] {
  let address = call.end;
  if (!code.hasSource) {
    // It jumps through a table that follows the call.
    if (addressBytes(exit.visit).every((byte) => byte?.kind === 'entry')) return [];
    while (code.isMarkedData(address)) address++;
    return address === call.end && isCounted(exit.stack)
      ? placesAfterData(code, call, callee, exit)
      : [address];
  }
  while (code.statementAt(address) && !code.writtenAt(address)) address++;
  const step = code.writtenAt(address);
  // It may skip one instruction, to tell success from failure.
  return step?.mnemonic === 'RET' && step.following ? [address, step.end] : jumpRow(code, address);
}

/** An image does not show where the data ends, but the routine may: it reads so many bytes, or text up to a 0. */
function placesAfterData(code: Code, call: Step, callee: Invocation, exit: Exit): number[] {
  const pop = code.stepAt(bottomOf(exit.stack).by!);
  const changes = [...stepsOf([callee])].filter(
    (step) => step !== pop && step.written.includes(pop?.written[0] ?? NaN),
  );
  const amounts = changes.map(({ mnemonic, instruction }) => {
    if (mnemonic === 'ADD' && instruction!.operands[1].kind === '#i') return instruction!.operands[1].value;
    return mnemonic === 'LDCI' || mnemonic === 'INCW' ? 1 : NaN;
  });
  const size = amounts.reduce((sum, each) => sum + each, 0);
  if (changes.length === 0 || (size > 0 && callee.visits.every(({ next }) => next.length <= 1)))
    return [call.end + size];
  const text = /^[\t\n\r -~]{2,}\0/.exec(
    String.fromCharCode(...code.image.bytes.subarray(call.end, call.end + 256)),
  );
  call.isOpaque ||= !text;
  return text ? [call.end + text[0].length] : [];
}
