import { formatDuration, type Diagnostic, type Span } from '../../toolchain/project';
import { displayPath } from '../../host';
import { printable, printDiagnostics } from '../report';
import type { Place, Problem, TestEvent } from '../test-protocol';
import { describePlace, failureLines, warningLines } from './describe';

export interface Reporter {
  diagnostics(diagnostics: Diagnostic[]): void;
  event(event: Exclude<TestEvent, Problem>): void;
}

export function placeOf({ file, line, start }: Span): Place {
  return { file, line: line + 1, column: start + 1 };
}

export const jsonReporter: Reporter = {
  diagnostics(diagnostics) {
    printDiagnostics(diagnostics);
    for (const { severity, span, message, code } of diagnostics) {
      const problem: Problem = { type: 'problem', ...placeOf(span), message, code };
      if (severity === 'error') console.log(JSON.stringify(problem));
    }
  },
  event: (event) => console.log(JSON.stringify(event)),
};

const statusWords = { passed: 'ok   ', failed: 'FAIL ', error: 'ERROR' };

export const textReporter: Reporter = {
  diagnostics: printDiagnostics,
  event(event) {
    for (const line of linesOf(event)) console.log(printable(line));
    if (event.type === 'result') for (const line of warningLines(event)) console.error(printable(line));
  },
};

function linesOf(event: Exclude<TestEvent, Problem>): string[] {
  switch (event.type) {
    case 'test':
      return [`${describePlace(event)}: ${event.name}`];
    case 'result':
      return [
        `${statusWords[event.status]} ${displayPath(event.file)}: ${event.name} (${formatDuration(event.seconds)})`,
        ...failureLines(event).map((line) => `      ${line}`),
      ];
    case 'coverage': {
      const lines = event.lines.map(({ hits }) => hits);
      const ways = event.lines.flatMap(({ branches }) =>
        branches.flatMap(({ taken, notTaken }) => [taken, notTaken]),
      );
      const share = (counts: number[]): string => `${counts.filter(Boolean).length}/${counts.length}`;
      return [`${displayPath(event.file)}: lines ${share(lines)}, branches ${share(ways)}`];
    }
    case 'summary':
      return [
        `${event.passed} passed, ${event.failed} failed${event.errors ? `, ${event.errors} could not run` : ''}`,
      ];
  }
}
