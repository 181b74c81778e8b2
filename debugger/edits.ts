// What the user can do to the chip. Each goes into the history, and each input gives a reply for the console.
import type { Location } from '../chip';
import { parseDrive } from '../board';
import type { Stimulus } from '../toolchain/project';
import type { Debugger } from './debugger';
import { assign, type Evaluation } from './expressions/evaluate';
import { locationText } from './expressions/spaces';
import { applyStimulus } from './stimuli';

export function assignTo(debug: Debugger, place: string, value: string): Evaluation {
  return debug.edit(`${place} = ${value}`, () => assign(place, value, debug));
}

export function writeBytes(debug: Debugger, locations: Location[], bytes: Uint8Array): void {
  if (locations.length === 0) return;
  debug.edit(`a write to memory at ${locationText(locations[0])}`, () =>
    locations.forEach((location, index) => debug.machine.write(location, bytes[index])),
  );
}

export function drive(debug: Debugger, text: string): string {
  const input = parseDrive(text, debug.project);
  debug.edit(`drive ${text}`, () => debug.machine.apply(input));
  return `Driving ${text}`;
}

const stimulusReplies = {
  interrupt: 'Requesting',
  set: 'Setting',
  hold: 'Holding',
  free: 'No longer holding',
};

export function stimulate(debug: Debugger, { kind, text }: Stimulus): string {
  debug.edit(`${kind} ${text}`, () => applyStimulus({ kind, text }, debug));
  return `${stimulusReplies[kind]} ${text}`;
}

export function pressKey(debug: Debugger, name: string): string {
  debug.edit(`press ${name}`, () => debug.board.keypad.press(name));
  return `${name} is down`;
}

export function releaseKey(debug: Debugger, name: string, minimumSeconds?: number): string {
  debug.edit(`release ${name}`, () => debug.board.keypad.release(name, minimumSeconds));
  return `${name} is up`;
}

export function resetChip(debug: Debugger): string {
  debug.edit('reset chip', () => {
    debug.machine.apply({ kind: 'reset-pin', level: 0 });
    debug.machine.apply({ kind: 'reset-pin', level: 'z' });
  });
  return 'The chip has been reset';
}
