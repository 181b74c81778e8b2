// To read a file again, VS Code replaces all from the first line that differs to the last. That sweeps the cursor,
// the breakpoints and the debugger's yellow line to the end of that stretch, though no line has moved.
import {
  debug,
  SourceBreakpoint,
  window,
  workspace,
  type Position,
  type TextDocument,
  type TextDocumentChangeEvent,
} from 'vscode';
import { activeSession, request } from '../debugging/requests';

export async function keepingPlaces(
  document: TextDocument,
  reopen: () => PromiseLike<unknown>,
): Promise<void> {
  // The news of the new text comes before that of the moved places, so here they are still right.
  const listener = workspace.onDidChangeTextDocument((event) => {
    if (event.document !== document || event.contentChanges.length === 0 || document.isDirty) return;
    listener.dispose();
    restoreSelections(event);
    restoreBreakpoints(document);
    const session = activeSession();
    // The session may be starting or ending.
    if (session) request(session, 'sam8/showStop', { path: document.uri.fsPath }).catch(() => {});
  });
  try {
    await reopen();
  } finally {
    listener.dispose();
  }
}

/** Setting a selection takes a moment and would undo a key pressed meanwhile, so one that stays put is left alone. */
function restoreSelections({ document, contentChanges }: TextDocumentChangeEvent): void {
  const isSwept = (place: Position): boolean =>
    contentChanges.some(({ range }) => range.contains(place) && place.isBefore(range.end));
  for (const editor of window.visibleTextEditors.filter((each) => each.document === document)) {
    if (editor.selections.some(({ start, end }) => isSwept(start) || isSwept(end)))
      editor.selections = [...editor.selections];
  }
}

function restoreBreakpoints({ uri }: TextDocument): void {
  const inFile = debug.breakpoints.filter(
    (each): each is SourceBreakpoint =>
      each instanceof SourceBreakpoint && each.location.uri.toString() === uri.toString(),
  );
  if (inFile.length === 0) return;
  debug.removeBreakpoints(inFile);
  debug.addBreakpoints(
    inFile.map(
      ({ location, enabled, condition, hitCondition, logMessage }) =>
        new SourceBreakpoint(location, enabled, condition, hitCondition, logMessage),
    ),
  );
}
