// A control register with all its fields, one to a line, so that a hover shows it without scrolling.
import {
  binary,
  fieldBits,
  fieldValue,
  hex,
  type ControlRegister,
  type Device,
  type Field,
} from '../../chip';
import {
  code,
  escape,
  facts,
  heightOf,
  HOVER,
  italic,
  labelledRows,
  lines,
  paragraphs,
  sideBySide,
  title,
} from './markdown';

/** The signs for what the line at hand does, and for what the paused chip holds. */
export const Sign = { line: '►', now: '●' };

/** Something to point out among the fields. */
export interface Mark {
  sign: string;
  /** Says what the sign stands for. */
  caption: string;
  /** What follows from the byte as a whole. */
  outcome?: string;
  /** The value that it gives a field, or else words for what it does to it. */
  on(field: Field): number | string | undefined;
  assumed?: string[];
}

export interface Occasion {
  /** Lines that come first, such as what the name under the cursor stands for. */
  lead?: string[];
  marks?: Mark[];
  /** Leaves out what the register is for. */
  isBrief?: boolean;
  /** In lines, where the hover holds something else too. */
  room?: number;
}

const accessNames = { 'read-write': 'read/write', read: 'read-only', write: 'write-only' };
const NOT_MODELLED =
  'Known by name only, and not modelled: the emulator keeps what is written, and nothing follows.';

export function describeRegister(device: Device, register: ControlRegister, occasion: Occasion = {}): string {
  const heading = facts(title(register.name, register.title), registerFacts(device, register));
  if (register.isModelled) return describeByte(heading, register, occasion);
  // Where there is more to tell, the prose may be dropped for room.
  return register.doc || register.fields.length > 0
    ? describeByte(facts(heading, 'not modelled'), register, occasion)
    : describeByte(heading, { ...register, doc: NOT_MODELLED }, occasion);
}

/** For a register, and for a byte of the smart option. To fit, it drops the prose, and then the values without a mark. */
export function describeByte(
  heading: string,
  { fields, doc = '', assumed }: { fields: readonly Field[]; doc?: string; assumed?: string },
  { lead = [], marks = [], isBrief, room = HOVER.lines }: Occasion,
): string {
  const captions = sideBySide(
    marks.flatMap(({ sign, caption, outcome }) => [
      `**${sign}** ${escape(caption)}`,
      ...(outcome ? [escape(outcome)] : []),
    ]),
  );
  const body = [...captions, ...fieldLines(fields, marks)];
  const caveat = describeAssumed(assumed, ...marks.flatMap((mark) => mark.assumed ?? []));
  const full = [...lead, heading, [escape(doc), caveat].filter(Boolean).join(' ')];
  if (!isBrief && heightOf([...full, ...body]) <= room) return paragraphs(lines(...full), lines(...body));
  const brief = [...lead, heading, ...body, caveat];
  if (heightOf(brief) <= room) return lines(...brief);
  const marked = fields.map((field) =>
    [code(field.name), ...valuesOf(field, marks).filter((value) => value.startsWith('**'))].join(' '),
  );
  return lines(...lead, heading, ...captions, ...sideBySide(marked), caveat);
}

export function describeField(register: ControlRegister, field: Field, marks: Mark[] = []): string {
  return lines(
    title(`${register.name}.${fieldBits(field)} ${field.name}`, field.doc),
    ...sideBySide(valuesOf(field, marks)),
    describeAssumed(register.assumed),
  );
}

export function describeAssumed(...assumptions: (string | undefined)[]): string | undefined {
  const all = [...new Set(assumptions.filter(Boolean))];
  return all.length > 0 ? italic(`Assumed: ${all.join('; ')}.`) : undefined;
}

/** Marks what each field of `byte` holds. */
export function contentMark(sign: string, caption: string, byte: number): Mark {
  return { sign, caption, on: (field) => fieldValue(field, byte) };
}

export function registerFacts(device: Device, register: ControlRegister): string {
  const { access, isResetKnown } = register;
  return facts(
    placeOf(device, register),
    (isResetKnown || access !== 'read-write') && accessNames[access],
    isResetKnown && `reset ${resetOf(register)}`,
  );
}

export function placeOf({ layout }: Device, { address, bank, location }: ControlRegister): string {
  if (location.space === 'prime') return `${hex(address)}, page ${location.address >> 8}`;
  if (layout.banked.size === 0) return hex(address);
  return `${hex(address)}, ${bank === undefined ? 'set 1, either bank' : `bank ${bank}`}`;
}

export function fieldAt({ fields }: ControlRegister, bit: number): Field | undefined {
  return fields.find(({ high, low }) => low <= bit && bit <= high);
}

/** A whole byte in hex, and anything narrower as bits. */
export function fieldCode({ high, low }: Field, value: number): string {
  return high - low === 7 ? hex(value) : binary(value, high - low + 1).slice(0, -1);
}

function resetOf({ reset, resetValue, undefinedMask }: ControlRegister): string {
  if (undefinedMask === 0xff) return 'undefined';
  return undefinedMask === 0 ? hex(resetValue) : code(reset);
}

function fieldLines(fields: readonly Field[], marks: Mark[]): string[] {
  const bitsWidth = Math.max(...fields.map((field) => fieldBits(field).length));
  return labelledRows(
    fields.map((field) => ({
      label: `${fieldBits(field).padStart(bitsWidth)} ${field.name}`,
      pieces: valuesOf(field, marks),
      remark: field.doc && italic(field.doc),
    })),
  );
}

/** Every value that the field can take, with the marked ones in bold, and then the marks that name none of these. */
function valuesOf(field: Field, marks: Mark[]): string[] {
  const { values, otherwise } = field;
  const shown = (text: string, isMeant: (outcome: unknown) => boolean): string => {
    const signs = marks.flatMap((mark) => (isMeant(mark.on(field)) ? mark.sign : [])).join('');
    return signs ? `**${signs} ${text}**` : text;
  };
  const isUnlisted = (outcome: unknown): boolean => typeof outcome === 'number' && !values[outcome];
  const listed = Object.entries(values).map(([key, value]) =>
    shown(`${code(fieldCode(field, Number(key)))} ${escape(value!.meaning)}`, (each) => each === Number(key)),
  );
  const unlisted = [...new Set(marks.map((mark) => mark.on(field)))].flatMap((outcome) => {
    if (typeof outcome === 'string') return shown(escape(outcome), (each) => each === outcome);
    return isUnlisted(outcome) && !otherwise
      ? shown(code(fieldCode(field, outcome!)), (each) => each === outcome)
      : [];
  });
  const rest = otherwise ? [shown(`${code('else')} ${escape(otherwise.meaning)}`, isUnlisted)] : [];
  return [...listed, ...rest, ...unlisted];
}
