import { type Bank, type Device, type Operand } from '../../../chip';
import type { Step } from '../flow/graph';
import { namedAddress } from '../flow/register-access';

export interface BankedOperand {
  index: number;
  address: number;
  /** The bank of the register that it names. A bare number does not tell. */
  bank?: Bank;
}

function isBanked({ layout }: Device, operand: Operand): boolean {
  return layout.banked.has(namedAddress(operand) ?? 0);
}

export function usesBank(device: Device, { instruction, mayNameControl }: Step): boolean {
  return mayNameControl && instruction!.operands.some((operand) => isBanked(device, operand));
}

export function bankedOperands(device: Device, { instruction, statement }: Step): BankedOperand[] {
  return (instruction?.operands ?? []).flatMap((operand, index) => {
    const bank = statement?.operands[index].symbol?.controlRegister?.bank;
    return isBanked(device, operand) ? { index, address: operand.value, bank } : [];
  });
}

export function otherBank(bank: Bank): Bank {
  return bank === 0 ? 1 : 0;
}

export function bankSelectedBy({ mnemonic }: Step): Bank | undefined {
  if (mnemonic === 'SB0') return 0;
  return mnemonic === 'SB1' ? 1 : undefined;
}
