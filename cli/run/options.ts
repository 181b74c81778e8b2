// The options of `sam8 run`, as command.ts has parsed them.
import type { WrittenStimuli } from '../../toolchain/project';
import type { ProgramOptions } from '../options';

export interface Drive {
  text: string;
  seconds: number;
}

export interface Press {
  key: string;
  seconds: number;
  /** Absent for a key that is never released. */
  heldSeconds?: number;
}

export interface RunOptions extends ProgramOptions, WrittenStimuli {
  for: number;
  clock?: number;
  symbols?: string;
  drive?: Drive[];
  press?: Press[];
  print?: string[];
  vcd?: string;
  flash?: string;
  pronto?: string;
  flipper?: string;
  json?: boolean;
}
