import { describeForm, type Directive } from '../../toolchain/assembler';
import { conditions, formsOf, mnemonics, specialCycles, type Form, type Mnemonic } from '../../chip';
import { code, codeBlock, count, escape, facts, labelledRows, lines, paragraphs, title } from './markdown';
import { Sign } from './register';

const flagNames = ['C', 'Z', 'S', 'V', 'D', 'H'];
const flagEffects = [
  ['*', 'affected'],
  ['0', 'cleared'],
  ['1', 'set'],
  ['?', 'undefined'],
];

/** The forms are grouped by their cost, and `used` is marked among them. */
export function describeInstruction(mnemonic: Mnemonic, used?: Form): string {
  const info = mnemonics[mnemonic];
  const forms = formsOf(mnemonic).toSorted((a, b) => a.length - b.length || a.cycles - b.cycles);
  const costOf = (form: Form): string => `${count(form.length, 'byte')}, ${describeFormCycles(form)}`;
  const shown = (form: Form): string =>
    form === used ? `**${Sign.line} ${escape(describeForm(form))}**` : escape(describeForm(form));
  const rows = [...new Set(forms.map(costOf))].map((label) => ({
    label,
    pieces: [...new Set(forms.filter((form) => costOf(form) === label).map(shown))],
  }));
  const isSaidAlready = forms.length === 1 && used !== undefined && !rows[0].label.includes('(');
  return paragraphs(
    lines(
      facts(title(mnemonic, info.title), code(info.operation)),
      `Flags: ${describeFlags(info.flags)}.`,
      info.note && escape(info.note),
    ),
    !isSaidAlready && lines(...labelledRows(rows)),
  );
}

export function describeDirective({ name, aliases, syntax, doc }: Directive): string {
  return paragraphs(
    title(name, doc),
    codeBlock(syntax),
    aliases.length > 0 && `Also written ${aliases.map(code).join(', ')}.`,
  );
}

export function describeCondition(conditionCode: number): string {
  const { names, meaning, test } = conditions[conditionCode];
  const opposite = conditions[conditionCode ^ 8].names.join(', ');
  return lines(title(names.join(', '), meaning), `Jumps if ${code(test)}. The opposite is ${opposite}.`);
}

export function describeFormCycles({ mnemonic, cycles }: Form): string {
  if (mnemonic === 'DIV') return `${cycles} cycles (${specialCycles.divideByZero} by zero)`;
  return `${cycles} cycles${mnemonic === 'IRET' ? ` (${specialCycles.fastInterruptReturn} if fast)` : ''}`;
}

export function describeFlags(flags: string): string {
  const groups = flagEffects.flatMap(([mark, effect]) => {
    const names = flagNames.filter((_, index) => flags[index] === mark);
    return names.length > 0 ? `${names.join(', ')} ${effect}` : [];
  });
  return groups.join('; ') || 'none affected';
}
