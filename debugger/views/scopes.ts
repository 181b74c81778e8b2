import { formatDuration } from '../../toolchain/project';
import { fieldValue, hex, locationsIn, type Location, type Space } from '../../chip';
import type { Debugger } from '../debugger';
import { symbolAt } from '../expressions/names';
import { formatAddress, isMapped, locationText, workingLocation } from '../expressions/spaces';
import { isWorking, symbolValue } from '../expressions/symbols';
import { locationsOf } from '../expressions/value';
import { labelAndOffset } from '../source-map';
import type { Target } from '../target';
import { buffersOf } from './buffers';
import { nameOfLocation, variablesOf } from './locations';
import { modeNames, peripheralRows } from './peripherals';
import {
  byteRow,
  childrenFrom,
  expressionRow,
  fieldRows,
  noted,
  registerRow,
  valueRow,
  type Children,
  type Row,
} from './rows';
import { stackRows } from './stack';

export interface Scope {
  name: string;
  holdsRegisters?: boolean;
  children: Children;
}

/** The characters of a name and its value that a side bar of the default width shows. */
const ROW_WIDTH = 28;

const numbers = Array.from({ length: 16 }, (_, number) => number);

const spaceTitles = { prime: 'Prime', set1: 'Set 1', bank0: 'Bank 0', bank1: 'Bank 1', set2: 'Set 2' };

export function scopesOf(debug: Debugger): Scope[] {
  const scope = (name: string, rows: (debug: Debugger) => Row[], holdsRegisters?: boolean): Scope => ({
    name,
    holdsRegisters,
    children: childrenFrom(() => rows(debug)),
  });
  return [
    scope('CPU', cpuRows, true),
    scope('Variables', variableRows),
    scope('Working registers', workingRows, true),
    scope('Flags', () => fieldRows(debug.program.device.core.FLAGS, debug, 'd'), true),
    scope('Stack', stackRows),
    scope('Peripherals', peripheralRows, true),
    scope('Register file', registerFileRows, true),
    scope('Time', timeRows),
  ];
}

/** VS Code opens the first scope again at each stop, so it holds what every step needs, and no more. */
function cpuRows(debug: Debugger): Row[] {
  const { machine, program, resumedAt } = debug;
  const { layout, core } = program.device;
  const { FLAGS, SPL, pages } = core;
  const setFlags = FLAGS.fields.filter(
    (flag) => flag.name !== 'BA' && fieldValue(flag, machine.peek(FLAGS.location)),
  );
  const plain = (row: Row): Row => ({ ...row, text: row.text.split(' ')[0] });
  const fitting = (row: Row, note: string | undefined): Row =>
    note && `${row.name}${row.text} (${note})`.length <= ROW_WIDTH ? noted(row, note) : row;
  const lastRun = { name: 'last run', text: formatDuration(machine.seconds - resumedAt.seconds) };
  return [
    fitting(plain(valueRow('PC', '$PC', { kind: 'pc' }, debug)), labelAndOffset(program, machine.pc)),
    fitting(plain(registerRow(FLAGS, debug)), setFlags.map(({ name }) => name).join(' ')),
    ...(layout.banked.size > 0 ? [expressionRow('bank', '$bank', debug, 'd')] : []),
    ...(machine.pages.source || machine.pages.destination ? [registerRow(pages.source.register, debug)] : []),
    fitting(registerRow(SPL, debug), machine.isInitialised(SPL.location) ? undefined : 'never written'),
    { ...expressionRow('time', '$time', debug), text: formatDuration(machine.seconds, 7) },
    ...[numbers.slice(0, 8), numbers.slice(8)].map((half) => ({
      name: `R${half[0]}-${half[7]}`,
      text: half.map((number) => hex(machine.peek(workingLocation(number, machine))).slice(-3, -1)).join(' '),
      children: childrenFrom(() => half.map((number) => workingRow('R', number, debug))),
    })),
    { ...fitting(lastRun, `${machine.cycles - resumedAt.cycles} cycles`), doc: 'Since the last stop' },
    { name: 'mode', text: machine.mode === 'running' ? 'awake' : machine.mode, doc: modeNames[machine.mode] },
  ];
}

