import { indirectLocation, UPPER_START, type Location } from '../../chip';
import type { Frame } from '../../emulator';
import { pointedLocation } from '../expressions/spaces';
import { describeAddress } from '../source-map';
import { stackTopsOf, type Target } from '../target';
import { byteRow, noted, type Row } from './rows';

const BYTES_WITHOUT_A_TOP = 8;

export function stackRows(target: Target): Row[] {
  const { name, location } = target.program.device.core.SPL;
  if (!target.machine.isInitialised(location)) return [{ name, text: 'has not been set' }];
  return stackBytes(target).map(({ location, role }) => {
    const row = byteRow(location, target);
    return role ? noted(row, role) : row;
  });
}

/** What is on the stack, newest first, with the part that each byte plays in a call or an interrupt. */
export function stackBytes(target: Target): { location: Location; role?: string }[] {
  const { machine, program } = target;
  const { location } = program.device.core.SPL;
  if (!machine.isInitialised(location)) return [];
  const pointer = machine.peek(location) || 0x100;
  const roles = new Map(machine.callStack.flatMap((frame) => rolesIn(frame, target)));
  const inUse = Math.max(pointer, ...[...roles.keys()].map((address) => address + 1));
  // The chip does not know where its stack starts, so the nearest value that the program gives SPL has to do.
  const tops = stackTopsOf(program)
    .map(({ top }) => top)
    .filter((top) => top >= inUse);
  const ceiling = program.device.layout.hasSet2 ? 0x100 : UPPER_START;
  const end =
    tops.length > 0 ? Math.min(...tops) : Math.max(inUse, Math.min(pointer + BYTES_WITHOUT_A_TOP, ceiling));
  return Array.from({ length: end - pointer }, (_, index) => ({
    location: indirectLocation(program.device, pointer + index),
    role: roles.get(pointer + index),
  }));
}

/** None where the routine has popped or changed its return address. */
function rolesIn(
  { kind, sp, returnAddress }: Frame,
  { program, machine }: Target,
): [address: number, role: string][] {
  const byteAt = (offset: number): number =>
    machine.peek(pointedLocation(sp + offset + Number(kind === 'interrupt'), machine));
  if (kind === 'fast-interrupt' || ((byteAt(0) << 8) | byteAt(1)) !== returnAddress) return [];
  const to = `return to ${describeAddress(program, returnAddress)}`;
  const roles = [...(kind === 'interrupt' ? ['saved FLAGS'] : []), `${to}, high`, `${to}, low`];
  return roles.map((role, index) => [sp + index, role]);
}
