import { fieldBits, fieldNamed, hex, peripheralOf } from '../../../chip';
import type { ControlRegister, Device, Field, FieldValue, InterruptSource, RegisterBit } from '../../../chip';
import { FORMAT_VERSION } from '../schema';
import type { FieldEntry } from './schema';

export const RESERVED = /^reserved\b/i;

/** A built-in device in full. A file cannot describe a model, so it extends the device itself. */
export function formatDevice(device: Device): string {
  const { name, core } = device;
  const facts = {
    version: FORMAT_VERSION,
    name,
    extends: name,
    description: device.basis,
    flashSize: device.flashSize,
    ramStart: hex(device.ramStart),
    pages: core.pages.count,
    enableBit: core.name === 'SAM88RCRI' ? fieldNamed(core.SYM, 'enable').low : undefined,
    watchdog: peripheralOf(device, 'basic-timer') !== undefined,
    complete: device.isFullyKnown,
    registers: device.registers.all.map(registerEntry),
    vectors: device.interruptSources.map(vectorEntry),
  };
  return `${layOut(JSON.parse(JSON.stringify(facts)), '')}\n`;
}

/** A file to fill in. Samsung's parts with the reduced core have a 9 after S3C, S3F or S3P. */
export function newDeviceFile(name: string): string {
  const isReduced = /^S3[CFP]9/i.test(name);
  const vector = isReduced ? '"address": "00H"' : '"address": "0CEH", "level": 0';
  return `{
  "version": ${FORMAT_VERSION},
  "name": "${name}",
  // SAM88RC is the full core and SAM88RCRI the reduced one. Any other built-in device will do too.
  "extends": "${isReduced ? 'SAM88RCRI' : 'SAM88RC'}",
  // "flashSize": 8192,
  "registers": [
    // { "name": "ADCON", "address": "0F7H", "reset": "08H", "description": "Converter control",
    //   "fields": [{ "name": "done", "bits": "3" }, { "name": "channel", "bits": "7-4", "values": { "0": "ADC0" } }] },
  ],
  "vectors": [
    // { "name": "tick", ${vector} },
  ],
}
`;
}

function registerEntry(register: ControlRegister): object {
  const { name, address, bank, location, reset, access, unit, title, doc, assumed, fields } = register;
  return {
    name,
    address: hex(address),
    bank,
    page: location.address >> 8 || undefined,
    reset: register.isResetKnown ? (/[x-]/.test(reset) ? reset : hex(register.resetValue)) : undefined,
    access: access === 'read-write' ? undefined : access,
    unit,
    description: title,
    details: doc || undefined,
    assumed,
    fields: fields.length > 0 ? fields.map(fieldEntry) : undefined,
  };
}

export function fieldEntry(field: Field): FieldEntry {
  const { name, doc, access, values, otherwise } = field;
  const meaningOf = ({ meaning, reserved }: FieldValue): string =>
    reserved && !RESERVED.test(meaning) ? `reserved: ${meaning}` : meaning;
  const meanings = Object.entries({ ...values, else: otherwise }).flatMap(([key, value]) =>
    value ? [[key, meaningOf(value)]] : [],
  );
  return {
    name,
    bits: fieldBits(field),
    description: doc,
    access: access === 'read-write' ? undefined : access,
    values: meanings.length > 0 ? Object.fromEntries(meanings) : undefined,
  };
}

function vectorEntry({ name, vector, level, enable, pending, assumed }: InterruptSource): object {
  const bit = (place?: RegisterBit): string | undefined => place && `${place.register.name}.${place.bit}`;
  return { name, address: hex(vector), level, enable: bit(enable), pending: bit(pending), assumed };
}

/** What holds no list stands on one line, so that each field and each vector has its own. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== 'object') return JSON.stringify(value);
  const isList = Array.isArray(value);
  const parts = Object.entries(value!).map(
    ([key, part]) => (isList ? '' : `"${key}": `) + layOut(part, `${indent}  `),
  );
  if (!isList && !Object.values(value!).some(Array.isArray)) return `{ ${parts.join(', ')} }`;
  const body = parts.map((part) => `\n${indent}  ${part}`).join(',') + (parts.length ? `\n${indent}` : '');
  return isList ? `[${body}]` : `{${body}}`;
}
