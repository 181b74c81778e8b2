import { hex, successorsOf } from '../../chip';
import { parseDrive } from '../../board';
import { DebugError } from '../errors';
import { assign, evaluate, splitAssignment } from '../expressions/evaluate';
import { describeAddress, sourceLineAt } from '../source-map';
import { applyStimulus, isTimed } from '../stimuli';
import { formatTime, StepFailed } from './failure';
import type { Bench, Player, Waiting } from './player';
import type { StepOf } from './read';
import { USUAL_WITHIN_SECONDS } from './schema';

export function* press(player: Player, step: StepOf<'press'>): Waiting {
  player.bench.board.keypad.move(step.press, true);
  if (step.for === undefined) return;
  yield* player.wait(step.for);
  player.bench.board.keypad.move(step.press, false);
}

export function drive({ machine }: Bench, text: string): void {
  machine.apply(parseDrive(text, machine.setup));
}

export function set(bench: Bench, text: string): void {
  if (isTimed(text)) return applyStimulus({ kind: 'set', text }, bench);
  const sides = splitAssignment(text);
  if (!sides) throw new DebugError(`"${text}" assigns nothing; write it as in R0 = 5`);
  assign(sides.place, sides.value, bench);
}

export function* runTo(
  player: Player,
  { runTo: label, within = USUAL_WITHIN_SECONDS }: StepOf<'runTo'>,
): Waiting {
  const reached = yield* player.reach(codeAddress(player.bench, label), within);
  if (!reached) timeOut(player.bench, `the CPU did not come to ${label}`, `at ${label}`, within);
}

export function* call(
  player: Player,
  { call: routine, within = USUAL_WITHIN_SECONDS }: StepOf<'call'>,
): Waiting {
  const { bench } = player;
  const { machine } = bench;
  const target = codeAddress(bench, routine);
  if (machine.mode !== 'running' && !(yield* player.reach(machine.pc, within))) {
    timeOut(
      bench,
      `${routine} cannot be called while the CPU sleeps; runTo a label first`,
      'running',
      within,
    );
  }
  const { pc, resets, seconds } = machine;
  machine.call(target);
  if (!(yield* player.leave(machine.callStack.at(-1)!, within)))
    timeOut(bench, `${routine} did not return`, 'a return', within);
  const detour = machine.resets === resets ? describeDetour(bench, pc) : 'the chip was reset';
  if (detour) {
    throw new StepFailed({
      message: `${routine} did not return: ${detour}`,
      expected: `a return to ${describeAddress(bench.program, pc)}`,
      actual: `at ${describeAddress(bench.program, machine.pc)}`,
      firmware: sourceLineAt(bench.program, machine.instructionAddress),
    });
  }
  // A handler that has fallen due comes first, so that the next step finds the CPU where the call did.
  if (!machine.fetches) yield* player.reach(pc, within - (machine.seconds - seconds));
}

/** How a routine that has just ended got away without returning. It may return by RET, or by a jump through a pair. */
function describeDetour({ machine, program }: Bench, returnAddress: number): string | undefined {
  const { instructionAddress: address, pc } = machine;
  const last = machine.instructionAt(address);
  const where = `${last?.form.mnemonic} at ${describeAddress(program, address)}`;
  if (!last || successorsOf(last).length > 0)
    return `its return address was off the stack after the ${where}`;
  return pc === returnAddress
    ? undefined
    : `the ${where} went elsewhere; look for a PUSH or a POP without its partner`;
}

function codeAddress(bench: Bench, text: string): number {
  const { value } = evaluate(text, bench);
  if (Number.isInteger(value) && value >= 0 && value <= 0xffff) return value;
  throw new DebugError(`${text} is no address from 0000H to ${hex(0xffff)}`);
}

function timeOut({ machine, program }: Bench, message: string, expected: string, seconds: number): never {
  throw new StepFailed({
    message,
    expected: `${expected} within ${formatTime(seconds)}`,
    actual: `at ${describeAddress(program, machine.pc)} (${machine.mode})`,
  });
}
