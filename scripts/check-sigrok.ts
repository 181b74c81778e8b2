// Has sigrok-cli, which shares no code with us, decode our VCD. It, we and the firmware must agree on every frame.
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import which from 'which';
import type { IrFrame } from '../board';

/** A frame's fields, in the order in which they are sent. */
type Fields = number[] | 'repeat';

interface Case {
  run: string[];
  decoder: string;
  /** Matches a frame in sigrok's annotations, with a group for each field. */
  pattern: RegExp;
  radix: number;
  sent: Fields[];
}

const presses = ['1@20ms+300ms', 'D@400ms+40ms', '*@600ms+150ms'].flatMap((press) => ['--press', press]);

// prettier-ignore
const cases: Record<string, Case> = {
  NEC: {
    run: ['examples/nec-remote/remote.sam8', ...presses],
    decoder: 'ir_nec:ir=IR',
    pattern: /Address: 0x(\w+)\n.*Address#.*\n.*Command: 0x(\w+)\n.*Command#|Repeat code/g,
    radix: 16,
    sent: [[0x04, 0x11], 'repeat', 'repeat', [0x04, 0x1d], [0x04, 0x1e], 'repeat'],
  },
  'RC-5': {
    run: ['scripts/sigrok/rc5.sam8'],
    decoder: 'ir_rc5:ir=IR:protocol=extended',
    pattern: /Togglebit: (\d)\n.*Address: (\d+).*\n.*Command: (\d+)/g,
    radix: 10,
    sent: [[0, 0x00, 0x0c], [1, 0x05, 0x35], [0, 0x1f, 0x3f], [1, 0x0a, 0x00], [0, 0x14, 0x55]],
  },
  'RC-6': {
    run: ['scripts/sigrok/rc6.sam8'],
    decoder: 'ir_rc6:ir=IR',
    pattern: /Toggle: (\d)\n.*Address: (\w+)\n.*Data: (\w+)/g,
    radix: 16,
    sent: [[0, 0x00, 0x0c], [1, 0x04, 0x5a], [0, 0xff, 0xff], [1, 0xa5, 0x00], [1, 0x80, 0x01]],
  },
};

function ours(protocol: string, { run }: Case, vcd: string): Fields[] {
  const command = ['dist/sam8.cjs', 'run', ...run, '--for', '1s', '--vcd', vcd, '--json'];
  const { ir, faults } = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
  deepStrictEqual(faults, []);
  return ir.map((frame: IrFrame) => {
    deepStrictEqual(frame.protocol, protocol);
    return frame.repeat ? 'repeat' : [frame.toggle ?? [], frame.address, frame.command].flat();
  });
}

function sigroks({ decoder, pattern, radix }: Case, vcd: string): Fields[] {
  const [name] = decoder.split(':');
  const command = ['-I', 'vcd:downsample=1000', '-i', vcd, '-P', decoder, '-A', `${name}=fields`];
  const annotations = execFileSync('sigrok-cli', command, { encoding: 'utf8' }).replaceAll('\r', '');
  return Array.from(annotations.matchAll(pattern), ([, ...fields]) =>
    fields[0] === undefined ? 'repeat' : fields.map((field) => parseInt(field, radix)),
  );
}

if (!which.sync('sigrok-cli', { nothrow: true })) {
  console.error('This check needs sigrok-cli. On Debian: apt-get install sigrok-cli');
  process.exit(1);
}
const folder = mkdtempSync(join(tmpdir(), 'sam8-sigrok-'));
try {
  for (const [protocol, each] of Object.entries(cases)) {
    const vcd = join(folder, `${protocol}.vcd`);
    const decoded = { ours: ours(protocol, each, vcd), sigrok: sigroks(each, vcd) };
    deepStrictEqual(decoded, { ours: each.sent, sigrok: each.sent });
    console.log(`${protocol}: sigrok-cli decodes the same ${each.sent.length} frames`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
