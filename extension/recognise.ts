import { parseLine } from '../toolchain/assembler';
import { registersByName } from '../chip';

const LINES_READ = 2000;
const vendorFile = /\bS3[CFP][89]\w+\.(reg|def)\b/i;

/** Mnemonics that other assembly languages, even the Z8's, do not have. */
const ownMnemonics = /^(SB[01]|SRP[01]|BTJR[TF]|CPIJN?E)$/;

/** Short names such as P0, SPL and FLAGS are common to many chips. */
function isOwnRegister(name: string): boolean {
  return registersByName.has(name) && /CON|DATA/.test(name);
}

function showsSam8(line: string): boolean {
  const { operation, operands } = parseLine(line);
  const name = operation?.text.toUpperCase().replace(/^\./, '') ?? '';
  const [first = '', second = ''] = operands.map(({ start, end }) => line.slice(start, end).toUpperCase());
  if (name === 'INCLUDE' || name === 'CHIP') return vendorFile.test(first);
  if (name === 'LD') return isOwnRegister(first) && second.startsWith('#');
  return ownMnemonics.test(name);
}

/** Whether a file with a suffix that other tools also claim is clearly SAM8 source. */
export function looksLikeSam8(text: string): boolean {
  return text.split(/\r\n?|\n/, LINES_READ).some(showsSam8);
}
