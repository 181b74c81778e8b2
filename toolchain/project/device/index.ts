// Device files: a built-in device with a data sheet's facts laid over it. The result is a `Device` like any other.
import { basename } from 'node:path';
import { describeDevice, findDevice, namedRegisters, peripheralOf, SAM88RC, varyCore } from '../../../chip';
import type { ControlRegister, Core, Device, Peripheral } from '../../../chip';
import { basicTimer } from '../../../chip/peripherals/timers';
import { unbanked } from '../../../chip/register';
import { checkShape } from '../check-shape';
import { hasErrors, type Diagnostic } from '../diagnostic';
import type { Files } from '../files';
import { JsonDocument } from '../json-document';
import { locationOf, readRegisters } from './registers';
import { deviceFileSchema, type DeviceFile } from './schema';
import { readVectors } from './vectors';

export { formatDevice, newDeviceFile } from './write';

export interface FoundDevice {
  /** What is wrong in the file is left out here, and is an error in `diagnostics`, which stops a build. */
  device: Device;
  diagnostics: Diagnostic[];
}

/** By path. Each keystroke in a source asks for its device again. */
const latest = new Map<string, { text: string; found: FoundDevice }>();

export function readDevice(path: string, files: Files): FoundDevice {
  const reading = files.read(path);
  if ('problem' in reading) {
    const message = `cannot read this device file: ${reading.problem.reason}`;
    const span = { file: path, line: 0, start: 0, end: 0 };
    return { device: SAM88RC, diagnostics: [{ code: 'device-syntax', severity: 'error', message, span }] };
  }
  const { text } = reading;
  if (latest.get(path)?.text !== text) latest.set(path, { text, found: parseDevice(path, text) });
  return latest.get(path)!.found;
}

function parseDevice(path: string, text: string): FoundDevice {
  const document = new JsonDocument('device', path, text);
  const written = checkShape(document, deviceFileSchema);
  if (written.name === undefined && !hasErrors(document))
    document.mustBe(['name'], 'the name of the chip, such as "S3F84B8"');
  // Where the shape is wrong, what is left of the file would draw false errors.
  const isSound = !hasErrors(document);
  const description = written.description ?? `From ${basename(path)}.`;
  const device = extend(
    { ...written, description },
    isSound ? document : new JsonDocument('device', path, ''),
  );
  return { device, diagnostics: document.inOrder() };
}

function extend(written: DeviceFile, document: JsonDocument): Device {
  const base = findDevice(written.extends ?? '') ?? SAM88RC;
  const { flashSize = base.flashSize, ramStart = base.ramStart } = written;
  const core = readCore(written, base.core, document);
  const { peripherals, named } = readWatchdog(written, base, core, document);
  const modelled = [...core.registers, ...peripherals.flatMap(({ registers }) => registers)];
  const namedRegisters = readRegisters(written.registers ?? [], [...modelled, ...named], core, document);
  const ofModels = peripherals.flatMap(({ interruptSources = [] }) => interruptSources);
  const inherited = {
    core,
    registers: [...modelled, ...namedRegisters],
    modelled: ofModels,
    named: base.interruptSources.filter(({ name }) => !ofModels.some((each) => each.name === name)),
  };
  return describeDevice({
    ...base,
    name: written.name ?? base.name,
    baseName: written.name === base.name ? undefined : base.name,
    basis: written.description ?? base.basis,
    isFullyKnown: written.complete ?? base.isFullyKnown,
    flashSize,
    ramStart,
    core,
    peripherals,
    namedRegisters,
    namedSources: readVectors(written.vectors ?? [], inherited, document),
  });
}

/** A copy, whose registers the file may reword. */
function readCore({ pages, enableBit, vectors = [] }: DeviceFile, base: Core, document: JsonDocument): Core {
  const isReduced = base.name === 'SAM88RCRI';
  if (isReduced && pages !== undefined && pages > 4)
    pages = document.mustBe(['pages'], 'at most 4 on the reduced core');
  if (!isReduced && enableBit !== undefined)
    document.error(['enableBit'], 'this is for the reduced core; the full core always uses SYM.0');
  const core = varyCore(base, { pages, enableBit, needsIrq3: vectors.some(({ level }) => level === 3) });
  return { ...structuredClone({ ...core, forms: undefined }), forms: core.forms };
}

/** Copies of the peripherals, with or without the basic timer, and the registers that are then left with no model. */
function readWatchdog(
  { watchdog, registers = [] }: DeviceFile,
  base: Device,
  core: Core,
  document: JsonDocument,
): { peripherals: Peripheral[]; named: ControlRegister[] } {
  const peripherals = structuredClone([...base.peripherals]);
  const named = base.registers.all.filter(({ isModelled }) => !isModelled);
  const timer = peripheralOf(base, 'basic-timer');
  if (timer && watchdog === false) {
    const plain = timer.registers.flatMap(({ name, location, title }) =>
      namedRegisters({ [timer.name]: { [name]: [location, title] } }),
    );
    return {
      peripherals: peripherals.filter(({ kind }) => kind !== timer.kind),
      named: [...named, ...plain],
    };
  }
  if (timer || !watchdog) return { peripherals, named };

  const taken = [...core.registers, ...peripherals.flatMap((each) => each.registers)];
  const [control, counter] = ['BTCON', 'BTCNT'].map((name) => {
    const index = registers.findIndex((each) => each.name === name);
    if (index < 0) return base.registers.named(name)?.location;
    const { address } = registers[index];
    if (address < 0xd0)
      return document.error(['registers', index, 'address'], `${name} must be at 0D0H or above`);
    // A place that cannot be had is reported with the other registers' mistakes.
    const isFree = taken.every((each) => each.address !== address || registers[index].bank === 1);
    return isFree ? locationOf(registers[index], core) : undefined;
  });
  const added = basicTimer(counter, control ?? unbanked(core.name === 'SAM88RC' ? 0xd3 : 0xdc));
  const isReplaced = (old: ControlRegister): boolean => added.registers.some(({ name }) => name === old.name);
  return { peripherals: [...peripherals, added], named: named.filter((old) => !isReplaced(old)) };
}
