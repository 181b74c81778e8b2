// A device file's interrupt sources, laid over those of the device that it extends.
import type { JSONPath } from 'jsonc-parser';
import { hex, type ControlRegister, type Core, type InterruptSource, type RegisterBit } from '../../../chip';
import type { JsonDocument } from '../json-document';
import type { VectorEntry } from './schema';

export interface Inherited {
  core: Core;
  registers: ControlRegister[];
  modelled: InterruptSource[];
  named: InterruptSource[];
}

const sameName = (a: { name: string }, b: { name: string }): boolean =>
  a.name.toUpperCase() === b.name.toUpperCase();

/** Gives the sources that have no model. One replaces another by its name, or on the full core by its vector. */
export function readVectors(
  entries: VectorEntry[],
  { core, registers, modelled, named }: Inherited,
  document: JsonDocument,
): InterruptSource[] {
  const isReduced = core.name === 'SAM88RCRI';
  const listed: InterruptSource[] = [];
  for (const [index, entry] of entries.entries()) {
    const { name, address: vector, assumed } = entry;
    const error = (key: string, message: string): undefined =>
      document.error(['vectors', index, key], message);
    const bit = (key: 'enable' | 'pending'): RegisterBit | undefined =>
      readBit(entry[key], registers, ['vectors', index, key], document);
    const model = modelled.find((each) => sameName(each, entry));
    const sharing = [...modelled, ...listed].find((each) => each.vector === vector);
    const { level = sharing?.level } = entry;

    if (entries.slice(0, index).some((each) => sameName(each, entry)))
      error('name', `two vectors are named "${name}"`);
    else if (/^(vector )?([\dA-F]+H)$/i.test(name)) error('name', 'this name would be taken for an address');
    else if (isReduced && vector !== 0) error('address', 'the reduced core has one vector, at 00H');
    else if (isReduced && level !== undefined) error('level', 'the reduced core has no interrupt levels');
    else if (model && model.vector !== vector)
      error('address', `"${name}" is modelled at ${hex(model.vector)}, and cannot be moved`);
    else if (sharing && sharing.level !== level)
      error('level', `"${sharing.name}" has this vector too, so the two must have the same level`);
    else if (!model)
      listed.push({ name, vector, level, enable: bit('enable'), pending: bit('pending'), assumed });
  }

  const renewed = (place?: RegisterBit): RegisterBit | undefined => {
    const register = place && registers.find((each) => sameName(each, place.register));
    return register && { register, bit: place.bit };
  };
  const kept = named
    .filter((old) => !listed.some((own) => sameName(own, old) || (!isReduced && own.vector === old.vector)))
    .map((old) => ({ ...old, enable: renewed(old.enable), pending: renewed(old.pending) }));
  return [...kept, ...listed];
}

/** `TACON.1`, or the name of a field of one bit, as in `TACON.pending`. */
function readBit(
  written: string | undefined,
  registers: ControlRegister[],
  at: JSONPath,
  document: JsonDocument,
): RegisterBit | undefined {
  if (written === undefined) return undefined;
  const [name, part] = written.split('.');
  const register = registers.find((each) => sameName(each, { name }));
  if (!register) return document.error(at, `there is no register named ${name}`);
  if (register.location.space === 'prime')
    return document.error(at, `${register.name} is below 0C0H, where no interrupt can have its bit`);
  const field = register.fields.find((each) => each.high === each.low && sameName(each, { name: part }));
  const bit = /^[0-7]$/.test(part) ? Number(part) : field?.low;
  if (bit === undefined) return document.error(at, `${register.name} has no bit ${part}`);
  return { register, bit };
}
