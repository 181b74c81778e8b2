// A local label, `@loop` or `1$`, is known only between two ordinary labels. `@loop` is also how a pointer is written.
import { formsOf, type Mnemonic } from '../../../chip';
import { isWord, tokenize, type Token } from './lexer';

/** Whether the file defines a label of this name, such as `@loop`. */
export type HasLabel = (name: string) => boolean;

export function isLocalLabel(name: string): boolean {
  return name[0] === '@' || (name[0] >= '0' && name[0] <= '9' && name.endsWith('$'));
}

/** Whether the text is one name and nothing else. */
export function isName(text: string): boolean {
  const [token] = joinLabel(tokenize(text));
  return token?.kind === 'name' && token.text === text;
}

const labelsByFile = new WeakMap<readonly string[], Set<string | undefined>>();

/** It reads the lines only when it is first asked. */
export function labelsIn(lines: readonly string[]): HasLabel {
  return (name) => {
    if (!labelsByFile.has(lines))
      labelsByFile.set(lines, new Set(lines.map((line) => /^\s*(@[\w?$]+)/.exec(line)?.[1].toUpperCase())));
    return labelsByFile.get(lines)!.has(name.toUpperCase());
  };
}

/** Makes one name of the `@` and the word that begin a line. */
export function joinLabel(tokens: Token[]): Token[] {
  const name = nameAt(tokens, 0);
  return name ? [name, ...tokens.slice(2)] : tokens;
}

/** Does the same in the operands, which start at `from`, wherever no pointer is meant. */
export function joinOperands(
  tokens: Token[],
  from: number,
  mnemonic: Mnemonic | undefined,
  hasLabel: HasLabel,
): Token[] {
  if (!tokens.some(({ text }) => text === '@')) return tokens;
  const joined = tokens.slice(0, from);
  for (let index = from, operand = 0; index < tokens.length; index++) {
    const before = tokens[index - 1].text;
    if (before === ',') operand++;
    const name = before === '\\' ? undefined : nameAt(tokens, index);
    const startsOperand = index === from || before === ',';
    const isLabel = name && (!startsOperand || meansLabel(name.text, mnemonic, operand, hasLabel));
    joined.push(isLabel ? name : tokens[index]);
    if (isLabel) index++;
  }
  return joined;
}

/** Where both could stand, as after CALL or in a macro's arguments, it is a label if the file has one of that name. */
function meansLabel(
  name: string,
  mnemonic: Mnemonic | undefined,
  operand: number,
  hasLabel: HasLabel,
): boolean {
  if (!mnemonic) return hasLabel(name);
  // A jump's condition may be left out, so its target may be the first operand too.
  const kinds = formsOf(mnemonic).map(({ operands }) => operands[operands[0] === 'cc' ? 1 : operand]);
  if (kinds.includes('ra')) return !/^@RR?\d+$/i.test(name) || hasLabel(name);
  return (kinds.includes('da') || kinds.includes('ma')) && hasLabel(name);
}

function nameAt(tokens: Token[], index: number): Token | undefined {
  const [at, word] = [tokens[index], tokens[index + 1]];
  if (at?.text !== '@' || word?.start !== at.end || !(isWord(word) || word.kind === 'number'))
    return undefined;
  return { ...word, kind: 'name', text: `@${word.text}`, start: at.start, value: NaN };
}
