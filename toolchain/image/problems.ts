import { hex, type Device } from '../../chip';
import type { InputCode } from '../project/input-codes';

export interface ImageProblem {
  code: InputCode;
  message: string;
  /** From the start of the record. */
  column?: number;
}

export function outsideMemory(address: number, { name, flashSize, ramStart }: Device): ImageProblem {
  const memory = `flash ends at ${hex(flashSize - 1, 4)}, and executable RAM is ${hex(ramStart, 4)}-0FFFFH`;
  return {
    code: 'image-outside-memory',
    message: `data at ${hex(address, 4)} is outside the ${name}'s memory: ${memory}`,
  };
}
