// Numbers and names that have a value, though plainly not the one that was meant.
import { hex, memoryAt, SYSTEM_START, targetOf } from '../../../chip';
import type { Fix } from '../../project/diagnostic';
import { isAddressKind } from '../instructions/fields';
import type { Pass } from '../pass/pass';
import type { ProgramSymbol } from '../program';
import type { Line } from '../source/line';
import { closestName } from '../symbols/suggestions';
import type { Token } from '../syntax/lexer';
import { parseLine, type ParsedOperand } from '../syntax/line-parser';
import { insertAt, Mistake, quoted, replaceWith, type Replacement } from '../syntax/mistake';

/** Working out a fix takes time in proportion to the program. */
const MOST_FIXES = 100;

export function checkValues(pass: Pass): void {
  let labels: string[] | undefined;
  const closestLabel = (word: string): string | undefined => {
    labels ??= pass.symbols.entries
      .values()
      .flatMap(({ symbol }) => (symbol.kind === 'label' && !symbol.local ? symbol.name : []));
    return pass.reporter.count < MOST_FIXES ? closestName(word, labels) : undefined;
  };
  for (const line of pass.lines) {
    if (line.hasDiagnostic) continue;
    if (!line.directive?.takesText) line.paddedNumbers?.forEach((token) => checkNumber(pass, line, token));
    if (line.statement) checkAddresses(pass, line, closestLabel);
    if (line.directive?.block === 'if' || line.directive?.block === 'else') checkTestedName(pass, line);
  }
  checkRespellings(pass);
  checkLabelsAboveOrg(pass);
}

function checkNumber(pass: Pass, line: Line, token: Token): void {
  const { text, value } = token;
  const meant = value > 1 && token.origin === undefined && meantNumber(line, text);
  if (!meant) return;
  const base = /H$/i.test(text) ? 'hexadecimal' : 'decimal';
  const message = `${text} is ${base}, and comes to ${hex(value)}; did you mean ${meant}?`;
  const plain = {
    ...replaceWith(token, text.replace(/^0+(?=\d)/, '')),
    title: `Keep it ${base}, without the zeros`,
  };
  const fix = [replaceWith(token, meant), plain];
  pass.report(line, new Mistake('doubtful-number', token, message, { fix }));
}

/** Zeros in front pad a column of decimal numbers too, but only up to the width of the largest. */
function meantNumber({ directive, statement }: Line, text: string): string | undefined {
  const isByte = directive?.name === 'DB' || statement?.instruction?.form.operands.includes('#i');
  if (/H$/i.test(text)) return isByte && /^[01]{8}H$/i.test(text) ? `${text.slice(0, -1)}B` : undefined;
  if (directive?.name === 'ORG' && text.length === 4)
    return Number(text) > 9 && Number(text) % 0x100 !== 0 ? `${text}H` : undefined;
  return /^[01]+$/.test(text) && (isByte || text.length > 5) ? `${text}B` : undefined;
}

/** The chip's names are always defined, so a missing label `irq` or `p1` is no error. */
function checkAddresses(pass: Pass, line: Line, closestLabel: (word: string) => string | undefined): void {
  const { kind, instruction, operands } = line.statement!;
  operands.forEach(({ symbol }, index) => {
    if (!symbol?.isRegister || symbol.kind === 'label') return;
    const operandKind = instruction?.operands[index].kind;
    const isTarget = kind === 'vector' || operandKind === 'da' || operandKind === 'ra';
    const isInMemory = line.directive?.name === 'DW' || isAddressKind(operandKind);
    if (!isTarget && !(isInMemory && symbol.kind === 'control-register')) return;
    const operand = line.operands.at(index - operands.length)!;
    const word = operand.tokens.find(({ text }) => text.toUpperCase() === symbol.name.toUpperCase());
    if (!word || (!isTarget && word.text === symbol.name)) return;
    const what = symbol.controlRegister
      ? `the control register ${symbol.controlRegister.name}`
      : 'a register';
    const message = `${quoted(word.text)} is ${what}, not a label, so this is the address ${hex(symbol.value, 4)} in program memory`;
    const label = closestLabel(word.text);
    const fix = [...(label ? [replaceWith(word, label)] : []), ...throughPointer(line, operand, symbol)];
    const advice = label
      ? `; did you mean ${quoted(label)}?`
      : symbol.controlRegister
        ? '; define a label of that name'
        : '';
    const fixes =
      symbol.kind === 'control-register' && isTarget && pass.reporter.count < MOST_FIXES
        ? defineLabel(line, word)
        : [];
    pass.report(line, new Mistake('register-as-address', word, message + advice, { fix, fixes }));
  });
}

function throughPointer(
  { mnemonic, operands }: Line,
  operand: ParsedOperand,
  symbol: ProgramSymbol,
): Replacement[] {
  const isPossible =
    (mnemonic === 'JP' || mnemonic === 'CALL') && operands.length === 1 && symbol.value % 2 === 0;
  return isPossible && !symbol.controlRegister
    ? [{ ...insertAt(operand.start, '@'), title: 'Go to the address that it holds' }]
    : [];
}

