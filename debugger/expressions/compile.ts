import { binaryOperators, findSymbol, unaryOperators, type Program } from '../../toolchain/assembler';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import { resolveName } from './names';
import { compileIndirect, compileMember, compileSubscript } from './places';
import { workingLocation } from './spaces';
import { isWorking, namesAPlace, symbolLocations, symbolNumber, symbolValue } from './symbols';
import type { Node } from './syntax';
import { addressOf, amount, cell, read, type Amount, type Value } from './value';

export type Compiled = (machine: Machine) => Value;

export interface Scope {
  program: Program;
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
      return compileIndirect(node.operand, scope);
    case 'member':
      return compileMember(node.owner, node.member, scope);
    case 'subscript':
      return compileSubscript(node, scope);
    case 'unary':
      return compileUnary(node.operator, compileOperand(node.operand, scope));
    case 'binary':
      return compileBinary(node, compileOperand(node.left, scope), compileOperand(node.right, scope));
  }
}

/** For where one number is needed. */
export function compileOperand(node: Node, scope: Scope): (machine: Machine) => Amount {
  if (node.kind === 'subscript' && node.last) {
    throw new ExpressionError(`${node.text} is a range, where one value is needed`);
  }
  const compiled = compile(node, scope);
  return (machine) => {
    const value = compiled(machine);
    return value.kind === 'number' ? value : amount(read(value, machine));
  };
}

export function isLabel(node: Node, { program }: Scope): boolean {
  if (node.kind === 'address') return isLabel(node.operand, { program });
  return node.kind === 'name' && findSymbol(program, node.text)?.kind === 'label';
}

function compileWorking({ text }: Node, number: number, isPair: boolean, scope: Scope): Compiled {
  if (isPair && number % 2)
    throw new ExpressionError(`There is no ${text}; a pair starts at an even register`);
  if (scope.wantsAddress) return (machine) => addressOf(workingLocation(number, machine));
  const numbers = isPair ? [number, number + 1] : [number];
  return (machine) => cell(...numbers.map((each) => workingLocation(each, machine)));
}

function compileName(node: Node, scope: Scope): Compiled {
  const named = resolveName(node.text, scope.program);
  if (!('kind' in named)) return named.value;
  if (!scope.wantsAddress) return (machine) => symbolValue(named, scope.program, machine);
  if (isWorking(named)) return compileWorking(node, named.value, false, scope);
  if (!namesAPlace(named)) return () => symbolNumber(named);
  return (machine) => addressOf(symbolLocations(named, scope.program, machine)[0], named.value);
}

type Operand = ReturnType<typeof compileOperand>;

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

function compileBinary(
  { operator, text }: Node & { kind: 'binary' },
  left: Operand,
  right: Operand,
): Compiled {
  const { apply } = binaryOperators.get(operator)!;
  return (machine) => {
    const a = left(machine);
    const isDecided = operator === (a.number ? '||' : '&&');
    const b = isDecided ? a : right(machine);
    const sort = sortOf(operator, a, b);
    const number = operator === '/' && sort === 'fraction' ? a.number / b.number : apply(a.number, b.number);
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return amount(number, sort);
    throw new ExpressionError(`${text} ${b.number === 0 ? 'divides by zero' : 'is too large'}`);
  };
}
