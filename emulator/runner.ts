import { forms, formsOf, hex, memoryAt } from '../chip';
import type { Frame } from './cpu/call-stack';
import { FLAGS } from './cells';
import { checkedForms } from './cpu/checked.generated';
import { createPlainLoop, plainForms } from './cpu/plain.generated';
import type { Fault } from './faults';
import type { State } from './state';
import type { Units } from './units';
import type { WatchHit } from './watchpoints';

/** A run ends at the first of these that is reached. */
export interface Limit {
  /** A sleeping chip stops exactly here, and a running one once the instruction under way has ended. */
  time?: number;
  /** A count since time 0. */
  instructions?: number;
  /** Stop once this frame has ended. */
  frame?: Frame;
  /** Stop after one instruction or the entry to an interrupt, or when a sleeping CPU is ready to execute. */
  step?: boolean;
}

export type Stop =
  | { reason: 'time' | 'instructions' | 'frame' | 'step' | 'breakpoint' }
  /** The first of the `hits` of the instruction at `address`, which has completed. */
  | ({ reason: 'watchpoint'; address: number; hits: WatchHit[] } & WatchHit)
  | { reason: 'fault'; fault: Fault };

const FEWEST_CYCLES = Math.min(...forms.map(({ cycles }) => cycles));
const WFI_ROUND_CYCLES = formsOf('WFI')[0].cycles;

/** Keeps the plain loop's counters small integers, and lets V8 swap in optimised code between calls. */
const LONGEST_BURST = 1 << 16;

/** Takes the chip from one instruction boundary to the next. */
export class Runner {
  /** The time of the last stop at a breakpoint, which resuming must not repeat. */
  passedBreakpointAt = -1;
  private readonly state: State;
  /** The operations set the full core's flags, of which the reduced core lacks four. */
  private readonly usedFlags: number;
  private readonly runPlain: ReturnType<typeof createPlainLoop>;

  constructor(private readonly units: Units) {
    this.state = units.state;
    this.usedFlags = units.setup.device.core.FLAGS.usedMask;
    this.runPlain = createPlainLoop(units);
  }

  run(limit: Limit): Stop {
    this.units.watchpoints.beginRun();
    const stop = this.runUntil(limit);
    this.units.scheduler.sync();
    return stop;
  }

  /** Lets all that is due take effect. */
  settle(): void {
    const { scheduler, power, interrupts } = this.units;
    scheduler.runEvents();
    power.settle();
    interrupts.checkMask();
  }

  private runUntil({ time = Infinity, instructions = Infinity, frame, step = false }: Limit): Stop {
    const { state } = this;
    const { interrupts, decoder, power, cpu, faults, watchpoints, callStack } = this.units;
    const { compares } = watchpoints;
    let hasActed = false;
    let hasSlept = false;
    let hasBackedOut = false;
    for (;;) {
      this.settle();
      if (compares) watchpoints.compare();
      const isAwake = state.mode === 'running';
      const fetches = isAwake && !interrupts.isDue;
      const isPlain = fetches && decoder.plain[state.pc] !== 0;
      if (fetches && !isPlain) this.checkFetch();

      if (watchpoints.hits.length > 0) return this.watchpointStop();
      const fault = faults.takeStop();
      if (fault) return { reason: 'fault', fault };
      if (fetches && !isPlain && this.meetsBreakpoint()) return { reason: 'breakpoint' };
      if (frame && callStack.hasEnded(frame)) return { reason: 'frame' };
      if (state.instructions >= instructions && !power.isStalled) return { reason: 'instructions' };
      if (step && (hasActed ? !power.isStalled : hasSlept && fetches)) return { reason: 'step' };
      if (state.time >= time) return { reason: 'time' };

      if (!isAwake) {
        if (!this.sleep(time)) return { reason: 'time' };
        hasSlept = true;
        continue;
      }
      hasActed = true;
      const quietUntil = compares ? Math.min(time, watchpoints.nextChange) : time;
      if (!fetches) {
        const { source, isFast } = interrupts.take();
        if (isFast) cpu.enterFastInterrupt(source);
        else cpu.enterInterrupt(source);
      } else if (isPlain && !step && !hasBackedOut && quietUntil > state.time) {
        hasBackedOut = !this.burst(quietUntil, instructions, frame ? callStack.depthOf(frame) - 1 : -1);
      } else {
        hasBackedOut = false;
        const word = decoder.wordAt(state.pc);
        if (!word) return this.illegalStop();
        this.execute(word);
      }
    }
  }

