import { BANKED_START, type Bank, type Operand } from '../../../chip';
import { homes } from '../flow/cpu';
import type { Step } from '../flow/step';
import { namedAddress } from '../flow/operands';

/** How many instructions a search for the cause or the consequences of one finding looks at. */
export const NEARBY = 200;

export interface BankedOperand {
  index: number;
  address: number;
  /** The bank of the register that it names. A bare number does not tell. */
  bank?: Bank;
}

function isBanked(operand: Operand): boolean {
  return (namedAddress(operand) ?? 0) >= BANKED_START;
}

export function usesBank({ instruction }: Step): boolean {
  return instruction?.operands.some(isBanked) ?? false;
}

export function bankedOperands({ instruction, statement }: Step): BankedOperand[] {
  return (instruction?.operands ?? []).flatMap((operand, index) => {
    const bank = statement?.operands[index].symbol?.controlRegister?.bank;
    return isBanked(operand) ? { index, address: operand.value, bank } : [];
  });
}

export function otherBank(bank: Bank): Bank {
  return bank === 0 ? 1 : 0;
}

export function bankSelectedBy({ mnemonic }: Step): Bank | undefined {
  if (mnemonic === 'SB0') return 0;
  return mnemonic === 'SB1' ? 1 : undefined;
}

export function mayChangeBank(step: Step): boolean {
  return bankSelectedBy(step) !== undefined || step.isOpaque || step.written.includes(homes.bank.address);
}
