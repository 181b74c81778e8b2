// Turns a syntax tree into a function of the machine.
import { binaryOperators, unaryOperators, type ProgramSymbol } from '../../toolchain/assembler';
import { SYSTEM_START, type Location } from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import { resolveName, symbolAt, type Viewpoint } from './names';
import { bytesFrom, locate, memberOf, pointee, rangeOf } from './places';
import {
  addressSpaces,
  codeLocation,
  findSpace,
  holds,
  locationText,
  pointedLocation,
  rangeAround,
  spacesOf,
  workingLocation,
  type AddressSpace,
} from './spaces';
import {
  isLaidOutForPointers,
  isWorking,
  namesAPlace,
  pointsAtCode,
  symbolLocations,
  symbolNumber,
  symbolValue,
} from './symbols';
import type { Node } from './syntax';
import { addressOf, amount, cell, locationsOf, read, type Amount, type Value } from './value';

type NodeOf<Kind> = Node & { kind: Kind };
type Operand = (machine: Machine) => Amount;

export type Compiled = (machine: Machine) => Value;

export interface Scope extends Viewpoint {
  /** Under a `#`, a register stands for its address. */
  wantsAddress?: boolean;
}

/** Looks names up once, so that a condition is checked when it is set, and is quick to test. */
export function compile(node: Node, scope: Scope): Compiled {
  switch (node.kind) {
    case 'number':
      return () => amount(node.value);
    case 'fraction':
      return () => amount(node.value, 'fraction');
    case 'register':
    case 'pair':
      return compileWorking(node, node.value, node.kind === 'pair', scope);
    case 'name':
      return compileName(node, scope);
    case 'address':
      return compile(node.operand, { ...scope, wantsAddress: true });
    case 'indirect':
      return symbolNamed(node, scope) ? compileName(node, scope) : compileIndirect(node.operand, scope);
    case 'member':
      return compileMember(node, scope);
    case 'memory':
      return compileMemory(node, compile(node.operand, scope));
    case 'subscript':
      return compileSubscript(node, scope);
    case 'unary':
      return compileUnary(node.operator, compileOperand(node.operand, scope));
    case 'binary':
      return compileBinary(node, compileOperand(node.left, scope), compileOperand(node.right, scope));
    case 'conditional': {
      const holds = compileOperand(node.condition, scope);
      const [whenTrue, whenFalse] = node.branches.map((branch) => compile(branch, scope));
      return (machine) => (holds(machine).number ? whenTrue : whenFalse)(machine);
    }
  }
}

/** For where one number is needed. */
export function compileOperand(node: Node, scope: Scope): Operand {
  const isSpace = node.kind === 'name' && spaceNamed(node, scope);
  if (isSpace || (node.kind === 'subscript' && node.last)) {
    const byte =
      node.kind === 'subscript' ? `${node.base.text}[${node.index.text}]` : `${node.text}[ADDRESS]`;
    throw new ExpressionError(
      `${node.text} is a range, where one value is needed`,
      `write ${byte} for one byte`,
    );
  }
  const compiled = compile(node, scope);
  return (machine) => {
    const value = compiled(machine);
    return value.kind === 'number' ? value : amount(read(value, machine));
  };
}

/** `@loop` is a local label, unless `loop` is a register that can point. */
function symbolNamed(node: Node, scope: Scope): ProgramSymbol | undefined {
  const pointer = node.kind === 'indirect' && symbolNamed(node.operand, scope);
  const mayBeLabel =
    node.kind === 'indirect' &&
    !(pointer && namesAPlace(pointer)) &&
    /^(name|number)$/.test(node.operand.kind);
  const symbol = node.kind === 'name' || mayBeLabel ? symbolAt(node.text, scope) : undefined;
  return symbol?.kind === 'macro' ? undefined : symbol;
}

/** Outside a subscript, a symbol of the same name comes first. */
function spaceNamed(node: Node, scope: Scope): AddressSpace | undefined {
  return symbolNamed(node, scope) ? undefined : findSpace(node.text);
}

function isLabel(node: Node, scope: Scope): boolean {
  return node.kind === 'address' ? isLabel(node.operand, scope) : symbolNamed(node, scope)?.kind === 'label';
}

function isPair(node: Node, scope: Scope): boolean {
  const symbol = symbolNamed(node, scope);
  return symbol ? pointsAtCode(symbol, scope.program) : node.kind === 'pair';
}

function byteOrAddress(location: Location, { wantsAddress }: Scope): Value {
  return wantsAddress ? addressOf(location) : cell(location);
}

