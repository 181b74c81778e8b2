// Offers what can stand at the cursor. `typingAt` tells where in the line that is; operands.ts takes it from there.
import { directives, type ParsedLine } from '../../../toolchain/assembler';
import { defaultDevice, formsOn, mnemonics, type Device, type Mnemonic } from '../../../chip';
import snippets from '../../../syntaxes/snippets.json';
import { describeDirective, describeInstruction } from '../../explain/instruction';
import { takesText, type Position, type Source, type Workspace } from '../../workspace';
import { typingAt } from '../cursor-context';
import type { Completion, Completions } from './item';
import { symbolItem } from './names';
import { operandItems } from './operands';
import { completePath } from './paths';

export type { Completion, CompletionKind, Completions } from './item';

export function complete(workspace: Workspace, path: string, position: Position): Completions | undefined {
  const { line, column } = position;
  const found = sourceForTyping(workspace, path, line);
  if (!found || line > found.source.code.last) return undefined;
  const { source, text } = found;
  const paths = completePath(workspace.files, source, position);
  if (paths) return paths;

  const typing = typingAt(source, text, column);
  if (!typing || takesText(typing.parsed)) return undefined;
  const { parsed, word, operand } = typing;
  const typed = text.slice(word.start, column);
  const isAfterName = operand?.index === 0 && !parsed.label && !isKnown(source, parsed);
  const items =
    operand && !isAfterName
      ? operandItems(source, line, parsed, operand, typed)
      : operationItems(source, parsed, typed, isAfterName);
  return { span: source.span(line, word), items };
}

/**
 * Typing within an instruction changes no name, nor the state that the instruction starts in. So the last analysis
 * still holds, and the list need not wait for the next.
 */
function sourceForTyping(
  workspace: Workspace,
  path: string,
  line: number,
): { source: Source; text: string } | undefined {
  const last = workspace.beforeTyping(path, line);
  if (last) {
    const [before, now] = [last.source.parsed(line), last.source.parse(last.text)];
    const isPlain = (parsed: ParsedLine): boolean =>
      parsed.mnemonic !== undefined || !isKnown(last.source, parsed);
    const isAlike = before.label?.text === now.label?.text && before.mnemonic === now.mnemonic;
    if (isAlike && isPlain(before) && isPlain(now)) return last;
  }
  const source = workspace.sourceOf(path);
  return source && { source, text: source.lines[line] ?? '' };
}

function isKnown({ build }: Source, { mnemonic, directive, operation }: ParsedLine): boolean {
  return (mnemonic ?? directive ?? (operation && build.findMacro(operation.text))) !== undefined;
}

/** After an indented name, only a directive that defines the name can follow. */
function operationItems(
  { build, program }: Source,
  { label, operation }: ParsedLine,
  typed: string,
  isAfterName: boolean,
): Completion[] {
  const dot = typed.startsWith('.') ? '.' : '';
  const directiveItems = directives
    .filter(({ names }) => names || !isAfterName)
    .map((directive): Completion => ({
      label: dot + directive.name,
      kind: 'directive',
      detail: directive.syntax,
      documentation: () => describeDirective(directive),
    }));
  if (dot || isAfterName) return directiveItems;
  const instructionItems = (Object.keys(mnemonics) as Mnemonic[])
    .filter((each) => formsOn(program.device.core, each).length > 0)
    .map((label): Completion => ({
      label,
      kind: 'instruction',
      detail: mnemonics[label].title,
      documentation: () => describeInstruction(program.device, label),
    }));
  const hasLabel = label !== undefined && operation !== undefined;
  const macros = program.symbols.filter(({ kind }) => kind === 'macro');
  return [
    ...instructionItems,
    ...macros.map((macro) => symbolItem(build, macro)),
    ...directiveItems,
    ...snippetItems(program.device).filter(({ startsAtMargin }) => !startsAtMargin || !hasLabel),
  ];
}

/** They are written for the default device, and so serve any that has its peripherals. */
function snippetItems({ registers }: Device): Completion[] {
  if (!defaultDevice.registers.all.every(({ name }) => registers.named(name)?.isModelled)) return [];
  return Object.values(snippets).map(({ keyword, description, body }) => ({
    label: keyword,
    kind: 'snippet',
    detail: description,
    text: body.join('\n'),
    startsAtMargin: body.some((line) => line.startsWith(' ')),
  }));
}
