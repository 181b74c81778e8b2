import { forms, type Form } from '../../../chip';
import type { Role } from '../../register-file';
import { emitInstruction, leastCycles } from './instruction';
import { prelude } from './prelude';
import { Variant } from './variant';

/** A function that runs one form through the register file, with watchpoints and fault checks. */
class CheckedForm extends Variant {
  private readonly followed = new Set<string>();

  cell(byte: string, role: Role): string {
    return `units.registers.operandCell(${byte}, '${role}')`;
  }

  pointed(address: string, role: Role): string {
    return `units.registers.pointedCell(${address}, '${role}')`;
  }

  load(name: string, cell: string): string {
    return this.define(name, `units.undefinedBits.use(${cell})`);
  }

  loadCopy(name: string, cell: string): string {
    return this.define(name, `units.undefinedBits.copy(${cell})`);
  }

  loadPointer(name: string, cell: string): string {
    return this.load(name, cell);
  }

  loadOperand(name: string, cell: string): void {
    this.followed.add(name);
    this.define(name, `${this.define(`${name}Content`, `units.registers.read(${cell})`)} & 0xff`);
  }

  loadProgram(name: string, address: string): void {
    this.define(name, `units.cpu.readProgram(${address})`);
  }

  pop(name: string): void {
    this.loadOperand(name, this.define(`${name}Cell`, 'units.stack.pop()'));
  }

  store(cell: string, value: string): void {
    this.perform(`units.registers.write(${cell}, ${value});`);
  }

  storeResult(cell: string, value: string): void {
    this.store(cell, `(${value}) | marks`);
  }

  push(value: string): void {
    this.perform(`units.stack.push(${value} | marks);`);
  }

  spend(cycles: string): void {
    this.perform(`units.cpu.spend(${cycles});`);
  }

  jump(taken: string, isUnconditional: string): void {
    this.perform(`units.cpu.jump(target, ${taken}, ${isUnconditional});`);
  }

  call(): void {
    this.perform('units.cpu.call(target);');
  }

  return(): void {
    this.perform('units.cpu.return();');
  }

  text(form: Form): string {
    return [
      `// ${form.mnemonic} ${form.operands}`,
      '(units, word) => {',
      `const next = (units.state.pc = (units.state.pc + ${form.length}) & 0xffff);`,
      `units.cpu.spend(${leastCycles(form)});`,
      ...this.loads,
      `const marks = ${this.marks(form)};`,
      ...this.effects,
      '},',
    ]
      .join('\n')
      .replace(/\bflags\b/g, 'units.state.io[FLAGS]');
  }

  private marks({ mnemonic, operands }: Form): string {
    if (this.followed.size === 0) return '0';
    const contents = [...this.followed].map((name) => `${name}Content`).join(' | ');
    const namesBits = operands.some((kind) => kind.endsWith('.b'));
    const described = ['d', 's'].map((name) =>
      this.followed.has(name)
        ? `{ cell: ${name}Cell, content: ${name}Content, bit: ${namesBits ? `${name}Bit` : 0} }`
        : `{ cell: -1, content: ${name === 's' && operands[1] === '#i' ? name : 0}, bit: 0 }`,
    );
    return `(${contents}) & Mark.undefinedBits ? units.undefinedBits.follow('${mnemonic}', ${described}) : 0`;
  }
}

export function generateCheckedForms(): string {
  const functions = forms.map((form) => {
    const variant = new CheckedForm();
    emitInstruction(form, variant);
    return variant.text(form);
  });
  return `${prelude}
const holds = conditionTable;
/** By form number. */
export const checkedForms: readonly ((units: Units, word: number) => void)[] = [
() => { throw new Error('Bytes that are no instruction cannot run'); },
${functions.join('\n')}
];
`;
}
