// The bytes of flash that the chip itself reads: the smart option and the vectors.
import type { Statement } from '../../toolchain/assembler';
import {
  DEFAULT_RESET_ADDRESS,
  hex,
  smartOptionsOf,
  sourcesAt,
  summarize,
  type Device,
  type InterruptSource,
  type RegisterBit,
} from '../../chip';
import type { Build } from '../workspace';
import { escape, facts, lines, paragraphs, title } from './markdown';
import { contentMark, describeAssumed, describeByte, Sign } from './register';
import { inAllBases } from './symbol';

/** One line for a hint, which may be empty, and Markdown for a hover. */
export interface Explanation {
  summary: string;
  details: string;
}

/** What a VECTOR, DB or DW stores there, or what one of its operands does. */
export function explainData(build: Build, statement: Statement, operand?: number): Explanation | undefined {
  const { kind, address, size, operands } = statement;
  const { device } = build.program;
  if (build.flow.isForOtherDevice || address >= DEFAULT_RESET_ADDRESS) return undefined;
  if (kind === 'vector') {
    const unused = `no ${device.isFullyKnown ? '' : 'known '}interrupt of the ${device.name} uses it`;
    return (
      explainVector(device, address) ?? { summary: '', details: title(`Vector ${hex(address)}`, unused) }
    );
  }
  if (kind !== 'data') return undefined;

  const width = size / operands.length;
  const [first, length] =
    operand !== undefined && (width === 1 || width === 2)
      ? [address + operand * width, width]
      : [address, size];
  const parts = Array.from(
    { length: Math.min(length, DEFAULT_RESET_ADDRESS) },
    (_, index) => first + index,
  ).flatMap(
    (each) => explainOption(build, each) ?? (width === 2 ? explainVector(device, each) : undefined) ?? [],
  );
  if (parts.length === 0) return undefined;
  return {
    summary: facts(...parts.map(({ summary }) => summary)),
    details: paragraphs(...parts.map(({ details }) => details)),
  };
}

/** What belongs at an address, as for an ORG. */
export function describeLowAddress(
  { flow, program: { device } }: Build,
  address: number,
): string | undefined {
  if (flow.isForOtherDevice) return undefined;
  const option = device.smartOptionBytes.find((each) => each.address === address);
  return option
    ? describeByte(title(hex(address, 4), option.title), option, {})
    : explainVector(device, address)?.details;
}

export function vectorName(device: Device, vector: number): string {
  if (device.core.name === 'SAM88RCRI') return vector === 0 ? 'every interrupt' : '';
  return sourcesAt(device, vector)
    .map(({ name }) => name)
    .join(', ');
}

function explainOption({ program: { device, image } }: Build, address: number): Explanation | undefined {
  const option = device.smartOptionBytes.find((each) => each.address === address);
  if (!option) return undefined;
  const value = image.bytes[address];
  const { resetAddress, protectedBytes } = smartOptionsOf(device, (each) => image.bytes[each]);
  const summary = option.fields.some(({ name }) => name === 'ispReset')
    ? `start at ${hex(resetAddress, 4)}, ${protectedBytes ? `${protectedBytes} bytes of ISP area protected` : 'no ISP protection'}`
    : summarize(option.fields, value);
  const marks = [contentMark(Sign.line, `This line stores ${inAllBases(value)}`, value)];
  return { summary, details: describeByte(title(hex(address, 4), option.title), option, { marks }) };
}

function explainVector(device: Device, vector: number): Explanation | undefined {
  const sources = sourcesAt(device, vector);
  if (device.core.name === 'SAM88RCRI' && vector === 0) return explainOnlyVector(sources);
  if (sources.length === 0) return undefined;
  const { level } = sources[0];
  const summary = vectorName(device, vector) + (level === undefined ? '' : `, IRQ${level}`);
  const details = lines(
    title(`Vector ${hex(vector)}`, summary),
    ...sources.map((source) =>
      escape((sources.length > 1 ? `${source.name}: ` : '') + describeSource(source)),
    ),
    describeAssumed(...sources.map(({ assumed }) => assumed)),
  );
  return { summary, details };
}

function explainOnlyVector(sources: InterruptSource[]): Explanation {
  const summary = 'every interrupt';
  const flags = sources.flatMap(({ name, pending }) => (pending ? `${nameOf(pending)} ${name}` : []));
  const details = lines(
    title('Vector 0000H', summary),
    'The handler finds the source by its pending flag, and clears that.',
    flags.length > 0 && escape(`Known by name only, and not modelled: ${flags.join(', ')}.`),
  );
  return { summary, details };
}

const nameOf = ({ register, bit }: RegisterBit): string => `${register.name}.${bit}`;

function describeSource({ enable, pending }: InterruptSource): string {
  if (!enable) return 'Known by name only, and not modelled: only a stimulus raises it.';
  const clearing = pending
    ? `The handler must write 0 to ${nameOf(pending)}`
    : 'Its request is cleared by hardware';
  return `Enabled by ${nameOf(enable)}. ${clearing}.`;
}
