import * as z from 'zod/mini';
import { describeAddress, instructionSite } from '../../debugger';
import { handler, optional, source, thread, type Feature, type Handler } from '../handler';
import { dapAddress } from '../references';
import { siteOfLine } from './breakpoints';

const stepArguments = z.extend(thread, {
  granularity: optional(z.enum(['statement', 'line', 'instruction'])),
});

function step(kind: 'in' | 'over' | 'out'): Handler {
  return handler(stepArguments, (adapter, { granularity }) =>
    adapter.step({ kind, byInstruction: granularity === 'instruction' }),
  );
}

export const execution: Feature = {
  capabilities: {
    supportsStepBack: true,
    supportsSteppingGranularity: true,
    supportsGotoTargetsRequest: true,
  },
  handlers: {
    continue: handler(thread, (adapter) => {
      if (!adapter.debug.running) adapter.resume((debug) => debug.continue());
      return { allThreadsContinued: true };
    }),

    pause: handler(thread, ({ debug }) => debug.pause()),
    next: step('over'),
    stepIn: step('in'),
    stepOut: step('out'),

    stepBack: handler(stepArguments, (adapter, { granularity }) =>
      adapter.resume((debug) => debug.stepBack(granularity === 'instruction')),
    ),

    reverseContinue: handler(thread, (adapter) => adapter.resume((debug) => debug.reverseContinue())),

    // A target's id is its address.
    gotoTargets: handler(z.object({ source, line: z.int() }), (adapter, { source, line: asked }) => {
      const { debug, sources } = adapter;
      const { addresses, at } = siteOfLine(adapter, source.path, asked, debug);
      const { line } = sources.place({ ...at, start: 0, end: 0 });
      const targets = addresses.map((address) => ({
        id: address,
        label: describeAddress(debug.program, address),
        line,
        instructionPointerReference: dapAddress(address),
      }));
      return { targets };
    }),

    goto: handler(z.extend(thread, { targetId: z.int() }), ({ debug }, { targetId }) =>
      debug.goto(instructionSite(targetId, debug.program).addresses[0]),
    ),
  },
};
