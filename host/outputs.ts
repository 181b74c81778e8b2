// The files that a command writes. A slip of the command line must not cost the user a file of their own.
import { diskFiles } from './disk-files';
import { FileError } from './file-error';
import { roleOf, type Role } from './recognise';
import { isStream, openOutput, type Output } from './write-file';

const symbolLine =
  /^[^;]{31,} EQU \S+ +; (label|number|register|bit|working \w+|variable, \d+ bytes?)(, exported)?$/;

/** By an output's name: whether a file is what it wrote before, which may pass for one of the user's. */
const isEarlier: Partial<Record<string, (text: string | undefined, role: Role) => boolean>> = {
  image: (_, role) => role === 'a firmware image',
  flash: (_, role) => role === 'saved flash',
  listing: (text) => /^Addr +Bytes +Cycles/.test(text ?? ''),
  symbols: (text) => text?.split('\n').every((line) => line === '' || symbolLine.test(line)) ?? false,
};

/** Opens all the files first, so that none is refused after a long run. Unless `fill` completes, none changes. */
export async function withOutputs<Name extends string, Result>(
  paths: Record<Name, string | undefined>,
  inputs: readonly string[],
  fill: (outputs: Partial<Record<Name, Output>>) => Promise<Result>,
): Promise<Result> {
  refuseOverwriting(paths, inputs);
  const given = Object.entries(paths).filter((entry): entry is [Name, string] => entry[1] !== undefined);
  const outputs: Partial<Record<Name, Output>> = {};
  try {
    for (const [name, path] of given) outputs[name] = openOutput(path);
    const result = await fill(outputs);
    for (const [name] of given) outputs[name]?.commit();
    return result;
  } finally {
    for (const [name] of given) outputs[name]?.discard();
  }
}

/** No output replaces an input, another output, or any source, scenario or project file. */
export function refuseOverwriting(
  paths: Record<string, string | undefined>,
  inputs: readonly string[],
): void {
  const taken = new Map(inputs.map((path) => [diskFiles.key(path), 'it is one of the input files']));
  for (const [name, path] of Object.entries(paths)) {
    if (path === undefined || isStream(path)) continue;
    const reason = taken.get(diskFiles.key(path)) ?? whyKept(name, path);
    if (reason) throw new FileError('write', path, reason);
    taken.set(diskFiles.key(path), 'it is given for two outputs');
  }
}

function whyKept(name: string, path: string): string | undefined {
  const role = roleOf(path);
  if (!role) return undefined;
  const reading = diskFiles.read(path);
  if (isEarlier[name]?.('text' in reading ? reading.text : undefined, role)) return undefined;
  return `it is ${role}, which this output must not replace; choose another name`;
}
