export { Build } from './build';
export { cachedDisk } from './cached-disk';
export { applyEdits } from './edits';
export { bodyOf } from './macros';
export * from './names';
export { Overlay } from './overlay';
export * from './places';
export { agreed, type Source } from './source';
export { Workspace } from './workspace';
