import { hex, memoryAt, type Device } from '../../../chip';
import type { Statement } from '../program';
import { Mistake, plural } from '../syntax/mistake';
import type { Pass } from '../pass/pass';

/** Reports overlaps and statements outside memory: once for each unbroken run of statements, which one ORG places. */
export function checkPlacement(pass: Pass): void {
  const { statements } = pass;
  /** One more than the index of the statement that fills each address. */
  const owners = new Uint32Array(0x10000);
  let runEnd = -1;
  let runIsReported = false;
  statements.forEach((statement, index) => {
    const { kind, address, size } = statement;
    if (kind !== 'vector') {
      if (address !== runEnd) runIsReported = false;
      runEnd = address + size;
    }
    let clash = -1;
    for (let at = address; kind !== 'reserve' && at < address + size && at < owners.length; at++) {
      if (owners[at] === 0) owners[at] = index + 1;
      else if (clash < 0) clash = at;
    }
    if (size === 0 || (runIsReported && kind !== 'vector')) return;
    const mistake =
      clash < 0
        ? outsideMemory(pass.assembly.device, statements, index)
        : overlap(statement, statements[owners[clash] - 1], clash);
    if (!mistake) return;
    pass.reporter.reportAt(
      { span: statement.span, expansion: statement.parent, order: statement.order },
      mistake,
    );
    runIsReported ||= kind !== 'vector';
  });
}

function overlap({ span }: Statement, earlier: Statement, address: number): Mistake {
  const what = { instruction: 'an instruction', data: 'data', vector: 'a vector', reserve: '' }[earlier.kind];
  return new Mistake('overlap', span, `this overlaps ${what} at ${hex(address, 4)}; move one of them`, {
    related: [{ span: earlier.span, message: `${hex(address, 4)} is filled here first` }],
  });
}

function outsideMemory(device: Device, statements: Statement[], index: number): Mistake | undefined {
  const { address, size } = statements[index];
  const memory = memoryAt(device, address);
  if (memory && memory === memoryAt(device, address + size - 1)) return undefined;
  const { span } = statements[index];
  const flash = `the ${device.name}'s flash, which ends at ${hex(device.flashSize - 1, 4)}`;
  if (!memory && address !== device.flashSize && address <= 0xffff) {
    const message = `${hex(address, 4)} is past the end of ${flash}, and below its executable RAM at ${hex(device.ramStart, 4)}`;
    return new Mistake('outside-memory', span, message);
  }
  let end = address;
  for (let next = index; statements[next]?.address === end; next++) end += statements[next].size;
  const isFlash = address <= device.flashSize;
  const excess = plural(end - (isFlash ? device.flashSize : 0x10000), 'byte');
  return new Mistake(
    'outside-memory',
    span,
    `the program runs ${excess} past the end of ${isFlash ? flash : 'executable RAM, which ends at 0FFFFH'}`,
  );
}
