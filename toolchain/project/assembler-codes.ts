import type { DiagnosticKind } from './diagnostic';

const error = (explanation: string): DiagnosticKind => ({ severity: 'error', explanation });
const warning = (explanation: string): DiagnosticKind => ({ severity: 'warning', explanation });

// prettier-ignore
export const assemblerDiagnostics = {
  'syntax': error('The line does not follow the grammar.'),
  'invalid-number': error('A number has a digit that its base lacks, no leading digit, or more than 32 bits.'),
  'invalid-string': error('A string is not closed, holds a character outside ASCII, or is too long to be a number.'),
  'unknown-operation': error('The word is no instruction, directive or macro.'),
  'invalid-operands': error('The instruction, directive or macro has no form with these operands.'),
  'invalid-expression': error('An expression divides by zero, exceeds 32 bits, or computes with a working register or a bit.'),
  'out-of-range': error('A value does not fit where it is used.'),
  'misaligned': error('A register pair or a CALL pointer is odd, or a register pointer is not on its boundary.'),
  'jump-out-of-reach': error('A relative jump reaches only 128 bytes back and 127 forward.'),
  'undefined-symbol': error('The name is not defined.'),
  'ambiguous-symbol': error('The name could mean several symbols, or several values of a SET.'),
  'duplicate-symbol': error('The name is already defined.'),
  'reserved-name': error('The name belongs to a working register or an operation.'),
  'circular-definition': error('A value depends on itself.'),
  'unbalanced-block': error('An IF, MACRO or REPT has no end, or an end has no start.'),
  'overlap': error('Two statements fill the same address.'),
  'outside-memory': error('Code or data lies outside flash and executable RAM, or a variable outside the register file.'),
  'missing-include': error('An included file cannot be found.'),
  'unreadable-file': error('A source file is not a regular text file, is too large, or cannot be read.'),
  'include-cycle': error('A file includes itself, directly or through others.'),
  'invalid-define': error('A define from the project file or the command line has a bad name or value.'),
  'foreign-dialect': error("The source is written for another assembler than Samsung's."),
  'limit-exceeded': error("The source is past one of the assembler's limits."),
  'user-error': error('An ERROR directive was assembled.'),
  'user-warning': warning('A WARNING directive was assembled.'),
  'numeric-working-register': warning('As an operand, an address from 0C0H to 0CFH means R0-R15, wherever RP0 and RP1 point.'),
  'shadowed-register': warning("A control register's name means a symbol of the program that differs from it only in case."),
  'ds-after-ram-org': warning('DS reserves program memory, so RAM_DS was probably meant.'),
  'taken-as-label': warning('A word without a colon is taken as a label that nothing uses, but looks like a misspelt instruction.'),
  'taken-as-operation': warning('A word that stands like a label is taken as an instruction or a directive, as it has no colon.'),
  'code-after-end': warning('Instructions follow END, and are not assembled.'),
  'doubtful-number': warning('A number with zeros in front looks binary or hexadecimal, but lacks that suffix.'),
  'character-as-register': warning('A character stands where a register is read, so # was probably left out.'),
  'label-above-org': warning('A label that is jumped to stands above an ORG, and has the address from before it.'),
  'register-as-address': warning("A register's name stands where a label belongs, as in a jump."),
  'register-in-ifdef': warning("A conditional finds one of the chip's registers, where a symbol of the program seems meant."),
  'ambiguous-case': warning("A word in a macro is its parameter or label in some uses, and a symbol of the program in others."),
  'variable-overlap': warning('Two variables share a register.'),
  'variable-over-register': warning('A variable from 0D0H on is used by its name, which reaches a control register.'),
  'label-among-variables': warning('A label or $ among RAM_DS lines is an address in program memory.'),
  'org-before-variables': warning('ORG does not place variables, so RAM_ORG was probably meant.'),
  'code-in-ram': warning('Bytes that ORG puts in RAM do not reach a real chip.'),
  'backslash-in-string': warning('Strings have no escapes, so the backslash is stored as it stands.'),
} satisfies Record<string, DiagnosticKind>;

export type DiagnosticCode = keyof typeof assemblerDiagnostics;
