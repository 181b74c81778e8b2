// Spares an unchanged instruction from being read and encoded again, where its names have the values that they had.
import type { Span } from '../../project/diagnostic';
import type { Pass } from '../pass/pass';
import type { Statement } from '../program';
import type { Line } from '../source/line';
import type { Names } from '../symbols/expression';
import { sameValue, type Value } from '../symbols/value';
import type { Token } from '../syntax/lexer';

/** The names that a line reads, with their values. */
export class NamesRead implements Names {
  readonly all: { token: Token; value: Value }[] = [];

  constructor(private readonly names: Names) {}

  valueOf(token: Token, line: Line): Value {
    const value = this.names.valueOf(token, line);
    this.all.push({ token, value });
    return value;
  }

  isGuessing(line: Line): boolean {
    return this.names.isGuessing(line);
  }
}

/** Only a line that draws no message, and would be the same at any address, is kept. */
export function keepEncoding(line: Line, statement: Statement, bytes: number[], { all }: NamesRead): void {
  const { form, operands } = statement.instruction!;
  if (!line.cached || line.isDeferred || line.hasDiagnostic) return;
  if (form.operands.includes('ra') || line.tokens.some(({ text }) => text === '$')) return;
  line.cached.encoded = {
    form,
    operands,
    bytes,
    span: statement.span,
    written: statement.operands.map(({ span, symbol }) => ({
      span,
      use: all.findIndex(({ value }) => value.symbol === symbol),
    })),
    uses: all.map(({ token, value }) => ({
      token,
      span: line.span(token),
      kind: value.symbol!.kind,
      value: { ...value, symbol: undefined },
    })),
  };
}

/** Assembles the line as it was kept, or else does nothing. */
export function reuseEncoding(pass: Pass, line: Line): Statement | undefined {
  const encoded = line.cached?.encoded;
  if (!encoded) return undefined;
  const values = encoded.uses.map(({ token }) => pass.symbols.lastingValue(token));
  const isUnchanged = encoded.uses.every(
    ({ kind, value }, index) => values[index]?.symbol?.kind === kind && sameValue(values[index], value),
  );
  if (!isUnchanged) return undefined;

  const here = (span: Span): Span => (span.line === line.number ? span : line.span(span));
  encoded.uses.forEach(({ span }, index) => values[index]!.symbol!.references.push(here(span)));
  const { form, operands, bytes, written } = encoded;
  const statement = pass.addStatement('instruction', line, line.address, form.length, here(encoded.span));
  statement.instruction = { address: statement.address, form, operands };
  statement.operands = written.map(({ span, use }) => ({
    span: here(span),
    symbol: use < 0 ? undefined : values[use]!.symbol,
  }));
  pass.store(line.storedAt, bytes);
  return statement;
}
