import type { Fix, Note } from '../../project/diagnostic';
import type { DiagnosticCode } from '../../project/assembler-codes';
import type { Range } from './lexer';

export interface Replacement {
  title: string;
  range: Range;
  text: string;
}

interface Extras {
  /** Changes to the line itself, the likeliest first. */
  fix?: Replacement | Replacement[];
  /** Changes elsewhere. */
  fixes?: Fix[];
  related?: Note[];
  /** It accounts for whatever else is wrong in the program. */
  explainsAll?: boolean;
}

/** Something wrong in the line being assembled. It is thrown where the rest of the line cannot be read. */
export class Mistake {
  constructor(
    readonly code: DiagnosticCode,
    readonly range: Range,
    readonly message: string,
    readonly extras: Extras = {},
  ) {}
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
