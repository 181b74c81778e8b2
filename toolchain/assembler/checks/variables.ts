// Variables are laid out in the register file, by a counter of their own. These are the ways in which that goes wrong.
import { directLocation, hex, SYSTEM_START, UPPER_START } from '../../../chip';
import type { Fix } from '../../project/diagnostic';
import { registerSizeOf } from '../instructions/fields';
import type { Pass, Variable } from '../pass/pass';
import type { ProgramSymbol } from '../program';
import type { Line } from '../source/line';
import { insertAt, Mistake, quoted, replaceWith } from '../syntax/mistake';

export function checkVariables(pass: Pass): void {
  if (pass.variables.length === 0 && !pass.ramOrigin) return;
  checkOverlaps(pass);
  if (pass.variables.some(({ symbol }) => endOf(symbol) > SYSTEM_START)) checkControlRegisters(pass);
  checkLabels(pass);
  checkOrgs(pass);
}

const endOf = ({ value, size }: ProgramSymbol): number => value + size;

function described(symbol: ProgramSymbol): string {
  const last = symbol.size > 1 ? `-${hex(endOf(symbol) - 1)}` : '';
  return `${quoted(symbol.name)} (${hex(symbol.value)}${last})`;
}

function checkOverlaps(pass: Pass): void {
  const owners: (ProgramSymbol | undefined)[] = new Array(0x100);
  const report = (
    line: Line,
    symbol: ProgramSymbol,
    other: ProgramSymbol,
    extras: Mistake['extras'],
  ): void => {
    const message = `${described(symbol)} overlaps ${described(other)}, so writing one changes the other`;
    const related = [{ span: other.definition!, message: `${quoted(other.name)} is laid out here` }];
    pass.report(
      line,
      new Mistake('variable-overlap', line.label ?? line.statementRange, message, { ...extras, related }),
    );
  };
  const moves = new Map<Line | undefined, Fix[]>();
  for (const { line, symbol, origin } of pass.variables) {
    const other = owners.slice(symbol.value, endOf(symbol)).find((each) => each);
    owners.fill(symbol, symbol.value, endOf(symbol));
    if (!other) continue;
    if (!moves.has(origin)) moves.set(origin, moves.size < 10 ? moveToFreeRegisters(pass, origin) : []);
    report(line, symbol, other, { fixes: moves.get(origin) });
  }
  // From 0C0H on, a variable is in set 2, and an address in set 1.
  for (const line of pass.lines) {
    const { symbol, operands } = line;
    if (symbol?.kind !== 'number' || !symbol.isRegister || symbol.value >= UPPER_START) continue;
    const other = owners[symbol.value];
    const { tokens } = operands.at(-1)!;
    if (!other || tokens.length > 1 || tokens[0].kind !== 'number') continue;
    const part = symbol.value === other.value ? other.name : `${other.name}+${symbol.value - other.value}`;
    report(line, symbol, other, {
      fix: { ...replaceWith(tokens[0], part), title: `Make it a name for ${part}` },
    });
  }
}

/** Moves all that one RAM_ORG places to just after the other variables. */
function moveToFreeRegisters({ variables }: Pass, origin: Line | undefined): Fix[] {
  if (!origin || origin.block.expand) return [];
  const run = variables.filter((each) => each.origin === origin).map(({ symbol }) => symbol);
  const others = variables.filter((each) => each.origin !== origin && each.symbol.value < UPPER_START);
  const free = others.reduce((highest, { symbol }) => Math.max(highest, endOf(symbol)), 0);
  if (free + endOf(run.at(-1)!) - run[0].value > UPPER_START) return [];
  return [
    {
      title: `Change its RAM_ORG to ${hex(free)}`,
      edits: [{ span: origin.span(origin.operands[0]), text: hex(free) }],
    },
  ];
}

/** A pointer does reach a variable from 0D0H on, in set 2, so only its use by name is doubtful. */
function checkControlRegisters(pass: Pass): void {
  const byName = new Map<ProgramSymbol | undefined, Variable>(
    pass.variables.map((each) => [each.symbol, each]),
  );
  for (const { symbol, operands } of pass.lines) {
    const first = symbol?.kind === 'number' && operands.at(-1)?.tokens[0];
    const variable = first && byName.get(pass.symbols.find(first)?.symbol);
    if (variable) byName.set(symbol, variable);
  }
  for (const { instruction, operands } of pass.statements) {
    instruction?.operands.forEach(({ kind, value }, index) => {
      const variable = byName.get(operands[index].symbol);
      if (!variable || variable.line.hasDiagnostic || registerSizeOf(kind) === 0 || value < SYSTEM_START)
        return;
      const { line, symbol } = variable;
      const registers = ([0, 1] as const).flatMap(
        (bank) => pass.symbols.registers.at(directLocation(pass.assembly.device, value, bank)) ?? [],
      );
      if (registers.some(({ name }) => [name, name.replace(/H$/, '')].includes(symbol.name.toUpperCase())))
        return;
      const reached =
        registers.length > 0 ? `the control register ${registers[0].name}` : 'the control registers';
      const { hasSet2 } = pass.assembly.device.layout;
      const last = (hasSet2 ? UPPER_START : SYSTEM_START) - 1;
      const message = `${described(symbol)} lies past ${hex(last)}, where its name reaches ${reached}; move it lower${hasSet2 ? ', or reach it through a pointer' : ''}`;
      const related = [{ span: operands[index].span, message: `this reaches ${reached}` }];
      pass.report(
        line,
        new Mistake('variable-over-register', line.label ?? line.statementRange, message, { related }),
      );
    });
  }
}

