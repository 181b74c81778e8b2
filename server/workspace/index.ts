export type { Build } from './build';
export { cachedDisk } from './cached-disk';
export { bodyOf } from './macros';
export * from './names';
export * from './places';
export { agreed, type Source } from './source';
export { Workspace } from './workspace';
