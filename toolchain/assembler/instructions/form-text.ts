import type { Form, OperandKind } from '../../../chip';

// prettier-ignore
const operandTexts: Record<OperandKind, string> = {
  'r': 'Rn', 'rr': 'RRn', 'R': 'reg', 'RR': 'pair',
  '@r': '@Rn', '@rr': '@RRn', '@R': '@reg', '@RR': '@pair',
  'r.b': 'Rn.bit', 'R.b': 'reg.bit',
  '#i': '#byte', '#w': '#word', '#rp': '#base', '#ia': '#pointer',
  '#x[r]': '#base[Rn]', '#xs[rr]': '#short[RRn]', '#xl[rr]': '#long[RRn]',
  'cc': 'cc', 'ra': 'target', 'da': 'target', 'ma': 'address',
};

/** `reg` and `pair` stand for an address as well as for a working register or pair. */
export function describeOperand(kind: OperandKind): string {
  return operandTexts[kind];
}

/** As a programmer would write it: `ADD Rn,@Rn`, `JR [cc,]target`. */
export function describeForm({ mnemonic, operands }: Form): string {
  return `${mnemonic} ${operands.map(describeOperand).join(',').replace('cc,', '[cc,]')}`.trimEnd();
}
