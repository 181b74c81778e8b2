import { basename, dirname } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { formatUsage } from '../toolchain/assembler';
import { formatFrequency, type Diagnostic } from '../toolchain/project';
import { callStack, modeNames, type Debugger, type Halt, type Output, type Target } from '../debugger';
import { describeFailure, type Failure } from '../debugger/scenarios';
import { formatDiagnostic } from '../host';
import type { Build, BuildFailed } from './build';
import type { Client } from './client';
import type { CustomEvents, NoticeTopic } from './protocol';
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
  private readonly notices = new Set<NoticeTopic>();

  constructor(
    private readonly send: Send,
    private readonly client: Client,
    private readonly sources: Sources,
  ) {}

  initialized(): void {
    this.send('initialized');
  }

  print({ text, isWarning, isFromChip, source }: Output): void {
    const place = source && this.sources.place(source);
    // VS Code shows `console` in the colour of warnings.
    const category = isWarning ? 'stderr' : isFromChip ? 'stdout' : 'console';
    this.send('output', { category, output: `${text}\n`, ...place });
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
    // VS Code explains a fault beside its source line, and nowhere if there is none.
    if (isDisguised) this.failure(fault?.message);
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

  built({ path, program, project }: Build): void {
    const chip = `${program.device.name} at ${formatFrequency(project.clockHz)}`;
    this.print({ text: `${basename(path)} on the ${chip}: ${formatUsage(program)}` });
    const warnings = program.diagnostics.filter(
      ({ severity, code }) => severity === 'warning' || code === 'other-device',
    );
    const bytes = program.image.used.reduce((sum, used) => sum + used, 0);
    const verb = program.files.length > 0 ? 'Built' : 'Loaded';
    this.custom('sam8/built', { summary: `${verb} ${basename(path)}: ${bytes} bytes` });
    this.diagnostics(warnings, dirname(project.path ?? path));
  }

  /** VS Code itself shows why a restart failed. */
  buildFailed({ errors, folder, message }: BuildFailed, isLaunch: boolean): void {
    this.diagnostics(errors, folder);
    this.custom('sam8/buildFailed', { errors: errors.map(({ span, message }) => ({ span, message })) });
    if (isLaunch) this.failure(message);
  }

  /** Repeats, where the extension shows it, a reason that is in the console already. */
  failure(text: string | undefined): void {
    if (this.client.isExtension) this.custom('sam8/notice', { topic: 'failure', text });
  }

  buildIsOlder(edited: string | undefined): void {
    const advice = 'has changed, and the running build is older. Restart to run the changes.';
    this.notice('older-build', edited && `${basename(edited)} ${advice}`);
  }

  stepWaits(debug: Debugger | undefined): void {
    const text = debug && `The chip is ${modeNames[debug.machine.mode]}. The step ends ${wakingOf(debug)}.`;
    this.notice('step-waits', text);
  }

  withdrawNotices(): void {
    for (const topic of this.notices) this.notice(topic, undefined);
  }

  /** A client that is told to restart, and cannot ask for it, ends this adapter and launches in a new one. */
  askForNewSession(): void {
    this.send('capabilities', { capabilities: { supportsRestartRequest: false } });
    this.send('terminated', { restart: true });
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

  private diagnostics(diagnostics: Diagnostic[], folder: string): void {
    for (const diagnostic of diagnostics.slice(0, MOST_DIAGNOSTICS_PRINTED)) {
      const output = `${formatDiagnostic(diagnostic, folder)}\n`;
      this.send('output', { category: 'stderr', output, ...this.sources.savedPlace(diagnostic.span) });
    }
  }

  /** Said once while it holds. */
  private notice(topic: NoticeTopic, text: string | undefined): void {
    if (this.notices.has(topic) === (text !== undefined)) return;
    this.notices[text ? 'add' : 'delete'](topic);
    if (this.client.isExtension) this.custom('sam8/notice', { topic, text });
    else if (text) this.send('output', { category: 'important', output: `${text}\n` });
  }

  private memoryChanged(): void {
    if (!this.client.traits.supportsMemoryEvent) return;
    for (const [memoryReference, { start, end }] of this.shownMemory) {
      this.send('memory', { memoryReference, offset: start, count: end - start });
    }
  }

  custom<Name extends keyof CustomEvents>(event: Name, body: CustomEvents[Name]): void {
    this.send(event, body);
  }
}

/** What a chip that is not running waits for. */
function wakingOf({ machine, project, quietUntil }: Debugger): string {
  if (machine.mode === 'backup') return 'when the supply is back and nRESET is released';
  if (machine.mode === 'starting') return 'when that has settled';
  if (machine.mode !== 'stop' && quietUntil < Infinity) return 'when an interrupt wakes it';
  const input = project.keypad ? 'press a key' : 'drive a pin';
  return machine.mode === 'stop'
    ? `when you ${input} that wakes it`
    : `at an interrupt, and none is due unless you ${input} that raises one`;
}
