import type { Program } from '../../toolchain/assembler';
import type { Span } from '../../toolchain/project';
import { hex } from '../../chip';
import type { Frame } from '../../emulator';
import type { Halt } from '../run/halt';
import { macrosAt } from '../run/macro-depth';
import { describeAddress, labelOver, sourceLineAt } from '../source-map';
import type { Target } from '../target';

export interface StackEntry {
  name: string;
  address: number;
  source?: Span;
}

/** Innermost first. Each macro that has been entered is an entry of its own, as if it had been called. */
export function callStack(target: Target, { macroDepth, fault }: Partial<Halt> = {}): StackEntry[] {
  const { program } = target;
  const entries = routinesAndMacros(target, macroDepth);
  if (!fault || entries[0].source || entries[1]?.address === fault.cause) return entries;
  // A jump or a return has no frame, yet it is all that there is to show of a run into memory without source.
  // Straight after a reset nothing led there, and the mistake is where the code was placed.
  const first = program.statements.find(({ kind }) => kind === 'instruction');
  const address = fault.cause < 0 && first ? first.address : fault.cause;
  const source = sourceLineAt(program, address);
  const name =
    fault.cause < 0 ? `the code is at ${hex(address, 4)}` : `came from ${describeAddress(program, address)}`;
  if (source) entries.splice(1, 0, { name, address, source });
  return entries;
}

function routinesAndMacros({ program, machine }: Target, macroDepth?: number): StackEntry[] {
  const frames = machine.callStack;
  return [undefined, ...frames]
    .flatMap((frame, index) => {
      const isInnermost = index === frames.length;
      const address = isInnermost ? machine.pc : frames[index].from;
      const macros = macrosAt(program, address);
      const names = [routineName(program, address, frame), ...macros.map(({ name }) => `${name} (macro)`)];
      return names
        .slice(0, isInnermost && macroDepth !== undefined ? macroDepth + 1 : undefined)
        .map((name, depth) => ({
          name,
          address,
          source: macros[depth]?.span ?? sourceLineAt(program, address),
        }));
    })
    .reverse();
}

/** What was called, and the label that it has since come to: `sum › add_up`. */
function routineName(program: Program, address: number, frame?: Frame): string {
  const label = labelOver(program, address)?.name;
  if (!frame) return label ?? hex(address, 4);
  const entry = describeAddress(program, frame.target);
  const name = label && label !== labelOver(program, frame.target)?.name ? `${entry} › ${label}` : entry;
  if (!frame.source) return name;
  return `${name} (${frame.source.name} ${frame.kind === 'fast-interrupt' ? 'fast interrupt' : 'interrupt'})`;
}
