// A device file's registers, laid over those of the device that it extends.
import type { JSONPath } from 'jsonc-parser';
import { BANKED_START, binary, fieldMask, hex, sameLocation, SYSTEM_START, UPPER_START } from '../../../chip';
import type { ControlRegister, Core, Field, FieldValue, Location } from '../../../chip';
import { field, reserved, said } from '../../../chip/fields';
import { register } from '../../../chip/register';
import type { JsonDocument } from '../json-document';
import { parseNumber } from '../units';
import type { FieldEntry, RegisterEntry } from './schema';
import { fieldEntry, RESERVED } from './write';

/** Gives the registers that have no model. Those of the `inherited` that have one take the file's words. */
export function readRegisters(
  entries: RegisterEntry[],
  inherited: ControlRegister[],
  core: Core,
  document: JsonDocument,
): ControlRegister[] {
  const listed: ControlRegister[] = [];
  for (const [index, entry] of entries.entries()) {
    const at = ['registers', index];
    const { name } = entry;
    const error = (key: string, message: string): undefined => document.error([...at, key], message);
    const location = locationOf(entry, core, error);
    if (!location) continue;
    const old = inherited.find((each) => each.name === name);
    const own = describe(entry, location, old, at, document);
    const other = [...listed, ...inherited].find(
      (each) => each !== old && overlap(each, own) && (each.isModelled || listed.includes(each)),
    );
    if (listed.some((each) => each.name === name)) error('name', `two registers are named ${name}`);
    else if (old?.isModelled && !sameLocation(old.location, location))
      error('address', `${name} is modelled at ${placeOf(old)}, and cannot be moved`);
    else if (other) error('address', describeClash(other, own));
    else listed.push(old?.isModelled ? reword(old, own, entry, at, document) : own);
  }
  const kept = inherited.filter((old) => !listed.some((own) => own.name === old.name || overlap(own, old)));
  return [...kept, ...listed].filter(({ isModelled }) => !isModelled);
}

export function locationOf(
  { address, bank, page = 0 }: RegisterEntry,
  core: Core,
  error: (key: string, message: string) => undefined = () => undefined,
): Location | undefined {
  if (address >= UPPER_START && address < SYSTEM_START)
    return error('address', 'as an operand, 0C0H-0CFH means R0-R15, so no control register is there');
  if (bank !== undefined && core.name === 'SAM88RCRI') return error('bank', 'the reduced core has no banks');
  if (bank !== undefined && address < UPPER_START) return error('bank', 'only 0D0H-0FFH can be banked');
  if (page > 0 && address >= UPPER_START) return error('page', 'only registers below 0C0H are on a page');
  if (page >= core.pages.count) return error('page', `there is no page ${page}; raise "pages"`);
  if (address < UPPER_START) return { space: 'prime', address: (page << 8) | address };
  const isBanked = bank !== undefined || (core.name === 'SAM88RC' && address >= BANKED_START);
  return { space: isBanked ? `bank${bank ?? 0}` : 'set1', address };
}

/** A register without a bank is in both. */
function overlap(a: ControlRegister, b: ControlRegister): boolean {
  return a.location.address === b.location.address && (a.bank ?? b.bank) === (b.bank ?? a.bank);
}

function placeOf({ address, bank }: ControlRegister): string {
  return hex(address) + (bank === undefined ? '' : ` in bank ${bank}`);
}

function describeClash(other: ControlRegister, own: ControlRegister): string {
  const clash = `${placeOf(other)} is already ${other.name}`;
  if (other.isModelled) return `${clash}, which is modelled, and so keeps its name and its place`;
  return other.bank === own.bank ? clash : `${clash}; give both a "bank"`;
}

