import { window } from 'vscode';

/** A notification turns `[text](command:…)` into a link, and a file or key name must stay text. */
function plain(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

/** What each button of a notification does, by its label. */
type Remedies = Record<string, () => unknown>;

export async function showError(message: string, remedies: Remedies = {}): Promise<void> {
  const choice = await window.showErrorMessage(plain(message), ...Object.keys(remedies));
  if (choice) await remedies[choice]();
}

export async function showInformation(message: string, remedies: Remedies = {}): Promise<void> {
  const choice = await window.showInformationMessage(plain(message), ...Object.keys(remedies));
  if (choice) await remedies[choice]();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
