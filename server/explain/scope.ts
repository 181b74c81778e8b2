import type { Statement } from '../../toolchain/assembler';
import type { ControlRegister } from '../../chip';
import type { Build } from '../workspace';

/** They work alike in the whole family, but their descriptions tell which levels, pages and buses this chip lacks. */
const describedForThisChip = ['IMR', 'IRQ', 'SYM', 'PP'];

/** Whether all that is said of a register holds for the chip that the program is for. */
export function isDescribed({ flow }: Build, register: ControlRegister): boolean {
  return flow.knows(register) && !(flow.isForSibling && describedForThisChip.includes(register.name));
}

/** The control register behind an operand, where it is one that can be described. */
export function reachedBy(build: Build, statement: Statement, index: number): ControlRegister | undefined {
  const register = build.flow.registerReached(statement, index);
  return register && isDescribed(build, register) ? register : undefined;
}
