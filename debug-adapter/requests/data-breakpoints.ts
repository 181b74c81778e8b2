import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod/mini';
import {
  allLocationsFrom,
  DebugError,
  describeLocation,
  evaluate,
  locationsOf,
  locationsText,
  type DataSite,
  type Target,
  type Value,
} from '../../debugger';
import type { Adapter } from '../adapter';
import type { Placement } from '../client-breakpoints';
import { count, handler, listOf, optional, type Feature } from '../handler';
import { referencedLocation } from '../references';
import { conditions, replace } from './breakpoints';
import { valueOfRow } from './variables';

const accessTypes: DebugProtocol.DataBreakpointAccessType[] = ['read', 'write', 'readWrite'];

const infoArguments = z.object({
  name: z.string(),
  variablesReference: optional(z.int()),
  asAddress: optional(z.boolean()),
  bytes: optional(count(0x10000)),
});

/** A data id lists physical bytes as expressions, so it means the same when RP0 moves, and in the next session. */
export const dataBreakpoints: Feature = {
  capabilities: { supportsDataBreakpoints: true, supportsDataBreakpointBytes: true },
  handlers: {
    dataBreakpointInfo: handler(
      infoArguments,
      (adapter, args): DebugProtocol.DataBreakpointInfoResponse['body'] => {
        const { debug } = adapter;
        try {
          const subject = subjectToWatch(adapter, args);
          const dataId = dataIdOf(subject);
          const locations = locationsOf(subject);
          const isByte = locations.length === 1 && !bitsOf(subject);
          const description = isByte ? describeLocation(locations[0], debug) : `${args.name} (${dataId})`;
          return { dataId, description, accessTypes, canPersist: true };
        } catch (error) {
          if (!(error instanceof DebugError)) throw error;
          return { dataId: null, description: error.message };
        }
      },
    ),

    setDataBreakpoints: handler(
      z.object({
        breakpoints: listOf(
          z.object({ dataId: z.string(), accessType: optional(z.enum(accessTypes)), ...conditions }),
        ),
      }),
      (adapter, { breakpoints }) => {
        const requests = breakpoints.map(({ dataId, accessType = 'write', ...options }) => ({
          options,
          place: (target: Target): Placement => ({
            site: {
              kind: 'data',
              ...watchedBy(dataId, target),
              read: accessType !== 'write',
              write: accessType !== 'read',
            },
          }),
        }));
        return replace(adapter, 'data', requests);
      },
    ),
  },
};

function subjectToWatch(
  adapter: Adapter,
  { name, variablesReference, asAddress, bytes }: z.infer<typeof infoArguments>,
): Value {
  const { debug } = adapter;
  const text = variablesReference ? valueOfRow(adapter, variablesReference, name).expression : name;
  if (!asAddress && !bytes) return placeNamedBy(text, debug);
  // Nobody watches the vectors, so a plain number that an operand could hold is a register.
  const isRegister = asAddress && Number(text) <= 0xff;
  const start = referencedLocation(isRegister ? `reg[${text}]` : text, 0, debug);
  return { kind: 'range', locations: allLocationsFrom(start, bytes || 1, debug.machine) };
}

function placeNamedBy(text: string, target: Target): Value {
  const { subject } = evaluate(text, target);
  if (locationsOf(subject).length > 0) return subject;
  throw new DebugError(`${text} is not a register or memory, so it cannot be watched`);
}

function bitsOf(value: Value): { high: number; low: number } | undefined {
  return value.kind === 'bits' && value.locations.length === 1 ? value : undefined;
}

function dataIdOf(value: Value): string {
  const bits = bitsOf(value);
  const suffix = bits ? `.${[...new Set([bits.high, bits.low])].join('-.')}` : '';
  return locationsText(locationsOf(value)).join(', ') + suffix;
}

function watchedBy(dataId: string, target: Target): Pick<DataSite, 'locations' | 'mask'> {
  const places = dataId.split(', ').map((text) => placeNamedBy(text, target));
  const { high, low } = bitsOf(places[0]) ?? { high: 7, low: 0 };
  return { locations: places.flatMap(locationsOf), mask: (2 << high) - (1 << low) };
}
