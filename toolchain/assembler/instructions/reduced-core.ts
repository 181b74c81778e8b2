// What the reduced core lacks, and what to write there instead.
import type { Device, Mnemonic } from '../../../chip';
import type { Line } from '../source/line';
import { Mistake } from '../syntax/mistake';

// prettier-ignore
const substitutes: [Mnemonic[], advice: string][] = [
  [['DJNZ'], 'write DEC and then JR NZ, which changes the flags'],
  [['LDW'], 'load each byte with LD'],
  [['INCW'], 'write ADD low,#1 and then ADC high,#0'],
  [['DECW'], 'write SUB low,#1 and then SBC high,#0'],
  [['BITS'], 'write OR with a mask'],
  [['BITR'], 'write AND with a mask'],
  [['BITC'], 'write XOR with a mask'],
  [['BTJRT'], 'write TM with a mask and then JR NZ'],
  [['BTJRF'], 'write TM with a mask and then JR Z'],
  [['BAND', 'BOR', 'BXOR', 'BCP', 'LDB'], 'test the bit with TM, and jump'],
  [['CPIJE', 'CPIJNE'], 'write CP, JR and INC'],
  [['SWAP'], 'write RL four times'],
  [['MULT'], 'shift and add in a loop'],
  [['DIV'], 'shift and subtract in a loop'],
  [['SB0', 'SB1'], 'it has no banks, so leave this out'],
  [['SRP', 'SRP0', 'SRP1'], 'R0-R15 are always at 0C0H-0CFH'],
  [['PUSHUD', 'PUSHUI', 'POPUD', 'POPUI'], 'write LD through the pointer, and step it with INC or DEC'],
  [['LDCPD', 'LDCPI', 'LDEPD', 'LDEPI'], 'step the pair first, and store with LDC or LDE'],
  [['WFI'], 'write IDLE'],
  [['CALL'], 'call the routine by its name, or through a pair'],
];

/** `what` is the mnemonic, or one of its forms. */
export function notOnCore({ name, core }: Device, line: Line, what: string): Mistake {
  const owner = `the reduced ${core.name} core${name === core.name ? '' : ` of the ${name}`}`;
  const advice = substitutes.find(([lacking]) => lacking.includes(line.mnemonic!))?.[1];
  return new Mistake(
    'not-on-this-core',
    line.operation!,
    `${owner} has no ${what}${advice ? `; ${advice}` : ''}`,
  );
}
