// The constants that are addresses, which shows in what the register pair is then used for. They are written as labels,
// so that the source still works when its code is moved.
import { DEFAULT_RESET_ADDRESS } from '../../chip';
import { firstUse, loadsInstructionPointer } from '../analysis/flow/address-taken';
import type { Half } from '../analysis/flow/code';
import { closure, predecessorsOf, type Step } from '../analysis/flow/graph';
import { namedAddress } from '../analysis/flow/register-access';

export type AddressPart = Half | { half?: undefined; target: number };

/** How far apart the loads of the two halves of an address may lie. */
const LOOK_BACK = 6;

/** The instructions that put an address into a pair, if `step` is the last of them. */
export function addressLoadedBy(step: Step): [Step, AddressPart][] {
  const source = step.instruction?.operands[1];
  if (source?.kind === '#w') return isUsed(step, source.value) ? [[step, { target: source.value }]] : [];
  if (byteOf(step) === undefined) return [];

  const onlyWay = (at: Step): Step[] => (predecessorsOf(at).length === 1 ? predecessorsOf(at) : []);
  const other = [...closure([step], onlyWay, LOOK_BACK)].find(({ written }) =>
    written.includes(step.written[0] ^ 1),
  );
  if (!other || byteOf(other) === undefined) return [];
  const [high, low] = step.written[0] & 1 ? [other, step] : [step, other];
  const target = (byteOf(high)! << 8) | byteOf(low)!;
  if (target < DEFAULT_RESET_ADDRESS || !isUsed(step, target)) return [];
  return [
    [high, { half: 'HIGH', target }],
    [low, { half: 'LOW', target }],
  ];
}

/** The constant that a step loads or adds to one register. */
function byteOf({ mnemonic, instruction, written }: Step): number | undefined {
  const source = instruction?.operands[1];
  return written.length === 1 && source?.kind === '#i' && /^(LD|ADD|ADC)$/.test(mnemonic!)
    ? source.value
    : undefined;
}

/** Arithmetic on the pair is an index into a table, which still starts at the constant. */
function isUsed(load: Step, address: number): boolean {
  if (loadsInstructionPointer(load)) return true;
  const pair = load.written[0] & ~1;
  const readsFlash = ({ mnemonic, instruction }: Step): boolean =>
    /^LDC/.test(mnemonic ?? '') &&
    instruction!.operands.some((each) => /^(@rr|#xs)/.test(each.kind) && namedAddress(each) === pair);
  const goesThere = ({ destinations }: Step): boolean => destinations?.has(address) === true;
  const indexes = ({ mnemonic = 'NOP' }: Step): boolean => /^(ADD|ADC|SUB|SBC|INCW?|DECW?)$/.test(mnemonic);
  return (
    firstUse(load, [pair, pair + 1], (step) => readsFlash(step) || goesThere(step), indexes) !== undefined
  );
}
