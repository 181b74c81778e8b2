import type { JSONPath } from 'jsonc-parser';
import { pinNamed, pinsOf, type Device, type Pin } from '../../chip';
import { parseDuration } from './units';
import type { JsonDocument } from './json-document';
import type { ProjectFile } from './schema';

/** A switch between two pins, or between a pin and ground. */
export interface Key {
  name: string;
  from: Pin;
  to: Pin | 'VSS';
  /** Its place in the matrix. Absent for a key to ground. */
  row?: number;
  column?: number;
}

export interface KeypadDescription {
  keys: Key[];
  /** How long a contact chatters after each press and release. The seed makes the chatter repeatable. */
  bounce?: { seconds: number; seed: number };
}

type WrittenKeypad = NonNullable<ProjectFile['keypad']>;

const MAX_BOUNCE_SECONDS = 0.1;

/** Gives nothing where the description has a mistake: half a keypad would mislead. */
export function readKeypad(
  written: WrittenKeypad,
  device: Device,
  size: number,
  document: JsonDocument,
): KeypadDescription | undefined {
  const { rows = [], columns = [], keys: names = [], toGround = {} } = written;
  const problemsBefore = document.diagnostics.length;
  const error = (path: JSONPath, message: string): undefined => document.error(['keypad', ...path], message);

  if (device.pins.length === 0)
    return error([], `the ${device.name}'s pins are not modelled, so it takes no keypad`);

  const matrixPins = new Set<string>();
  const pinAt = (path: JSONPath, name: string): Pin => {
    const pin = pinNamed(device, name) as Pin;
    if (!pinsOf(device, size).includes(pin)) error(path, `the ${size}-pin package has no ${name}`);
    return pin;
  };
  const linePins = (field: string, lines: string[]): Pin[] =>
    lines.map((name, index) => {
      if (matrixPins.has(name)) error([field, index], `${name} is already a row or a column`);
      matrixPins.add(name);
      return pinAt([field, index], name);
    });
  const rowPins = linePins('rows', rows);
  const columnPins = linePins('columns', columns);

  const keys = new Map<string, Key>();
  const add = (path: JSONPath, key: Key): void => {
    if (key.name.trim() === '') error(path, 'a key needs a name; write null where there is no key');
    else if (keys.has(key.name)) error(path, `two keys are named "${key.name}"`);
    keys.set(key.name, key);
  };

  if (names.length !== rows.length) {
    error(['keys'], `"keys" must have one list for each pin in "rows": ${rows.length}, not ${names.length}`);
  }
  for (const [row, rowNames] of names.entries()) {
    if (rowNames.length !== columns.length) {
      const counts = `${columns.length}, not ${rowNames.length}`;
      error(['keys', row], `this row must have one name or null for each pin in "columns": ${counts}`);
    }
    for (const [column, name] of rowNames.entries()) {
      if (name === null) continue;
      add(['keys', row, column], {
        name: String(name),
        from: rowPins[row],
        to: columnPins[column],
        row,
        column,
      });
    }
  }
  for (const [name, pin] of Object.entries(toGround)) {
    add(['toGround', name], { name, from: pinAt(['toGround', name], pin), to: 'VSS' });
  }

  const bounce = written.bounce && readBounce(written.bounce, document);
  return document.diagnostics.length === problemsBefore ? { keys: [...keys.values()], bounce } : undefined;
}

function readBounce(
  { time, seed = 1 }: NonNullable<WrittenKeypad['bounce']>,
  document: JsonDocument,
): KeypadDescription['bounce'] {
  const seconds = parseDuration(time);
  if (seconds !== undefined && seconds <= MAX_BOUNCE_SECONDS) return { seconds, seed };
  return document.mustBe(
    ['keypad', 'bounce', 'time'],
    `a time of at most ${MAX_BOUNCE_SECONDS * 1000} ms, such as "2ms"`,
  );
}