function workingRow(prefix: 'R' | 'RR', number: number, target: Target): Row {
  const location = workingLocation(number, target.machine);
  const kind = prefix === 'R' ? 'working-register' : 'working-pair';
  const alias = variablesOf(target.program).find(
    (each) => each.kind === kind && each.value === number && each.bit === undefined,
  );
  const names = [alias?.name, nameOfLocation(location, target)].filter(Boolean);
  return noted(
    expressionRow(prefix + number, prefix + number, target),
    [`at ${formatAddress(location)}`, ...names].join(', '),
  );
}

function workingRows(target: Target): Row[] {
  const { RP0, RP1, SPL } = target.program.device.core;
  return [
    ...numbers.map((number) => workingRow('R', number, target)),
    {
      name: 'Pairs',
      text: '',
      children: childrenFrom(() =>
        numbers.filter((n) => n % 2 === 0).map((n) => workingRow('RR', n, target)),
      ),
    },
    valueRow('PC', 'PC', { kind: 'pc' }, target),
    ...[RP0, RP1, SPL].flatMap((register) => (register ? registerRow(register, target) : [])),
  ];
}

function variableRows(target: Target): Row[] {
  const { program, machine } = target;
  const variables = variablesOf(program).map(({ name }) => {
    const symbol = symbolAt(name, { program, address: machine.pc })!;
    const subject = symbolValue(symbol, program, machine);
    const locations = locationsOf(subject);
    const row = { ...valueRow(symbol.name, symbol.name, subject, target), doc: locationText(locations[0]) };
    const isUnset =
      !isWorking(symbol) && subject.kind === 'cell' && !locations.some((each) => machine.isInitialised(each));
    return isUnset ? noted(row, 'never written') : row;
  });
  const buffers = buffersOf(program).map(({ name, expression }) => ({
    ...expressionRow(name, expression, target),
    doc: expression,
  }));
  return [...variables, ...buffers];
}

function registerFileRows(target: Target): Row[] {
  const { layout } = target.program.device;
  const titles = layout.hasSet2 ? spaceTitles : { prime: 'General', set1: 'Working, control' };
  const rows = Object.entries(titles).map(([space, name]) =>
    areaRow(name, locationsIn({ layout }, space as Space), target),
  );
  if (layout.pages === 1) return rows;
  const pageRow = (page: number): Row =>
    areaRow(
      `Page ${page}`,
      (['prime', 'set2'] as const).flatMap((space) => locationsIn({ layout }, space, page)),
      target,
    );
  const children = childrenFrom(() => numbers.slice(1, layout.pages).map(pageRow));
  return [...rows, { name: 'Other pages', text: '', children }];
}

/** A bank lists only the addresses that have a register. */
function areaRow(name: string, locations: Location[], target: Target): Row {
  const [start] = locations;
  const isBank = start.space.startsWith('bank');
  const isSelected = start.space === `bank${target.machine.bank}`;
  return {
    name,
    text: `${hex(start.address)} to ${hex(locations.at(-1)!.address)}${isSelected ? ', selected' : ''}`,
    start,
    children: childrenFrom(() =>
      locations
        .filter((location) => !isBank || isMapped(location, target.program.device))
        .map((location) => byteRow(location, target)),
    ),
  };
}

function timeRows(debug: Debugger): Row[] {
  const { machine, resumedAt } = debug;
  return [
    expressionRow('time', '$time', debug),
    expressionRow('cycles', '$cycles', debug, 'd'),
    { name: 'time since the last stop', text: formatDuration(machine.seconds - resumedAt.seconds) },
    { name: 'cycles since the last stop', text: String(machine.cycles - resumedAt.cycles) },
    { name: 'instructions', text: String(machine.instructions) },
    { name: 'resets', text: String(machine.resets) },
    { name: 'mode', text: modeNames[machine.mode] },
  ];
}
