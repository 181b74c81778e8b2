import { UPPER_START, type Form } from '../../../chip';
import { CALLED, FRAME_SIZE, Slot } from '../frames';
import { formNumbers } from '../words';
import { emitInstruction, leastCycles } from './instruction';
import { prelude } from './prelude';
import { Variant } from './variant';

const innermostSp = `frames[depth * ${FRAME_SIZE} + ${Slot.sp}]`;

/** A case of the plain loop. It calls nothing, and backs out of any instruction that meets a mark. */
class PlainCase extends Variant {
  /** Each is above FFH if the instruction needs a closer look. */
  private readonly contents = new Map<string, string>();
  private readonly doubts: string[] = [];
  private newPc = 'next';

  constructor(private readonly form: Form) {
    super();
  }

  cell(byte: string): string {
    return `operandCells[${byte}]`;
  }

  pointed(address: string): string {
    return address;
  }

  load(name: string, cell: string): string {
    this.contents.set(cell, this.define(name, `cells[${cell}]`));
    return name;
  }

  loadCopy(name: string, cell: string): string {
    return this.load(name, cell);
  }

  // A marked pointer is no index, and reading out of bounds would make V8 give up on the optimised loop.
  loadPointer(name: string, cell: string): string {
    this.define(name, `cells[${cell}]`);
    this.loads.push(`if (${name} > 0xff) break running;`);
    return name;
  }

  loadOperand(name: string, cell: string, mayBePolled: boolean): void {
    if (!mayBePolled) return void this.load(name, cell);
    const isSteady = `left - ${this.form.cycles} > steadyFloor && (flags & Flag.BA) === 0`;
    this.loads.push(
      `let ${name} = cells[${cell}];`,
      `if (${name} > 0xff) { ${name} = steady[${cell}]; if (${name} > 0xff || !(${isSteady})) break running; }`,
    );
  }

  loadProgram(name: string, address: string): void {
    this.doubts.push(`${address} >= readableEnd`);
    this.define(name, `code[${address} & 0xffff] & 0xff`);
  }

  pop(name: string): void {
    this.load(name, 'sp');
    this.doubts.push('!stackIsPlain', `sp === ${innermostSp}`);
    this.perform('sp = (sp + 1) & 0xff;');
  }

  store(cell: string, value: string): void {
    if (!this.contents.has(cell)) this.contents.set(cell, `cells[${cell}]`);
    this.perform(`cells[${cell}] = ${value};`);
  }

  storeResult(cell: string, value: string): void {
    this.store(cell, value);
  }

  push(...values: string[]): void {
    this.doubts.push('!stackIsPlain');
    values.forEach((value, index) => {
      const cell = this.define(`pushed${index}`, `(sp - ${index + 1}) & 0xff`);
      const isWorking = [0, 8].map((first) => `(${cell} & 0xf8) === operandCells[${UPPER_START + first}]`);
      this.doubts.push(`guarded[${cell}] !== 0`, ...isWorking);
      this.store(cell, value);
    });
    this.perform(`sp = pushed${values.length - 1};`);
  }

  spend(cycles: string): void {
    this.perform(`left -= ${cycles};`);
  }

  jump(taken: string): void {
    this.newPc = `${taken} ? target : next`;
  }

  call(): void {
    this.push('next & 0xff', 'next >> 8');
    const frame: Record<keyof typeof Slot, string | number> = {
      sp: 'sp',
      from: 'pc',
      returnAddress: 'next',
      target: 'target',
      origin: CALLED,
      instructions: 'state.instructions + count + 1',
    };
    this.perform(`const row = ++depth * ${FRAME_SIZE};`);
    for (const [name, slot] of Object.entries(Slot)) {
      this.perform(`frames[row + ${slot}] = ${frame[name as keyof typeof Slot]};`);
    }
    this.newPc = 'target';
  }

