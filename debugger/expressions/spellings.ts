// What users of gdb, Keil, C and the data sheet type, turned into our own syntax.
// It is tried only on text that does not parse as it stands, so it takes no name from the program.

type Spelling = [pattern: RegExp, rewrite: (...parts: string[]) => string];

const working = (number: string): string => `0C${Number(number).toString(16).toUpperCase()}H`;

const dataSheet: Spelling[] = [
  [/\b(bank ?[01]|set ?[12])\b/gi, (space) => space.replace(' ', '')],
  [/\bset1(?:[.,:] ?| )(?=bank[01]\b)/gi, () => ''],
  [/\b(bank[01]|set[12]|prime|reg|code)(?:::?|->| +)(?=[\w$])/gi, (space) => `${space}.`],
  [/\b(bank[01]|set[12]|prime|reg|code)\((\w+)\)/gi, (space, address) => `${space}[${address}]`],
  [/\b((?:bank[01]|set[12]|prime|reg|code)\[\w+):(?=\w+\])/gi, (start) => `${start}..`],
  [/\[(\d+):(\d+)\]/g, (high, low) => `.${high}-.${low}`],
  [/^(\w+)H:\1L\b/i, (word) => word],
  [/^R(\d+):R(\d+)\b/i, (high, low) => (+low === +high + 1 ? `RR${high}` : `(R${high} << 8 | R${low})`)],
  [/^R(1[0-5]|\d) ?\.\. ?R(1[0-5]|\d)\b/i, (first, last) => `reg[${working(first)}..${working(last)}]`],
  [/^(\d\w* ?\.\. ?\d\w*)/, (range) => `reg[${range}]`],
];

const gdb: Spelling[] = [
  [/^(?:p|print|display)? ?\/([a-z]) +([\w$@#*&(].*)/, (format, value) => `${value},${format}`],
  [/^(?:p|print|display|set var|set) +(?=[\w$@#(])/, () => ''],
  [/^x\/(\d*)b?([a-z]?)b? +(&?[\w$#].*)/, (count, format, at) => `*(${at}),${count || 1},${format || 'x'}`],
  [/(?<=[\w\])])@(\d+)/, (count) => `,${count}`],
];

const keilAndC: Spelling[] = [
  [/^([CD]):(\d\w*)/i, (type, address) => `${/c/i.test(type) ? 'code' : 'reg'}[${address}]`],
  [/^I:(\d\w*)/i, (address) => `#0[${address}]`],
  [/^\[(\d\w*|RR?\d+)\]/i, (pointer) => `(*${pointer})`],
  [/\((?:volatile )?(?:unsigned char|char|uint8_t) ?\*\)/g, () => ''],
  [/(?<=\w)->(?=\w)/g, () => '.'],
  [/, ?(\d+)([xusc])$/i, (count, format) => `,${count},${format}`],
];

export function inOurSpelling(text: string): string {
  return [...dataSheet, ...gdb, ...keilAndC].reduce(
    (result, [pattern, rewrite]) => result.replace(pattern, (_, ...parts) => rewrite(...parts)),
    text.trim(),
  );
}