/** What a line does to the layout: it fills or moves in program memory, or lays out variables. */
type Placing = 'code' | 'org' | 'variables';

function placingOf({ statement, directive }: Line): Placing | undefined {
  if (statement) return statement.kind === 'vector' ? undefined : 'code';
  if (directive?.name === 'RAM_DS' || directive?.name === 'RAM_ORG') return 'variables';
  return directive?.name === 'ORG' ? 'org' : undefined;
}

/** Labels, `$`, ORG and DS are about program memory, even among RAM_DS lines. */
function checkLabels(pass: Pass): void {
  let above: Line | undefined;
  let waiting: Line[] = [];
  const settle = (below: Placing | undefined): void => {
    const before = above && placingOf(above);
    for (const line of waiting) {
      const isAfterVariables = before === 'variables' && below !== 'code';
      const isBeforeVariables = below === 'variables' && before === undefined;
      const isNear = before === 'variables' || below === 'variables';
      if (isAfterVariables || isBeforeVariables || (isNear && line.symbol!.isRegister))
        reportLabel(pass, line);
    }
    waiting = [];
  };
  for (const line of pass.lines) {
    const placing = placingOf(line);
    if (!placing && standsForHere(pass, line)) waiting.push(line);
    if (!placing) continue;
    if (waiting.length > 0) settle(placing);
    if (line.directive?.name === 'RAM_ORG' && line.symbol?.references.length) reportLabel(pass, line);
    // A run of DS lines among variables stays among them.
    const isMistakenSpace =
      line.directive &&
      line.symbol?.isRegister &&
      placing === 'code' &&
      above &&
      placingOf(above) === 'variables';
    if (isMistakenSpace) reportSpace(pass, line);
    else above = line;
  }
  settle(undefined);
}

function standsForHere(pass: Pass, { symbol, operation, operands }: Line): boolean {
  if (!operation) return symbol?.kind === 'label';
  const tokens = symbol?.kind === 'number' ? operands.at(-1)?.tokens : undefined;
  return (
    tokens?.[0]?.text === '$' &&
    (tokens.length === 1 || tokens.some((each) => pass.symbols.find(each)?.symbol.kind === 'variable'))
  );
}

function reportLabel(pass: Pass, line: Line): void {
  const { label, colon, operation, operands } = line;
  if (!label || line.address === undefined || line.hasDiagnostic) return;
  const isEquate = line.symbol!.kind === 'number';
  const what = isEquate ? '$ is' : `${quoted(label.text)} is a label, so it stands for`;
  const message = `${what} ${hex(line.address, 4)} in program memory, not a place among these variables; RAM_DS 0 names such a place`;
  const fix = !operation
    ? { ...insertAt((colon ?? label).end, ' RAM_DS 0'), title: 'Add RAM_DS 0' }
    : isEquate && operands[0].tokens.length === 1
      ? replaceWith(line.statementRange, 'RAM_DS 0')
      : undefined;
  pass.report(line, new Mistake('label-among-variables', isEquate ? operands[0] : label, message, { fix }));
}

function reportSpace(pass: Pass, line: Line): void {
  if (line.hasDiagnostic) return;
  const operation = line.operation!;
  const { name } = line.directive!;
  const message = `${name} takes program memory, but ${quoted(line.symbol!.name)} is used as a register; for a variable, write RAM_DS`;
  const fix =
    name === 'DS'
      ? replaceWith(operation, 'RAM_DS')
      : replaceWith(line.statementRange, `RAM_DS ${line.statement!.size}`);
  pass.report(line, new Mistake('ds-after-ram-org', operation, message, { fix }));
}

/** An ORG to a register's address, with variables and nothing else after it. */
function checkOrgs(pass: Pass): void {
  if (!pass.variables.some(({ line }) => line.address! > 0 && line.address! <= 0xff)) return;
  const placings = pass.lines.filter(placingOf);
  placings.forEach((line, index) => {
    const next = placings[index + 1];
    if (placingOf(line) !== 'org' || next?.directive?.name !== 'RAM_DS' || !next.symbol) return;
    const { address } = next;
    if (!address || address > 0xff || address === next.symbol.value) return;
    let after = index + 1;
    while (placings[after] && placingOf(placings[after]) === 'variables') after++;
    if (placings[after]?.statement) return;
    const message = `ORG does not place variables, so ${quoted(next.symbol.name)} is at ${hex(next.symbol.value)}, not ${hex(address)}; write RAM_ORG`;
    pass.report(
      line,
      new Mistake('org-before-variables', line.operation!, message, {
        fix: replaceWith(line.operation!, 'RAM_ORG'),
      }),
    );
  });
}
