import { basename } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Diagnostic } from '../toolchain/project';
import { callStack, modeNames, type Halt, type Output, type Target } from '../debugger';
import { describeFailure, type Failure } from '../debugger/scenarios';
import { formatDiagnostic } from '../host';
import type { Client } from './client';
import type { CustomEvents } from './protocol';
import type { Sources } from './sources';

export type Send = (event: string, body?: object) => void;

/** The chip has one thread. */
export const THREAD_ID = 1;

const MOST_DIAGNOSTICS_PRINTED = 100;
const MOST_MEMORY_VIEWS = 16;

/** All that the adapter tells the client unasked. */
export class Events {
  /** The memory that the client has read, and may be showing, by reference. */
  private readonly shownMemory = new Map<string, { start: number; end: number }>();

  constructor(
    private readonly send: Send,
    private readonly client: Client,
    private readonly sources: Sources,
  ) {}

  initialized(): void {
    this.send('initialized');
  }

  print({ text, isWarning, source }: Output): void {
    const place = source && this.sources.place(source);
    this.send('output', { category: isWarning ? 'stderr' : 'console', output: `${text}\n`, ...place });
  }

  stopped(halt: Halt, target: Target, openDisassembly = false): void {
    const { reason, description, breakpointIds, fault, failure } = halt;
    const { machine } = target;
    // For any other reason VS Code selects no frame without source, and so shows neither code nor variables.
    const isDisguised =
      openDisassembly &&
      !callStack(target, halt)
        .slice(0, fault ? 2 : 1)
        .some(({ source }) => source);
    const whilePaused =
      reason === 'pause' && machine.mode !== 'running' ? `Paused, ${modeNames[machine.mode]}` : undefined;
    if (description && reason !== 'exception') this.print({ text: description });
    this.send('stopped', {
      reason: isDisguised ? 'instruction breakpoint' : reason,
      description: description ?? whilePaused ?? (isDisguised ? `Paused on ${reason}` : undefined),
      text: fault ? `${fault.code}: ${fault.message}` : failure?.message,
      hitBreakpointIds: breakpointIds,
      threadId: THREAD_ID,
      allThreadsStopped: true,
    } satisfies DebugProtocol.StoppedEvent['body']);
    this.memoryChanged();
  }

  continued(): void {
    this.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
  }

  edited(hasMoved: boolean): void {
    const areas = hasMoved ? ['stacks', 'variables'] : ['variables'];
    if (this.client.traits.supportsInvalidatedEvent) this.send('invalidated', { areas });
    this.memoryChanged();
  }

  noteMemoryRead(reference: string, offset: number, count: number): void {
    const { start = offset, end = offset } = this.shownMemory.get(reference) ?? {};
    this.shownMemory.delete(reference);
    this.shownMemory.set(reference, { start: Math.min(start, offset), end: Math.max(end, offset + count) });
    const [oldest] = this.shownMemory.keys();
    if (this.shownMemory.size > MOST_MEMORY_VIEWS) this.shownMemory.delete(oldest);
  }

  breakpointChanged(breakpoint: DebugProtocol.Breakpoint): void {
    this.send('breakpoint', { reason: 'changed', breakpoint });
  }

  sourceEdited(path: string): void {
    const text = `${basename(path)} has changed, and the running build is older. Restart to run the changes.`;
    this.send('output', { category: 'important', output: `${text}\n`, source: this.sources.source(path) });
  }

  diagnostics(diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics.slice(0, MOST_DIAGNOSTICS_PRINTED)) {
      const output = `${formatDiagnostic(diagnostic)}\n`;
      this.send('output', { category: 'stderr', output, ...this.sources.savedPlace(diagnostic.span) });
    }
  }

  buildFailed(errors: Diagnostic[]): void {
    this.diagnostics(errors);
    this.custom('sam8/buildFailed', { errors: errors.map(({ span, message }) => ({ span, message })) });
  }

  testFinished(failure?: Failure): void {
    const message = failure && describeFailure(failure);
    this.print({
      text: failure ? `The test failed: ${message}` : 'The test passed',
      isWarning: !!failure,
      source: failure?.span,
    });
    this.custom('sam8/testFinished', { passed: !failure, message, line: failure?.span.line });
  }

  terminated(exitCode?: number): void {
    if (exitCode !== undefined) this.send('exited', { exitCode });
    this.send('terminated');
  }

  private memoryChanged(): void {
    if (!this.client.traits.supportsMemoryEvent) return;
    for (const [memoryReference, { start, end }] of this.shownMemory) {
      this.send('memory', { memoryReference, offset: start, count: end - start });
    }
  }

  private custom<Name extends keyof CustomEvents>(event: Name, body: CustomEvents[Name]): void {
    this.send(event, body);
  }
}