function compileWorking({ text }: Node, number: number, isPair: boolean, scope: Scope): Compiled {
  if (isPair && number % 2) {
    throw new ExpressionError(
      `There is no ${text}, as a pair starts at an even register`,
      `write RR${number - 1}`,
    );
  }
  if (scope.wantsAddress) return (machine) => addressOf(workingLocation(number, machine));
  const numbers = isPair ? [number, number + 1] : [number];
  return (machine) => cell(...numbers.map((each) => workingLocation(each, machine)));
}

function compileName(node: Node, scope: Scope): Compiled {
  const named = resolveName(node.text, scope);
  if (typeof named === 'function') {
    return (machine) => {
      const value = named(machine);
      return scope.wantsAddress && 'locations' in value ? addressOf(value.locations[0]) : value;
    };
  }
  if (!scope.wantsAddress) return (machine) => symbolValue(named, scope.program, machine);
  if (isWorking(named)) return compileWorking(node, named.value, false, scope);
  if (!namesAPlace(named)) return () => symbolNumber(named);
  return (machine) => addressOf(symbolLocations(named, scope.program, machine)[0], named.value);
}

/** As in an instruction, a number after `@` is the address of the pointer. */
function compileIndirect(operand: Node, scope: Scope): Compiled {
  const pointer = compile(operand, { ...scope, wantsAddress: false });
  const toCode = isPair(operand, scope);
  return (machine) => {
    const value = pointer(machine);
    if (toCode || value.kind === 'pc') return byteOrAddress(codeLocation(read(value, machine)), scope);
    const holder =
      locationsOf(value)[0] ?? locate(addressSpaces.reg, read(value, machine), machine, `@${operand.text}`);
    return byteOrAddress(pointedLocation(machine.peek(holder), machine, machine.pages.source), scope);
  };
}

/** `*pointer`, or `start,count`, where a number is the address to start at. */
function compileMemory({ count, text }: NodeOf<'memory'>, operand: Compiled): Compiled {
  return (machine) => {
    const value = operand(machine);
    if (count === undefined) return cell(pointee(value, machine, text));
    return bytesFrom(locationsOf(value)[0] ?? pointee(value, machine, text), count, machine, text);
  };
}

function compileMember(node: NodeOf<'member'>, scope: Scope): Compiled {
  const { owner, member, lowest = member } = node;
  const space = spaceNamed(owner, scope);
  if (space) return compileInSpace(space, node, scope);
  const compiled = compile(owner, scope);
  const [high, low] = [member, lowest].map((bit) => {
    const symbol = symbolNamed(bit, scope);
    return symbol?.kind === 'number' && !namesAPlace(symbol)
      ? symbol.value
      : bit.kind === 'number'
        ? bit.value
        : NaN;
  });
  const name = lowest === member ? member.text : `${member.text}-.${lowest.text}`;
  return (machine) => {
    // As in an instruction, `22H.5` is a bit of register 22H.
    const place =
      owner.kind === 'number'
        ? cell(locate(addressSpaces.reg, owner.value, machine, owner.text))
        : compiled(machine);
    return memberOf(place, { owner: owner.text, name, high, low }, machine);
  };
}

/** `bank1.FMUSR` or `bank1.0EEH`. A name that only has its address to go by is looked for in that space. */
function compileInSpace(
  space: AddressSpace,
  { owner, member, text }: NodeOf<'member'>,
  scope: Scope,
): Compiled {
  // This refuses a space that the chip lacks.
  rangeAround(space, 0, scope.program.device);
  const named = compile(member, { ...scope, wantsAddress: false });
  const symbol = symbolNamed(member, scope);
  const followsBank =
    symbol &&
    !symbol.controlRegister &&
    !isLaidOutForPointers(symbol, scope.program) &&
    symbol.value >= SYSTEM_START;
  return (machine) => {
    const value = named(machine);
    const [location] = locationsOf(value);
    if (!location || followsBank) {
      return byteOrAddress(locate(space, location?.address ?? read(value, machine), machine, text), scope);
    }
    if (holds(space, location)) return scope.wantsAddress ? addressOf(location) : value;
    throw new ExpressionError(
      `${member.text} is ${locationText(location)}, which is not in ${owner.text}`,
      `write ${location.space}.${member.text}`,
    );
  };
}

