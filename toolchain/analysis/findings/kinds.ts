import type { Severity } from '../../project';

export interface FindingKind {
  severity: Severity;
  explanation: string;
  /** Editors fade the text rather than underline it. */
  faded: boolean;
}

const warning = (explanation: string): FindingKind => ({ severity: 'warning', explanation, faded: false });
const note = (explanation: string): FindingKind => ({ severity: 'information', explanation, faded: false });
const fade = (explanation: string): FindingKind => ({ severity: 'hint', explanation, faded: true });

// prettier-ignore
export const findingKinds = {
  'other-device': note('The program seems to be for another chip than the one that it is built for.'),
  'no-reset-code': warning('No code starts at the reset address, so the chip does not run the program.'),
  'wrong-bank': warning('A banked register is used while the other bank is selected, or in a handler that can interrupt code of the other bank.'),
  'mixed-bank': note('One of the ways to a banked register leaves the other bank selected.'),
  'read-only-register': warning('A write to a register that can only be read does nothing.'),
  'reserved-value': warning('A field is given a value that the chip does not define.'),
  'imr-while-enabled': warning('IMR is changed while interrupts are enabled.'),
  'pending-bits-lost': warning('A register of pending flags is read and written back, which clears a flag that was set in between.'),
  'division-overflow': warning('The quotient of a DIV cannot fit in 8 bits, and the flag that tells so is not tested.'),
  'missing-hash': warning('A number without # is the address of a register, and nothing has written that register.'),
  'control-register-pointer': warning("A control register's address is used as a pointer or an index base, which reaches set 2 instead."),
  'handler-ends-in-ret': warning('An interrupt handler returns with RET, which takes the saved FLAGS for part of the return address.'),
  'pending-not-cleared': warning('A handler never clears its pending flag, so it is entered again at once.'),
  'missing-vector': warning('An interrupt is enabled, and its vector is empty.'),
  'unbalanced-stack': warning('PUSH and POP do not match, so a return goes astray or a loop uses up the stack.'),
  'stack-not-set': note('The stack is used, and its pointer, which is undefined after a reset, is never written.'),
  'stop-without-stopcon': warning('STOP works only while STOPCON holds 0A5H.'),
  'watchdog-not-cleared': warning('The watchdog is neither switched off nor cleared again and again, so it resets the chip.'),
  'code-over-smart-option': warning('An instruction lies on the smart option bytes, 003CH-003FH.'),
  'speed-grade': note("The smart option selects a speed grade that is too slow for the project's clock."),
  'unreachable-code': fade('Nothing leads here from reset or from a vector.'),
  'unused-symbol': fade('The name is defined and never used.'),
} satisfies Record<string, FindingKind>;

export type FindingCode = keyof typeof findingKinds;
