import { forms, type Form, type Mnemonic } from '../../../chip';
import { SHORT_OFFSET } from './fields';
import { demands, shapeOf, type Argument } from './operands';

/** Each mnemonic's forms, with the set of shapes that each operand may have. */
const candidates = new Map<Mnemonic, { form: Form; shapes: number[]; shortOffsetAt: number }[]>();
for (const form of forms) {
  const shapes = form.operands.map((operand) => {
    const { mode, takes } = demands[operand];
    return takes.reduce((set, kind) => set | shapeOf(mode, kind), 0);
  });
  if (!candidates.has(form.mnemonic)) candidates.set(form.mnemonic, []);
  candidates.get(form.mnemonic)!.push({ form, shapes, shortOffsetAt: form.operands.indexOf('#xs[rr]') });
}

/** The first form that fits, which is the shortest. */
export function chooseForm(
  mnemonic: Mnemonic,
  written: Argument[],
  prefersLongOffset: boolean,
): Form | undefined {
  const all = candidates.get(mnemonic)!;
  for (let index = 0; index < all.length; index++) {
    const { form, shapes, shortOffsetAt } = all[index];
    let matched = 0;
    while (matched < written.length && shapes[matched] & written[matched].shape) matched++;
    if (matched < written.length || matched < shapes.length) continue;
    if (shortOffsetAt < 0 || isShort(written[shortOffsetAt], prefersLongOffset)) return form;
  }
  return undefined;
}

/** An offset still to come is most often a table's address. RR0 has no long form. */
function isShort({ value, offset }: Argument, prefersLong: boolean): boolean {
  const { kind, number } = offset!;
  if (value.number !== 0 && (prefersLong || kind === 'unknown')) return false;
  return number >= SHORT_OFFSET.min && number <= SHORT_OFFSET.max;
}