/** An empty routine after the last instruction of the file. */
function defineLabel(line: Line, word: Token): Fix[] {
  const { file, expand } = line.block;
  const number = file.lines.findLastIndex((text) =>
    /^(RET|IRET|JP|JR)$/.test(parseLine(text).mnemonic ?? ''),
  );
  if (expand || number < 0) return [];
  if (parseLine(file.lines[number]).operands.length > 1) return [];
  const end = file.lines[number].length;
  const body = line.directive ? 'IRET' : line.mnemonic === 'CALL' ? 'RET' : 'JR      $';
  const span = { file: file.path, line: number, start: end, end };
  return [
    { title: `Define the label ${word.text}`, edits: [{ span, text: `\n\n${word.text}:\n        ${body}` }] },
  ];
}

/** How far to look for the definition that an IFNDEF guards. */
const GUARDED_LINES = 20;

/** `IFNDEF P0` around `P0 EQU 0E0H` is sound. Around another value, or as `IFDEF sym`, it is not about the chip. */
function checkTestedName(pass: Pass, line: Line): void {
  const word = line.operands[0]?.tokens.find(
    (token) => pass.symbols.find(token)?.symbol.kind === 'control-register',
  );
  if (!word || pass.reporter.count > MOST_FIXES) return;
  const { symbol } = pass.symbols.find(word)!;
  const { path, lines } = line.block.file;
  const guarded = lines
    .slice(line.number + 1, line.number + 1 + GUARDED_LINES)
    .map((text) => parseLine(text));
  const index = guarded.findIndex(({ label }) => label?.text === word.text);
  const { label, operands } = guarded[index] ?? {};
  const mayBeRegister =
    word.text === symbol.name ||
    (!line.directive!.name.endsWith('DEF') &&
      line.operands[0].tokens.some(({ value }) => value >= SYSTEM_START));
  if (label ? operands[0]?.tokens[0]?.value === symbol.value : mayBeRegister || line.block.expand) return;

  const name = `my_${word.text}`;
  const spans = [
    line.span(word),
    ...(label ? [{ file: path, line: line.number + 1 + index, start: label.start, end: label.end }] : []),
    ...symbol.references.filter(
      (span) =>
        span.file === path &&
        span.line !== line.number &&
        lines[span.line].slice(span.start, span.end) === word.text,
    ),
  ];
  const edits = [
    ...new Map(spans.map((span) => [`${span.line}:${span.start}`, { span, text: name }])).values(),
  ];
  const isSafe = !line.block.expand && !pass.symbols.find({ text: name });
  const message = `${quoted(word.text)} is always defined, as it is the control register ${symbol.name}; give your symbol another name`;
  pass.report(
    line,
    new Mistake('register-in-ifdef', word, message, {
      fixes: isSafe ? [{ title: `Rename it to ${name}`, edits }] : [],
    }),
  );
}

/** In a macro, `COUNT` is the parameter `count` only until the program defines COUNT. */
function checkRespellings(pass: Pass): void {
  for (const { word, meant, place } of pass.respellings) {
    const entry = pass.symbols.find({ text: word });
    if (entry?.key !== word || !entry.symbol.definition) continue;
    const message = `${quoted(word)} is the macro's own ${quoted(meant)} in this use, but the program's symbol in any use below its definition`;
    const related = [{ span: entry.symbol.definition, message: `${quoted(word)} is defined here` }];
    const fixes = [{ title: `Change to ${meant} in the macro`, edits: [{ span: place.span, text: meant }] }];
    pass.reporter.reportAt(place, new Mistake('ambiguous-case', place.span, message, { related, fixes }));
  }
}

/** Such a label keeps the address from before the ORG. It is sound as the end of what is above, but not as a target. */
function checkLabelsAboveOrg(pass: Pass): void {
  const stranded = new Map<ProgramSymbol | undefined, [label: Line, org: Line]>();
  pass.lines.forEach((org, index) => {
    if (org.directive?.name !== 'ORG' || index === 0) return;
    const line = pass.lines[index - 1];
    if (line.operation || !line.symbol || pass.lines[index - 2]?.directive?.name === 'ORG') return;
    const address = line.address ?? -1;
    if (memoryAt(pass.assembly.device, address) === 'flash' && !pass.image.used[address])
      stranded.set(line.symbol, [line, org]);
  });
  if (stranded.size === 0) return;
  for (const { kind, instruction, operands } of pass.statements) {
    if (kind !== 'vector' && (!instruction || targetOf(instruction) === undefined)) continue;
    const [line, org] = operands.flatMap(({ symbol }) => stranded.get(symbol) ?? []);
    if (!line || line.hasDiagnostic) continue;
    const label = line.label!;
    const message = `${quoted(label.text)} is ${hex(line.address!, 4)}, where there is no code, as it stands above the ORG`;
    const written = { start: label.start, end: (line.colon ?? label).end };
    const edits = [
      { span: line.span(written), text: '' },
      {
        span: org.span({ start: 0, end: 0 }),
        text: label.text + (line.colon?.text ?? ':') + (org.operation!.start === 0 ? ' ' : ''),
      },
    ];
    const isPlain = !org.label && !org.block.expand && !line.block.expand;
    pass.report(
      line,
      new Mistake('label-above-org', label, message, {
        fixes: isPlain ? [{ title: 'Move it to the ORG', edits }] : [],
      }),
    );
  }
}
