// What the adapter adds to DAP. Lines and columns count from 0 here, and times are simulated seconds.
import type { LiveValues } from '../toolchain/live-values';
import type { Span } from '../toolchain/project/diagnostic';
import type { Stimulus, WrittenStimuli } from '../toolchain/project/project';
import type { Location } from '../chip';
import type { Level, Mode } from '../emulator';
import type { CapturedEdge, CapturedFrame, Charge, SavedCapture, Waveform, WaveformQuery } from '../board';
import type { ChipDescription, ChipQuery, ChipState } from '../debugger';

/** The fields of a launch configuration. */
export interface LaunchFields extends WrittenStimuli {
  /** Source, one of its included files, or an image. A scenario file can stand in for it. */
  program?: string;
  stopOnEntry?: boolean;
  /** The chip, in place of the project's. */
  device?: string;
  /** These two add to the project's, and win over them. */
  defines?: Record<string, string | number>;
  includePaths?: string[];
  /** The symbol file or linker map that names an image's addresses. */
  symbols?: string;
  clock?: string | number;
  speed?: 'realtime' | 'max';
  /** A scenario file, to run one of its tests. */
  scenario?: string;
  /** That test's name; the first by default. */
  test?: string;
  /** Reports a stop without source as an instruction breakpoint. The extension sets it by default. */
  openDisassembly?: boolean;
  /** Where relative paths start. */
  cwd?: string;
  noDebug?: boolean;
  /** Set by our VS Code extension, which shows `sam8/notice` events and whose Disassembly view needs some help. */
  __extension?: boolean;
}

export interface BoardDescription {
  device: string;
  /** Its number of legs: 0 where the pins are not modelled. */
  package: number;
  clockHz: number;
  /** The signal on each leg, from leg 1: `VSS`, `nRESET`, `P0.3`. */
  legs: readonly string[];
  /** A key to ground has no row or column. */
  keys: { name: string; row?: number; column?: number }[];
  /** The pins that keys connect, rows first. */
  keypadPins: string[];
  infraredPin?: string;
}

export interface BoardState {
  /** Whether time is passing, as against stopped in the debugger. */
  running: boolean;
  /** Counts from 1. After a restart the same times can hold other edges and frames. */
  launch: number;
  seconds: number;
  mode: Mode;
  /** The package's port pins by name. `drive` is what is forced on the pin from outside. */
  pins: Record<string, { level: Level; direction: 'input' | 'output'; drive: Level }>;
  resetDrive: Level;
  keysDown: string[];
  volts: number;
  usage: Charge['modes'];
  averageAmperes: Charge['averageAmperes'];
  /** How many infrared frames have been received so far. It falls on a step back. */
  frameCount: number;
  lastFault?: { code: string; message: string };
}

export type BoardInput =
  /** A release takes effect no sooner than `minimumSeconds` after the press, so a click at a breakpoint counts. */
  | { kind: 'key'; name: string; down: boolean; minimumSeconds?: number }
  /** `pin` is a port pin such as `P0.3`, or `nRESET`. */
  | { kind: 'drive'; pin: string; level: Level }
  | { kind: 'supply'; volts: number }
  | { kind: 'reset' }
  /** As after that word in the debug console. */
  | Stimulus;

export type Edge = CapturedEdge & { source?: Span };

/** The requests about what the instruments have seen. */
export type CaptureRequest =
  'sam8/waveform' | 'sam8/nearestEdge' | 'sam8/frames' | 'sam8/exportFrame' | 'sam8/vcd';

export interface EditorPlace {
  path: string;
  line: number;
  column: number;
  /** The line as the editor has it. */
  text: string;
}

export interface CustomRequests {
  /** The operand or name at a column of a line, and the expression that shows its value. */
  'sam8/hoverExpression': {
    arguments: EditorPlace;
    body: { found?: { start: number; end: number; expression: string } };
  };
  /** To send on with a hover request to the language server. Absent while running, and for a file of another program. */
  'sam8/liveValues': { arguments: EditorPlace; body: { live?: LiveValues } };
  /** Text to show at the end of lines. There is none for a line that has changed since the launch. */
  'sam8/inlineValues': {
    /** `isTerse` leaves out a value that a later line has too, and a constant that its own line loads. */
    arguments: { path: string; firstLine: number; lastLine: number; isTerse?: boolean };
    body: { values: { line: number; text: string }[] };
  };
  /** Has the editor mark the stop again, if it is in this file, which the editor has read anew. */
  'sam8/showStop': { arguments: { path: string }; body: object };
  'sam8/board': { arguments: object; body: BoardDescription };
  /** Cheap enough to ask for on every animation frame. */
  'sam8/boardState': { arguments: object; body: BoardState };
  'sam8/input': { arguments: BoardInput; body: BoardState };
  'sam8/waveform': { arguments: WaveformQuery; body: Waveform };
  'sam8/nearestEdge': { arguments: { pin: string; seconds: number }; body: { edge?: Edge } };
  /** The frames from number `first` on, as far as they are among the last 256. */
  'sam8/frames': { arguments: { first?: number }; body: { frames: CapturedFrame[] } };
  'sam8/exportFrame': { arguments: { index: number; format: 'pronto' | 'flipper' }; body: { text: string } };
  /** The whole recording as a value change dump. */
  'sam8/vcd': { arguments: object; body: { text: string } };
  'sam8/chip': { arguments: object; body: ChipDescription };
  /** Changes nothing, and answers while the program runs. */
  'sam8/chipState': { arguments: ChipQuery; body: ChipState & { running: boolean } };
  /** The byte that an expression names, and in program memory the line that made it. */
  'sam8/locate': {
    arguments: { expression: string; meansRegister?: boolean };
    body: { location: Location; source?: Span };
  };
}

export type NoticeTopic = 'failure' | 'older-build' | 'step-waits';

export interface CustomEvents {
  /** Comes before `terminated`, to an extension that has shown the waveform. `sources` is by an edge's address. */
  'sam8/lastCapture': {
    board: BoardDescription;
    state: BoardState;
    capture: SavedCapture;
    sources: Partial<Record<number, Span>>;
  };
  /** What the user must see even with the console closed. Without `text`, that topic's notice no longer holds. */
  'sam8/notice': { topic: NoticeTopic; text?: string };
  /** A few words on the program that is about to run. */
  'sam8/built': { summary: string };
  /** Comes before the failed `launch` response. The errors are in source order. */
  'sam8/buildFailed': { errors: { span: Span; message: string }[] };
  /** The scenario that was launched has ended. `line` is that of the step that failed. */
  'sam8/testFinished': { passed: boolean; message?: string; line?: number };
}
