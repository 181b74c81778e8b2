// The options that several commands share.
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { devices, findDevice, type Device } from '../chip';
import { readText } from '../host';
import { DEVICE_FILE_SUFFIX, isDeviceFile, WANTED_DEVICE, type Overrides } from '../toolchain/project';

export interface ProgramOptions {
  device?: Device | string;
  include?: string[];
  define?: Record<string, string>;
}

const deviceNames = devices.map(({ name }) => name).join(', ');

export const deviceOption = new Option(
  '--device <name|file>',
  `the chip, in place of sam8.json's: ${deviceNames}, or a *${DEVICE_FILE_SUFFIX}`,
).argParser(parseDevice);

export const symbolsOption = new Option(
  '--symbols <file>',
  "names for an image, from EQU lines or a map of IAR's linker",
).argParser((path) => resolve(path));

/** A command that reads source takes these over sam8.json. */
export function programCommand(sam8: Command, name: string): Command {
  return sam8
    .command(name)
    .addOption(deviceOption)
    .option('-I, --include <folder>', 'also look for includes here; may be repeated', collect(resolve))
    .option(
      '-D, --define <name=value>',
      'define a symbol, as 1 if no value is given; may be repeated',
      addDefine,
    );
}

export function overridesOf({ device, include, define }: ProgramOptions): Overrides {
  return { device, includePaths: include, defines: define };
}

/** Makes an option repeatable: its value is then the list of what `parse` gave. */
export function collect<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

function parseDevice(name: string): Device | string {
  const device = isDeviceFile(name) ? resolve(name) : findDevice(name);
  if (!device) throw new InvalidArgumentError(`Write ${WANTED_DEVICE}.`);
  // A file that cannot be read is a mistake in the call, and not in the program.
  if (typeof device === 'string') readText(device);
  return device;
}

function addDefine(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value = '1'] = /^([A-Za-z_?][\w?$]*)(?:=(.+))?$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write NAME or NAME=VALUE.');
  return { ...earlier, [name]: value };
}
