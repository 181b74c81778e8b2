import type { Span } from '../../toolchain/project';
import {
  isDefinition,
  numbersOf,
  occurrencesOn,
  type Lines,
  type Meaning,
  type Occurrence,
  type Source,
} from '../workspace';

export const tokenTypes = ['comment', 'function', 'macro', 'parameter', 'variable'] as const;
export const tokenModifiers = ['declaration', 'readonly', 'defaultLibrary'] as const;

export interface SemanticToken {
  span: Span;
  type: (typeof tokenTypes)[number];
  modifiers: (typeof tokenModifiers)[number][];
}

/** What a grammar cannot know: what each name is, and which lines are inactive. Those look like comments. */
export function semanticTokens(source: Source, lines: Lines = source.code): SemanticToken[] {
  return numbersOf(source.clamp(lines)).flatMap((line): SemanticToken[] => {
    if (!source.isInactive(line)) return occurrencesOn(source, line).map(tokenOf);
    const text = source.lines[line].trimEnd();
    return text
      ? [
          {
            span: source.span(line, { start: text.search(/\S/), end: text.length }),
            type: 'comment',
            modifiers: [],
          },
        ]
      : [];
  });
}

function tokenOf(occurrence: Occurrence): SemanticToken {
  const { span, meaning } = occurrence;
  const { symbol } = meaning;
  const applies = {
    declaration: isDefinition(occurrence),
    readonly: symbol?.kind === 'number' && !symbol.isRegister,
    defaultLibrary: symbol?.controlRegister !== undefined,
  };
  return { span, type: typeOf(meaning), modifiers: tokenModifiers.filter((name) => applies[name]) };
}

function typeOf({ symbol, parameterOf }: Meaning): SemanticToken['type'] {
  if (parameterOf) return 'parameter';
  if (!symbol || symbol.kind === 'label') return 'function';
  return symbol.kind === 'macro' ? 'macro' : 'variable';
}
