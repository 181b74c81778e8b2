import type { Diagnostic } from '../../project';
import { DEFAULT_RESET_ADDRESS, hex, summarize, type SmartOptionByte } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import type { Step } from '../flow/graph';
import { assuming, finding, findingAt, listed, placeOf } from './finding';

function covers({ address, end }: Step, option: SmartOptionByte): boolean {
  return option.address >= address && option.address < end;
}

export function findCodeOverOptions({ code, program, device: { smartOptionBytes } }: Analysis): Diagnostic[] {
  const steps = code.steps
    .filter(({ address }) => address < DEFAULT_RESET_ADDRESS)
    .filter((step) => smartOptionBytes.some((option) => covers(step, option)));
  if (steps.length === 0) return [];
  const covered = smartOptionBytes.filter((option) => steps.some((step) => covers(step, option)));
  const meanings = covered
    .map(({ address, fields }) => summarize(fields, program.image.bytes[address]))
    .filter(Boolean);
  const effect = meanings.length > 0 ? `, which the chip reads as: ${meanings.join(', ')}` : '';
  const bytes = `${covered.length === 1 ? 'byte' : 'bytes'} ${listed(covered.map(({ address }) => hex(address, 4)))}`;
  return finding(steps[0], 'code-over-smart-option', `code lies on the smart option ${bytes}${effect}`);
}

export function findSlowGrade({ code, device }: Analysis, clockHz: number): Diagnostic[] {
  const { maxClockHz } = code.options;
  const option = device.smartOptionBytes.find(({ fields }) => fields.some(({ name }) => name === 'speed'));
  const statement = option && code.statementAt(option.address);
  if (clockHz <= maxClockHz || statement?.kind !== 'data') return [];
  const message = `this selects the speed grade for up to ${maxClockHz / 1e6} MHz, but the clock is ${clockHz / 1e6} MHz; change the grade, or "clock" in sam8.json`;
  return [findingAt(placeOf(statement), 'speed-grade', message + assuming(option!.assumed))];
}