  return(): void {
    this.newPc = `(${this.load('high', 'sp')} << 8) | ${this.load('low', '(sp + 1) & 0xff')}`;
    this.doubts.push('!stackIsPlain', `sp !== ${innermostSp}`, 'depth - 1 <= stopDepth', 'flags & Flag.FIS');
    // The caller may have popped its own return address.
    this.doubts.push(`sp + 2 > frames[(depth - 1) * ${FRAME_SIZE} + ${Slot.sp}]`);
    this.perform('sp = (sp + 2) & 0xff; depth--;');
  }

  text(): string {
    const { form } = this;
    const marked = this.contents.size > 0 ? [`(${[...this.contents.values()].join(' | ')}) > 0xff`] : [];
    const doubts = [...marked, ...this.doubts];
    return [
      `// ${form.mnemonic} ${form.operands}`,
      `const next = (pc + ${form.length}) & 0xffff;`,
      ...this.loads,
      ...(doubts.length > 0 ? [`if (${doubts.join(' || ')}) break running;`] : []),
      ...this.effects,
      `left = (left - ${leastCycles(form)}) | 0; last = pc; pc = ${this.newPc};`,
    ].join('\n');
  }
}

interface Case {
  number: number;
  text: string;
}

/**
 * A switch as a tree of comparisons. Beyond a small loop, processors predict that far better than the one
 * indirect jump of a real switch.
 */
function dispatch(cases: Case[]): string {
  if (cases.length === 1) return cases[0].text;
  const half = cases.length >> 1;
  const [lower, upper] = [cases.slice(0, half), cases.slice(half)].map(dispatch);
  return `if (form < ${cases[half].number}) {\n${lower}\n} else {\n${upper}\n}`;
}

/**
 * Declares each local once for all cases. V8 gives every declaration a slot of its own, and with a thousand of
 * them the loop comes close to the 60 KB of bytecode beyond which it is not optimised.
 */
function shareLocals(body: string): { names: string[]; body: string } {
  const declaration = /\b(?:const|let) (\w+)/g;
  const names = new Set([...body.matchAll(declaration)].map(([, name]) => name));
  return { names: [...names], body: body.replace(declaration, '$1') };
}

export function generatePlainLoop(): string {
  const cases = [...formNumbers]
    .map(([form, number]): Case => {
      const variant = new PlainCase(form);
      emitInstruction(form, variant);
      return { number, text: variant.text() };
    })
    .filter(({ text }) => !text.includes('units.'));
  const { names, body } = shareLocals(dispatch([{ number: 0, text: 'break running;' }, ...cases]));
  return `${prelude}
/** The numbers of the forms that the loop can run. */
export const plainForms: ReadonlySet<number> = new Set([${cases.map(({ number }) => number)}]);

/**
 * The loop runs until its cycles are used up or an instruction needs a closer look, and returns the cycles spent.
 * Steady reads hold for \`steadyCycles\`. It is a closure so that V8 can build the arrays' addresses into it.
 */
export function createPlainLoop(units: Units): (cycles: number, steadyCycles: number, stopDepth: number) => number {
const { state, stack, watchpoints } = units;
const { flashSize } = units.setup.device;
const { cells, io, frames } = state;
const { operandCells } = units.registers;
const { plain } = units.decoder;
const { guarded } = units.stackGuard;
const code = units.memory.content;
const steady = units.scheduler.steadyReads.values;
const holds = conditionTable;
return function runPlain(cycles, steadyCycles, stopDepth) {
const stackIsPlain = stack.isPlain;
const readableEnd = watchpoints.code.size > 0 ? 0 : flashSize;
const steadyFloor = (cycles - steadyCycles) | 0;
let pc = state.pc | 0, depth = state.depth | 0, last = state.instructionAddress | 0;
let flags = io[FLAGS], sp = io[SPL], left = cycles | 0, count = 0;
let ${names};
running: for (; left > 0; count = (count + 1) | 0) {
const word = plain[pc];
const form = word & 0xff;
${body}
}
state.pc = pc; state.depth = depth; state.instructionAddress = last; state.instructions += count;
io[FLAGS] = flags; io[SPL] = sp;
return cycles - left;
};
}
`;
}
