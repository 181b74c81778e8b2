import { withoutErasedRuns } from '../../toolchain/image';
import { hex, type Device } from '../../chip';
import type { FlashContents, Machine } from '../../emulator';
import { displayPath } from '../../host';
import { formatFlashFile, readFlashFile, type Change, type FlashRecord } from './flash-file';

/** Puts what earlier runs stored on top of the program. Gives a function that makes the file's new content. */
export function loadFlash(path: string, machine: Machine): () => string {
  const { device } = machine.setup;
  const programmed = machine.flash;
  const earlier = readFlashFile(path, device);
  for (const sector of staleSectors(earlier, programmed, device)) {
    console.error(
      `${displayPath(path)}: warning: the program now has other bytes in the sector at ${hex(sector, 4)}, ` +
        'so what the firmware stored there is not loaded',
    );
  }
  machine.flash = applyRecord(earlier, programmed, device);
  return () => formatFlashFile(updateRecord(earlier, programmed, machine.flash, device), device);
}

/** The sectors in which the rebuilt program has other bytes under a change. They stay as the program has them. */
function staleSectors({ changes }: FlashRecord, programmed: FlashContents, device: Device): Set<number> {
  const stale = changes.filter(({ address, was }) => programmed.bytes[address] !== was);
  return new Set(stale.map(({ address }) => sectorOf(address, device)));
}

function applyRecord(record: FlashRecord, programmed: FlashContents, device: Device): FlashContents {
  const stale = staleSectors(record, programmed, device);
  const bytes = programmed.bytes.slice();
  const changed = new Uint8Array(bytes.length);
  for (const { address, now } of record.changes) {
    const sector = sectorOf(address, device);
    if (stale.has(sector)) continue;
    bytes[address] = now;
    changed.fill(1, sector, sector + device.sectorSize);
  }
  // The file cannot tell a NOP that the firmware stored from erased flash.
  const stored = withoutErasedRuns({ bytes, used: changed }).used;
  const used = programmed.used.map((was, address) => (changed[address] ? stored[address] : was));
  return { bytes, used, hardLocked: record.hardLock };
}

/** Changes that did not apply are kept until their sector changes anew, so running the wrong program loses nothing. */
function updateRecord(
  record: FlashRecord,
  programmed: FlashContents,
  final: FlashContents,
  device: Device,
): FlashRecord {
  const changes: Change[] = [];
  const kept = staleSectors(record, programmed, device);
  for (let address = 0; address < device.flashSize; address++) {
    if (final.bytes[address] === programmed.bytes[address]) continue;
    changes.push({ address, was: programmed.bytes[address], now: final.bytes[address] });
    kept.delete(sectorOf(address, device));
  }
  const earlier = record.changes.filter(({ address }) => kept.has(sectorOf(address, device)));
  return { hardLock: final.hardLocked, changes: [...earlier, ...changes] };
}

function sectorOf(address: number, { sectorSize }: Device): number {
  return address - (address % sectorSize);
}
