import { hex, memoryAt, type Device } from '../../chip';
import type { Diagnostic } from '../project/diagnostic';
import { emptyImage, type Image } from './image';
import { outsideMemory, type ImageProblem } from './problems';
import { parseRecord, RecordType, type HexRecord } from './records';

const MAX_ERRORS = 20;

/** Some tools write remarks between records. One that is all digits is a record whose colon was damaged. */
const remark = /^(?:;|#|\/\/)(?![0-9a-f]{10,}$)/i;

/** Reads Intel's format and Samsung's. */
export function readHex(
  file: string,
  text: string,
  device: Device,
): { image: Image; diagnostics: Diagnostic[] } {
  const loader = new HexLoader(device);
  const diagnostics: Diagnostic[] = [];
  let span = { file, line: 0, start: 0, end: 0 };
  const report = ({ code, message, column = 0 }: ImageProblem): void => {
    diagnostics.push({ code, severity: 'error', message, span: { ...span, start: span.start + column } });
  };

  let lastIsSound = true;
  for (const [line, written] of text.split('\n').entries()) {
    const content = written.trim();
    if (!content || remark.test(content)) continue;
    span = { file, line, start: written.indexOf(content), end: written.trimEnd().length };
    const record = parseRecord(content);
    lastIsSound = 'type' in record;
    if ('type' in record) {
      const problem = loader.load(record);
      // What is wrong with one record's place is wrong with its neighbours' too.
      if (problem && !diagnostics.some(({ code }) => code === problem.code)) report(problem);
    } else {
      report(record);
    }
    if (diagnostics.length === MAX_ERRORS) return { image: loader.image, diagnostics };
  }
  if (!loader.ended && lastIsSound) {
    report({ code: 'hex-cut-off', message: 'the file is cut off: it has no end record (:00000001FF)' });
  }
  return { image: loader.image, diagnostics };
}

class HexLoader {
  readonly image = emptyImage();
  /** IAR's linker writes two end records, so the first does not end the reading. */
  ended = false;
  private base = 0;

  constructor(private readonly device: Device) {}

  load({ type, address, data }: HexRecord): ImageProblem | undefined {
    if (type === RecordType.end) this.ended = true;
    if (type === RecordType.segmentBase) this.base = (data[0] * 0x100 + data[1]) * 0x10;
    if (type === RecordType.linearBase) this.base = (data[0] * 0x100 + data[1]) * 0x10000;
    if (type !== RecordType.data && type !== RecordType.samsungData) return undefined;
    if (!this.ended) return this.store(this.base + address, data);
    return {
      code: 'hex-after-end',
      message: 'data follows the end record; if two files were joined, remove the end record between them',
    };
  }

  private store(first: number, data: Uint8Array): ImageProblem | undefined {
    const { bytes, used } = this.image;
    for (const [index, byte] of data.entries()) {
      const address = first + index;
      if (!memoryAt(this.device, address)) return outsideMemory(address, this.device);
      if (used[address] && bytes[address] !== byte) {
        const values = `${hex(byte)} here, but ${hex(bytes[address])} in an earlier record`;
        return { code: 'hex-overlap', message: `records overlap: address ${hex(address, 4)} is ${values}` };
      }
      bytes[address] = byte;
      used[address] = 1;
    }
    return undefined;
  }
}
