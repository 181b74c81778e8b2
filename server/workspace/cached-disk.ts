import { statSync } from 'node:fs';
import type { Files } from '../../toolchain/project';
import { diskFiles } from '../../host';

const MOST_FILES = 1000;
/** The coarsest file systems cannot tell two changes apart within this time. */
const TIME_STAMP_MS = 2000;

/** The disk as it is now, without reading and decoding a file again while it stays the same. */
export function cachedDisk(): Files {
  const cache = new Map<string, { stamp: string; result: ReturnType<Files['read']> }>();
  return {
    ...diskFiles,
    read(path) {
      const stamp = stampOf(path);
      if (!stamp) return diskFiles.read(path);
      if (cache.size > MOST_FILES) cache.clear();
      if (cache.get(path)?.stamp !== stamp) cache.set(path, { stamp, result: diskFiles.read(path) });
      return cache.get(path)!.result;
    },
  };
}

function stampOf(path: string): string | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status) return 'absent';
    const { ino, size, mtimeMs, ctimeMs } = status;
    return Date.now() - ctimeMs > TIME_STAMP_MS ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}
