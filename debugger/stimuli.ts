// Stimuli stand in for hardware that is not modelled. They are written the same way on the command line, in sam8.json,
// in a scenario and in the console.
import { hex, isInRegisterFile, sourcesAt, type InterruptSource, type Location } from '../chip';
import type { Input } from '../emulator';
import { parseDuration, type Stimulus } from '../toolchain/project';
import { DebugError } from './errors';
import { evaluate, numberFor, splitAssignment } from './expressions/evaluate';
import { bitsToWrite, locationsOf } from './expressions/value';
import type { Target } from './target';

/** In an expression, @ comes first or after an operator, which may be a word. */
const TIMED =
  /^(?<what>.*[\w\])'])(?<!\b(?:AND|OR|XOR|NOT|MOD|SH[LR]|EQ|NE|[LG][TE]|HIGH|LOW)) *@(?<time>[^@/=]*)(?:\/(?<period>[^@]*))?$/is;

export function isTimed(text: string): boolean {
  return TIMED.test(text);
}

/** Times count from now. A place and a value are worked out once, now. */
export function applyStimulus({ kind, text }: Stimulus, target: Target): void {
  const { machine } = target;
  const { what = text, time = '0', period } = TIMED.exec(text.trim())?.groups ?? {};
  const periods = (duration: string): number => {
    const seconds = parseDuration(duration.trim());
    if (seconds === undefined) throw new DebugError(`"${duration}" is not a time, such as 10ms`);
    return seconds * machine.setup.clockHz;
  };
  const [delay, repeats] = [periods(time), period === undefined ? undefined : periods(period)];
  if (repeats !== undefined && repeats < 1)
    throw new DebugError(`The period ${period} is shorter than one of the oscillator`);
  const inputs: Input[] =
    kind === 'interrupt'
      ? [{ kind, source: findSource(what.trim(), target).name }]
      : changesOf(kind, what, target);
  for (const input of inputs) machine.schedule(machine.time + delay, input, repeats);
}

/** Those of the project, the launch and the command line. A mistake is reported with the stimulus that has it. */
export function applyStimuli(stimuli: readonly Stimulus[], target: Target): void {
  for (const stimulus of stimuli) {
    try {
      applyStimulus(stimulus, target);
    } catch (error) {
      if (!(error instanceof DebugError)) throw error;
      throw new DebugError(`${stimulus.origin ?? stimulus.kind} ${stimulus.text}: ${error.message}`);
    }
  }
}

/** By its name, by a part that no other name has, such as INT0 or "timer a", or by its vector's address. */
function findSource(text: string, target: Target): InterruptSource {
  const { device } = target.program;
  const words = (name: string): string =>
    ` ${name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}.]+/gu, ' ')
      .trim()} `;
  const exact = device.requestableSources.find(({ name }) => words(name) === words(text));
  if (exact) return exact;
  const number = text.replace(/^([a-f][\da-f])h?$/i, '0$1H');
  const isAddress = /^\d\w*$/.test(number);
  const named = isAddress
    ? []
    : device.interruptSources.filter(({ name }) => words(name).includes(words(text)));
  const vectors = new Set(isAddress ? [evaluate(number, target).value] : named.map(({ vector }) => vector));
  if (named.length === 1) return named[0];
  // The pins of INT4 share a vector, and so do all sources of the reduced core.
  const [vector] = vectors;
  if (vectors.size === 1 && (isAddress || named.length === sourcesAt(device, vector).length)) {
    const source = device.requestableSources.findLast((each) => each.vector === vector);
    if (source) return source;
  }
  const choices = (named.length > 0 ? named : device.interruptSources)
    .map(({ name }) => `"${name}", `)
    .join('');
  const last = device.requestableSources.reduce((highest, each) => Math.max(highest, each.vector), 0);
  const addresses = last === 0 ? 'the vector 0' : `a vector's even address up to ${hex(last)}`;
  const problem = named.length > 1 ? 'is more than one interrupt' : 'is no interrupt';
  throw new DebugError(
    `"${text}" ${problem} of the ${device.name}; write ${choices && `${choices}or `}${addresses}`,
  );
}

function changesOf(kind: 'set' | 'hold' | 'free', text: string, target: Target): Input[] {
  const sides = kind === 'free' ? { place: text, value: '0' } : splitAssignment(text);
  if (!sides) throw new DebugError(`"${text}" gives no value; write it as in P0.3=1`);
  const place = evaluate(sides.place, target).subject;
  const isRefused = (location: Location): boolean =>
    location.space === 'code' ? kind !== 'set' : !isInRegisterFile(target.program.device, location);
  if (locationsOf(place).length === 0 || locationsOf(place).some(isRefused))
    throw new DebugError(`${sides.place} is no register or bit of one; an address is written as in reg[40H]`);
  return bitsToWrite(place, numberFor(place, sides.value, target), target.machine, sides.place).map((bits) =>
    kind === 'free' ? { kind: 'hold', ...bits, value: undefined } : { kind, ...bits },
  );
}
