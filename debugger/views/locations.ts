import { sameLocation, type Location } from '../../chip';
import { locationText } from '../expressions/spaces';
import { isVariable, isWorking, symbolLocations } from '../expressions/symbols';
import { perProgram } from '../per-program';
import { labelAndOffset } from '../source-map';
import type { Target } from '../target';

export const variablesOf = perProgram(({ symbols }) =>
  symbols.filter((symbol) => isVariable(symbol) && !symbol.local),
);

/** `FMCON`, `ticks`, `buffer+2` or `table+1`. */
export function nameOfLocation(location: Location, { program, machine }: Target): string | undefined {
  if (location.space === 'code') return labelAndOffset(program, location.address);
  const register = program.device.registers.at(location);
  if (register) return register.name;
  const nearest = variablesOf(program)
    .filter((symbol) => !isWorking(symbol) && symbol.bit === undefined)
    .filter(({ value, size }) => location.address >= value && location.address < value + size)
    .sort((a, b) => b.value - a.value)
    .find((symbol) => symbolLocations(symbol, program, machine).some((each) => sameLocation(each, location)));
  const offset = location.address - (nearest?.value ?? 0);
  return nearest && (offset === 0 ? nearest.name : `${nearest.name}+${offset}`);
}

/** `ticks (reg[30H])`, or the expression alone where there is no name. */
export function describeLocation(location: Location, target: Target): string {
  const name = nameOfLocation(location, target);
  return name ? `${name} (${locationText(location)})` : locationText(location);
}
