// The values with which a peripheral will run after a write to one of its registers.
import type { Statement } from '../../toolchain/assembler';
import { mnemonics, type ControlRegister } from '../../chip';
import type { Build } from '../workspace';
import type { Known } from './timing';

type Stores = Map<ControlRegister, number | undefined>;

const LONGEST_SETUP = 24;

/** The control registers that an instruction changes, from its `first`, each with its new value where that is sure. */
export function storesOf({ flow, program }: Build, statement: Statement, first?: ControlRegister): Stores {
  const { form, operands } = statement.instruction!;
  const [target, source] = operands;
  const stores: Stores = new Map();
  if (mnemonics[form.mnemonic].access === 'read' || /^[@#]/.test(target.kind)) return stores;
  const register = first ?? flow.registerReached(statement, 0);
  if (!register) return stores;
  if (target.kind !== 'RR') return stores.set(register, flow.valueLoaded(statement));

  const word = source?.kind === '#w' ? source.value : undefined;
  const second = program.device.registers.at({ ...register.location, address: register.address + 1 });
  stores.set(register, word && word >> 8);
  return second ? stores.set(second, word && word & 0xff) : stores;
}

/** A peripheral is set up by straight code in any order, so the stores that follow count too. */
export function knownAround(build: Build, statement: Statement, written: ControlRegister): Known {
  const own = storesOf(build, statement, written);
  const valuesOf = (register: ControlRegister): { before?: number; after?: number; isStored: boolean } => {
    const stores = setupAfter(build, statement, written).filter((each) =>
      storesOf(build, each).has(register),
    );
    const loaded = new Set(stores.map((each) => storesOf(build, each).get(register) ?? register.resetValue));
    // Masks and a clearing build one value up, but between two whole values there is no telling which is meant.
    const last =
      [...loaded].filter((value) => value !== register.resetValue).length > 1 ? undefined : stores.at(-1);
    const before = chosenBefore(build, statement, register);
    return { before, after: last && valueAfter(build, last, register), isStored: stores.length > 0 };
  };

  /** A control value starts on the data that is there, unless it only stands until the next one. */
  const withControl: Known = (register) => {
    if (isReplaced(build, statement, written)) return undefined;
    // Clearing a control register mostly makes way for a setup elsewhere.
    if (own.get(written) === written.resetValue && !isKept(build, written, written.resetValue, 0xff))
      return undefined;
    const { before, after, isStored } = valuesOf(register);
    return isStored && (before === undefined || before === register.resetValue) ? after : before;
  };

  /** Data is for the control value that comes next. One that is merely there, or cleared, counts if none can follow. */
  const withData: Known = (register, mask) => {
    const { before, after, isStored } = valuesOf(register);
    if (isStored && after !== register.resetValue) return after;
    const value = isStored ? after : before;
    return value !== undefined && isKept(build, register, value, mask) ? value : undefined;
  };

  const others = written.fields.length > 0 ? withControl : withData;
  return (register, mask) => (own.has(register) ? own.get(register) : others(register, mask));
}

/** The instructions that follow without a jump, a call or a wait. */
function straightAfter({ program: { statements } }: Build, statement: Statement): Statement[] {
  const index = statements.indexOf(statement);
  const following = statements.slice(index + 1, index + 1 + LONGEST_SETUP);
  const end = following.findIndex(({ address, instruction }, offset) => {
    const previous = statements[index + offset];
    if (!instruction || address !== previous.address + previous.size) return true;
    const { mnemonic } = instruction.form;
    return mnemonics[mnemonic].flow !== 'next' || ['IDLE', 'STOP', 'WFI'].includes(mnemonic);
  });
  return end < 0 ? following : following.slice(0, end);
}

/** The next value for `written` starts another setup. */
function setupAfter(build: Build, statement: Statement, written: ControlRegister): Statement[] {
  const straight = straightAfter(build, statement);
  const end = straight.findIndex((each) => storesOf(build, each).has(written));
  return end < 0 ? straight : straight.slice(0, end);
}

/** Whether the code that follows gives the register another value straight away. */
function isReplaced(build: Build, statement: Statement, register: ControlRegister): boolean {
  const own = storesOf(build, statement).get(register);
  return straightAfter(build, statement).some(
    (each) => storesOf(build, each).has(register) && valueAfter(build, each, register) !== own,
  );
}

/** Whether no write in the program leaves other bits than those of `value` under `mask`. */
function isKept(build: Build, register: ControlRegister, value: number, mask: number): boolean {
  return build.flow.analysis
    .writesTo(register)
    .every(({ step: { statement }, effect: { ones, zeros, kept } }) => {
      const same = kept | (ones & value) | (zeros & ~value);
      const isLoadedAnew = (each: Statement): boolean => storesOf(build, each).get(register) !== undefined;
      return (
        (mask & ~same) === 0 || (statement?.instruction && straightAfter(build, statement).some(isLoadedAnew))
      );
    });
}

/** After a mask, that is the value before the next instruction. */
function valueAfter(build: Build, store: Statement, register: ControlRegister): number | undefined {
  const { statements } = build.program;
  const next = statements.at(statements.indexOf(store) + 1);
  return storesOf(build, store).get(register) ?? (next && build.flow.constantAt(next, register));
}

/** A value that is only left over from the reset does not count, if the program changes it somewhere. */
function chosenBefore({ flow }: Build, statement: Statement, register: ControlRegister): number | undefined {
  const value = flow.constantAt(statement, register);
  if (value !== register.resetValue) return value;
  const writes = flow.analysis.writesTo(register);
  const isLoaded = writes.some(({ effect: { ones, zeros } }) => ones === value && (ones ^ zeros) === 0xff);
  return isLoaded || writes.length === 0 ? value : undefined;
}
