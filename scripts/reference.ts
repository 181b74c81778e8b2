// The manual's reference pages, made from chip/ in the words that the hovers use.
import { format, resolveConfig } from 'prettier';
import {
  conditions,
  defaultDevice,
  fieldBits,
  hex,
  mnemonics,
  type Mnemonic,
  type RegisterBit,
} from '../chip';
import { describeInstruction, describeRegister } from '../server/explain';
import { paragraphs, table } from '../server/explain/markdown';

const notice = '<!-- Made from chip/ by `npm run docs`. -->';
const link = (name: string): string => `[${name}](#${name.toLowerCase()})`;

/** A hover's first line, `**NAME**: title`, as a heading. */
const asSection = (hover: string): string => hover.replace(/^\*\*(\w+)\*\*: (.*)/, '### $1\n\n$2.');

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
      ...controlRegisters
        .filter((register) => register.unit === unit)
        .map(describeRegister)
        .map(asSection),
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
    ...names.map((name) => asSection(describeInstruction(name))),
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
