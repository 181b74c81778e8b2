import { expect, test } from 'vitest';
import { devices } from '../chip';
import { folderWith } from '../testing/folder';
import { sam8 } from '../testing/sam8';

const source = `
        VECTOR  0,tick
        ORG     0100H
        LD      0D9H,#0C0H
        LD      30H,#5
        CALL    work
        JR      $
work:   INC     30H
        RET
tick:   IRET`;

test.each(devices.map(({ name, core }) => [name, core.name]))('the commands serve the %s', (device, core) => {
  const main = core === 'SAM88RC' ? source.replace('0,tick', '0FEH,tick') : source;
  const folder = folderWith({ 'a.sam8': main, 'sam8.json': JSON.stringify({ device }) });
  expect(sam8(folder, 'asm', 'a.sam8', '-o', 'a.hex').status).toBe(0);
  const run = sam8(folder, 'run', 'a.hex', '--for', '15ms', '--print', 'reg[30H]+SP', '--json');
  expect([run.stderr, JSON.parse(run.stdout).values]).toEqual(['', { 'reg[30H]+SP': 0xc6 }]);
  expect(sam8(folder, 'check', 'a.sam8').stdout).toContain('0 errors');
  expect(sam8(folder, 'disasm', 'a.hex').stdout).toMatch(/\bIRET\b/);
});

test('a run says once that an image is for another chip', () => {
  const folder = folderWith({ 'a.sam8': source });
  sam8(folder, 'asm', 'a.sam8', '-o', 'a.hex', '--device', 'S3C9488');
  for (const program of ['a.hex', 'a.sam8'])
    expect(sam8(folder, 'run', program, '--for', '1ms').stderr).toMatch(
      /^[^\n]*reduced core.*\[other-device\]\n$/,
    );
});
