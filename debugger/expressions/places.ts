// The operators that lead from one place to another: `@pointer`, `register.bit` and `space[address]`.
import { findSymbol } from '../../toolchain/assembler';
import { hex, registerAt, type Location } from '../../chip';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import { compile, compileOperand, isLabel, type Compiled, type Scope } from './compile';
import { addressSpaces, codeLocation, findSpace, pointedLocation, type AddressSpace } from './spaces';
import { namesAPlace, pointsAtCode } from './symbols';
import type { Node } from './syntax';
import { addressOf, amount, bitsOf, cell, locationsOf, read, widthOf, type Value } from './value';

type Subscript = Node & { kind: 'subscript' };

function isPair(node: Node, { program }: Scope): boolean {
  const symbol = node.kind === 'name' ? findSymbol(program, node.text) : undefined;
  return symbol ? pointsAtCode(symbol, program) : node.kind === 'pair';
}

function locate(space: AddressSpace, address: number, machine: Machine, text: string): Location {
  if (Number.isInteger(address) && address >= space.first && address <= space.last) {
    return space.locate(address, machine);
  }
  const written = Number.isInteger(address) ? hex(address) : address;
  throw new ExpressionError(`In ${text}, ${written} is outside ${hex(space.first)} to ${hex(space.last)}`);
}

/** As in an instruction, a number after `@` is the address of the pointer. */
export function compileIndirect(operand: Node, scope: Scope): Compiled {
  const pointer = compile(operand, { program: scope.program });
  const toCode = isPair(operand, scope);
  const result: (location: Location) => Value = scope.wantsAddress ? addressOf : cell;
  return (machine) => {
    const value = pointer(machine);
    if (toCode || value.kind === 'pc') return result(codeLocation(read(value, machine)));
    const holder =
      locationsOf(value)[0] ?? locate(addressSpaces.reg, read(value, machine), machine, `@${operand.text}`);
    return result(pointedLocation(machine.peek(holder)));
  };
}

export function compileMember(owner: Node, member: string, scope: Scope): Compiled {
  const compiled = compile(owner, scope);
  return (machine) => {
    const value = compiled(machine);
    // As in an instruction, `22H.5` is a bit of register 22H.
    const place =
      owner.kind === 'number' ? cell(locate(addressSpaces.reg, owner.value, machine, owner.text)) : value;
    return memberOf(place, member, owner.text, scope, machine);
  };
}

function memberOf(owner: Value, member: string, text: string, { program }: Scope, machine: Machine): Value {
  const isByte = owner.kind === 'cell' && owner.locations.length === 1;
  const fields = (isByte && registerAt(owner.locations[0])?.fields) || [];
  const field = fields.find(({ name }) => name.toUpperCase() === member.toUpperCase());
  if (isByte && field) return bitsOf(owner, field);

  const symbol = findSymbol(program, member);
  const bit = symbol?.kind === 'number' && !namesAPlace(symbol) ? symbol.value : Number(member);
  const width = widthOf(owner);
  if (!(Number.isInteger(bit) && bit >= 0 && bit < width)) {
    const choices = [`bits 0 to ${width - 1}`, ...fields.map(({ name }) => name)].join(', ');
    throw new ExpressionError(`${text} has no bit or field ${member}; it has ${choices}`);
  }
  if (owner.kind !== 'cell') return amount((read(owner, machine) >> bit) & 1);
  const flag = fields.find(({ high, low }) => high === bit && low === bit);
  return { kind: 'bits', locations: owner.locations, high: bit, low: bit, field: flag };
}

export function compileSubscript(node: Subscript, scope: Scope): Compiled {
  const { base } = node;
  // `#table[R5]` is an indexed operand, but a space has no address to index from.
  if (base.kind === 'address' && findSpace(base.operand.text))
    return compileSubscript({ ...node, base: base.operand }, { ...scope, wantsAddress: true });
  const inner = { program: scope.program };
  const first = compileOperand(node.index, inner);
  const last = node.last && compileOperand(node.last, inner);
  const locator = compileLocator(node, inner);
  return (machine) => {
    const from = first(machine).number;
    const start = locator(from, machine);
    if (scope.wantsAddress) return addressOf(start);
    if (!last) return cell(start);
    const to = last(machine).number;
    locator(to, machine);
    if (to < from) throw new ExpressionError(`${node.text} ends before it starts`);
    const locations = Array.from({ length: to - from + 1 }, (_, index) => locator(from + index, machine));
    return { kind: 'range', locations };
  };
}

/** `set2[address]`, or an indexed operand such as `#table[R5]` or `buffer[3]`. */
function compileLocator({ base, index, text }: Subscript, scope: Scope): AddressSpace['locate'] {
  const space = base.kind === 'name' ? findSpace(base.text) : undefined;
  if (space) return (address, machine) => locate(space, address, machine, text);
  const isIndexed = base.kind === 'name' ? findSymbol(scope.program, base.text) : base.kind === 'address';
  if (!isIndexed) {
    const spaces = Object.keys(addressSpaces).join(', ');
    throw new ExpressionError(`${base.text} is not a symbol or an address space (${spaces})`);
  }
  const start = compileOperand(base, { ...scope, wantsAddress: true });
  const locationOf = isLabel(base, scope) || isPair(index, scope) ? codeLocation : pointedLocation;
  return (offset, machine) => {
    locate(addressSpaces.code, offset, machine, text);
    return locationOf(start(machine).number + offset);
  };
}
