// The bytes of flash that the chip itself reads: the smart option and the vectors.
import type { Statement } from '../../toolchain/assembler';
import {
  DEFAULT_RESET_ADDRESS,
  hex,
  readSmartOptions,
  smartOptionBytes,
  sourcesOfVector,
  type NamedSource as InterruptSource,
} from '../../chip';
import type { Build } from '../workspace';
import { explainContent, inAllBases, type Explanation } from './fields';
import { escape, facts, paragraphs, table, title } from './markdown';

/** What a VECTOR, DB or DW stores there, or what one of its operands does. */
export function explainData(build: Build, statement: Statement, operand?: number): Explanation | undefined {
  const { kind, address, size, operands } = statement;
  if (build.flow.isForSibling || address >= DEFAULT_RESET_ADDRESS) return undefined;
  if (kind === 'vector')
    return (
      explainVector(address) ?? {
        summary: '',
        details: title(`Vector ${hex(address)}`, 'no interrupt of this chip uses it'),
      }
    );
  if (kind !== 'data') return undefined;

  const width = size / operands.length;
  const [first, length] =
    operand !== undefined && (width === 1 || width === 2)
      ? [address + operand * width, width]
      : [address, size];
  const parts = Array.from(
    { length: Math.min(length, DEFAULT_RESET_ADDRESS) },
    (_, index) => first + index,
  ).flatMap((each) => explainOption(build, each) ?? (width === 2 ? explainVector(each) : undefined) ?? []);
  if (parts.length === 0) return undefined;
  return {
    summary: facts(...parts.map(({ summary }) => summary)),
    details: paragraphs(...parts.map(({ details }) => details)),
  };
}

/** What belongs at an address, as for an ORG. */
export function describeLowAddress({ flow }: Build, address: number): string | undefined {
  if (flow.isForSibling) return undefined;
  const option = smartOptionBytes.find((each) => each.address === address);
  return option ? title(hex(address, 4), option.title) : explainVector(address)?.details;
}

export function vectorName(vector: number): string {
  return sourcesOfVector(vector)
    .map(({ name }) => name)
    .join(', ');
}

function explainOption({ program: { image } }: Build, address: number): Explanation | undefined {
  const option = smartOptionBytes.find((each) => each.address === address);
  if (!option) return undefined;
  const value = image.bytes[address];
  const content = explainContent(option.fields, value);
  const { resetAddress, protectedBytes } = readSmartOptions((each) => image.bytes[each]);
  const summary = option.fields.some(({ name }) => name === 'ispReset')
    ? `start at ${hex(resetAddress, 4)}, ${protectedBytes ? `${protectedBytes} bytes of ISP area protected` : 'no ISP protection'}`
    : content.summary;
  return {
    summary,
    details: paragraphs(
      title(hex(address, 4), option.title),
      inAllBases(value),
      escape(summary),
      content.details,
    ),
  };
}

function explainVector(vector: number): Explanation | undefined {
  const sources = sourcesOfVector(vector);
  if (sources.length === 0) return undefined;
  const summary = `${vectorName(vector)}, IRQ${sources[0].level}`;
  const rows = sources.map(({ name, enable, pending }) => [
    escape(name),
    bitName(enable),
    pending ? `${bitName(pending)}; the handler must write 0` : 'cleared by hardware',
  ]);
  return {
    summary,
    details: paragraphs(
      title(`Vector ${hex(vector)}`, summary),
      table(['Source', 'Enabled by', 'Pending flag'], rows),
    ),
  };
}

function bitName({ register, bit }: InterruptSource['enable']): string {
  return `${register}.${bit}`;
}
