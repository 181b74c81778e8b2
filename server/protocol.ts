// What the server adds to the Language Server Protocol. Types only, so that the extension can import them.
import type { Command, HoverParams, Range, TextDocumentIdentifier } from 'vscode-languageserver';
import type { LiveValues } from '../toolchain/live-values';

export interface InitializationOptions {
  /** The editor has the snippets already, so completion leaves them out. */
  hasSnippets?: boolean;
  /** The editor's command to open the list again, after a completion that leads on to another. */
  reopenCompletion?: Command;
  /** The editor keeps every byte that an edit does not touch, in any encoding, so closed files may be edited. */
  keepsBytes?: boolean;
}

export interface StatusParams {
  textDocument: TextDocumentIdentifier;
  /** Every line that it touches counts, but for a last line of which it holds nothing. */
  range?: Range;
}

export interface Status {
  /** The URI of the main file of the document's program. */
  main: string;
  /** The name of the chip that it is for. */
  device: string;
  /** The figures leave out what did not assemble. */
  hasErrors: boolean;
  /** In bytes. */
  flash: { used: number; size: number };
  /** Absent where the range holds no instruction. */
  selection?: Cost;
}

/** Of running each instruction once. */
export interface Cost {
  instructions: number;
  bytes: number;
  cycles: number;
  seconds: number;
  /** Absent where the CPU clock changes on the way. */
  cpuHz?: number;
  /** CLKCON is not sure somewhere, and the undivided clock was taken there. */
  isClockAssumed: boolean;
}

/** A hover request may carry these, to have them shown too. */
export interface LiveHoverParams extends HoverParams {
  live?: LiveValues;
}

export interface Requests {
  'sam8/status': { params: StatusParams; result: Status | null };
}

export interface Notifications {
  /** A program was analysed anew, so an earlier status may be out of date. */
  'sam8/analysed': undefined;
}
