// Where each kind of breakpoint goes.
import { findSymbol, lineMapOf, type Program, type Statement } from '../../toolchain/assembler';
import { hex, memoryAt, type Location } from '../../chip';
import { DebugError } from '../errors';
import { evaluate } from '../expressions/evaluate';
import { localsNamed } from '../expressions/names';
import { statementAt } from '../source-map';
import type { Target } from '../target';

export interface CodeSite {
  kind: 'line' | 'function' | 'instruction';
  addresses: number[];
  /** For a line breakpoint, the line that was used. */
  at?: { file: string; line: number };
}

export interface DataSite {
  kind: 'data';
  locations: Location[];
  /** The bits whose change counts. An operand's access counts whichever bits it changes. */
  mask: number;
  read: boolean;
  write: boolean;
}

export type Site = CodeSite | DataSite;

/** In a macro's body, the line's instruction in every expansion. For a macro's use, its first instruction. */
export function addressesOfLine(program: Program, file: string, line: number): number[] {
  const firsts = new Map<object, number>();
  for (const statement of lineMapOf(program).statementsAt(file, line)) {
    const origin = originOn(statement, file, line);
    if (statement.kind === 'instruction' && !firsts.has(origin)) firsts.set(origin, statement.address);
  }
  return [...new Set(firsts.values())];
}

/** The statement itself, or the expansion that the line began. */
function originOn(statement: Statement, file: string, line: number): object {
  let origin: Pick<Statement, 'span' | 'parent'> = statement;
  while (origin.parent && (origin.span.file !== file || origin.span.line !== line)) origin = origin.parent;
  return origin;
}

/** A line without code gives way to the next one that has some. */
export function lineSite(program: Program, file: string, wanted: number): Required<CodeSite> {
  const lineCount = program.files.find(({ path }) => path === file)?.lines.length ?? 0;
  for (let line = Math.max(wanted, 0); line < lineCount; line++) {
    const addresses = addressesOfLine(program, file, line);
    if (addresses.length > 0) return { kind: 'line', addresses, at: { file, line } };
  }
  throw new DebugError('There is no instruction on this line or after it');
}

/** Takes a label, or any expression for an address. A local label stands for all of that name. */
export function functionSite(name: string, target: Target): CodeSite {
  const locals = localsNamed(name.trim(), target.program).filter(({ kind }) => kind === 'label');
  if (locals.length > 0 && findSymbol(target.program, name.trim())?.local !== false)
    return { kind: 'function', addresses: locals.map(({ value }) => value) };
  const { subject, value } = evaluate(name, target);
  if (subject.kind !== 'number') throw new DebugError(`${name} is a register, not a label or an address`);
  return { ...instructionSite(value, target.program), kind: 'function' };
}

export function instructionSite(address: number, program: Program): CodeSite {
  const where = hex(address, 4);
  if (!Number.isInteger(address) || !memoryAt(program.device, address)) {
    throw new DebugError(`The ${program.device.name} has no memory at ${where}`);
  }
  const statement = statementAt(program, address);
  if (statement?.kind === 'instruction' && statement.address !== address) {
    throw new DebugError(`${where} is inside the instruction at ${hex(statement.address, 4)}`);
  }
  return { kind: 'instruction', addresses: [address] };
}
