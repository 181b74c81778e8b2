import type { Note } from '../../project/diagnostic';
import type { DiagnosticCode } from '../diagnostic-codes';
import { limits, withCommas } from '../limits';
import type { Range } from '../syntax/lexer';

export interface Replacement {
  title: string;
  range: Range;
  text: string;
}

interface Extras {
  fix?: Replacement;
  related?: Note[];
  /** It accounts for whatever else is wrong in the program. */
  explainsAll?: boolean;
}

/** Something wrong in the line being assembled. It is thrown, but is no Error: a stack trace would only cost time. */
export class Mistake {
  constructor(
    readonly code: DiagnosticCode,
    readonly range: Range,
    readonly message: string,
    readonly extras: Extras = {},
  ) {}
}

/** Ends the whole assembly. */
export class LimitExceeded {
  readonly message: string;

  constructor(limit: number, what: string) {
    this.message = `past the limit of ${withCommas(limit)} ${what}`;
  }
}

export function lineTooLong(): LimitExceeded {
  return new LimitExceeded(limits.lineLength, 'characters in a line');
}

export function replaceWith(range: Range, text: string): Replacement {
  return { title: `Change to ${text}`, range, text };
}

export function insertAt(column: number, text: string): Replacement {
  return { title: `Insert ${text}`, range: { start: column, end: column }, text };
}

/** Source text for a message. */
export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
