import { directiveHandlers } from '../directives';
import { isSkipped } from '../directives/conditionals';
import { useMacro } from '../directives/macros';
import { wrongUsage } from '../directives/operands';
import { assembleInstruction } from '../instructions/instruction';
import { defineAddress } from '../symbols/definitions';
import type { Entry } from '../symbols/symbol-table';
import type { Line } from './line';
import type { Pass } from './pass';
import { unknownOperation } from './unknown-operations';

export function assembleLine(pass: Pass, line: Line): void {
  if (isSkipped(line)) return skip(pass, line);
  const { operation, mnemonic, directive } = line;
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
  else if (macro) useMacro(pass, line, macro);
  else if (directive) directiveHandlers[directive.name](pass, line);
  else unknownOperation(pass, line, operation);

  if (movesLabel) defineLabel(pass, line, pass.address);
  if (pass.loneLabels.length > 0) pass.loneLabels = [];
  if (!macro && directive?.takesNoOperands && line.operands.length > 0) throw wrongUsage(line);
}

function defineLabel(pass: Pass, line: Line, address: number | undefined): Entry | undefined {
  try {
    return line.label && defineAddress(pass, line, line.label, 'label', address);
  } catch (error) {
    return void pass.caught(line, error);
  }
}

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
