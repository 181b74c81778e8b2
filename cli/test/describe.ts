import { sep } from 'node:path';
import { describeFailure } from '../../debugger/scenarios';
import { displayPath } from '../../host';
import type { Place, TestResult } from '../test-protocol';

/** With forward slashes, as CI services expect them. */
export function portablePath(file: string): string {
  return displayPath(file).replaceAll(sep, '/');
}

export function describePlace({ file, line, column }: Place): string {
  return `${displayPath(file)}:${line}:${column}`;
}

export function failureLines({ failure, seconds }: TestResult): string[] {
  if (!failure) return [];
  const [message, ...details] = describeFailure({ ...failure, seconds }).split('\n');
  const firmware = failure.firmware ? [`firmware: ${describePlace(failure.firmware)}`] : [];
  return [`${describePlace(failure)}: ${message}`, ...[...details, ...firmware].map((line) => `  ${line}`)];
}

/** The steps that are doubtful, and the firmware's faults. */
export function warningLines({ warnings, faults }: TestResult): string[] {
  const line = (place: Place | undefined, { message, code }: { message: string; code: string }): string =>
    `${place ? `${describePlace(place)}: ` : ''}warning: ${message} [${code}]`;
  return [...warnings.map((each) => line(each, each)), ...faults.map((each) => line(each.firmware, each))];
}
