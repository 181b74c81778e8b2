import type { Program } from '../program';

export function flashUsed({ device, image }: Program): number {
  return count(image.used.subarray(0, device.flashSize));
}

/** `1164 of 32768 bytes of flash used (3.6%), 31604 free`. */
export function formatUsage(program: Program): string {
  const { device, image } = program;
  const flash = flashUsed(program);
  const ram = count(image.used.subarray(device.ramStart));
  const percent = ((100 * flash) / device.flashSize).toFixed(1);
  return (
    `${flash} of ${device.flashSize} bytes of flash used (${percent}%), ${device.flashSize - flash} free` +
    (ram > 0 ? `; ${ram} bytes in executable RAM` : '')
  );
}

function count(used: Uint8Array): number {
  return used.reduce((sum, each) => sum + each, 0);
}
