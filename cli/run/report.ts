import type { Program } from '../../toolchain/assembler';
import { formatDuration, formatFrequency, type Diagnostic } from '../../toolchain/project';
import { hex } from '../../chip';
import { faultLine, type Evaluation } from '../../debugger';
import type { Fault, Machine } from '../../emulator';
import { chargeUsed, describeFrame, type IrFrame } from '../../board';

export interface Result {
  machine: Machine;
  values: [text: string, Evaluation][];
  frames: IrFrame[];
  interrupted: boolean;
}

export function toJson({ machine, values, frames, interrupted }: Result): string {
  const { seconds, instructions, cycles, resets, faults } = machine;
  return JSON.stringify({
    values: Object.fromEntries(values.map(([text, { bytes, value }]) => [text, bytes ?? value])),
    seconds,
    instructions,
    cycles,
    resets,
    faults: faults.map(({ code, message, address, seconds }) => ({ code, message, address, seconds })),
    ir: frames,
    charge: chargeUsed(machine),
    interrupted,
  });
}

export function frameLine(frame: IrFrame): string {
  const { seconds, carrierHz, duty, timingError, microseconds } = frame;
  const carrier = carrierHz ? `${formatFrequency(carrierHz)}, duty ${Math.round(duty * 100)}%` : 'no carrier';
  const timing =
    timingError === null ? `${microseconds.join(' ')} µs` : `timing error ${(timingError * 100).toFixed(1)}%`;
  return `IR at ${seconds.toFixed(4)} s: ${describeFrame(frame)} (${carrier}; ${timing})`;
}

/** The frames have been printed as they came. */
export function toText({ machine, values }: Result): string {
  const { modes, averageAmperes } = chargeUsed(machine);
  const times = Object.entries(modes)
    .filter(([, { seconds }]) => seconds > 0)
    .map(([mode, { seconds }]) => `${mode} ${formatDuration(seconds)}`);
  const draw =
    averageAmperes === null
      ? ''
      : `, the chip's own draw: ${Number((averageAmperes * 1e6).toPrecision(3))} µA on average`;
  return [
    ...values.map(([expression, { text }]) => `${expression} = ${text}`),
    `Ran for ${formatDuration(machine.seconds)}${times.length > 0 ? ` (${times.join(', ')})` : ''}`,
    `Instructions: ${machine.instructions}, resets: ${machine.resets}${draw}`,
  ].join('\n');
}

/** Where no line made the code, as in an image, the address stands in the message. */
export function faultDiagnostic(fault: Fault, program: Program, path: string): Diagnostic {
  const span = faultLine(program, fault);
  const where = span ? '' : `${hex(fault.address, 4)}, `;
  return {
    code: fault.code,
    severity: 'warning',
    message: `${fault.message} (at ${where}${formatDuration(fault.seconds)})`,
    span: span ?? { file: path, line: 0, start: 0, end: 0 },
  };
}
