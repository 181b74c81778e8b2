import { formatDuration } from '../../toolchain/project';
import { hex, registerAt, registerNamed, spaceRanges, type Location, type Space } from '../../chip';
import type { Debugger } from '../debugger';
import { formatAddress, locationText, workingLocation } from '../expressions/spaces';
import { isWorking, symbolValue } from '../expressions/symbols';
import { locationsOf } from '../expressions/value';
import type { Target } from '../target';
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

const spaceTitles = { prime: 'Prime', set1: 'Set 1', bank0: 'Bank 0', bank1: 'Bank 1', set2: 'Set 2' };

export function scopesOf(debug: Debugger): Scope[] {
  const scope = (name: string, rows: (debug: Debugger) => Row[], holdsRegisters?: boolean): Scope => ({
    name,
    holdsRegisters,
    children: childrenFrom(() => rows(debug)),
  });
  return [
    scope('Working registers', workingRows, true),
    scope('Flags', () => fieldRows(registerNamed('FLAGS'), debug, 'd'), true),
    scope('Variables', variableRows),
    scope('Stack', stackRows),
    scope('Peripherals', peripheralRows, true),
    scope('Register file', registerFileRows, true),
    scope('Time', timeRows),
  ];
}

function workingRows(target: Target): Row[] {
  const { program, machine } = target;
  const numbers = Array.from({ length: 16 }, (_, number) => number);
  const row = (prefix: 'R' | 'RR', number: number): Row => {
    const location = workingLocation(number, machine);
    const kind = prefix === 'R' ? 'working-register' : 'working-pair';
    const alias = variablesOf(program).find(
      (each) => each.kind === kind && each.value === number && each.bit === undefined,
    );
    const names = [alias?.name, nameOfLocation(location, target)].filter(Boolean);
    return noted(
      expressionRow(prefix + number, prefix + number, target),
      [`at ${formatAddress(location)}`, ...names].join(', '),
    );
  };
  return [
    ...numbers.map((number) => row('R', number)),
    {
      name: 'Pairs',
      text: '',
      children: childrenFrom(() => numbers.filter((n) => n % 2 === 0).map((n) => row('RR', n))),
    },
    valueRow('PC', 'PC', { kind: 'pc' }, target),
    ...['RP0', 'RP1', 'SPL'].map((name) => registerRow(registerNamed(name), target)),
  ];
}

function variableRows(target: Target): Row[] {
  const { program, machine } = target;
  return variablesOf(program).map((symbol) => {
    const subject = symbolValue(symbol, program, machine);
    const locations = locationsOf(subject);
    const row = { ...valueRow(symbol.name, symbol.name, subject, target), doc: locationText(locations[0]) };
    const isUnset =
      !isWorking(symbol) && subject.kind === 'cell' && !locations.some((each) => machine.isInitialised(each));
    return isUnset ? noted(row, 'never written') : row;
  });
}

/** A bank lists only the addresses that have a register. */
function registerFileRows(target: Target): Row[] {
  return Object.entries(spaceTitles).map(([key, name]) => {
    const space = key as Space;
    const { first, last } = spaceRanges[space];
    const isBank = space.startsWith('bank');
    const locations = Array.from({ length: last - first + 1 }, (_, index): Location => ({
      space,
      address: first + index,
    }));
    const isSelected = space === `bank${target.machine.bank}`;
    return {
      name,
      text: `${hex(first)} to ${hex(last)}${isSelected ? ', selected' : ''}`,
      start: locations[0],
      children: childrenFrom(() =>
        locations
          .filter((location) => !isBank || registerAt(location))
          .map((location) => byteRow(location, target)),
      ),
    };
  });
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
