import { conditionCodes, SAM88RC, hex } from '../../../chip';
import type { Note } from '../../project/diagnostic';
import { jp1Name } from '../syntax/dialects';
import { Mistake, quoted } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import { addNote, keyOf as spanKey } from '../pass/reporter';
import type { ProgramSymbol } from '../program';
import { isKeyword } from '../syntax/line-parser';
import { isLocalLabel } from '../syntax/local-labels';
import { closestName } from '../symbols/suggestions';
import { keyOf, type Entry, type Use } from '../symbols/symbol-table';

/** Searching for a likely name takes time in proportion to the symbols. */
const MOST_COMPARISONS = 200_000;

/** Now that all names are defined, settles each forward use, and reports each name without a meaning once. */
export function checkNames(pass: Pass): void {
  const { symbols } = pass;
  const unresolved = new Map<string, Use[]>();
  for (const use of symbols.forwardUses) {
    const { token, line } = use;
    const entry = symbols.find(token);
    if (entry) {
      symbols.addReference(entry.symbol, token, line);
      checkMeaning(pass, use, entry);
    } else if (!line.isMalformed && !symbols.excused.has(token.text.toUpperCase())) {
      const name = token.text.toUpperCase();
      if (!unresolved.has(name)) unresolved.set(name, []);
      unresolved.get(name)!.push(use);
    }
  }
  for (const { token, line } of symbols.mentions) {
    const entry = symbols.find(token);
    if (entry) symbols.addReference(entry.symbol, token, line);
  }
  for (const assumption of symbols.assumed.values()) checkMeaning(pass, assumption, assumption.entry);
  for (const name of pass.publicNames) {
    const symbol = symbols.find(name)?.symbol;
    if (symbol) symbol.exported = true;
  }
  if (pass.missingRegisterFile) listNeededNames(pass, [...unresolved.values()]);
  // Unread lines may define any name, but not the one whose lack kept them from being read.
  const isCause = ([{ line }]: Use[]): boolean =>
    pass.reporter.errorCount === 0 && line.directive?.block !== undefined;
  const isIncomplete = pass.hasUnreadLines || pass.missingRegisterFile;
  const toReport = [...unresolved.values()].filter((uses) => !isIncomplete || isCause(uses));
  if (toReport.length === 0) return;

  const names = [...symbols.entries.values().map(({ symbol }) => symbol), ...symbols.registers.all].map(
    ({ name }) => name,
  );
  let comparisons = 0;
  for (const uses of toReport) {
    comparisons += names.length;
    reportUnresolved(pass, uses, comparisons < MOST_COMPARISONS ? names : []);
  }
}

/** With no mistake to account for it, a name lacks a value because it lies in what its own value would place. */
export function checkValuesKnown(pass: Pass): void {
  if (!pass.symbols.firstUnknown || pass.reporter.errorCount > 0) return;
  const { token, line } = pass.symbols.firstUnknown;
  const message = `this is circular: ${quoted(token.text)} gets its value only from lines that depend on it`;
  pass.report(line, new Mistake('circular-definition', token, message));
}

function checkMeaning(pass: Pass, { token, line }: Use, { symbol, bindings }: Entry): void {
  if (bindings.length > 1 && bindings[0].order > line.order && line.isDeferred) {
    const message = `${quoted(token.text)} is used before its first SET, and is set more than once`;
    pass.report(line, new Mistake('ambiguous-symbol', token, message, { related: notesAt([symbol]) }));
  }
  const register = symbol.name === token.text ? undefined : pass.symbols.registers.named(token.text);
  if (register && symbol.controlRegister !== register) {
    const message = `${token.text} means the program's ${quoted(symbol.name)} here, not the control register at ${hex(register.address)}; rename that symbol, or spell it as it is defined`;
    pass.report(line, new Mistake('shadowed-register', token, message, { related: notesAt([symbol]) }));
  }
}

function notesAt(symbols: ProgramSymbol[]): Note[] {
  return symbols.flatMap(({ name, definition }) =>
    definition ? { span: definition, message: `${quoted(name)} is defined here` } : [],
  );
}

