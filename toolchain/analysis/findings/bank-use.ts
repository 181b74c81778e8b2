import { BANKED_START, type Bank, type Operand } from '../../../chip';
import type { Step } from '../flow/graph';
import { namedAddress } from '../flow/register-access';

export interface BankedOperand {
  index: number;
  address: number;
  /** The bank of the register that it names. A bare number does not tell. */
  bank?: Bank;
}

function isBanked(operand: Operand): boolean {
  return (namedAddress(operand) ?? 0) >= BANKED_START;
}

export function usesBank({ instruction, mayNameControl }: Step): boolean {
  return mayNameControl && instruction!.operands.some(isBanked);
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
