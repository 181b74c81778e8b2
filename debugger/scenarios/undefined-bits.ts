// The emulator reads an unwritten register or a floating pin as 0, where a real chip gives any value. A test that
// passes on that 0 proves nothing. To see whether a value rests on such bits, it is worked out again with them inverted.
import { binary, hex, peripheralOf, pinAt, pinName, sameLocation, type Location } from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import { compile, compileOperand } from '../expressions/compile';
import { locationText } from '../expressions/spaces';
import type { Node } from '../expressions/syntax';
import { byteOf, read } from '../expressions/value';
import type { Target } from '../target';

const comparisons = ['==', '!=', '<', '<=', '>', '>='];

const BITS = [0, 1, 2, 3, 4, 5, 6, 7];

export function isComparison(node: Node): node is Node & { kind: 'binary' } {
  return node.kind === 'binary' && comparisons.includes(node.operator);
}

/**
 * Says which bits without a defined value the expression relies on, if it does. A comparison is taken apart, as one
 * inverted bit need not change its outcome. In a part, a range is its first byte.
 */
export function describeUndefined(node: Node, target: Target, isPart = false): string | undefined {
  const within = (part: Node): string | undefined => describeUndefined(part, target, true);
  const isTrue = (part: Node): boolean => compileOperand(part, target)(target.machine).number !== 0;
  if (node.kind === 'unary' && node.operator === '!') return within(node.operand);
  if (node.kind === 'conditional')
    return within(node.condition) ?? within(node.branches[isTrue(node.condition) ? 0 : 1]);
  if (node.kind !== 'binary') return describeTerm(node, target, isPart);
  const { left, operator, right } = node;
  if (operator === (isTrue(left) ? '||' : '&&')) return within(left);
  const isLogic = ['&&', '||'].includes(operator) || [node, left, right].some(isComparison);
  return isLogic ? (within(left) ?? within(right)) : describeTerm(node, target, isPart);
}

function describeTerm(node: Node, target: Target, isPart: boolean): string | undefined {
  const { machine } = target;
  const compiled = compile(node, target);
  const valueWith = (inverted: (location: Location) => number): string => {
    const peek = (location: Location): number => machine.peek(location) ^ inverted(location);
    const altered: Machine = Object.create(machine, { peek: { value: peek } });
    try {
      const value = compiled(altered);
      return String(value.kind === 'range' && !isPart ? value.locations.map(peek) : read(value, altered));
    } catch (error) {
      if (error instanceof ExpressionError) return error.message;
      throw error;
    }
  };
  const undefinedBits = (location: Location): number => machine.undefinedAt(location).bits;

  const suspects: Location[] = [];
  const value = valueWith((location) => {
    if (undefinedBits(location)) suspects.push(location);
    return 0;
  });
  const name = ['name', 'register'].includes(node.kind) && byteOf(compiled(machine)) ? node.text : undefined;
  for (const suspect of suspects) {
    const bits = BITS.filter(
      (bit) =>
        (undefinedBits(suspect) >> bit) & 1 &&
        valueWith((location) => Number(sameLocation(location, suspect)) << bit) !== value,
    );
    if (bits.length > 0) return describeBits(suspect, bits, target, name);
  }
  // In `a & b`, neither matters while the other reads 0.
  return suspects.length > 0 && valueWith(undefinedBits) !== value
    ? describeBits(suspects[0], BITS, target)
    : undefined;
}

function describeBits(
  location: Location,
  bits: number[],
  { machine, program: { device } }: Target,
  written?: string,
): string {
  const register = device.registers.at(location);
  const port = (register && peripheralOf(device, 'ports')?.data.indexOf(register)) ?? -1;
  const { bits: all, isFloating } = machine.undefinedAt(location);
  const relied = bits.filter((bit) => (all >> bit) & 1);
  if (port >= 0 && isFloating) {
    const pins = relied.map((bit) => pinName(pinAt(port, bit)));
    return `nothing drives or pulls up ${pins.join(', ')}; add a step such as "drive: ${pins[0]}=0", or mask it off`;
  }
  const name =
    written ??
    register?.name ??
    (location.space === 'prime' ? `register ${hex(location.address)}` : locationText(location));
  const what = all === 0xff ? name : `bits ${binary(all)} of ${name}`;
  return isFloating
    ? `${what} came from pins that nothing drives or pulls up`
    : `nothing has written ${what}, where a real chip may hold anything`;
}
