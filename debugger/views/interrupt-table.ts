import { fieldNamed, hex, type InterruptSource, type RegisterBit } from '../../chip';
import { labelAt } from '../source-map';
import type { Target } from '../target';

export interface InterruptRow {
  name: string;
  level?: number;
  vector: number;
  /** Absent where the program leaves the vector empty. */
  handler?: { address: number; name: string };
  /** Absent where only the vector is known. `bit` is an expression, and is absent for a hidden flag. */
  enabled?: { isSet: boolean; bit?: string };
  pending?: { isSet: boolean; bit?: string };
  /** All that keeps a request from being taken now. */
  blockedBy: string[];
  isBeingServed: boolean;
}

/** Every source of the device, by level. */
export function interruptTable(target: Target): InterruptRow[] {
  const { machine } = target;
  const { core, interruptSources } = machine.setup.device;
  const requests = machine.pendingInterrupts;
  const { callStack } = machine;
  const isSet = ({ register, bit }: RegisterBit): boolean =>
    ((machine.peek(register.location) >> bit) & 1) === 1;

  return interruptSources.map((source) => {
    const { name, level, vector, enable, pending } = source;
    const request = requests.find((each) => each.source.name === name);
    const blockedBy = [
      enable && !isSet(enable) && bitName(enable),
      core.IMR && level !== undefined && !isSet({ register: core.IMR, bit: level }) && `IMR.${level}`,
      !isSet({ register: core.SYM, bit: fieldNamed(core.SYM, 'enable').low }) && 'DI',
      isSet({ register: core.FLAGS, bit: 1 }) && 'a fast interrupt',
      request?.obstacle === 'priority' && 'a higher priority',
    ];
    return {
      name,
      level,
      vector,
      handler: handlerOf(source, target),
      enabled: enable && { isSet: isSet(enable), bit: bitName(enable) },
      pending: (enable ?? request) && {
        isSet: request !== undefined,
        bit: pending && bitName(pending),
      },
      blockedBy: blockedBy.filter((reason) => typeof reason === 'string'),
      isBeingServed: callStack.some((frame) => frame.source?.name === name),
    };
  });
}

function bitName({ register, bit }: RegisterBit): string {
  return `${register.name}.${bit}`;
}

/** A fast interrupt goes to where IPH and IPL point, and not through its vector. */
function handlerOf(
  { vector, level }: InterruptSource,
  { machine, program }: Target,
): InterruptRow['handler'] {
  const { SYM, IPH, IPL } = machine.setup.device.core;
  const mode = machine.peek(SYM.location);
  const isFast = IPH !== undefined && (mode & 2) !== 0 && ((mode >> 2) & 7) === level;
  const served = machine.callStack.find(({ kind }) => kind === 'fast-interrupt');
  const [high, low] = isFast
    ? [IPH.location, IPL.location]
    : [vector, vector + 1].map((address) => ({ space: 'code' as const, address }));
  // While a fast interrupt is served, IPH and IPL hold the way back.
  const address = isFast && served ? served.target : (machine.peek(high) << 8) | machine.peek(low);
  if (!machine.isInitialised(high) || address === 0xffff) return undefined;
  return { address, name: `${labelAt(program, address) ?? hex(address, 4)}${isFast ? ' (fast)' : ''}` };
}