function describe(
  entry: RegisterEntry,
  location: Location,
  old: ControlRegister | undefined,
  at: JSONPath,
  document: JsonDocument,
): ControlRegister {
  const { name, reset, access = 'read-write', assumed } = entry;
  const fields = (entry.fields ?? []).map((each, index) =>
    readField(each, [...at, 'fields', index], document),
  );
  const described = register(entry.unit || (old?.unit ?? 'Other registers'), name, location, {
    title: entry.description || (old?.title ?? 'Control register'),
    doc: entry.details ?? '',
    reset: typeof reset === 'number' ? binary(reset).slice(0, -1) : reset?.toLowerCase(),
    access,
    assumed: assumed || undefined,
    fields: fields.toSorted((a, b) => b.high - a.high),
    isModelled: false,
  });
  for (const [index, own] of fields.entries()) {
    const error = (key: string, message: string): undefined =>
      document.error([...at, 'fields', index, key], message);
    const other = fields.slice(0, index).find((each) => collide(each, own));
    if (other && fieldMask(other) & fieldMask(own))
      error('bits', `these bits overlap those of ${other.name}`);
    else if (other) error('name', `two fields are named ${own.name}`);
    else if (fieldMask(own) & ~described.usedMask) error('bits', '"reset" has a - for one of these bits');
  }
  return described;
}

function collide(a: Field, b: Field): boolean {
  return (fieldMask(a) & fieldMask(b)) !== 0 || a.name.toUpperCase() === b.name.toUpperCase();
}

function readField(entry: FieldEntry, at: JSONPath, document: JsonDocument): Field {
  const { name, bits, description = '', access, values = {} } = entry;
  const ends = String(bits).match(/\d/g)!.map(Number);
  const [high, low] = [Math.max(...ends), Math.min(...ends)];
  const most = (2 << (high - low)) - 1;
  const meanings: Record<string, FieldValue> = {};
  for (const [written, meaning] of Object.entries(values)) {
    const key = written === 'else' ? 'otherwise' : (parseNumber(written) ?? Infinity);
    const isWrong = typeof key === 'number' && key > most;
    const problem = isWrong ? `is no number from 0 to ${most}; in binary, end it with B` : 'is given twice';
    if (isWrong || key in meanings) {
      // The other values are most likely written the same way.
      document.error(at, `"${written}" ${problem}`, document.spanOfKey([...at, 'values', written]));
      break;
    }
    meanings[key] = RESERVED.test(meaning) ? reserved(meaning) : said(meaning, `${name} ${meaning}`);
  }
  return field(name, [high, low], description, meanings, access);
}

/** A model fixes how its register acts. So it takes only the file's words, and fields in the bits that it leaves. */
function reword(
  modelled: ControlRegister,
  own: ControlRegister,
  entry: RegisterEntry,
  at: JSONPath,
  document: JsonDocument,
): ControlRegister {
  const ignore = (...path: JSONPath): void =>
    document.report({
      code: 'device-ignored',
      severity: 'warning',
      message: `${own.name} is modelled, and the model has its own ${path[0]}, so this has no effect`,
      span: document.spanOf([...at, ...path]),
    });
  const isByte = typeof entry.reset === 'number';
  if (isByte ? own.resetValue !== modelled.resetValue : entry.reset && own.reset !== modelled.reset)
    ignore('reset');
  if (entry.access && own.access !== modelled.access) ignore('access');
  const printed = (each: Field): string => JSON.stringify(fieldEntry(each));
  const fields = [...modelled.fields];
  for (const added of own.fields) {
    const index = entry.fields!.findIndex(({ name }) => name === added.name);
    const old = modelled.fields.find((each) => collide(each, added));
    if (!old && (fieldMask(added) & ~modelled.usedMask) === 0) fields.push(added);
    else if (!old || printed(old) !== printed(added)) ignore('fields', index);
  }
  return Object.assign(modelled, {
    title: own.title,
    doc: entry.details ?? modelled.doc,
    assumed: own.assumed ?? modelled.assumed,
    fields: fields.sort((a, b) => b.high - a.high),
  });
}
