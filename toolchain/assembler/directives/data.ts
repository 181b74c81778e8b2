// The directives that place and fill program memory.
import { hex } from '../../../chip';
import type { Line } from '../source/line';
import { Mistake, replaceWith } from '../syntax/mistake';
import type { Pass } from '../pass/pass';
import { BYTE, MEMORY_ADDRESS, numberWithin, WORD, type Bounds } from '../symbols/bounds';
import type { ProgramSymbol, Statement } from '../program';
import { unquote, type Token } from '../syntax/lexer';
import type { ParsedOperand } from '../syntax/line-parser';
import { asciiOf } from '../syntax/token-mistakes';
import { numberOf, operandsOf, settledNumber } from './operand-reading';

const COUNT: Bounds = { min: 0, max: 0x10000, name: 'a count of bytes' };
const ALIGNMENT: Bounds = { min: 1, max: 0x8000, name: 'an alignment' };

export function org(pass: Pass, line: Line): void {
  pass.address = settledNumber(pass, line, MEMORY_ADDRESS);
  pass.shift = undefined;
  pass.awaitsVariable = false;
}

/** It lasts up to DEPHASE, ORG or the next PHASE. */
export function phase(pass: Pass, line: Line): void {
  const address = settledNumber(pass, line, MEMORY_ADDRESS);
  const isKnown = address !== undefined && line.storedAt !== undefined;
  pass.address = isKnown ? address : undefined;
  pass.shift = isKnown ? line.storedAt - address : 0;
}

export function dephase(pass: Pass, line: Line): void {
  if (line.shift === undefined)
    throw new Mistake('unbalanced-block', line.operation!, 'this DEPHASE has no PHASE');
  pass.address = line.storedAt;
  pass.shift = undefined;
}

export function align(pass: Pass, line: Line): void {
  const size = settledNumber(pass, line, ALIGNMENT);
  if (size && pass.address !== undefined) pass.address = Math.ceil(pass.address / size) * size;
}

/** DB and DW. */
export function data(pass: Pass, line: Line, width: 1 | 2): void {
  const operands = operandsOf(line, 1, Infinity);
  const sizes = operands.map((operand) => {
    const string = width === 1 && stringOf(operand);
    return string ? unquote(string.text).length : width;
  });
  const size = sizes.reduce((total, each) => total + each);
  const statement = pass.addStatement('data', line, line.address, size);
  // A string's characters are as much work as tokens.
  pass.assembly.budget.spend('tokens', size - width * operands.length);
  pass.settle(line, () => {
    let offset = 0;
    statement.operands = operands.map((operand, index) => {
      const address = line.storedAt === undefined ? undefined : line.storedAt + offset;
      offset += sizes[index];
      return {
        span: line.span(operand),
        symbol: pass.attempt(line, () => store(pass, line, operand, address, width)),
      };
    });
    return undefined;
  });
  pass.advance(size);
}

function stringOf({ tokens }: ParsedOperand): Token | undefined {
  return tokens.length === 1 && tokens[0].kind === 'string' ? tokens[0] : undefined;
}

/** Gives the symbol that the operand names. */
function store(
  pass: Pass,
  line: Line,
  operand: ParsedOperand,
  address: number | undefined,
  width: 1 | 2,
): ProgramSymbol | undefined {
  const string = width === 1 && stringOf(operand);
  if (string) {
    pass.store(
      address,
      [...asciiOf(string)].map((character) => character.charCodeAt(0)),
    );
    const escape = /\\[nrt0]/.exec(string.text)?.[0];
    if (escape) {
      const message = `${escape} is stored as two characters, as strings have no escapes; write a control code as a number`;
      pass.report(line, new Mistake('backslash-in-string', string, message));
    }
    return undefined;
  }
  const value = pass.evaluate(line, operand);
  const number = numberWithin(value, width === 1 ? BYTE : WORD, operand) ?? 0;
  pass.store(address, width === 1 ? [number] : [number >> 8, number]);
  return value.symbol;
}

export function vector(pass: Pass, line: Line): void {
  const [place, handler] = operandsOf(line, 2);
  let statement: Statement | undefined;
  pass.settle(line, () => {
    const address = pass.attempt(line, () => numberOf(pass, line, place, MEMORY_ADDRESS));
    const symbol = pass.attempt(line, () => store(pass, line, handler, address, 2));
    if (address && pass.assembly.device.core.name === 'SAM88RCRI') {
      const message = `the reduced core has one vector, at 0000H, so no interrupt goes through ${hex(address, 4)}`;
      pass.report(line, new Mistake('no-such-vector', place, message, { fix: replaceWith(place, '0000H') }));
    }
    statement ??= pass.addStatement('vector', line, address, 2);
    statement.operands = [{ span: line.span(place) }, { span: line.span(handler), symbol }];
    return address;
  });
}

/** DS. */
export function space(pass: Pass, line: Line): void {
  const [count, fill] = operandsOf(line, 1, 2);
  if (pass.awaitsVariable) {
    const message = 'DS reserves program memory, whatever RAM_ORG says; for a variable, write RAM_DS';
    const operation = line.operation!;
    pass.report(
      line,
      new Mistake('ds-after-ram-org', operation, message, { fix: replaceWith(operation, 'RAM_DS') }),
    );
    pass.awaitsVariable = false;
  }
  const size = pass.settle(line, () => {
    const size = numberOf(pass, line, count, COUNT);
    const byte = fill && pass.attempt(line, () => numberOf(pass, line, fill, BYTE));
    if (size && byte !== undefined) pass.store(line.storedAt, new Uint8Array(size).fill(byte));
    return size;
  });
  if (!size) return;
  pass.addStatement(fill ? 'data' : 'reserve', line, line.address, size);
  pass.advance(size);
}
