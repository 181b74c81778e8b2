import { bind } from '../pass/definitions';
import { newValue, UNKNOWN, type Value } from '../symbols/value';
import { tokenize } from '../syntax/lexer';
import { ExpressionReader, type Names } from '../symbols/expression';
import { Mistake, quoted } from '../syntax/mistake';
import type { Pass } from '../pass/pass';

/** Defines a name from the project file or the command line. A mistake is shown at the start of the main file. */
export function predefine(pass: Pass, name: string, text: string): void {
  const top = pass.currentLine;
  const report = (problem: string): unknown =>
    pass.reporter.reportAt(
      { span: top.span({ start: 0, end: 0 }), expansion: undefined, order: -1 },
      new Mistake(
        'invalid-define',
        top.statementRange,
        `cannot define ${quoted(name)} as ${quoted(text)}: ${problem}`,
      ),
    );
  const [token] = tokenize(name);
  if (token?.kind !== 'name' || token.text !== name) return void report('that is not a name');
  let value = UNKNOWN;
  try {
    const operand = { start: 0, end: text.length, tokens: tokenize(text) };
    value = new ExpressionReader(earlierNames(pass), top, operand).whole();
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    report(error.message);
  }
  const entry = pass.symbols.add(token, 'number');
  entry.bindings.push({ order: -1, value: undefined });
  bind(pass, entry, entry.bindings[0], value);
}

function earlierNames({ symbols }: Pass): Names {
  return {
    isGuessing: () => false,
    valueOf(token): Value {
      const register = symbols.registers.named(token.text.toUpperCase());
      const value =
        symbols.entries.find(token.text)?.bindings[0].value ??
        (register && newValue('number', register.address));
      if (!value)
        throw new Mistake(
          'undefined-symbol',
          token,
          `${quoted(token.text)} is not a number, a register or an earlier define`,
        );
      return value;
    },
  };
}
