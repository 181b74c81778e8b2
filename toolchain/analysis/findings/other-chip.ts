// Whether a program plainly belongs to another chip. Source says so in its names; an image only by what its code does.
import type { Program } from '../../assembler';
import { hasErrors, type Diagnostic } from '../../project';
import {
  devices,
  directLocation,
  findDevice,
  hex,
  SAM88RC,
  SAM88RCRI,
  sourcesAt,
  SYSTEM_START,
  type Bank,
  type Device,
} from '../../../chip';
import { Analysis } from '../flow/analysis';
import { effectsOn } from '../flow/entries';
import { isLive, stepsOf, withCallees } from '../flow/graph';
import { findOtherDevice, type OtherDevice } from '../flow/other-device';
import type { Handler } from '../flow/survey';
import { findingAt } from './finding';

/** So many different instructions of the full core are no data that was taken for code. */
const FOREIGN_MNEMONICS = 3;
/** The share of an image's control registers that a built-in device must have names for, to be suggested. */
const GOOD_FIT = 0.9;

interface Access {
  address: number;
  bank?: Bank;
}

/** For a run, which needs no other finding. `path` is the file to blame for an image. */
export function findOtherChip(program: Program, path: string): Diagnostic[] {
  if (hasErrors(program)) return [];
  if (program.files.length === 0) return judgeImage(program, path);
  const other = findOtherDevice(program);
  return other ? suggestDevice(program, other) : [];
}

export function suggestDevice(
  { includes, device }: Program,
  { span, reason, name }: OtherDevice,
): Diagnostic[] {
  // For a register file that is missing, the assembler has said it.
  if (includes.some((include) => include.span === span && !include.path)) return [];
  const setting = name && findDevice(name) ? `"device": "${name}"` : '"device"';
  const message = `${reason}, but the program is built for the ${device.name}; set ${setting} in sam8.json to have its registers and interrupts checked`;
  return [findingAt(span, 'other-device', message)];
}

function judgeImage(program: Program, file: string): Diagnostic[] {
  const { device } = program;
  // The full core decodes the code of both, and takes a vector wherever one leads to an IRET.
  const analysis = new Analysis({
    ...program,
    device: { ...device, core: SAM88RC.core, layout: SAM88RC.layout },
  });
  const verdict = coreSigns(analysis, device) ?? chipSigns(analysis, device);
  if (!verdict) return [];
  const { bare, signs } = verdict;
  const core = `${bare === SAM88RC ? 'full' : 'reduced'} core (${bare.name})`;
  const advice = bestFit(analysis, bare, device) ?? bare;
  const message = `this image is for another chip than the ${device.name}, with the ${core}: ${signs.join(', and ')}; try "device": "${advice.name}" in sam8.json, or --device ${advice.name}`;
  // Unlike source, an image then runs wrongly.
  return [
    { ...findingAt({ file, line: 0, start: 0, end: 0 }, 'other-device', message), severity: 'warning' },
  ];
}

interface Verdict {
  bare: Device;
  signs: string[];
}

function coreSigns({ code, handlers }: Analysis, device: Device): Verdict | undefined {
  const forms = code.steps.filter(isLive).flatMap(({ instruction }) => instruction?.form ?? []);
  const foreign = new Set(
    forms.filter((form) => !SAM88RCRI.core.forms.has(form)).map((each) => each.mnemonic),
  );
  if (device.core.name === 'SAM88RCRI') {
    const signs = [`it uses ${[...foreign].slice(0, FOREIGN_MNEMONICS).join(', ')}`];
    return foreign.size >= FOREIGN_MNEMONICS ? { bare: SAM88RC, signs } : undefined;
  }
  const hasOneVector = handlers.length === 1 && String(handlers[0].vectors) === '0';
  const signs = ['its one vector is at 0000H', "it uses none of the full core's own instructions"];
  return hasOneVector && foreign.size === 0 ? { bare: SAM88RCRI, signs } : undefined;
}

/** Any one of these could be a slip in the firmware, so it takes two. */
function chipSigns(analysis: Analysis, device: Device): Verdict | undefined {
  if (!device.isFullyKnown || device.core.name !== 'SAM88RC') return undefined;
  const isForeign = ({ vectors, invocations }: Handler): boolean =>
    vectors.length === 1 &&
    sourcesAt(device, vectors[0]).length === 0 &&
    [...stepsOf(withCallees(invocations))].some(({ written }) => written.length > 0);
  const vectors = analysis.handlers.filter(isForeign).map(({ vectors: [vector] }) => hex(vector));
  // Start-up code often clears SPH, whether the chip has one or not.
  const strays = accessesOf(analysis)
    .filter(
      (access) => access.bank !== undefined && !isNamedOn(device, access) && !isNamedOn(SAM88RC, access),
    )
    .map(({ address }) => hex(address));
  const selectsPage =
    device.layout.pages === 1 &&
    effectsOn(analysis.code, device.core.PP.address).some(({ ones }) => ones !== 0);
  const signs = [
    vectors.length > 0 && `it has a handler for vector ${vectors[0]}`,
    strays.length > 1 && `it writes ${strays[0]} and ${strays[1]} where that chip has no register`,
    selectsPage && 'it selects a register page',
  ].filter((sign) => sign !== false);
  return signs.length >= 2 ? { bare: SAM88RC, signs } : undefined;
}

/** The control registers that the running code writes, each once. */
function accessesOf(analysis: Analysis): Access[] {
  const all = analysis.code.steps
    .filter(isLive)
    .flatMap((step) =>
      step.written
        .filter((address) => address >= SYSTEM_START)
        .map((address) => ({ address, bank: analysis.bankAt(step) })),
    );
  return [...new Map(all.map((access) => [`${access.address} ${access.bank}`, access])).values()];
}

function isNamedOn(device: Device, { address, bank }: Access): boolean {
  const banks: Bank[] = bank === undefined ? [0, 1] : [bank];
  return banks.some((each) => device.registers.at(directLocation(device, address, each)));
}

/** The built-in chip that has names for most of the image's registers, and for all of its vectors. */
function bestFit(analysis: Analysis, bare: Device, current: Device): Device | undefined {
  const accesses = accessesOf(analysis);
  const fit = (device: Device): number => accesses.filter((each) => isNamedOn(device, each)).length;
  const hasVectors = (device: Device): boolean =>
    analysis.handlers.every(
      ({ vectors }) => vectors.length !== 1 || sourcesAt(device, vectors[0]).length > 0,
    );
  return devices
    .filter(
      (device) => device.core.name === bare.core.name && device.name !== current.name && hasVectors(device),
    )
    .filter((device) => fit(device) >= GOOD_FIT * accesses.length)
    .sort((a, b) => fit(b) - fit(a))
    .at(0);
}
