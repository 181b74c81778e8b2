// Reads lines in order, and hands each to the code for its instruction, directive or macro.
import { forms } from '../../chip';
import { directiveHandlers } from './directives';
import { checkConditionalsClosed } from './directives/conditionals';
import { useMacro } from './directives/macros';
import { wrongUsage } from './directives/operand-reading';
import { isAddressKind } from './instructions/fields';
import { assembleInstruction } from './instructions/instruction';
import { MISTAKE_COST } from './limits';
import { defineAddress } from './pass/definitions';
import type { Pass } from './pass/pass';
import type { Block, Line } from './source/line';
import type { Entry } from './symbols/symbol-table';
import { isWord, type Token } from './syntax/lexer';
import { Mistake } from './syntax/mistake';
import { unexpected } from './syntax/token-mistakes';

export function read(pass: Pass, block: Block): void {
  pass.assembly.budget.spend('expansions');
  block.mayRepeat = pass.taken.has(block.file);
  if (!block.mayRepeat) pass.taken.set(block.file, new Array(block.file.lines.length));
  const taken = pass.taken.get(block.file)!;
  for (let line; !block.ended && (line = pass.nextLine(block));) {
    taken[line.number] ||= !line.isSkipped;
    try {
      if (line.isSkipped) skip(pass, line);
      else if (line.label || line.operation) assembleLine(pass, line);
    } catch (error) {
      pass.caught(line, error);
    }
  }
  checkConditionalsClosed(pass, block);
}

function assembleLine(pass: Pass, line: Line): void {
  const { operation, mnemonic, directive } = line;
  if (!isUnremarkable(line, pass.lines.at(-1))) pass.lines.push(line);
  if (!operation) {
    const entry = defineLabel(pass, line, pass.address);
    if (entry) pass.loneLabels.push(entry);
    return;
  }
  // A macro may take the name of a directive, which its dotted spelling still reaches.
  const macro = mnemonic ? undefined : pass.macros.find(operation.text);
  const movesLabel = !macro && (directive?.name === 'ORG' || directive?.name === 'ALIGN');
  const isKnown = mnemonic ?? macro ?? directive;
  // An unknown word may be a misspelt EQU, and then the name before it is no address.
  if (!movesLabel && (macro || !directive?.names))
    defineLabel(pass, line, isKnown ? pass.address : undefined);

  if (mnemonic) assembleInstruction(pass, line, mnemonic);
  else if (macro) read(pass, useMacro(pass, line, macro));
  else if (!directive) unknownOperation(pass, line, operation);
  else for (const block of directiveHandlers[directive.name](pass, line) ?? []) read(pass, block);

  if (movesLabel) defineLabel(pass, line, pass.address);
  pass.loneLabels = [];
  if (!macro && directive?.takesNoOperands && line.operands.length > 0) throw wrongUsage(line);
}

const takingAddresses = new Set(
  forms.flatMap(({ mnemonic, operands }) => (operands.some(isAddressKind) ? mnemonic : [])),
);

/** Most lines are indented instructions that follow another, and hold nothing that the checks look for. */
function isUnremarkable(
  { mnemonic, label, operation, paddedNumbers }: Line,
  last: Line | undefined,
): boolean {
  if (!mnemonic || !last?.mnemonic || label || paddedNumbers) return false;
  return operation!.start > 0 && !takingAddresses.has(mnemonic);
}

function defineLabel(pass: Pass, line: Line, address: number | undefined): Entry | undefined {
  try {
    return line.label && defineAddress(pass, line, line.label, 'label', address);
  } catch (error) {
    return void pass.caught(line, error);
  }
}

function unknownOperation(pass: Pass, line: Line, operation: Token): void {
  pass.addStatement('instruction', line, line.address);
  if (!isWord(operation)) throw unexpected(operation, 'an instruction, a directive or a label');
  if (line.label && line.operands[0]?.tokens[0]?.text === ':') {
    pass.symbols.excuse(operation);
    throw new Mistake('syntax', operation, 'a line has only one label; put this one on a line of its own');
  }
  // It is reported at the end of the pass, as it may be a macro that is defined too late.
  pass.unknownOperations.push(line);
  pass.assembly.budget.spend('tokens', MISTAKE_COST);
}

/** Only the conditionals of skipped lines count. Where the condition is faulty, their names may have been meant. */
function skip(pass: Pass, line: Line): void {
  const { block, directive, label, operands } = line;
  if (block.conditionals.at(-1)!.state === 'unknown') {
    const name = label ?? (directive?.names && operands[0]?.tokens[0]);
    if (name) pass.symbols.excuse(name);
    pass.hasUnreadLines ||= directive?.name === 'INCLUDE';
  }
  const part = directive?.block;
  if (part === 'if' || part === 'else' || part === 'endif') directiveHandlers[directive!.name](pass, line);
}