  /** Runs one instruction with every check. It reaches the peripherals as it ends. */
  private execute(word: number): void {
    const { state, units } = this;
    const form = word & 0xff;
    units.decoder.admit(state.pc, plainForms.has(form));
    state.instructionAddress = state.pc;
    state.instructions++;
    checkedForms[form](units, word);
    state.io[FLAGS] &= this.usedFlags;
  }

  /** Runs the plain loop up to the next event or limit. False if it met an instruction that it cannot run. */
  private burst(time: number, instructions: number, depth: number): boolean {
    const { state, units } = this;
    if (units.callStack.hasPoppedFrame || !units.registers.isOnFirstPage) return false;
    const cycles = this.cyclesTo(Math.min(time, units.scheduler.nextEvent));
    const budget = Math.min(cycles, (instructions - state.instructions) * FEWEST_CYCLES) | 0;
    const spent = this.runPlain(budget, this.cyclesTo(units.scheduler.steadyReads.until), depth);
    units.cpu.spend(spent);
    state.io[FLAGS] &= this.usedFlags;
    return spent >= budget;
  }

  private cyclesTo(time: number): number {
    const periods = time - this.state.time;
    if (periods <= 0) return 0;
    const divider = this.state.cpuDivider;
    return periods >= LONGEST_BURST * divider ? LONGEST_BURST : Math.ceil(periods / divider) | 0;
  }

  /** Jumps to the next event. False if there is neither one nor a limit. */
  private sleep(limit: number): boolean {
    const { state } = this;
    const { cpu, power, scheduler } = this.units;
    const until = Math.min(Math.ceil(limit), scheduler.nextEvent, state.resumeAt);
    if (until === Infinity) return false;
    if (state.mode === 'waiting' && !power.isStalled) {
      cpu.spend(WFI_ROUND_CYCLES * Math.ceil((until - state.time) / (WFI_ROUND_CYCLES * state.cpuDivider)));
    } else {
      state.time = until;
    }
    return true;
  }

  private meetsBreakpoint(): boolean {
    const { pc, time } = this.state;
    if (this.passedBreakpointAt === time || !this.units.decoder.breakpoints.has(pc)) return false;
    this.passedBreakpointAt = time;
    return true;
  }

  private watchpointStop(): Stop {
    const hits = this.units.watchpoints.hits.splice(0);
    return { reason: 'watchpoint', address: this.state.instructionAddress, ...hits[0], hits };
  }

  private illegalStop(): Stop {
    const { faults, pc } = this.state;
    return { reason: 'fault', fault: faults.filter(({ fatal, address }) => fatal && address === pc)[0] };
  }

  /** Reports what is wrong with the memory at PC, before it runs. */
  private checkFetch(): void {
    const { state } = this;
    const { memory, decoder, faults, setup } = this.units;
    const address = state.pc;
    if (!decoder.wordAt(address)) {
      faults.report(
        'illegal-opcode',
        () =>
          `The bytes at ${hex(address, 4)}, starting with ${hex(memory.byte(address))}, are no instruction. ` +
          'Look for a jump into data, or a routine that runs on past its end.',
        { address },
      );
    }
    if (!memory.isEmpty(address)) return;
    const isSliding = state.lastEmptyFetch === address || state.lastEmptyFetch === ((address - 1) & 0xffff);
    state.lastEmptyFetch = address;
    if (isSliding) return;
    const area = memoryAt(setup.device, address);
    const what = area
      ? `${area === 'ram' ? 'RAM' : 'flash'} that was never written`
      : 'where there is no memory';
    faults.report(
      area ? 'erased-code' : 'unmapped-access',
      () =>
        `The CPU ran to ${hex(address, 4)}, ${what}. ` +
        (state.instructionAddress < 0
          ? 'It starts there after a reset, so place the program there with ORG.'
          : 'Look for a missing RET or jump, or a wrong target.'),
      { address },
    );
  }
}
