import { basename } from 'node:path';
import { diskFiles, readBytes } from '../../host';
import { editableText } from '../../toolchain/project';

/**
 * Why an editor that we know nothing of may lose bytes of a file by saving it. `shown` is its text of the file, if
 * it has that open.
 */
export function riskOfEditing(path: string, shown: string | undefined): string | undefined {
  if ((shown !== undefined && !shown.includes('\ufffd')) || 'problem' in diskFiles.read(path))
    return undefined;
  const bytes = readBytes(path);
  const saved = editableText(bytes);
  if ('problem' in saved) return undefined;
  const name = basename(path);
  if (shown !== undefined) {
    if (saved.text.includes('\ufffd')) return undefined;
    return `The editor could not read all of ${name}, which seems to be in ${saved.encoding}. Saving it would lose what shows as \ufffd.`;
  }
  const oddity = oddityOf(Buffer.from(bytes), saved.encoding);
  return (
    oddity &&
    `${name} ${oddity}, which the editor may not keep. Open it first, and check that it reads rightly.`
  );
}

/** Every editor keeps Unicode with one kind of line end. */
function oddityOf(bytes: Buffer, encoding: string): string | undefined {
  if (!encoding.startsWith('utf')) return `seems to be in ${encoding}`;
  let text: string;
  try {
    text = new TextDecoder(encoding.replace(/utf(8|16.e).*/, 'utf-$1'), {
      fatal: true,
      ignoreBOM: true,
    }).decode(bytes);
  } catch {
    return `has bytes that are not ${encoding}`;
  }
  if (encoding.startsWith('utf16') && !text.startsWith('\ufeff'))
    return 'is in UTF-16 without a byte-order mark';
  const lineEnds = new Set(text.match(/\r\n?|\n/g));
  return lineEnds.size > 1 || lineEnds.has('\r') ? 'has mixed or CR line ends' : undefined;
}
