import type { Program } from '../program';

/** `1164 of 32768 bytes of flash used (3.6%), 31604 free`. */
export function formatUsage({ device, image }: Program): string {
  const count = (from: number, to?: number): number =>
    image.used.subarray(from, to).reduce((sum, used) => sum + used, 0);
  const flash = count(0, device.flashSize);
  const ram = count(device.ramStart);
  const percent = ((100 * flash) / device.flashSize).toFixed(1);
  return (
    `${flash} of ${device.flashSize} bytes of flash used (${percent}%), ${device.flashSize - flash} free` +
    (ram > 0 ? `; ${ram} bytes in executable RAM` : '')
  );
}
