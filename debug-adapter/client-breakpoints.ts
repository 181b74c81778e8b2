import type { DebugProtocol } from '@vscode/debugprotocol';
import { Breakpoint, DebugError, type BreakpointOptions, type Site, type Target } from '../debugger';
import type { LaunchFields } from './protocol';

/** Where a breakpoint went, and what the client is told about it. */
export interface Placement {
  site: Site;
  answer?: Partial<DebugProtocol.Breakpoint>;
}

export interface BreakpointRequest {
  options: BreakpointOptions;
  /** Throws a `DebugError` that says why it has no place. */
  place(target: Target): Placement;
  /** What is said of it while it has none. */
  asked?: Partial<DebugProtocol.Breakpoint>;
}

/** The run in which breakpoints are placed. */
interface Run {
  debug: Target;
  configuration: LaunchFields;
}

export const NOT_DEBUGGING = 'The program is running without debugging';

interface Entry {
  request: BreakpointRequest;
  answer: DebugProtocol.Breakpoint & { id: number };
  bound?: Breakpoint;
}

/** What the client has asked for. It can come before the launch, and it outlives a restart. */
export class ClientBreakpoints {
  private readonly groups = new Map<string, Entry[]>();
  private lastId = 0;

  get bound(): Breakpoint[] {
    return [...this.groups.values()].flat().flatMap(({ bound }) => bound ?? []);
  }

  /** A breakpoint that comes again unchanged keeps its id and its count of hits. */
  replace(group: string, requests: BreakpointRequest[], run?: Run): DebugProtocol.Breakpoint[] {
    const former = this.groups.get(group) ?? [];
    const identities = former.map(identity);
    const entries = requests.map((request) => {
      const entry = bind(request, ++this.lastId, run);
      const index = identities.indexOf(identity(entry));
      if (index < 0) return entry;
      identities[index] = 'taken';
      return {
        request,
        bound: former[index].bound,
        answer: { ...entry.answer, id: former[index].answer.id },
      };
    });
    this.groups.set(group, entries);
    return entries.map(({ answer }) => answer);
  }

  /** Places them all in a new build, and gives the answers that have changed. */
  rebind(run: Run): DebugProtocol.Breakpoint[] {
    return [...this.groups.values()].flat().flatMap((entry) => {
      const before = JSON.stringify(entry.answer);
      Object.assign(entry, bind(entry.request, entry.answer.id, run));
      return JSON.stringify(entry.answer) === before ? [] : entry.answer;
    });
  }
}

function identity({ request: { options }, bound }: Entry): string {
  return JSON.stringify([bound?.site, options.condition, options.hitCondition, options.logMessage]);
}

function bind(request: BreakpointRequest, id: number, run?: Run): Entry {
  const unbound = (reason: 'pending' | 'failed', message: string): Entry => ({
    request,
    bound: undefined,
    answer: { ...request.asked, id, verified: false, reason, message },
  });
  if (!run) return unbound('pending', 'The program has not been launched yet');
  if (run.configuration.noDebug) return unbound('failed', NOT_DEBUGGING);
  try {
    const { site, answer } = request.place(run.debug);
    const bound = new Breakpoint(id, site, request.options, run.debug);
    return { request, bound, answer: { ...answer, id, verified: true } };
  } catch (error) {
    if (!(error instanceof DebugError)) throw error;
    return unbound('failed', error.message);
  }
}
