import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod/mini';
import {
  allLocationsFrom,
  disassembleAround,
  locationsFrom,
  readMemory,
  writeBytes,
  type Target,
} from '../../debugger';
import { count, handler, optional, type Feature } from '../handler';
import { dapAddress, referencedCode, referencedLocation } from '../references';

const MOST_INSTRUCTIONS = 0x20000;

const place = { memoryReference: z.string(), offset: optional(z.int()) };

/**
 * The erased flash before an image's first instruction. VS Code scrolls no further than it must, so these rows
 * would push PC to the bottom of the view. It leaves out a row whose address is no number.
 */
function isPadding({ program, machine }: Target, address: number, anchor: number): boolean {
  const isBeforeStart = address < Math.min(anchor, machine.smartOptions.resetAddress);
  return program.files.length === 0 && isBeforeStart && !program.image.used[address];
}

export const memory: Feature = {
  capabilities: {
    supportsReadMemoryRequest: true,
    supportsWriteMemoryRequest: true,
    supportsDisassembleRequest: true,
  },
  handlers: {
    readMemory: handler(
      z.object({ ...place, count: count() }),
      ({ debug, events }, { memoryReference, offset = 0, count }) => {
        const start = referencedLocation(memoryReference, offset, debug);
        const { bytes, gap } = readMemory(start, count, debug.machine);
        events.noteMemoryRead(memoryReference, offset, count);
        const address = start.address < 0 ? String(start.address) : dapAddress(start.address);
        // VS Code makes up zeros for the bytes that follow the data and are not called unreadable.
        const unreadableBytes = (bytes.length === 0 && gap) || count - bytes.length;
        return { address, data: Buffer.from(bytes).toString('base64'), unreadableBytes };
      },
    ),

    writeMemory: handler(
      z.object({ ...place, data: z.base64(), allowPartial: optional(z.boolean()) }),
      (adapter, { memoryReference, offset = 0, data, allowPartial }) => {
        const bytes = Buffer.from(data, 'base64');
        const start = referencedLocation(memoryReference, offset, adapter.debug);
        const locations = (allowPartial ? locationsFrom : allLocationsFrom)(
          start,
          bytes.length,
          adapter.debug.machine,
        );
        adapter.edit((debug) => writeBytes(debug, locations, bytes));
        return { offset, bytesWritten: locations.length };
      },
    ),

    disassemble: handler(
      z.object({
        ...place,
        instructionOffset: optional(z.int().check(z.gte(-MOST_INSTRUCTIONS), z.lte(MOST_INSTRUCTIONS))),
        instructionCount: count(MOST_INSTRUCTIONS),
      }),
      (
        { debug, sources, client },
        { memoryReference, offset = 0, instructionOffset = 0, instructionCount },
      ) => {
        const anchor = referencedCode(memoryReference, offset, debug);
        client.hasAskedForDisassembly = true;
        const instructions = disassembleAround(debug, anchor, instructionOffset, instructionCount).map(
          ({ address, bytes, text, label, source: span }): DebugProtocol.DisassembledInstruction => {
            const { source, line } = span ? sources.place(span) : {};
            return {
              address: client.isExtension && isPadding(debug, address, anchor) ? 'none' : dapAddress(address),
              instructionBytes: bytes
                .map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'))
                .join(' '),
              // VS Code does not show the symbol, and without source nothing else would.
              instruction: client.isExtension && label && !span ? `${label}: ${text}` : text,
              symbol: label,
              location: source,
              line,
              presentationHint: bytes.length > 0 ? undefined : 'invalid',
            };
          },
        );
        return { instructions };
      },
    ),
  },
};