function listNeededNames({ symbols, missingRegisterFile }: Pass, unresolved: Use[][]): void {
  const names = [
    ...unresolved.map(([{ token }]) => token.text),
    ...symbols.usedRegisters().map(({ name }) => name),
  ];
  const shown = names.slice(0, 40).join(', ') + (names.length > 40 ? ` and ${names.length - 40} more` : '');
  if (names.length > 0) missingRegisterFile!.message += `. This program needs ${shown}`;
}

function reportUnresolved(pass: Pass, uses: Use[], names: string[]): void {
  const { mistake, replacement } = explain(pass, uses[0], names);
  const diagnostic = pass.report(uses[0].line, mistake);
  if (!diagnostic) return;
  const written = uses.flatMap(({ token, line }) => line.spanOf(token) ?? []);
  const spans = [...new Map(written.map((span) => [spanKey(span), span])).values()];
  const { origin } = uses[0].token;
  if (origin?.line === diagnostic.span.line && origin.file === diagnostic.span.file) diagnostic.span = origin;
  for (const span of spans.slice(1)) addNote(diagnostic, span, 'also used here');
  if (replacement && spans.length > 0) {
    diagnostic.fixes = [
      { title: `Change to ${replacement}`, edits: spans.map((span) => ({ span, text: replacement })) },
    ];
  }
}

function explain(
  pass: Pass,
  { token, line }: Use,
  names: string[],
): { mistake: Mistake; replacement?: string } {
  const { symbols } = pass;
  const name = quoted(token.text);
  const upper = token.text.toUpperCase();
  const notDefined = (advice: string, replacement?: string): ReturnType<typeof explain> => ({
    mistake: new Mistake('undefined-symbol', token, `${name} is not defined${advice}`),
    replacement,
  });

  const twins = symbols.entries
    .inAnyCase(keyOf(token))
    .slice(0, 5)
    .map(({ symbol }) => symbol);
  if (twins.length > 1) {
    const message = `${name} could be ${twins.map((twin) => quoted(twin.name)).join(' or ')}; spell it as one of them`;
    return { mistake: new Mistake('ambiguous-symbol', token, message, { related: notesAt(twins) }) };
  }
  if (isLocalLabel(token.text))
    return notDefined(' here; a local label is known only between two ordinary labels');
  const foreign = jp1Name(token);
  if (foreign) return { mistake: foreign };
  if (/^[A-F][\dA-F]{0,7}H$/.test(upper)) {
    return notDefined(
      `; a hexadecimal number starts with a digit, so write 0${token.text}`,
      `0${token.text}`,
    );
  }
  if (pass.externalNames.has(upper)) {
    return notDefined('; it is declared EXTERN, but there is no linker, so INCLUDE the file that defines it');
  }
  if (symbols.macroLabels.inAnyCase(upper).length > 0) {
    return notDefined(' here; each expansion of a macro or REPT has its own label of that name');
  }
  if (pass.macros.find(token.text)) return notDefined(' as a value; it is a macro');
  if (conditionCodes.has(upper) && (line.mnemonic === 'JR' || line.mnemonic === 'JP')) {
    return notDefined(`; a condition needs a target after it, as in ${line.mnemonic} ${upper},label`);
  }
  if (isKeyword(upper))
    return notDefined(`; a label of that name needs a colon, as ${upper} alone is an operation`);
  const closest = closestName(token.text, names);
  const { device } = pass.assembly;
  if (device.core.name === 'SAM88RCRI' && upper !== 'SPL' && SAM88RC.registers.named(upper))
    return notDefined(`; it is a register of the full core, and the ${device.name} has the reduced one`);
  if (
    !device.isFullyKnown &&
    token.text === upper &&
    symbols.hasRegisterFile &&
    !symbols.entries.find(closest ?? '')
  )
    return notDefined(
      `; not every register of the ${device.name} is built in, so name a missing one with EQU`,
    );
  return closest && closest !== token.text
    ? notDefined(`; did you mean ${quoted(closest)}?`, closest)
    : notDefined('');
}
