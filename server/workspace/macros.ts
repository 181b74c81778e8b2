import type { ParsedLine, Range, Token } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import type { Lines } from './places';

interface Text {
  lines: readonly string[];
  parsed(line: number): ParsedLine;
  span(line: number, range: Range): Span;
}

export interface MacroName {
  name: string;
  definition: Span;
}

/** From MACRO to ENDM. */
export interface MacroBody extends Lines {
  name: string;
  parameters: MacroName[];
  /** Its labels, and the names that LOCAL declares. */
  locals: MacroName[];
}

/** From the text, as the assembler says nothing of a macro that is unused, inactive or still lacks its ENDM. */
export function macroBodies(source: Text): MacroBody[] {
  const bodies: MacroBody[] = [];
  source.lines.forEach((text, line) => {
    if (/macro/i.test(text) && source.parsed(line).directive?.name === 'MACRO')
      bodies.push(bodyFrom(source, line));
  });
  return bodies;
}

function bodyFrom(source: Text, first: number): MacroBody {
  const namesOn = (line: number, tokens: Token[]): MacroName[] =>
    tokens.map((token) => ({ name: token.text, definition: source.span(line, token) }));
  const operandsOn = (line: number): Token[] => source.parsed(line).operands.flatMap(({ tokens }) => tokens);
  const { label } = source.parsed(first);
  const [name, ...parameters] = namesOn(first, [...(label ? [label] : []), ...operandsOn(first)]);

  const [labels, declared]: MacroName[][] = [[], []];
  let last = first;
  for (let depth = 1; depth > 0 && last < source.lines.length - 1;) {
    const { label, colon, directive } = source.parsed(++last);
    const isPlace = !directive?.names || directive.name === 'RAM_DS';
    if (label && isPlace && colon?.text !== '::') labels.push(...namesOn(last, [label]));
    if (directive?.name === 'LOCAL') declared.push(...namesOn(last, operandsOn(last)));
    depth += directive?.block === 'body' ? 1 : directive?.block === 'endbody' ? -1 : 0;
  }
  return { name: name?.name ?? '', first, last, parameters, locals: [...labels, ...declared] };
}
