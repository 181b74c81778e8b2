import type { Diagnostic } from '../../project';
import { DEFAULT_RESET_ADDRESS, hex, smartOptionBytes, summarize, type SmartOptionByte } from '../../../chip';
import type { Analysis } from '../flow/analysis';
import type { Step } from '../flow/step';
import { finding, listed } from './finding';

function covers({ address, end }: Step, option: SmartOptionByte): boolean {
  return option.address >= address && option.address < end;
}

export function findCodeOverOptions({ code, program, isForSibling }: Analysis): Diagnostic[] {
  const steps = code.steps
    .filter(({ address }) => address < DEFAULT_RESET_ADDRESS)
    .filter((step) => smartOptionBytes.some((option) => covers(step, option)));
  if (steps.length === 0 || isForSibling) return [];
  const covered = smartOptionBytes.filter((option) => steps.some((step) => covers(step, option)));
  const meanings = covered
    .map(({ address, fields }) => summarize(fields, program.image.bytes[address]))
    .filter(Boolean);
  const effect = meanings.length > 0 ? `, which the chip reads as: ${meanings.join(', ')}` : '';
  const bytes = `${covered.length === 1 ? 'byte' : 'bytes'} ${listed(covered.map(({ address }) => hex(address, 4)))}`;
  return finding(steps[0], 'code-over-smart-option', `code lies on the smart option ${bytes}${effect}`);
}
