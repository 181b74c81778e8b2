import { debug, Disposable, EventEmitter, type DebugSession } from 'vscode';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Capture } from '../../board';
import type { CustomEvents } from '../../debug-adapter/protocol';
import { activeSession } from '../debugging/requests';
import { SAM8 } from '../sam8';
import type { PageCalls } from './messages';

type Answers = {
  [Name in keyof PageCalls]?: (args: PageCalls[Name]['arguments']) => PageCalls[Name]['body'];
};

interface Run {
  number: number;
  session: DebugSession;
  hasEnded?: boolean;
  /** What can still be answered once it has ended. */
  answers?: Answers;
}

/** The run that the views show: that of the active SAM8 session, or else the last that they showed. */
export class ShownRun implements Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly runs = new WeakMap<DebugSession, Run>();
  private launches = 0;
  private shown?: Run;
  private readonly listeners = Disposable.from(
    this.changed,
    debug.onDidChangeActiveDebugSession(() => this.follow()),
    debug.onDidTerminateDebugSession((session) => this.end(session)),
    debug.registerDebugAdapterTrackerFactory(SAM8, {
      createDebugAdapterTracker: (session) => ({
        onDidSendMessage: (message) => this.note(session, message),
      }),
    }),
  );

  get number(): number | undefined {
    return this.shown?.number;
  }

  get isLive(): boolean {
    return this.shown !== undefined && !this.shown.hasEnded;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  async request<Name extends keyof PageCalls>(
    name: Name,
    args: PageCalls[Name]['arguments'],
  ): Promise<PageCalls[Name]['body']> {
    if (this.isLive) return this.shown!.session.customRequest(name, args);
    const answer = this.shown?.answers?.[name];
    if (!answer) throw new Error('No SAM8 program is running.');
    return answer(args);
  }

  private note(session: DebugSession, message: DebugProtocol.Response & DebugProtocol.Event): void {
    const { command, event, success, body } = message;
    const run = this.runs.get(session);
    if (success && (command === 'launch' || command === 'restart'))
      this.runs.set(session, { number: ++this.launches, session });
    if (run && event === 'sam8/lastCapture') run.answers = answersFrom(body);
    if (event === 'terminated') return this.end(session);
    // The answers to the views' own requests must not make them ask again.
    if (event !== 'output' && !command?.startsWith('sam8/')) this.follow();
  }

  private end(session: DebugSession): void {
    const run = this.runs.get(session);
    if (run) run.hasEnded = true;
    this.follow();
  }

  private follow(): void {
    const session = activeSession();
    this.shown = (session && this.runs.get(session)) ?? this.shown;
    this.changed.fire();
  }
}

function answersFrom({ board, state, capture: saved, sources }: CustomEvents['sam8/lastCapture']): Answers {
  const capture = Capture.load(saved);
  return {
    'sam8/board': () => board,
    'sam8/boardState': () => state,
    'sam8/waveform': (query) => capture.waveform(query),
    'sam8/nearestEdge': (query) => {
      const edge = capture.nearestEdge(query);
      return { edge: edge && { ...edge, source: sources[edge.address ?? -1] } };
    },
    'sam8/frames': ({ first }) => ({ frames: capture.frames(first) }),
    'sam8/exportFrame': (choice) => ({ text: capture.exportFrame(choice) }),
    'sam8/vcd': () => ({ text: capture.vcd() }),
  };
}
