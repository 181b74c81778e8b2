import * as z from 'zod/mini';
import { spaceRanges, type Space } from '../../chip';
import { chipState, describeChip, locate, sourceLineAt } from '../../debugger';
import { count, handler, listOf, noArguments, optional, type CustomHandlers, type Feature } from '../handler';

const location = z.object({ space: z.enum(Object.keys(spaceRanges) as Space[]), address: z.int() }).check(
  z.refine(({ space, address }) => {
    return address >= spaceRanges[space].first && address <= spaceRanges[space].last;
  }, 'that space has no such address'),
);

const handlers: CustomHandlers<'sam8/chip' | 'sam8/chipState' | 'sam8/locate'> = {
  'sam8/chip': handler(noArguments, ({ debug }) => describeChip(debug)),

  'sam8/chipState': handler(
    z.object({
      selected: optional(location),
      memoryRows: optional(listOf(count(0xfff0))),
      watches: optional(listOf(z.string())),
    }),
    ({ debug }, query) => ({ running: debug.running, ...chipState(debug, query) }),
  ),

  'sam8/locate': handler(z.object({ expression: z.string() }), ({ debug, sources }, { expression }) => {
    const location = locate(expression, debug);
    const span = location.space === 'code' ? sourceLineAt(debug.program, location.address) : undefined;
    return { location, source: span && sources.saved(span) };
  }),
};

export const chip: Feature = { capabilities: {}, handlers };
