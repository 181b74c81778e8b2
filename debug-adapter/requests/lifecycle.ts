import * as z from 'zod/mini';
import { closestName } from '../../toolchain/assembler';
import { DebugError } from '../../debugger';
import { checked, handler, noArguments, optional, source, type Feature } from '../handler';
import type { LaunchFields } from '../protocol';

const path = z.string().check(z.minLength(1));

const defineValue = z.union(
  [z.string(), z.int(), z.pipe(z.boolean(), z.transform(Number))],
  'expected a whole number, an expression in quotes, true or false',
);

const texts = z.union([z.string(), z.array(z.string())], 'expected a text, or a list of them');

const ownFields = {
  program: optional(path),
  stopOnEntry: optional(z.boolean()),
  device: optional(z.string()),
  defines: optional(z.record(z.string(), defineValue)),
  includePaths: optional(z.array(path)),
  symbols: optional(path),
  interrupt: optional(texts),
  set: optional(texts),
  hold: optional(texts),
  clock: optional(z.union([z.string(), z.number()], 'expected a frequency, such as "4MHz"')),
  speed: optional(z.enum(['realtime', 'max'])),
  scenario: optional(path),
  test: optional(z.string()),
  openDisassembly: optional(z.boolean()),
};

const launchSchema = z.looseObject({
  ...ownFields,
  cwd: optional(z.string()),
  noDebug: optional(z.boolean()),
  __extension: optional(z.boolean()),
});

/** Clients add fields of their own, so an unknown one is refused only where it looks like a slip for one of ours. */
function readConfiguration(args: unknown): LaunchFields {
  const configuration = checked(launchSchema, args);
  for (const field of Object.keys(configuration)) {
    const meant = closestName(field, Object.keys(ownFields)) ?? field;
    if (meant !== field) throw new DebugError(`"${field}" is not a launch field; did you mean "${meant}"?`);
  }
  return configuration;
}

export const lifecycle: Feature = {
  capabilities: {
    supportsConfigurationDoneRequest: true,
    supportsRestartRequest: true,
    supportsTerminateRequest: true,
    supportsLoadedSourcesRequest: true,
  },
  handlers: {
    launch(adapter, args) {
      if (adapter.run) throw new DebugError('A program is being debugged already');
      adapter.launch(readConfiguration(args));
    },

    configurationDone: (adapter) => adapter.finishConfiguration(),

    restart: handler(z.object({ arguments: optional(z.unknown()) }), (adapter, args) =>
      adapter.restart(args.arguments ? readConfiguration(args.arguments) : undefined),
    ),

    loadedSources: handler(noArguments, ({ sources }) => ({ sources: sources.all() })),

    // A client asks for a file that it cannot read itself, such as one that was deleted since the build.
    source: handler(z.object({ source: optional(source) }), ({ sources }, { source }) => {
      const file = sources.find(source?.path);
      if (!file) throw new DebugError('There is no source for this address. The Disassembly view shows it.');
      return { content: file.lines.join('\n') };
    }),

    terminate: (adapter) => adapter.terminate(),

    disconnect: (adapter) => adapter.close(),
  },
};