function compileSubscript(node: NodeOf<'subscript'>, scope: Scope): Compiled {
  const { base, text } = node;
  // `#table[R5]` is an indexed operand, but a space has no address to index from.
  if (base.kind === 'address' && spaceNamed(base.operand, scope))
    return compileSubscript({ ...node, base: base.operand }, { ...scope, wantsAddress: true });
  const inner = { ...scope, wantsAddress: false };
  const space = base.kind === 'name' ? findSpace(base.text) : undefined;
  const [first, last] = [node.index, node.last].map(
    (index) =>
      index && compileOperand(index, { ...scope, wantsAddress: namesItsAddress(index, space, scope) }),
  );
  const locator: AddressSpace['locate'] = space
    ? (address, machine) => locate(space, address, machine, text)
    : compileIndexed(node, inner);
  const register = symbolNamed(node.index, scope)?.controlRegister;
  if (
    register &&
    !last &&
    space?.rangeOn(scope.program.device) &&
    namesItsAddress(node.index, space, scope) &&
    holds(space, register.location)
  ) {
    return () => byteOrAddress(register.location, scope);
  }
  return (machine) => {
    const from = first!(machine).number;
    const start = locator(from, machine);
    if (scope.wantsAddress || !last) return byteOrAddress(start, scope);
    return rangeOf(from, last(machine).number, (address) => locator(address, machine), text);
  };
}

/** Nothing points into set 1, so `bank1[FMUSR]` is that register, whereas `set2[SPL]` is what SPL points at. */
function namesItsAddress(index: Node, space: AddressSpace | undefined, scope: Scope): boolean {
  const { set1, bank0, bank1 } = addressSpaces;
  const symbol = symbolNamed(index, scope);
  if (!symbol || !space || ![set1, bank0, bank1].includes(space)) return false;
  return symbol.value >= SYSTEM_START && !isLaidOutForPointers(symbol, scope.program);
}

/** An indexed operand, such as `#table[R5]` or `buffer[3]`. */
function compileIndexed({ base, index, text }: NodeOf<'subscript'>, scope: Scope): AddressSpace['locate'] {
  if (base.kind !== 'address' && !symbolNamed(base, scope)) {
    const isRegister = base.kind === 'register' || base.kind === 'pair';
    throw new ExpressionError(
      `${base.text} is not a symbol or an address space`,
      isRegister
        ? `write #${index.text}[${base.text}] to index, or ${base.text}.${index.text} for a bit`
        : `write one of ${spacesOf(scope.program.device)
            .map(([name]) => name)
            .join(', ')}`,
    );
  }
  const start = compileOperand(base, { ...scope, wantsAddress: true });
  const isCode = isLabel(base, scope) || isPair(index, scope);
  return (offset, machine) => {
    locate(addressSpaces.code, offset, machine, text);
    const { number } = start(machine);
    if (isCode) return codeLocation(number + offset);
    // `#base[Rn]` is an operand, and follows the selected page. A name keeps its own.
    const page = base.kind === 'address' ? machine.pages.source : (symbolNamed(base, scope)?.value ?? 0) >> 8;
    return pointedLocation(
      number + offset,
      machine,
      page > 0 && page < machine.setup.device.layout.pages ? page : 0,
    );
  };
}

const truthOperators = new Set(['!', '==', '!=', '<', '<=', '>', '>=', '&&', '||']);

function isFraction({ sort }: Amount): boolean {
  return sort === 'fraction' || sort === 'seconds';
}

function sortOf(operator: string, left: Amount, right = left): Amount['sort'] {
  if (truthOperators.has(operator)) return 'truth';
  if (isFraction(left) || isFraction(right)) return 'fraction';
  const isOffset = (operator === '+' || operator === '-') && right.sort !== 'code-address';
  return isOffset && left.sort === 'code-address' ? left.sort : undefined;
}

function compileUnary(operator: string, operand: Operand): Compiled {
  const apply = unaryOperators.get(operator)!;
  return (machine) => {
    const value = operand(machine);
    return amount(apply(value.number), sortOf(operator, value));
  };
}

function compileBinary({ operator, text }: NodeOf<'binary'>, left: Operand, right: Operand): Compiled {
  const { apply } = binaryOperators.get(operator)!;
  return (machine) => {
    const a = left(machine);
    const isDecided = operator === (a.number ? '||' : '&&');
    const b = isDecided ? a : right(machine);
    const sort = sortOf(operator, a, b);
    const number = operator === '/' && sort === 'fraction' ? a.number / b.number : apply(a.number, b.number);
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return amount(number, sort);
    throw new ExpressionError(
      `${text} ${b.number === 0 ? 'divides by zero' : 'is too large'}`,
      b.number === 0 ? 'write a divisor that is not 0' : 'write smaller numbers',
    );
  };
}
