import { LimitExceeded, limits } from '../limits';
import { Block, type Line } from '../source/line';
import { Mistake, plural, quoted } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import type { Expansion } from '../program';
import { duplicate } from '../pass/definitions';
import { NameTable, newSymbol } from '../symbols/names';
import { keyOf } from '../symbols/symbol-table';
import { isWord, type Token } from '../syntax/lexer';
import { findDirective } from '../syntax/directives';
import { findMnemonic, type ParsedOperand } from '../syntax/line-parser';
import { isLocalLabel } from '../syntax/local-labels';
import { unbalanced } from './conditionals';
import { nameOf, operandsOf, settledNumber, wrongUsage } from './operand-reading';
import { argumentsOf, Substitution, type Body, type Macro } from '../pass/substitution';

export function defineMacro(pass: Pass, line: Line): void {
  const body = readBody(pass, line);
  // The name stands before MACRO, or after it, where a comma between it and the parameters is optional.
  const name = line.label ?? line.operands[0]?.tokens[0];
  if (!name || !isWord(name) || isLocalLabel(name.text)) throw wrongUsage(line);
  try {
    checkMacroName(pass, line, name);
    const parameters = line.label ? line.operands : withoutFirstToken(line.operands);
    parameters.forEach((operand, index) => addParameter(body, operand, index));
    const symbol = { ...newSymbol(name.text, 'macro'), definition: line.spanOf(name) ?? line.span(name) };
    if (pass.macros.size === limits.macros) throw new LimitExceeded(limits.macros, 'macros');
    pass.macros.add(name.text, { symbol, parameterCount: parameters.length, body });
  } catch (error) {
    pass.symbols.excuse(name);
    throw error;
  }
}

function checkMacroName(pass: Pass, line: Line, name: Token): void {
  if (name.kind !== 'name' || findMnemonic(name.text) || findDirective(name.text)?.block) {
    const message = `${name.text.toUpperCase()} has a meaning already; give the macro another name`;
    throw new Mistake('reserved-name', name, message);
  }
  const existing = pass.macros.spelled(name.text);
  if (existing) throw duplicate(name, line, existing.symbol);
}

function withoutFirstToken([first, ...others]: ParsedOperand[]): ParsedOperand[] {
  return first.tokens.length > 1 ? [{ ...first, tokens: first.tokens.slice(1) }, ...others] : others;
}

function addParameter({ parameters }: Body, operand: ParsedOperand, index: number): void {
  // A parameter may be called r1.
  const name = operand.tokens.length === 1 && isWord(operand.tokens[0]) ? operand.tokens[0] : nameOf(operand);
  if (parameters.spelled(name.text) !== undefined) {
    throw new Mistake('duplicate-symbol', name, `there is already a parameter ${quoted(name.text)}`);
  }
  parameters.add(name.text, { name: name.text, index });
}

export function useMacro(pass: Pass, line: Line, { symbol, parameterCount, body }: Macro): Block {
  pass.symbols.addReference(symbol, line.operation!, line);
  if (line.operands.length !== parameterCount) {
    const message = `${quoted(symbol.name)} takes ${plural(parameterCount, 'argument')}, not ${line.operands.length}`;
    const related = [{ span: symbol.definition!, message: 'the macro is defined here' }];
    for (const { tokens } of line.operands) tokens.forEach((token) => pass.symbols.excuse(token));
    throw new Mistake('invalid-operands', line.statementRange, message, { related });
  }
  return expand(pass, line, body, 'macro', symbol.name);
}

export function* repeat(pass: Pass, line: Line): Iterable<Block> {
  const body = readBody(pass, line);
  const count = settledNumber(pass, line);
  if (count === undefined || count < 0 || count > limits.repeatCount) {
    for (const { label } of body.lines) if (label) pass.symbols.excuse(label);
    if (count === undefined) return;
    if (count < 0) throw new Mistake('out-of-range', line.operands[0], `the count is negative: ${count}`);
    const message = `a count of ${count} is past REPT's limit of ${limits.repeatCount.toLocaleString('en')}`;
    throw new Mistake('limit-exceeded', line.operands[0], message);
  }
  for (let round = 0; round < count && !line.block.ended; round++) {
    const block = expand(pass, line, body, 'repeat', 'REPT');
    yield block;
    if (block.ended) return;
  }
}

function expand(pass: Pass, line: Line, body: Body, kind: Expansion['kind'], name: string): Block {
  if (line.block.depth >= limits.expansionDepth) {
    throw new LimitExceeded(
      limits.expansionDepth,
      `macros and repeats inside one another; does ${name} use itself without end?`,
    );
  }

  const args = kind === 'macro' ? argumentsOf(line) : [];
  const expansion = { kind, name, span: line.span(line.statementRange), parent: line.block.expansion };
  const noteRespelling = ({ text, start, end }: Token, meant: string, number: number): void => {
    const span = { file: body.file.path, line: number, start, end };
    pass.respellings.push({ word: text, meant, place: { span, expansion, order: line.order } });
  };
  const substitution = new Substitution(
    body,
    args,
    ++pass.expansionCount,
    pass.symbols,
    pass.assembly.budget,
    noteRespelling,
  );
  return new Block(body.file, line.block, expansion, (position) => substitution.lineAt(position));
}

/** Takes the lines up to the matching ENDM or ENDR out of the block. */
function readBody(pass: Pass, opening: Line): Body {
  const body: Body = { file: opening.block.file, lines: [], parameters: new NameTable(), locals: new Map() };
  const addLocal = (name: Token): unknown => body.locals.set(keyOf(name).toUpperCase(), name);
  for (let depth = 0, line; (line = pass.nextLine(opening.block, true));) {
    const { number, tokens, label, colon, directive, operands } = line;
    const isPlace = !directive?.names || directive.name === 'RAM_DS';
    if (label && isPlace && colon?.text !== '::' && label.origin === undefined) addLocal(label);
    if (directive?.name === 'LOCAL' && depth === 0)
      operands.forEach(({ tokens }) => tokens.forEach(addLocal));
    depth += directive?.block === 'body' ? 1 : directive?.block === 'endbody' ? -1 : 0;
    if (depth >= 0) {
      body.lines.push({ number, tokens, label });
    } else {
      if (label) body.lines.push({ number, tokens: tokens.slice(0, colon ? 2 : 1), label });
      return body;
    }
  }
  pass.hasUnreadLines = true;
  const { name } = opening.directive!;
  throw unbalanced(opening, `this ${name} has no ${name === 'MACRO' ? 'ENDM' : 'ENDR'}`);
}

export function declareLocal(pass: Pass, line: Line): void {
  demandExpansion(line);
  for (const name of operandsOf(line, 1, Infinity).map(nameOf)) {
    pass.declaredLocal.add(keyOf(name).toUpperCase());
    pass.symbols.mention(name, line);
  }
}

export function exitExpansion(_: Pass, line: Line): void {
  demandExpansion(line);
  line.block.ended = true;
}

function demandExpansion(line: Line): void {
  if (!line.block.expand)
    throw unbalanced(line, `${line.directive!.name} belongs in the body of a macro or REPT`);
}
