// The manual's reference pages, made from chip/ in the words that the hovers use.
import { format, resolveConfig } from 'prettier';
import {
  conditions,
  defaultDevice,
  fieldBits,
  formsOf,
  hex,
  mnemonics,
  type ControlRegister,
  type Field,
  type Mnemonic,
  type RegisterBit,
} from '../chip';
import { describeForm } from '../toolchain/assembler';
import { describeFlags, describeFormCycles, fieldCode, registerFacts } from '../server/explain';
import { code, escape, facts, paragraphs } from '../server/explain/markdown';

const notice = '<!-- Made from chip/ by `npm run docs`. -->';
const link = (name: string): string => `[${name}](#${name.toLowerCase()})`;

function registerSection(register: ControlRegister): string {
  const { name, title, doc, assumed, fields } = register;
  const valuesOf = (field: Field): string[] => [
    ...Object.entries(field.values).map(
      ([value, each]) => `${fieldCode(field, Number(value))} = ${each!.meaning}`,
    ),
    ...(field.otherwise ? [`others = ${field.otherwise.meaning}`] : []),
  ];
  return paragraphs(
    `### ${name}`,
    facts(title, registerFacts(defaultDevice, register)),
    escape(doc + (assumed ? ` Assumed: ${assumed}.` : '')),
    table(
      ['Bits', 'Field', 'Purpose', 'Values'],
      fields.map((field) => [
        fieldBits(field),
        code(field.name),
        escape(field.doc),
        escape(valuesOf(field).join('; ')),
      ]),
    ),
  );
}

function instructionSection(mnemonic: Mnemonic): string {
  const { title, operation, note, flags } = mnemonics[mnemonic];
  return paragraphs(
    `### ${mnemonic}`,
    `${title}: ${code(operation)}. Flags: ${describeFlags(flags)}. ${escape(note ?? '')}`,
    table(
      ['Form', 'Bytes', 'Takes'],
      formsOf(mnemonic).map((form) => [code(describeForm(form)), `${form.length}`, describeFormCycles(form)]),
    ),
  );
}

/** The cells are Markdown. */
function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function registers(): string {
  const { interruptSources, smartOptionBytes } = defaultDevice;
  const controlRegisters = defaultDevice.registers.all;
  const units = [...new Set(controlRegisters.map(({ unit }) => unit))];
  const bit = (place?: RegisterBit): string =>
    place ? `${place.register.name}.${place.bit}` : 'cleared by hardware';
  return paragraphs(
    '# Control registers',
    notice,
    'Some bit codes are assumed from sibling chips: see [model accuracy](model-accuracy.md).',
    table(
      ['Address', 'Bank', 'Register', 'Purpose'],
      controlRegisters
        .toSorted((a, b) => (a.bank ?? -1) - (b.bank ?? -1) || a.address - b.address)
        .map(({ address, bank, name, title }) => [hex(address), String(bank ?? 'either'), link(name), title]),
    ),
    ...units.flatMap((unit) => [
      `## ${unit}`,
      ...controlRegisters.filter((register) => register.unit === unit).map(registerSection),
    ]),
    '## Vectors',
    'Within a level, the source that is listed first is served first.',
    table(
      ['Source', 'Level', 'Vector', 'Enable', 'Pending flag'],
      interruptSources.map(({ name, level, vector, enable, pending }) => [
        name,
        `IRQ${level}`,
        hex(vector),
        bit(enable),
        bit(pending),
      ]),
    ),
    '## Smart option',
    table(
      ['Byte', 'Bits', 'Purpose', 'Values, from 0 up'],
      smartOptionBytes.flatMap(({ address, fields }) =>
        fields.map((field) => [
          hex(address),
          fieldBits(field),
          field.doc,
          Object.values(field.values)
            .map((value) => value?.meaning)
            .join('; '),
        ]),
      ),
    ),
  );
}

function instructions(): string {
  const names = Object.keys(mnemonics) as Mnemonic[];
  return paragraphs(
    '# Instructions',
    notice,
    '`d` is the destination and `s` the source. Cycles are CPU clocks, the same whether or not a jump is taken. [Assembly language](assembly-language.md) explains the operands.',
    names.map(link).join(' '),
    '## Conditions',
    table(
      ['Condition', 'Meaning', 'Holds if'],
      conditions.map(({ names, meaning, test }) => [names.join(', '), meaning, test]),
    ),
    '## Mnemonics',
    ...names.map(instructionSection),
  );
}

export async function referencePages(): Promise<[path: string, text: string][]> {
  const pages = Object.entries({ 'docs/registers.md': registers(), 'docs/instructions.md': instructions() });
  return Promise.all(
    pages.map(async ([filepath, text]) => [
      filepath,
      await format(text, { ...(await resolveConfig(filepath)), filepath }),
    ]),
  );
}
