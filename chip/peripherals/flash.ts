import { field, quiet, reserved, strobe } from '../fields';
import { register, type ControlRegister, type Place } from '../register';
import { UNLOCK_KEY, type PeripheralBase } from './peripheral';

/** The codes of FMCON.7-4. */
export const FlashMode = { program: 0b0101, erase: 0b1010, hardLock: 0b0110 } as const;

type Role = 'control' | 'unlock' | 'sectorHigh' | 'sectorLow';

/** Through it a program changes its own flash. */
export interface FlashController extends PeripheralBase, Record<Role, ControlRegister> {
  kind: 'flash';
  seconds: { erase: number; program: number };
}

export function flashController(
  at: Record<Role, Place>,
  assumed: Partial<Record<Role, string>>,
): FlashController {
  const roles = {
    control: register('Flash', 'FMCON', at.control, {
      title: 'Flash operation',
      doc: 'With FMUSR unlocked: erases the selected sector, lets LDC program its bytes, or locks the whole flash for good.',
      assumed: assumed.control,
      reset: '0000---0',
      fields: [
        field('mode', [7, 4], 'The operation', {
          0: quiet('none'),
          [FlashMode.program]: 'program',
          [FlashMode.hardLock]: 'hard lock',
          [FlashMode.erase]: 'sector erase',
          otherwise: reserved('unused mode'),
        }),
        strobe('start', 0, 'start', 'Writing 1 starts an erase or a hard lock; programming does not need it'),
      ],
    }),
    unlock: register('Flash', 'FMUSR', at.unlock, {
      title: 'Flash unlock',
      doc: 'Write 0A5H before erasing or programming, and 00H afterwards.',
      assumed: assumed.unlock,
      fields: [
        field('key', [7, 0], 'Whether the flash can be changed', {
          [UNLOCK_KEY]: 'unlocked',
          otherwise: 'locked',
        }),
      ],
    }),
    sectorHigh: register('Flash', 'FMSECH', at.sectorHigh, {
      title: 'Flash sector address, high byte',
      doc: 'With FMSECL: the first address of the 128-byte sector to erase or program.',
      assumed: assumed.sectorHigh,
    }),
    sectorLow: register('Flash', 'FMSECL', at.sectorLow, {
      title: 'Flash sector address, low byte',
      doc: 'With FMSECH: the first address of the 128-byte sector to erase or program. Only bit 7 counts.',
      assumed: assumed.sectorLow,
    }),
  };
  const seconds = { erase: 10e-3, program: 32e-6 };
  return { kind: 'flash', name: 'Flash', registers: Object.values(roles), ...roles, seconds };
}
