import type { Statement } from '../../toolchain/assembler';
import { mnemonics, registerAt, type ControlRegister } from '../../chip';
import type { Build } from '../workspace';
import type { Known } from './timing';
import { isDescribed, reachedBy } from './scope';

const LOOK_AHEAD = 8;
const SEARCH_STEPS = 200_000;

const searches = new WeakMap<Build, { first: Statement; shared: Map<string, number | undefined> }>();

/** The control registers that an instruction changes, each with its new value where that is sure. */
export function storesOf(build: Build, statement: Statement): Map<ControlRegister, number | undefined> {
  const stores = new Map<ControlRegister, number | undefined>();
  const { instruction } = statement;
  const target =
    instruction && mnemonics[instruction.form.mnemonic].access !== 'read'
      ? instruction.operands[0]
      : undefined;
  const register = target && !/^[@#]/.test(target.kind) ? reachedBy(build, statement, 0) : undefined;
  if (!register) return stores;
  if (target?.kind !== 'RR') return stores.set(register, build.flow.valueLoaded(statement));

  const source = instruction!.operands[1];
  const word = source?.kind === '#w' ? source.value : undefined;
  const second = registerAt({ ...register.location, address: register.address + 1 });
  stores.set(register, word && word >> 8);
  return second && isDescribed(build, second) ? stores.set(second, word && word & 0xff) : stores;
}

/**
 * The values that go with a write to `written`. A peripheral is set up by a run of loads in any order, so one that
 * follows counts too. A value that is only left over from the reset does not, if the program changes it somewhere.
 */
export function constantsAround(build: Build, statement: Statement, written: ControlRegister): Known {
  const own = storesOf(build, statement);
  const following = storesAfter(build, statement, written);
  // Data is loaded for the control value that comes next, but a control value starts on the data that is there.
  const isControl = written.fields.length > 0;
  return (register) => {
    if (own.has(register)) return own.get(register);
    const before = chosen(build, register, constantBefore(build, statement, written, register));
    return following.has(register) && !(isControl && before !== undefined && before !== register.resetValue)
      ? following.get(register)
      : before;
  };
}

/**
 * A value that holds at every write to `written` takes one search for all of them, and the rest share a budget.
 * A hover asks about one write only, so the first one's own search comes first. The answer is the same either way.
 */
function constantBefore(
  build: Build,
  statement: Statement,
  written: ControlRegister,
  register: ControlRegister,
): number | undefined {
  const { flow } = build;
  const places = flow.analysis.writesTo(written).flatMap(({ step }) => step.statement ?? []);
  if (!searches.has(build)) searches.set(build, { first: statement, shared: new Map() });
  const { first, shared } = searches.get(build)!;
  const here = (): number | undefined => flow.constantAt(statement, register, SEARCH_STEPS / places.length);
  const everywhere = (): number | undefined => {
    const key = `${written.name} ${register.name}`;
    if (!shared.has(key)) shared.set(key, flow.constantAt(places, register));
    return shared.get(key);
  };
  return statement === first ? (here() ?? everywhere()) : (everywhere() ?? here());
}

function chosen({ flow }: Build, register: ControlRegister, value: number | undefined): number | undefined {
  if (value !== register.resetValue) return value;
  const writes = flow.analysis.writesTo(register);
  const isLoaded = writes.some(({ effect: { ones, zeros } }) => ones === value && (ones ^ zeros) === 0xff);
  return isLoaded || writes.length === 0 ? value : undefined;
}

/** The first store to each register in the loads that follow, up to the next one to `written`. */
function storesAfter(
  build: Build,
  statement: Statement,
  written: ControlRegister,
): Map<ControlRegister, number | undefined> {
  const found = new Map<ControlRegister, number | undefined>();
  const { statements } = build.program;
  const index = statements.indexOf(statement) + 1;
  let address = statement.address + statement.size;
  for (const next of statements.slice(index, index + LOOK_AHEAD)) {
    if (
      next.address !== address ||
      !next.instruction ||
      mnemonics[next.instruction.form.mnemonic].access !== 'write'
    )
      break;
    address += next.size;
    const stores = storesOf(build, next);
    if (stores.has(written)) break;
    for (const [register, value] of stores) if (!found.has(register)) found.set(register, value);
  }
  return found;
}
