// Says why operands fit no form of their instruction, and what would.
import { formsOf, type Form, type Mnemonic } from '../../../chip';
import type { Line } from '../source/line';
import { insertAt, Mistake, plural, replaceWith, type Replacement } from '../syntax/mistake';
import { describeForm } from './form-text';
import { conditionOf, demands, meets, type Argument } from './operands';

function itsForms(all: readonly Form[]): string {
  const forms = all.map(describeForm);
  return forms.length === 1 ? `its form is ${forms[0]}` : `its forms are ${forms.join(' | ')}`;
}

/** This comes before the operands are read, as a stray condition would pass for an undefined name. */
export function checkOperandCount(line: Line, all: readonly Form[]): void {
  const { operands } = line;
  const { mnemonic, operands: kinds } = all[0];
  const isJump = kinds[0] === 'cc';
  if (operands.length === kinds.length || (isJump && operands.length === 1)) return;
  if (!isJump && operands.length === kinds.length + 1 && conditionOf(operands[0]) !== undefined) {
    const message = `${mnemonic} cannot have a condition; jump around it with JR and the opposite condition`;
    throw new Mistake('invalid-operands', operands[0], message);
  }
  const surplus = operands.slice(kinds.length);
  const range =
    surplus.length > 0 ? { start: surplus[0].start, end: surplus.at(-1)!.end } : line.statementRange;
  const count = isJump ? 'a target, or a condition and a target' : plural(kinds.length, 'operand');
  const message = kinds.length === 0 ? 'no operands' : `${count}; ${itsForms(all)}`;
  throw new Mistake('invalid-operands', range, `${mnemonic} takes ${message}`);
}

/** Blames the first operand at which the last of the forms drops out. */
export function mismatch(all: readonly Form[], written: Argument[]): Mistake {
  let forms = all.filter(({ operands }) => operands.length === written.length);
  for (let index = 0; ; index++) {
    const remaining = forms.filter(({ operands }) => meets(written[index], demands[operands[index]]));
    if (remaining.length === 0) {
      const { problem, fix } = explain(all[0].mnemonic, forms, written, index);
      return new Mistake('invalid-operands', written[index].range, `${problem}; ${itsForms(all)}`, {
        fix,
      });
    }
    forms = remaining;
  }
}

function explain(
  mnemonic: Mnemonic,
  forms: Form[],
  written: Argument[],
  index: number,
): { problem: string; fix?: Replacement } {
  const { mode, value, range } = written[index];
  const wanted = forms.map(({ operands }) => demands[operands[index]]);
  const role = roleOf(forms[0], index);
  const modes = new Set(wanted.map((demand) => demand.mode));
  const takes = wanted.flatMap((demand) => (demand.mode === mode ? demand.takes : []));

  if (mnemonic === 'JP' && mode === 'indirect' && written.length === 2) {
    return {
      problem: 'JP through a pair cannot have a condition; jump around it with JR and the opposite condition',
    };
  }
  if (mode === 'direct' && value.kind === 'number' && modes.has('immediate') && takes.length === 0) {
    return {
      problem: `${mnemonic} takes an immediate ${role} here, so put # before it`,
      fix: insertAt(range.start, '#'),
    };
  }
  if (takes.length === 0) {
    const isPossible = formsOf(mnemonic).some(({ operands }) => demands[operands[index]]?.mode === mode);
    const what = mode === 'direct' && modes.has('bit') ? 'whole register as its' : mode;
    return {
      problem: `${mnemonic} has no ${what} ${role}${isPossible && index > 0 ? ' with this destination' : ''}`,
    };
  }
  const needs = `${mnemonic} needs`;
  const place = mode === 'indirect' ? 'pointer' : mode === 'indexed' ? 'index' : role;
  if (takes.includes('pair')) {
    const isPlain =
      value.kind === 'register' && !value.symbol && value.number % 2 === 0 && mode !== 'indexed';
    const pair = `${mode === 'indirect' ? '@' : ''}RR${value.number}`;
    return {
      problem: `${needs} a ${takes.includes('number') ? 'register' : 'working'} pair, such as ${isPlain ? pair : 'RR2'}, as its ${place}`,
      fix: isPlain ? replaceWith(range, pair) : undefined,
    };
  }
  if (!takes.includes('register'))
    return { problem: `${needs} an address as its ${place}, not a working ${value.kind}` };
  if (value.kind === 'pair') return { problem: `${needs} a single register as its ${place}, not a pair` };
  return { problem: `${needs} a working register, R0 to R15, as its ${place}` };
}

function roleOf({ operands }: Form, index: number): string {
  if (operands[index] === 'ra' || operands[index] === 'da') return 'target';
  if (operands.length === 1 || operands.includes('ra')) return 'operand';
  return index === 0 ? 'destination' : 'source';
}
