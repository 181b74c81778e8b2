import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { BoardError } from '../board';
import { DebugError } from '../debugger';
import { FileError } from '../host';
import { Adapter } from './adapter';
import { BuildFailed } from './build';
import type { Client } from './client';
import { handlers } from './requests';

/** Carries requests to their handlers, and keeps responses and events in the order that DAP asks for. */
export class Session extends DebugSession {
  private readonly adapter = new Adapter(
    (event, body) => this.raise(new Event(event, body)),
    () => this.shutdown(),
  );
  /** The events raised while a request is being answered. */
  private held?: Event[];

  constructor() {
    super();
    // The base class takes a message that is not JSON for a broken pipe, and ends the session.
    this.removeAllListeners('error').on('error', ({ body }: DebugProtocol.Event) => {
      if (/^(in|out)Stream/.test(body)) this.shutdown();
      else this.adapter.events.print({ text: body, isWarning: true });
    });
  }

  override shutdown(): void {
    this.adapter.dispose();
    super.shutdown();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    const held: Event[] = [];
    try {
      const answer = handlers.get(request.command);
      if (!answer) throw new DebugError(`The request "${request.command}" is not supported`);
      this.adapter.catchUp();
      this.held = held;
      response.body = answer(this.adapter, request.arguments);
    } catch (error) {
      // A client stops listening once a launch has failed, so what explains a failure comes before it.
      for (const event of held.splice(0)) this.sendEvent(event);
      Object.assign(response, failure(error, request, this.adapter.client));
    }
    this.held = undefined;
    this.sendResponse(response);
    for (const event of held) this.sendEvent(event);
  }

  private raise(event: Event): void {
    if (this.held) this.held.push(event);
    else this.sendEvent(event);
  }
}

function failure(
  error: unknown,
  { command }: DebugProtocol.Request,
  client: Client,
): Partial<DebugProtocol.ErrorResponse> {
  const isExpected = error instanceof DebugError || error instanceof BoardError || error instanceof FileError;
  const message = isExpected ? error.message : `Internal error in "${command}": ${(error as Error).stack}`;
  // As a variable, braces in the message stay text.
  const details = { id: isExpected ? 1 : 2, format: '{message}', variables: { message } };
  // The extension shows a build's errors in the source. VS Code's own dialog would lead to launch.json.
  const isShownInSource = client.isExtension && error instanceof BuildFailed;
  // The Watch view drops the error of a Set Value, unless it is told to show it.
  const showUser = isShownInSource ? false : command === 'setExpression' || undefined;
  return { success: false, message, body: { error: { ...details, showUser } } };
}
