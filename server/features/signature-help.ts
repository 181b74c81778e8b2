import { demands, describeOperand, type Directive, type Range } from '../../toolchain/assembler';
import { formsOn, mnemonics, type Form } from '../../chip';
import { count } from '../explain/markdown';
import { bodyOf, type Position, type Source } from '../workspace';
import { modesOf, spellingsFor, typingAt, type Typing } from './cursor-context';

export interface Signature {
  label: string;
  /** Where each parameter is in the label. */
  parameters: Range[];
  documentation?: string;
}

export interface SignatureHelp {
  signatures: Signature[];
  activeSignature: number;
  activeParameter: number;
}

export function signatureHelp(source: Source, { line, column }: Position): SignatureHelp | undefined {
  const typing = line <= source.code.last ? typingAt(source, source.lines[line], column) : undefined;
  if (!typing?.operand) return undefined;
  const { mnemonic, directive, operation } = typing.parsed;
  if (mnemonic) return ofInstruction(source, typing);

  const macro = source.build.findMacro(operation!.text);
  const parameters = macro && bodyOf(source.build, macro)?.parameters.map(({ name }) => name);
  const only = parameters
    ? signature(`${macro.name} `, parameters, ', ')
    : directive && ofDirective(directive);
  if (!only?.parameters.length) return undefined;
  const activeParameter = only.label.endsWith('…') ? 0 : typing.operand.index;
  return { signatures: [only], activeSignature: 0, activeParameter };
}

/** Every form is listed, and the first that fits what is typed is the active one. */
function ofInstruction(source: Source, { parsed, operand }: Typing): SignatureHelp | undefined {
  const forms = formsOn(source.program.device.core, parsed.mnemonic!);
  if (!forms[0]?.operands.length) return undefined;
  const { index, before } = operand!;
  const open = spellingsFor(source, parsed);
  const active = open.find(({ kinds }) => modesOf(before).includes(demands[kinds[index]].mode)) ?? open.at(0);
  return {
    signatures: forms.map(ofForm),
    activeSignature: active ? forms.indexOf(active.form) : 0,
    activeParameter: index + (active ? active.form.operands.length - active.kinds.length : 0),
  };
}

function ofForm({ mnemonic, operands, length, cycles }: Form): Signature {
  const documentation = `${mnemonics[mnemonic].title}: ${count(length, 'byte')}, ${count(cycles, 'cycle')}`;
  return { ...signature(`${mnemonic} `, operands.map(describeOperand), ','), documentation };
}

function ofDirective({ name, syntax, doc }: Directive): Signature {
  const from = syntax.indexOf(name) + name.length;
  const parameters = [...syntax.slice(from).matchAll(/[\w"|]+/g)].map(({ index, 0: word }) => ({
    start: from + index,
    end: from + index + word.length,
  }));
  return { label: syntax, parameters, documentation: doc };
}

function signature(head: string, names: string[], separator: string): Signature {
  const parameters = names.map((_, index) => {
    const end = (head + names.slice(0, index + 1).join(separator)).length;
    return { start: end - names[index].length, end };
  });
  return { label: head + names.join(separator), parameters };
}
