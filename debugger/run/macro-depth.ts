// A macro's use and the first line of its body are the same address, so a stop there can show either.
import type { Expansion, Program } from '../../toolchain/assembler';
import { perProgram } from '../per-program';
import { macrosOf, statementAt } from '../source-map';
import type { Target } from '../target';

const firstAddresses = perProgram(({ statements }) => {
  const addresses = new Map<Expansion, number>();
  for (const statement of statements.filter(({ kind }) => kind === 'instruction').reverse()) {
    for (const macro of macrosOf(statement)) addresses.set(macro, statement.address);
  }
  return addresses;
});

export function macrosAt(program: Program, address: number): Expansion[] {
  return macrosOf(statementAt(program, address));
}

/** A macro that starts here is not entered yet, unless it was before. */
export function depthOnArrival(
  { program, machine: { pc } }: Target,
  entered: Expansion[] = [],
): number | undefined {
  const depth = macrosAt(program, pc).findIndex(
    (macro) => firstAddresses(program).get(macro) === pc && !entered.includes(macro),
  );
  return depth < 0 ? undefined : depth;
}

/** The depth at which this is the current line. */
export function depthOfLine(
  { program, machine }: Target,
  at: { file: string; line: number },
): number | undefined {
  const depth = macrosAt(program, machine.pc).findIndex(
    ({ span }) => span.file === at.file && span.line === at.line,
  );
  return depth < 0 ? undefined : depth;
}
