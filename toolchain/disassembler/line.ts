/** One line of output, without its label. */
export interface Line {
  operation: string;
  operands?: string;
  comment?: string;
}

const OPERATION_COLUMN = 8;
const OPERAND_COLUMN = 16;
const COMMENT_COLUMN = 48;

export function formatLine({ operation, operands = '', comment }: Line): string {
  const code = `${' '.repeat(OPERATION_COLUMN)}${operation}`.padEnd(OPERAND_COLUMN) + operands;
  return (comment ? `${code.padEnd(COMMENT_COLUMN - 1)} ; ${comment}` : code).trimEnd();
}

export function addressDigits(address: number): string {
  return address.toString(16).toUpperCase().padStart(4, '0');
}
