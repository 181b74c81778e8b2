import { conditionCodes, formsOn, isMnemonic, mnemonics } from '../../../chip';
import { closestName } from '../symbols/suggestions';
import { directives } from '../syntax/directives';
import { Mistake, quoted, replaceWith } from '../syntax/mistake';
import type { Pass } from '../pass/pass';

const keywords = [...Object.keys(mnemonics), ...directives.map(({ name }) => name)];

/** What programmers of other processors type. */
export const usualNames = new Map([
  ...Object.entries({ MOV: 'LD', JMP: 'JP', CMP: 'CP', MUL: 'MULT', RETI: 'IRET', NOT: 'COM', HALT: 'IDLE' }),
  ...Object.entries({
    SEI: 'EI',
    CLI: 'DI',
    RTS: 'RET',
    RETURN: 'RET',
    RTI: 'IRET',
    RETFIE: 'IRET',
    JSR: 'CALL',
  }),
  ...Object.entries({
    CLC: 'RCF',
    SEC: 'SCF',
    STC: 'SCF',
    CMC: 'CCF',
    HLT: 'IDLE',
    SLEEP: 'IDLE',
    GOTO: 'JP',
  }),
  ...Object.entries({ WAIT: 'WFI', RTN: 'RET' }),
  ...[...conditionCodes.keys()].map((condition): [string, string] => [`J${condition}`, `JP ${condition},`]),
]);

export function likelyOperation(word: string, macroNames: string[]): string | undefined {
  const upper = word.toUpperCase();
  return usualNames.get(upper) ?? closestName(upper.replace(/^\./, ''), [...keywords, ...macroNames]);
}

/** Waits for the end of the pass, as a macro may be defined too late or in a file that is missing. */
export function reportUnknownOperations(pass: Pass): void {
  const macroNames = pass.macros
    .values()
    .slice(0, 1000)
    .map(({ symbol }) => symbol.name);
  for (const line of pass.unknownOperations) {
    const operation = line.operation!;
    const upper = operation.text.toUpperCase();
    const name = quoted(operation.text);
    const macro = pass.macros.find(operation.text);
    // In `JMP loop` at the margin, JMP passes for a label, and its operand for the operation.
    const { label, colon } = line;
    const misspelt =
      label && !colon && pass.symbols.find(operation) && likelyOperation(label.text, macroNames);
    if (macro) {
      const related = [{ span: macro.symbol.definition!, message: 'the macro is defined here' }];
      const message = `the macro ${name} is used before it is defined; move its definition up`;
      pass.report(line, new Mistake('unknown-operation', operation, message, { related }));
    } else if (misspelt) {
      const message = `${quoted(label!.text)} is not an instruction, a directive or a macro; did you mean ${misspelt}?`;
      pass.report(
        line,
        new Mistake('unknown-operation', label!, message, { fix: replaceWith(label!, misspelt) }),
      );
    } else if (!pass.hasUnreadLines && !pass.symbols.excused.has(upper)) {
      const likely = likelyOperation(upper, macroNames);
      const isLacking =
        likely && isMnemonic(likely) && formsOn(pass.assembly.device.core, likely).length === 0;
      const closest = isLacking ? undefined : likely;
      const labelAdvice =
        line.label || line.operands.length > 0 ? '' : '; a label needs a colon unless it is in column 1';
      const message = `${name} is not an instruction, a directive or a macro${closest ? `; did you mean ${closest}?` : labelAdvice}`;
      const fix = closest ? replaceWith(operation, closest) : undefined;
      pass.report(line, new Mistake('unknown-operation', operation, message, { fix }));
    }
  }
  // The word may have been meant as a label.
  for (const { operation } of pass.unknownOperations) pass.symbols.excuse(operation!);
}
