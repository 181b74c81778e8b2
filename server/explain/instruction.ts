import { describeForm, type Directive } from '../../toolchain/assembler';
import {
  conditions,
  fieldNamed,
  formsOn,
  mnemonics,
  peripheralOf,
  specialCycles,
  type Device,
  type Form,
  type Mnemonic,
  type MnemonicInfo,
} from '../../chip';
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
export function describeInstruction(device: Device, mnemonic: Mnemonic, used?: Form): string {
  const { core } = device;
  const info = infoOn(device, mnemonic);
  const forms = formsOn(core, mnemonic).toSorted((a, b) => a.length - b.length || a.cycles - b.cycles);
  if (forms.length === 0)
    return lines(title(mnemonic, info.title), escape(`Only on the full core, so not on the ${device.name}.`));
  const costOf = (form: Form): string =>
    `${count(form.length, 'byte')}, ${describeFormCycles(form, core.IPH !== undefined)}`;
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

/** The table tells of the S3F80J9. This leaves out what another chip lacks. */
function infoOn(device: Device, mnemonic: Mnemonic): MnemonicInfo {
  const { SYM, SPL, name } = device.core;
  const { operation, flags, note, ...info } = mnemonics[mnemonic];
  const isFull = name === 'SAM88RC';
  const noteHolds: Partial<Record<Mnemonic, boolean>> = {
    CALL: isFull,
    IRET: isFull,
    PUSH: isFull,
    SB0: device.isFullyKnown,
    SB1: device.isFullyKnown,
    LDC: peripheralOf(device, 'flash') !== undefined,
    STOP: peripheralOf(device, 'power')?.stopControl !== undefined,
  };
  return {
    ...info,
    operation: operation.replace('SYM.0', `SYM.${fieldNamed(SYM, 'enable').low}`).replaceAll('SPL', SPL.name),
    flags: isFull ? flags : flags.slice(0, 4),
    note: noteHolds[mnemonic] === false ? undefined : note,
  };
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

export function describeFormCycles({ mnemonic, cycles }: Form, hasFastInterrupts = true): string {
  if (mnemonic === 'DIV') return `${cycles} cycles (${specialCycles.divideByZero} by zero)`;
  return `${cycles} cycles${mnemonic === 'IRET' && hasFastInterrupts ? ` (${specialCycles.fastInterruptReturn} if fast)` : ''}`;
}

export function describeFlags(flags: string): string {
  const groups = flagEffects.flatMap(([mark, effect]) => {
    const names = flagNames.filter((_, index) => flags[index] === mark);
    return names.length > 0 ? `${names.join(', ')} ${effect}` : [];
  });
  return groups.join('; ') || 'none affected';
}
