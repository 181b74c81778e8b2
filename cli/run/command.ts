import { InvalidArgumentError, type Command } from 'commander';
import { parseDuration, parseFrequency } from '../../toolchain/project/units';
import { collect, programCommand, symbolsOption } from '../options';
import type { Drive, Press, RunOptions } from './options';

/** Even at 8 MHz this many seconds are an exact number of oscillator periods. */
const LONGEST_SECONDS = 1e9;

export function addRunCommand(sam8: Command): void {
  programCommand(sam8, 'run')
    .description('run a program on the emulated chip')
    .argument('<program>', 'source, or an image: a HEX file, hex pairs or a raw binary')
    .requiredOption('--for <time>', 'how long to run from the release of reset, such as 200ms', parseTime)
    .option('--clock <frequency>', "the oscillator's frequency (default: sam8.json's, or 8MHz)", parseClock)
    .addOption(symbolsOption)
    .option('--drive <pin=level@time>', 'drive a pin, nRESET or VDD, as in P0.0=0@10ms', collect(parseDrive))
    .option('--press <key@time+time>', 'press a key and hold it, as in 1@10ms+50ms', collect(parsePress))
    .option('--interrupt <vector@time/period>', 'request an interrupt, as in 0FCH@10ms/4ms', collect(String))
    .option(
      '--set <place=value@time/period>',
      'assign as hardware would, as in P0PND.0=1@10ms',
      collect(String),
    )
    .option('--hold <place=value>', 'make a register or a bit always read so', collect(String))
    .option('--print <expression>', 'print a value at the end', collect(String))
    .option('--vcd <file>', 'record the pins as a value change dump')
    .option('--flash <file>', 'keep what the firmware programs from one run to the next')
    .option('--pronto <file>', 'write the infrared frames as Pronto hex')
    .option('--flipper <file>', 'write the infrared frames as a Flipper Zero .ir file')
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', '\n--drive, --press, --interrupt, --set, --hold and --print may be repeated.')
    .action(async (path: string, options: RunOptions) => {
      const { run } = await import('./run');
      process.exitCode = await run(path, options);
    });
}

function parseTime(text: string): number {
  const seconds = parseDuration(text);
  if (seconds === undefined) {
    throw new InvalidArgumentError(
      `"${text}" is not a time. Write a number with h, min, s, ms, us or ns, such as 200ms.`,
    );
  }
  if (seconds > LONGEST_SECONDS) throw new InvalidArgumentError(`The limit is ${LONGEST_SECONDS}s.`);
  return seconds;
}

function parseClock(text: string): number {
  const hertz = parseFrequency(text);
  if (!hertz) throw new InvalidArgumentError('Write a frequency, such as 4MHz.');
  return hertz;
}

function parseDrive(argument: string): Drive {
  const [, text, time = '0'] = /^([^@]*)(?:@(.*))?$/s.exec(argument)!;
  return { text, seconds: parseTime(time) };
}

/** A key's name may itself hold @ or +. */
function parsePress(argument: string): Press {
  const [, key, time, held] = /^(.+)@([^@+]*)(?:\+([^@+]*))?$/.exec(argument) ?? [];
  if (!key)
    throw new InvalidArgumentError('Write the key, when it goes down and for how long, as in 1@10ms+50ms.');
  return { key, seconds: parseTime(time), heldSeconds: held === undefined ? undefined : parseTime(held) };
}
