import { win32 } from 'node:path';
import { findDevice, namesOf } from '../../../chip';
import { LimitExceeded, limits } from '../limits';
import { Block, type Line } from '../source/line';
import { Mistake, quoted } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import type { SourceFile } from '../program';
import type { Range } from '../syntax/lexer';
import { textOf } from './operand-reading';

/** INCLUDE and CHIP. */
export function include(pass: Pass, line: Line): Block[] {
  const range = { start: line.operands[0]?.start, end: line.statementRange.end };
  let file: SourceFile | undefined;
  try {
    file = open(pass, line, range);
  } catch (error) {
    pass.hasUnreadLines = true;
    throw error;
  }
  return file ? [blockOf(file, line, range)] : [];
}

/** Gives nothing for an absent register file. */
function open(pass: Pass, line: Line, range: Range): SourceFile | undefined {
  const name = textOf(line).replace(/^<(.*)>$/, '$1');
  const opened = name === '' ? undefined : pass.assembly.sources.find(name, line.block.file);
  const file = opened && 'lines' in opened ? opened : undefined;
  pass.includes.push({ span: line.span(range), path: file?.path });
  if (opened && 'reason' in opened) {
    throw new Mistake('unreadable-file', range, `cannot read ${quoted(name)}: ${opened.reason}`);
  }
  if (file) return file;
  if (line.directive!.name === 'CHIP' || /\.(reg|def)$/i.test(name))
    return void standInForRegisterFile(pass, line, name, range);
  const message = `cannot find ${quoted(name)} beside this file, beside the main file or on the include path`;
  throw new Mistake('missing-include', range, message);
}

/** Register files came with the vendor's tools, and so are seldom kept with the source. */
function standInForRegisterFile(pass: Pass, line: Line, name: string, range: Range): void {
  const { device } = pass.assembly;
  const chip = win32.parse(name).name;
  const named = findDevice(chip);
  const hasItsRegisters = named?.registers.all.every(
    (each) => device.registers.at(each.location)?.name === each.name,
  );
  if (hasItsRegisters || namesOf(device).includes(chip.toUpperCase())) {
    pass.symbols.hasRegisterFile = true;
    return;
  }
  const message = named
    ? `${quoted(name)} is for the ${named.name}, but the device is the ${device.name}; put "device": "${named.name}" in sam8.json, and the register names are built in`
    : `cannot find ${quoted(name)}, and that chip is not built in; describe it in a device file, or write the file with a line such as "P0 EQU 0E0H" for each register name, beside this file or on the include path`;
  const diagnostic = pass.report(line, new Mistake('missing-include', range, message));
  if (named) pass.hasUnreadLines = true;
  else pass.missingRegisterFile ??= diagnostic;
}

function blockOf(file: SourceFile, line: Line, range: Range): Block {
  const openFiles = line.block.chain().filter((block) => !block.expand);
  if (openFiles.length > limits.includeDepth)
    throw new LimitExceeded(limits.includeDepth, 'includes inside one another');
  const earlier = openFiles.filter((block) => block.file === file);
  // Files may include each other where IFNDEF keeps their lines from being read twice.
  const isGuarded = earlier.length === 1 && earlier[0].conditionals[0]?.opening.directive!.name === 'IFNDEF';
  if (earlier.length > 0 && !isGuarded) {
    const cycle = openFiles
      .slice(0, openFiles.indexOf(earlier[0]) + 1)
      .reverse()
      .map((block) => block.file);
    const names = [...cycle, file].map(({ path }) => win32.basename(path));
    throw new Mistake('include-cycle', range, `include cycle: ${names.join(' includes ')}`);
  }
  const name = win32.basename(file.path);
  const span = line.span(line.statementRange);
  return new Block(file, line.block, { kind: 'include', name, span, parent: line.block.expansion });
}

/** END in a macro ends the file that uses the macro. */
export function endFile({ block }: Line): void {
  for (const each of block.chain()) {
    each.ended = true;
    if (!each.expand) return;
  }
}
