import { describeForm, type Directive } from '../../toolchain/assembler';
import { conditions, formsOf, mnemonics, specialCycles, type Form, type Mnemonic } from '../../chip';
import { code, codeBlock, escape, paragraphs, table, title } from './markdown';

const flagNames = ['C', 'Z', 'S', 'V', 'D', 'H'];
const flagEffects = [
  ['*', 'affected'],
  ['0', 'cleared'],
  ['1', 'set'],
  ['?', 'undefined'],
];

/** `used` is marked among the forms. */
export function describeInstruction(mnemonic: Mnemonic, used?: Form): string {
  const info = mnemonics[mnemonic];
  const rows = formsOf(mnemonic).map((form) => {
    const text = code(describeForm(form));
    return [form === used ? `**${text}**` : text, `${form.length}`, cyclesOf(form)];
  });
  return paragraphs(
    title(mnemonic, info.title),
    codeBlock([info.operation], 'text'),
    info.note && escape(info.note),
    `Flags: ${describeFlags(info.flags)}.`,
    table(['Form', 'Bytes', 'Cycles'], rows),
  );
}

export function describeDirective({ name, aliases, syntax, doc }: Directive): string {
  return paragraphs(
    title(name, doc),
    codeBlock([syntax]),
    aliases.length > 0 && `Also written ${aliases.map(code).join(', ')}.`,
  );
}

export function describeCondition(conditionCode: number): string {
  const { names, meaning, test } = conditions[conditionCode];
  const opposite = conditions[conditionCode ^ 8].names.join(', ');
  return paragraphs(title(names.join(', '), meaning), `Jumps if ${code(test)}. The opposite is ${opposite}.`);
}

function cyclesOf({ mnemonic, cycles }: Form): string {
  if (mnemonic === 'DIV') return `${cycles} (${specialCycles.divideByZero} by zero)`;
  return mnemonic === 'IRET' ? `${cycles} (${specialCycles.fastInterruptReturn} if fast)` : `${cycles}`;
}

function describeFlags(flags: string): string {
  const groups = flagEffects.flatMap(([mark, effect]) => {
    const names = flagNames.filter((_, index) => flags[index] === mark);
    return names.length > 0 ? `${names.join(', ')} ${effect}` : [];
  });
  return groups.join('; ') || 'none affected';
}
