import { basename } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod/mini';
import {
  addressesOfLine,
  DebugError,
  functionSite,
  instructionSite,
  lineSite,
  sourceLineAt,
  type Site,
  type Target,
} from '../../debugger';
import type { Adapter } from '../adapter';
import type { BreakpointRequest, Placement } from '../client-breakpoints';
import { handler, listOf, optional, source, type Feature } from '../handler';
import { dapAddress, referencedCode } from '../references';

export const conditions = { condition: optional(z.string()), hitCondition: optional(z.string()) };

const lineBreakpoint = z.object({ line: z.int(), logMessage: optional(z.string()), ...conditions });

export const breakpoints: Feature = {
  capabilities: {
    supportsConditionalBreakpoints: true,
    supportsHitConditionalBreakpoints: true,
    supportsLogPoints: true,
    supportsFunctionBreakpoints: true,
    supportsInstructionBreakpoints: true,
    supportsBreakpointLocationsRequest: true,
  },
  handlers: {
    setBreakpoints: handler(
      z.object({ source, breakpoints: optional(listOf(lineBreakpoint)), lines: optional(listOf(z.int())) }),
      (adapter, { source: { path }, lines = [], breakpoints = lines.map((line) => ({ line })) }) => {
        if (path) adapter.sources.adopt(path);
        const requests = breakpoints.map(({ line, ...options }) => ({
          options,
          asked: { line },
          place: (target: Target) => placeOnLine(adapter, path, line, target),
        }));
        return replace(adapter, `file ${path && adapter.sources.keyOf(path)}`, requests);
      },
    ),

    setFunctionBreakpoints: handler(
      z.object({ breakpoints: listOf(z.object({ name: z.string(), ...conditions })) }),
      (adapter, { breakpoints }) => {
        const requests = breakpoints.map(({ name, ...options }) => ({
          options,
          place: (target: Target) => placeAtAddress(adapter, functionSite(name, target), target),
        }));
        return replace(adapter, 'functions', requests);
      },
    ),

    setInstructionBreakpoints: handler(
      z.object({
        breakpoints: listOf(
          z.object({ instructionReference: z.string(), offset: optional(z.int()), ...conditions }),
        ),
      }),
      (adapter, { breakpoints }) => {
        const requests = breakpoints.map(({ instructionReference, offset = 0, ...options }) => ({
          options,
          place(target: Target) {
            const address = referencedCode(instructionReference, offset, target);
            return placeAtAddress(adapter, instructionSite(address, target.program), target);
          },
        }));
        return replace(adapter, 'instructions', requests);
      },
    ),

    breakpointLocations: handler(
      z.object({ source, line: z.int(), endLine: optional(z.int()) }),
      ({ run, sources, client }, { source, line: first, endLine: last = first }) => {
        const file = sources.find(source.path);
        if (!run || !file) return { breakpoints: [] };
        const lines = file.builtLinesBetween(first - client.firstLine, last - client.firstLine);
        const withCode = lines.filter(
          (line) => addressesOfLine(run.debug.program, file.path, line).length > 0,
        );
        return { breakpoints: withCode.map((line) => ({ line: file.savedLine(line) + client.firstLine })) };
      },
    ),
  },
};

export function replace(
  adapter: Adapter,
  group: string,
  requests: BreakpointRequest[],
): DebugProtocol.SetBreakpointsResponse['body'] {
  const breakpoints = adapter.breakpoints.replace(group, requests, adapter.run);
  adapter.arm();
  return { breakpoints };
}

/** Where the client's line has its instructions. */
export function siteOfLine(
  { sources, client }: Adapter,
  path: string | undefined,
  line: number,
  target: Target,
): ReturnType<typeof lineSite> {
  const file = sources.find(path);
  if (!file)
    throw new DebugError(`${path ? basename(path) : 'This source'} is not part of the running program`);
  const built = file.builtLine(line - client.firstLine);
  if (built === undefined)
    throw new DebugError('This line is newer than the running build; restart to use it');
  return lineSite(target.program, file.path, built);
}

function placeOnLine(adapter: Adapter, path: string | undefined, asked: number, target: Target): Placement {
  const site = siteOfLine(adapter, path, asked, target);
  const { source, line } = adapter.sources.place({ ...site.at, start: 0, end: 0 });
  const message =
    line === asked ? undefined : `Moved from line ${asked}, which has no code, to the next instruction`;
  return { site, answer: { source, line, message, instructionReference: dapAddress(site.addresses[0]) } };
}

function placeAtAddress(
  { sources }: Adapter,
  site: Site & { addresses: number[] },
  { program }: Target,
): Placement {
  const [address] = site.addresses;
  const span = sourceLineAt(program, address);
  const { source, line } = span ? sources.place(span) : {};
  return { site, answer: { source, line, instructionReference: dapAddress(address) } };
}
