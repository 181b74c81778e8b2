import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod/mini';
import {
  assignTo,
  callStack,
  DebugError,
  ExpressionError,
  read,
  scopesOf,
  valueRow,
  type Row,
} from '../../debugger';
import type { Adapter } from '../adapter';
import { count, handler, optional, type Feature } from '../handler';
import { memoryReference, memoryReferenceOf } from '../references';

export const variables: Feature = {
  capabilities: { supportsSetVariable: true },
  handlers: {
    // Registers belong to no routine, so every frame has the same scopes.
    scopes: handler(z.object({ frameId: z.int() }), ({ debug, handles }, { frameId }) => {
      if (frameId < 1 || frameId > callStack(debug, debug.halt).length)
        throw new DebugError(`There is no frame ${frameId}`);
      const scopes = scopesOf(debug).map(({ name, holdsRegisters, children }): DebugProtocol.Scope => ({
        name,
        presentationHint: holdsRegisters ? 'registers' : undefined,
        variablesReference: handles.add(name, children),
        expensive: false,
      }));
      return { scopes };
    }),

    variables: handler(
      z.object({
        variablesReference: z.int(),
        filter: optional(z.enum(['indexed', 'named'])),
        start: optional(count()),
        count: optional(count()),
      }),
      (adapter, { variablesReference, filter, start = 0, count }) => {
        const { key, thing: children } = adapter.handles.get(variablesReference);
        const isUnwanted = filter === (children.length === undefined ? 'indexed' : 'named');
        const rows = isUnwanted ? [] : children.rows(start, count ? start + count : undefined);
        const variables = rows.map((row): DebugProtocol.Variable => ({
          name: row.name,
          value: row.text,
          evaluateName: row.value?.expression,
          ...detailsOf(row, `${key}/${row.name}`, adapter),
        }));
        return { variables };
      },
    ),

    setVariable: handler(
      z.object({ variablesReference: z.int(), name: z.string(), value: z.string() }),
      (adapter, { variablesReference, name, value }) => {
        const { expression } = valueOfRow(adapter, variablesReference, name);
        const { subject } = withAdviceFirst(() =>
          adapter.edit((debug) => assignTo(debug, expression, value)),
        );
        const row =
          findRow(adapter, variablesReference, name) ?? valueRow(name, expression, subject, adapter.debug);
        const { key } = adapter.handles.get(variablesReference);
        return { value: row.text, ...detailsOf(row, `${key}/${name}`, adapter) };
      },
    ),
  },
};

/** The Watch and Variables views show an error in place of the value, where only its start fits. */
export function withAdviceFirst<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof ExpressionError ? new DebugError(error.adviceFirst) : error;
  }
}

type Details = Omit<DebugProtocol.EvaluateResponse['body'], 'result'>;

/** What variables, results and assignments have in common. `key` tells the row from all others. */
export function detailsOf(
  { value, doc, children, start }: Row,
  key: string,
  { debug, handles, client }: Adapter,
): Details {
  const canBeSet = value !== undefined && value.subject.kind !== 'number';
  return {
    type: client.traits.supportsVariableType ? doc : undefined,
    variablesReference: children ? handles.add(key, children) : 0,
    indexedVariables: children?.length,
    memoryReference: value
      ? memoryReferenceOf(value.subject, read(value.subject, debug.machine))
      : start && memoryReference(start),
    presentationHint: canBeSet ? undefined : { attributes: ['readOnly'] },
  };
}

export function valueOfRow(adapter: Adapter, reference: number, name: string): NonNullable<Row['value']> {
  const row = findRow(adapter, reference, name);
  if (!row?.value)
    throw new DebugError(row ? `"${name}" is not a register` : `There is no variable "${name}" here`);
  return row.value;
}

function findRow({ handles }: Adapter, reference: number, name: string): Row | undefined {
  return handles
    .get(reference)
    .thing.rows()
    .find((row) => row.name === name);
}
