// The manual's reference pages, made from chip/ in the words that the hovers use.
import { format, resolveConfig } from 'prettier';
import {
  conditions,
  defaultDevice,
  devices,
  fieldBits,
  formsOf,
  hex,
  mnemonics,
  peripheralOf,
  RECALLED,
  summarizeDevice,
  type ControlRegister,
  type Device,
  type Field,
  type Mnemonic,
  type RegisterBit,
} from '../chip';
import { describeForm } from '../toolchain/assembler';
import { describeFlags, describeFormCycles, fieldCode, registerFacts } from '../server/explain';
import { code, count, escape, facts, paragraphs } from '../server/explain/markdown';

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

function deviceSection(device: Device): string {
  const { name, basis, core, peripherals, registers, interruptSources, flashSize, ramStart } = device;
  const named = registers.all.filter(({ isModelled }) => !isModelled);
  const ofModels = peripherals.flatMap((each) => each.interruptSources ?? []);
  const at = ({ name, address, bank, location }: ControlRegister): string => {
    const page = location.address >> 8;
    return `${name} (${hex(address)}${bank ? ', bank 1' : ''}${page ? `, page ${page}` : ''})`;
  };
  const vectors = interruptSources
    .filter((source) => !ofModels.includes(source))
    .map(({ name, vector, level, pending, assumed }) => {
      const known = [
        hex(vector),
        level !== undefined && `IRQ${level}`,
        pending && `${pending.register.name}.${pending.bit}`,
      ];
      return `${name} (${known.filter(Boolean).join(', ')}${assumed ? `; assumed: ${assumed}` : ''})`;
    });
  const items = {
    Memory: [
      `flash up to ${hex(flashSize - 1, 4)}`,
      ramStart > 0xffff ? 'no executable RAM' : `executable RAM from ${hex(ramStart, 4)}`,
      count(core.pages.count, 'register page'),
    ],
    Modelled: [`the ${core.name} core with its interrupts`, ...peripherals.map((each) => each.name)],
    'Not modelled': [
      ...(peripheralOf(device, 'ports') ? [] : ['pins']),
      ...(peripheralOf(device, 'basic-timer') ? [] : ['any watchdog']),
      ...(device.isFullyKnown ? [] : ['whatever lies at an unnamed control address']),
    ],
    'Only named': named.filter(({ assumed }) => assumed !== RECALLED).map(at),
    'Only named, and recalled': named.filter(({ assumed }) => assumed === RECALLED).map(at),
    'Interrupts that nothing in the model raises': vectors,
  };
  const list = Object.entries(items).filter(([, each]) => each.length > 0);
  return paragraphs(
    `## ${name}`,
    basis,
    list.map(([what, each]) => `- **${what}:** ${each.join(', ')}.`).join('\n'),
  );
}

function builtInDevices(): string {
  return paragraphs(
    '# Built-in devices',
    notice,
    'Nothing here was measured on a chip. [Devices](devices.md) tells how to pick one, or to describe another.',
    [
      '- **Modelled:** the emulator acts as the manuals say. [Model accuracy](model-accuracy.md) lists what it assumes.',
      '- **Only named:** the name and the address are known. The register is plain storage, and starts at 00H.',
      '- **Recalled:** no manual or firmware that we have seen confirms it.',
    ].join('\n'),
    table(
      ['Device', 'Has'],
      devices.map((device) => [link(device.name), summarizeDevice(device)]),
    ),
    ...devices.map(deviceSection),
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
  const pages = Object.entries({
    'docs/registers.md': registers(),
    'docs/instructions.md': instructions(),
    'docs/built-in-devices.md': builtInDevices(),
  });
  return Promise.all(
    pages.map(async ([filepath, text]) => [
      filepath,
      await format(text, { ...(await resolveConfig(filepath)), filepath }),
    ]),
  );
}
