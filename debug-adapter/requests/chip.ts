import * as z from 'zod/mini';
import { chipState, describeChip, locate, sourceLineAt } from '../../debugger';
import { count, handler, listOf, noArguments, optional, type CustomHandlers, type Feature } from '../handler';

const handlers: CustomHandlers<'sam8/chip' | 'sam8/chipState' | 'sam8/locate'> = {
  'sam8/chip': handler(noArguments, ({ debug }) => describeChip(debug)),

  'sam8/chipState': handler(
    z.object({
      memoryRows: optional(listOf(count(0xfff0))),
      watches: optional(listOf(z.string())),
    }),
    ({ debug }, query) => ({ running: debug.running, ...chipState(debug, query) }),
  ),

  'sam8/locate': handler(
    z.object({ expression: z.string(), meansRegister: optional(z.boolean()) }),
    ({ debug, sources }, { expression, meansRegister }) => {
      const location = locate(expression, debug, meansRegister);
      const span = location.space === 'code' ? sourceLineAt(debug.program, location.address) : undefined;
      return { location, source: span && sources.saved(span) };
    },
  ),
};

export const chip: Feature = { capabilities: {}, handlers };
