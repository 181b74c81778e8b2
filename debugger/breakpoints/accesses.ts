// What a data breakpoint makes of the machine's watchpoint stops.
import { hex, sameLocation } from '../../chip';
import type { Stop, WatchHit } from '../../emulator';
import { freshFrame } from '../run/steps';
import { describeAddress } from '../source-map';
import type { Target } from '../target';
import { describeLocation } from '../views/locations';
import type { DataSite } from './sites';

/** The access or change that a data breakpoint is waiting for, and the address of the last instruction. */
export function accessTo(site: DataSite, stop: Stop): (WatchHit & { address: number }) | undefined {
  if (stop.reason !== 'watchpoint') return undefined;
  const hit = stop.hits.find(
    ({ location, access, change }) =>
      site[access] &&
      (change?.bits ?? 0xff) & site.mask &&
      site.locations.some((each) => sameLocation(each, location)),
  );
  return hit && { ...hit, address: stop.address };
}

/** "sum+3 writes total (reg[20H]), leaving 88H", or "A reset changes SYM (set1[0DEH]) from 01H to 00H". */
export function describeAccess(site: DataSite, stop: Stop, target: Target): string {
  const { machine, program } = target;
  const { location, access, change, address } = accessTo(site, stop)!;
  const what = describeLocation(location, target);
  const value = machine.peek(location);
  const { FLAGS, SPL, SYM } = program.device.core;
  const isByCpu = [FLAGS, SPL, SYM].some((register) => sameLocation(register.location, location));
  if (change && (change.isReset || !isByCpu)) {
    const who = change.isReset ? 'A reset' : 'The hardware';
    return `${who} changes ${what} from ${hex(value ^ change.bits)} to ${hex(value)}`;
  }
  const source = freshFrame(machine)?.source;
  const who = source ? `The ${source.name} interrupt` : describeAddress(program, address);
  return access === 'read' ? `${who} reads ${what}` : `${who} writes ${what}, leaving ${hex(value)}`;
}
