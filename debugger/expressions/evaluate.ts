// Text is parsed into a tree (syntax.ts), whose names are looked up once (names.ts) as it becomes a function of the
// machine (compile.ts). That gives a `Value`, a number or a place, which can be read, written and shown (format.ts).
import { findSymbol, type Program } from '../../toolchain/assembler';
import type { Machine } from '../../emulator';
import { ExpressionError } from '../errors';
import type { Target } from '../target';
import { compile, compileOperand, type Scope } from './compile';
import { formatValue, signed, type Format } from './format';
import { asHex, findBuiltIn } from './names';
import { parse, type Node } from './syntax';
import { read, widthOf, write, type Value } from './value';

export interface Evaluation {
  /** Of a range, its first byte. */
  value: number;
  /** All of a range. */
  bytes?: number[];
  text: string;
  /** What the expression names. */
  subject: Value;
  format?: Format;
}

/** Changes nothing. */
export function evaluate(text: string, target: Target): Evaluation {
  return compileExpression(text, target.program, target.machine.pc)(target);
}

/** Throws for what is wrong whatever the machine holds. Names mean what they do at `address`. */
export function compileExpression(
  text: string,
  program: Program,
  address?: number,
): (target: Target) => Evaluation {
  const { node, format } = parseExpression(text);
  const compiled = compile(node, { program, address });
  return (target) => evaluationOf(compiled(target.machine), target, format);
}

export function compileCondition(
  text: string,
  program: Program,
  address?: number,
): (machine: Machine) => boolean {
  const compiled = compileOperand(parseExpression(text).node, { program, address });
  return (machine) => compiled(machine).number !== 0;
}

/** Gives what the place holds afterwards, which for a control register need not be what was written. */
export function assign(placeText: string, valueText: string, target: Target): Evaluation {
  const { node, format } = parseExpression(placeText);
  const place = compile(node, scopeOf(target))(target.machine);
  write(place, numberFor(place, valueText, target), target.machine, node.text);
  return evaluationOf(place, target, format);
}

/** The two sides of `place = value`, or nothing for a plain expression. */
export function splitAssignment(text: string): { place: string; value: string } | undefined {
  const { node, assigned, format } = parse(text);
  return assigned && { place: format ? `${node.text},${format}` : node.text, value: assigned.text };
}

export function parseExpression(text: string): { node: Node; format?: Format } {
  const { assigned, ...syntax } = parse(text);
  if (assigned)
    throw new ExpressionError(`"=" would assign to ${syntax.node.text}`, 'to compare, write "=="');
  return syntax;
}

function scopeOf({ program, machine }: Target): Scope {
  return { program, address: machine.pc };
}

/** A field also takes the meaning of one of its values, and any place takes a value as it is shown. */
export function numberFor(place: Value, text: string, target: Target): number {
  const meanings = Object.entries((place.kind === 'bits' && place.field?.values) || {});
  const meant = meanings.find(([, value]) => value?.meaning.toUpperCase() === text.trim().toUpperCase());
  if (meant) return Number(meant[0]);
  const { node } = parseExpression(/^\s*(\d\w*) \(.*\)\s*$/.exec(text)?.[1] ?? text);
  if (
    node.kind === 'name' &&
    asHex(node.text) &&
    !findSymbol(target.program, node.text) &&
    findBuiltIn(node.text, target.program.device)
  ) {
    throw new ExpressionError(
      `${node.text} could be a number or a flag`,
      `write ${asHex(node.text)} or FLAGS.${node.text}`,
    );
  }
  return compileOperand(node, scopeOf(target))(target.machine).number;
}

function evaluationOf(subject: Value, target: Target, format?: Format): Evaluation {
  const { machine } = target;
  const shown = (number: number): number => (format === 's' ? signed(number, widthOf(subject)) : number);
  return {
    value: shown(read(subject, machine)),
    bytes: subject.kind === 'range' ? subject.locations.map((each) => shown(machine.peek(each))) : undefined,
    text: formatValue(subject, target, format),
    subject,
    format,
  };
}
