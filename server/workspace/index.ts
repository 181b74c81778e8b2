// What the editor knows, with no word of LSP. A `Workspace` holds the open files and finds the program that each is in.
// A `Build` is that program, assembled anew when something that it read has changed. Start at workspace.ts.
export { agreed, bodyOf, Build, type Source } from './build';
export { cachedDisk } from './cached-disk';
export { applyEdits } from './edits';
export * from './names';
export { Overlay } from './overlay';
export * from './places';
export { Workspace } from './workspace';
