// The custom requests that put values into the editor: in hovers, and beside the code.
import * as z from 'zod/mini';
import {
  callStack,
  expressionAt,
  inlineValues,
  isNext,
  valueAt,
  valuesOn,
  type Cursor,
  type Target,
} from '../../debugger';
import { count, handler, optional, type CustomHandlers, type Feature } from '../handler';
import type { EditorPlace } from '../protocol';
import type { Sources } from '../sources';

const place = z.object({ path: z.string(), line: count(), column: count(), text: z.string() });

const handlers: CustomHandlers<
  'sam8/hoverExpression' | 'sam8/liveValues' | 'sam8/inlineValues' | 'sam8/showStop'
> = {
  'sam8/hoverExpression': handler(place, ({ debug, sources }, at) => ({
    found: expressionAt(debug, cursorAt(sources, at)),
  })),

  'sam8/liveValues': handler(place, ({ debug, sources }, at) => {
    if (debug.running || !sources.find(at.path)) return {};
    const cursor = cursorAt(sources, at);
    const { built } = cursor;
    return {
      live: {
        device: debug.program.device.name,
        registers: definedRegisters(debug),
        bank: debug.machine.bank,
        isAtLine: built !== undefined && isNext(debug, built),
        operand: valueAt(debug, cursor),
        line: built && valuesOn(debug, built),
      },
    };
  }),

  'sam8/inlineValues': handler(
    z.object({ path: z.string(), firstLine: count(), lastLine: count(), isTerse: optional(z.boolean()) }),
    ({ debug, sources }, { path, firstLine, lastLine, isTerse = false }) => {
      const file = sources.find(path);
      if (!file) return { values: [] };
      const lines = file.builtLinesBetween(firstLine, lastLine).map((line) => ({ file: file.path, line }));
      const texts = inlineValues(debug, lines, isTerse);
      const values = lines.map(({ line }, index) => ({ line: file.savedLine(line), text: texts[index] }));
      return { values: values.filter(({ text }) => text) };
    },
  ),

  'sam8/showStop': handler(z.object({ path: z.string() }), ({ debug, sources, events }, { path }) => {
    const stop = debug.running ? undefined : callStack(debug, debug.halt)[0].source;
    if (stop && stop.file === sources.find(path)?.path) events.edited(true);
    return {};
  }),
};

export const editor: Feature = { capabilities: {}, handlers };

function cursorAt(sources: Sources, { path, line, column, text }: EditorPlace): Cursor {
  const file = sources.find(path);
  const built = file?.builtLine(line);
  const isAsBuilt = built !== undefined && file?.lines[built] === text;
  return { text, column, built: isAsBuilt ? { file: file.path, line: built } : undefined };
}

function definedRegisters({ machine, program }: Target): Record<string, number> {
  const defined = program.device.registers.all.filter(
    ({ location, undefinedMask }) => undefinedMask !== 0xff || machine.isInitialised(location),
  );
  return Object.fromEntries(defined.map(({ name, location }) => [name, machine.peek(location)]));
}
