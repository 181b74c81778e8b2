// `sam8 run`: loads the program, wires up a board with the inputs of arguments.ts, runs it in slices (recording.ts),
// and prints the result (report.ts). What the firmware stores in its flash can be kept between runs (kept-flash.ts).
import { constants } from 'node:os';
import { resolve } from 'node:path';
import type { Program } from '../../toolchain/assembler';
import { hasErrors, stimuliOf, wantedClock } from '../../toolchain/project';
import { createMachine } from '../../debugger';
import { Board, toFlipper, toPronto, type IrFrame } from '../../board';
import { checkDevice, checkHasBytes, inputsOf, loadProgram, withOutputs, type Output } from '../../host';
import { CallError, ExitStatus } from '../exit-status';
import { overridesOf } from '../options';
import { printDiagnostics } from '../report';
import { compilePrints, periods, scheduleInputs, scheduleStimuli } from './arguments';
import type { RunOptions } from './options';
import { loadFlash } from './kept-flash';
import { Progress } from './progress';
import { record } from './recording';
import { faultDiagnostic, frameLine, toJson, toText } from './report';

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Outputs = Partial<Record<'vcd' | 'flash' | 'pronto' | 'flipper', Output>>;

/** Gives the exit status. */
export async function run(path: string, options: RunOptions): Promise<number> {
  const { program, project } = loadProgram(path, {
    ...overridesOf(options),
    clockHz: options.clock,
    symbols: options.symbols,
    stimuli: stimuliOf(options, (key) => `--${key}`),
  });
  const { vcd, flash, pronto, flipper } = options;
  const writesFiles = (vcd ?? flash ?? pronto ?? flipper) !== undefined;
  const diagnostics = [
    ...program.diagnostics,
    ...checkDevice(path, program, project),
    ...(writesFiles ? checkHasBytes(path, program) : []),
  ];
  printDiagnostics(diagnostics);
  if (hasErrors({ diagnostics })) return ExitStatus.badProgram;
  const wanted = wantedClock(project.clockHz, program.device);
  if (wanted) throw new CallError(`--clock must be ${wanted}`);

  const machine = createMachine(program, project);
  const flashContent = flash === undefined ? undefined : loadFlash(flash, machine);
  const board = new Board(machine, project);
  scheduleInputs(board, options);
  scheduleStimuli(project, { machine, program });
  const values = compilePrints(machine, program, options);

  const { result: frames, signal } = await catchingSignals((goOn) =>
    withOutputs({ vcd, flash, pronto, flipper }, inputsOf(path, program, project), async (outputs) => {
      const frames = await watch({ board, program, path: resolve(path) }, options, outputs, goOn);
      if (flashContent) outputs.flash?.write(flashContent());
      outputs.pronto?.write(frames.map((frame) => `${toPronto(frame)}\n`).join(''));
      outputs.flipper?.write(toFlipper(frames, ({ seconds }) => board.keypad.keyBehind(seconds)));
      return frames;
    }),
  );

  const result = { machine, frames, values: values(), interrupted: signal !== undefined };
  console.log(options.json ? toJson(result) : toText(result));
  if (signal) return 128 + constants.signals[signal];
  return machine.faults.some(({ fatal }) => fatal) ? ExitStatus.badProgram : ExitStatus.fine;
}

/** Reports faults and frames as they come. Gives the frames only where something needs them afterwards. */
async function watch(
  { board, program, path }: { board: Board; program: Program; path: string },
  options: RunOptions,
  outputs: Outputs,
  goOn: () => boolean,
): Promise<IrFrame[]> {
  const { machine } = board;
  const progress = new Progress(options.for);
  const frames: IrFrame[] = [];
  let faultsShown = 0;
  const showFaults = (): void => {
    progress.clear();
    printDiagnostics(machine.faults.slice(faultsShown).map((fault) => faultDiagnostic(fault, program, path)));
    faultsShown = machine.faults.length;
  };
  await record(board, periods(options.for, machine), {
    writeVcd: outputs.vcd?.write,
    onFrame(frame) {
      if (options.json || outputs.pronto || outputs.flipper) frames.push(frame);
      if (options.json) return;
      progress.clear();
      console.log(frameLine(frame));
    },
    goOn() {
      showFaults();
      progress.show(machine.seconds);
      return goOn();
    },
  }).finally(showFaults);
  return frames;
}

/** Ctrl-C only asks the action to end, so that it leaves whole files. */
async function catchingSignals<Result>(
  action: (goOn: () => boolean) => Promise<Result>,
): Promise<{ result: Result; signal?: NodeJS.Signals }> {
  let signal: NodeJS.Signals | undefined;
  const listener = (name: NodeJS.Signals): void => void (signal = name);
  for (const name of endingSignals) process.on(name, listener);
  try {
    return { result: await action(() => !signal), signal };
  } finally {
    for (const name of endingSignals) process.off(name, listener);
  }
}
