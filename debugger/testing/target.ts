import { defaultProject } from '../../toolchain/project';
import { assembleText } from '../../toolchain/assembler/testing';
import { createMachine } from '../target';

/** Start-up code that leaves no fault to find: no watchdog, full speed and a stack. */
export const START = `
        ORG     0100H
start:  LD      BTCON,#0A0H
        LD      CLKCON,#18H
        LD      SPL,#0C0H`;

export function build(source, otherFiles = {}) {
  const program = assembleText(source, otherFiles);
  const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0)
    throw new Error(errors.map(({ span, message }) => `${span.line}: ${message}`).join('\n'));
  return program;
}

/** A machine that has run the source for 20 ms, which is long after start-up. */
export function targetAfter(source) {
  const program = build(source);
  const machine = createMachine(program, defaultProject);
  machine.run({ time: 160_000 });
  return { machine, program };
}
