/** One value of a bit field. */
export interface FieldValue {
  meaning: string;
  /** How it reads in a one-line summary of the register; empty where it goes without saying. */
  summary: string;
  /** Undefined on this chip: a program must not write it. */
  reserved?: boolean;
  /** What no source confirms of that, as a phrase that follows "Assumed: ". */
  assumed?: string;
}

/**
 * `strobe`: writing 1 acts, and it reads 0. `pending`: hardware sets it, writing 0 clears it, and writing 1
 * does nothing.
 */
export type FieldAccess = 'read-write' | 'read' | 'strobe' | 'pending';

export interface Field {
  /** An identifier, as in `T0CON.mode`. */
  name: string;
  high: number;
  low: number;
  /** Empty where a device file gives none. */
  doc: string;
  access: FieldAccess;
  /** By field value. Empty for a plain number. */
  values: Readonly<Partial<Record<number, FieldValue>>>;
  /** What any value that is not listed means. */
  otherwise?: FieldValue;
}

type Meaning = string | FieldValue;
type Meanings = Readonly<Record<number, Meaning>> & { otherwise?: Meaning };

export function reserved(meaning = 'reserved', assumed?: string): FieldValue {
  return { meaning, summary: meaning, reserved: true, assumed };
}

/** A value that summaries leave out. */
export function quiet(meaning: string): FieldValue {
  return { meaning, summary: '' };
}

export function said(meaning: string, summary: string): FieldValue {
  return { meaning, summary };
}

export function field(
  name: string,
  bits: number | [high: number, low: number],
  doc: string,
  meanings: Meanings | readonly Meaning[] = {},
  access: FieldAccess = 'read-write',
): Field {
  const [high, low] = typeof bits === 'number' ? [bits, bits] : bits;
  const { otherwise, ...values } = Object.fromEntries(
    Object.entries(meanings).map(([key, value]) => [
      key,
      typeof value === 'string' ? said(value, value) : value,
    ]),
  );
  return { name, high, low, doc, access, values, otherwise };
}

/** A bit that switches `what` on. */
export function enable(name: string, bit: number, what: string, doc = `Enables the ${what}`): Field {
  return field(name, bit, doc, [quiet('off'), said('on', `${what} on`)]);
}

export function strobe(name: string, bit: number, action: string, doc: string): Field {
  return field(name, bit, doc, [quiet('no action'), action], 'strobe');
}

export function pending(name: string, bit: number, what: string): Field {
  const meanings = [quiet('not pending'), said('pending', `${what} pending`)];
  return field(name, bit, `The ${what} request; write 0 to clear it`, meanings, 'pending');
}

export function fieldMask({ high, low }: Field): number {
  return (2 << high) - (1 << low);
}

export function fieldValue(field: Field, byte: number): number {
  return (byte & fieldMask(field)) >> field.low;
}

/** What `field` means in a register that holds `byte`. */
export function fieldMeaning(field: Field, byte: number): FieldValue | undefined {
  return field.values[fieldValue(field, byte)] ?? field.otherwise;
}

/** `7-6` or `3`. */
export function fieldBits({ high, low }: Field): string {
  return high === low ? `${high}` : `${high}-${low}`;
}

/** `head`, and what the field is for if that is known. */
export function withPurpose(head: string, { doc }: Field): string {
  return doc ? `${head}: ${doc}` : head;
}

/** A byte in words, such as "fOSC/256, interval". Empty where the fields have nothing to say. */
export function summarize(fields: readonly Field[], byte: number): string {
  return fields
    .map((field) => fieldMeaning(field, byte)?.summary)
    .filter(Boolean)
    .join(', ');
}
