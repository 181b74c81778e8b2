import type { Command } from 'commander';
import { devices, findDevice, summarizeDevice, type Device } from '../chip';
import { formatDevice } from '../toolchain/project';
import { CallError } from './exit-status';

export function addDeviceCommand(sam8: Command): void {
  sam8
    .command('device')
    .description('list the built-in devices, or print one as a device file')
    .argument('[name]', 'a built-in device')
    .action((name?: string) => {
      process.stdout.write(name === undefined ? list() : formatDevice(builtIn(name)));
    });
}

function list(): string {
  const width = Math.max(...devices.map(({ name }) => name.length));
  return devices.map((device) => `${device.name.padEnd(width)}  ${summarizeDevice(device)}\n`).join('');
}

function builtIn(name: string): Device {
  const device = findDevice(name);
  if (device) return device;
  throw new CallError(
    `${name} is not built in; the devices are ${devices.map(({ name }) => name).join(', ')}`,
  );
}
