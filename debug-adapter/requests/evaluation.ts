import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod/mini';
import {
  assignTo,
  completeConsoleLine,
  documented,
  evaluate,
  findCommand,
  splitAssignment,
  valueRow,
  watchRow,
  evaluationRow,
  type Row,
} from '../../debugger';
import type { Adapter } from '../adapter';
import { count, handler, optional, type Feature } from '../handler';
import { detailsOf, withAdviceFirst } from './variables';

type Result = DebugProtocol.EvaluateResponse['body'];

const completionTypes = {
  register: 'property',
  field: 'field',
  variable: 'variable',
  label: 'function',
  constant: 'value',
  keyword: 'keyword',
} as const;

export const evaluation: Feature = {
  capabilities: {
    supportsEvaluateForHovers: true,
    supportsSetExpression: true,
    supportsCompletionsRequest: true,
    completionTriggerCharacters: ['.', '$'],
  },
  handlers: {
    evaluate: handler(
      z.object({ expression: z.string(), context: optional(z.string()) }),
      (adapter, { expression, context = 'repl' }): Result => {
        const { debug } = adapter;
        const acted = context === 'repl' && act(adapter, expression);
        if (acted) return acted;
        if (context === 'watch') return withAdviceFirst(() => resultOf(adapter, watchRow(expression, debug)));
        if (context !== 'hover') return resultOf(adapter, watchRow(expression, debug));
        const { subject, format } = evaluate(expression, debug);
        return resultOf(
          adapter,
          documented(valueRow(expression, expression, subject, debug, format), debug),
          'hover',
        );
      },
    ),

    setExpression: handler(
      z.object({ expression: z.string(), value: z.string() }),
      (adapter, { expression, value }) => {
        const { result, ...details } = withAdviceFirst(() => assigned(adapter, expression, value));
        return { value: result, ...details };
      },
    ),

    completions: handler(
      z.object({ text: z.string(), column: count(), line: optional(count()) }),
      ({ debug, client }, { text, column, line = client.firstLine }) => {
        const typed = (text.split(/\r?\n/)[line - client.firstLine] ?? '').slice(
          0,
          column - client.firstColumn,
        );
        const { start, items } = completeConsoleLine(typed, debug);
        // VS Code misreads `start` as counted from 0. Without it, it replaces the text before the cursor.
        const isStartUnderstood = client.traits.clientID !== 'vscode';
        const length = typed.length - start;
        return {
          targets: items.map(({ label, kind, detail }) => ({
            label,
            detail,
            type: completionTypes[kind],
            start: isStartUnderstood ? start + client.firstColumn : undefined,
            length,
          })),
        };
      },
    ),
  },
};

/** Only the console may change anything: by a command, or by an assignment. */
function act(adapter: Adapter, line: string): Result | undefined {
  const command = findCommand(line, adapter.debug.program);
  if (command) return { result: adapter.edit(command), variablesReference: 0 };
  const assignment = splitAssignment(line);
  return assignment && assigned(adapter, assignment.place, assignment.value);
}

function assigned(adapter: Adapter, place: string, value: string): Result {
  const evaluation = adapter.edit((debug) => assignTo(debug, place, value));
  return resultOf(adapter, evaluationRow(place, evaluation, adapter.debug));
}

function resultOf(adapter: Adapter, row: Row, purpose = 'value'): Result {
  return { result: row.text, ...detailsOf(row, `${purpose} of ${row.name}`, adapter) };
}
