import { DEFAULT_RESET_ADDRESS, hex, memoryAt, type Device } from '../../../chip';
import type { Fix } from '../../project/diagnostic';
import type { Statement } from '../program';
import type { Line } from '../source/line';
import { Mistake, plural } from '../syntax/mistake';
import type { Pass, Placed } from '../pass/pass';

/** Reports what overlaps or lies outside memory, where it is stored and where it runs. */
export function checkPlacement(pass: Pass): void {
  const { statements } = pass;
  const { device } = pass.assembly;
  const moved = statements.filter(({ storedAt }) => storedAt !== undefined);
  const stored =
    moved.length === 0
      ? statements
      : statements.map((each) => ({ ...each, address: each.storedAt ?? each.address }));
  /** One more than the index of the statement that fills each address. */
  const owners = new Uint32Array(0x10000);
  reportByRun(pass, stored, (index) => {
    const { kind, address, size } = stored[index];
    let clash = -1;
    for (let at = address; kind !== 'reserve' && at < address + size && at < owners.length; at++) {
      if (owners[at] === 0) owners[at] = index + 1;
      else if (clash < 0) clash = at;
    }
    return clash < 0
      ? outsideMemory(device, stored, index)
      : overlap(stored[index], stored[owners[clash] - 1], clash);
  });
  reportByRun(pass, moved, (index) => outsideMemory(device, moved, index));
  if (pass.image.used.includes(1, device.ramStart) && pass.reporter.errorCount === 0) checkCodeInRam(pass);
}

/** The emulator loads these bytes, but no programmer can. */
function checkCodeInRam(pass: Pass): void {
  const { device } = pass.assembly;
  let org: Line | undefined;
  let isReported = false;
  for (const line of pass.lines) {
    const { statement, directive } = line;
    if (directive?.name === 'ORG') [org, isReported] = [line, false];
    if (isReported || !statement?.size || statement.kind === 'reserve') continue;
    if (memoryAt(device, statement.storedAt ?? statement.address) !== 'ram') continue;
    isReported = true;
    const message = `${hex(statement.address, 4)} is in RAM, so these bytes do not reach a real chip unless the program copies them there; PHASE stores them in flash for that`;
    const fixes = org && statement.kind !== 'vector' ? storeInFlash(device, org) : [];
    pass.report(line, new Mistake('code-in-ram', line.statementRange, message, { fixes }));
  }
}

/** Only where the ORG follows code in flash, after which the bytes can go. */
function storeInFlash(device: Device, org: Line): Fix[] {
  const { label, block, storedAt = 0 } = org;
  if (label || block.expand || storedAt < DEFAULT_RESET_ADDRESS || memoryAt(device, storedAt) !== 'flash')
    return [];
  const edits = [
    {
      span: org.span(org.operation!),
      text: org.operation!.text.replace(/ORG/, 'PHASE').replace(/org/i, 'phase'),
    },
  ];
  return [{ title: 'Store it in flash, with PHASE', edits }];
}

/** Once for each unbroken run of statements, which one ORG places. */
function reportByRun(pass: Pass, statements: Placed[], check: (index: number) => Mistake | undefined): void {
  let runEnd = -1;
  let runIsReported = false;
  statements.forEach(({ kind, address, size, span, parent, order }, index) => {
    if (kind !== 'vector') {
      if (address !== runEnd) runIsReported = false;
      runEnd = address + size;
    }
    const mistake = size === 0 ? undefined : check(index);
    if (!mistake || (runIsReported && kind !== 'vector')) return;
    pass.reporter.reportAt({ span, expansion: parent, order }, mistake);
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
    const message = `${hex(address, 4)} is past the end of ${flash}`;
    const ram =
      device.ramStart > 0xffff ? '' : `, and below its executable RAM at ${hex(device.ramStart, 4)}`;
    return new Mistake('outside-memory', span, message + ram);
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
