/** How files reach the assembler, which does no I/O itself. Paths are absolute. */
export interface Files {
  /** The decoded text, or the editor's unsaved text, which has no encoding. */
  read(path: string): { text: string; encoding?: string } | { problem: FileProblem };
  /** The names in a folder, or none where there is no such folder. */
  list(folder: string): string[];
  /** The same for every spelling of one file: through a link, with `..`, or with another drive-letter case. */
  key(path: string): string;
}

export interface FileProblem {
  kind: 'missing' | 'not-a-file' | 'too-large' | 'not-text' | 'unreadable';
  /** Continues "cannot read FILE: ". */
  reason: string;
}
