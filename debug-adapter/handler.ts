import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { DebugError } from '../debugger';
import type { Adapter } from './adapter';
import { THREAD_ID } from './events';
import type { CustomRequests } from './protocol';

const MOST_ITEMS = 10_000;

/** Answers one request with the response's body, or throws a `DebugError`. */
export type Handler<Body = object | void> = (adapter: Adapter, args: unknown) => Body;

/** Requests that belong together, and the capabilities that announce them. */
export interface Feature {
  capabilities: DebugProtocol.Capabilities;
  handlers: Record<string, Handler>;
}

export type CustomHandlers<Name extends keyof CustomRequests> = {
  [Each in Name]: Handler<CustomRequests[Each]['body']>;
};

export function handler<Args, Body>(
  schema: z.ZodMiniType<Args>,
  answer: (adapter: Adapter, args: Args) => Body,
): Handler<Body> {
  return (adapter, args) => answer(adapter, checked(schema, args));
}

export function checked<Args>(schema: z.ZodMiniType<Args>, args: unknown): Args {
  const result = schema.safeParse(args ?? {}, { error: english().localeError });
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  throw new DebugError(`${path.length > 0 ? `"${path.join('.')}"` : 'The arguments'}: ${message}`);
}

/** Some clients send null for what they leave out. */
export function optional<T>(schema: z.ZodMiniType<T>): z.ZodMiniOptional<z.ZodMiniType<T | undefined>> {
  return z.optional(
    z.pipe(
      z.nullable(schema),
      z.transform((value) => value ?? undefined),
    ),
  );
}

export function count(most = Number.MAX_SAFE_INTEGER): z.ZodMiniType<number> {
  return z.int().check(z.gte(0), z.lte(most));
}

export function listOf<T>(item: z.ZodMiniType<T>): z.ZodMiniType<T[]> {
  return z.array(item).check(z.maxLength(MOST_ITEMS));
}

/** One without a path has only a name or a `sourceReference`, and is another debugger's: all of ours have paths. */
export const source = z.object({ path: optional(z.string()) });

export const thread = z.object({
  threadId: optional(z.literal(THREAD_ID, `there is only thread ${THREAD_ID}`)),
});

export const noArguments = z.object({});
