/** The end of a signal that a peripheral listens at. */
interface Receiver {
  /** A counter reports many edges at once, where nothing needed to see each. */
  rose?(count: number): void;
  fell?(): void;
  /** Whether each edge must come at its own time. `isPolled` is as for `periodsToEvent`. */
  needsEdges?(isPolled: boolean): boolean;
  isOnPin?(): boolean;
}

/** The end that drives it. */
interface Driver {
  level(): number;
  /** Oscillator periods from one rising edge to the next, where they are regular. */
  period?(): number;
  /** The cells of the registers that shape it. */
  shapedBy: readonly number[];
}

/** A line inside the chip, through which peripherals reach each other. */
export class Signal {
  driver?: Driver;
  readonly receivers: Receiver[] = [];

  rise(count = 1): void {
    for (const receiver of this.receivers) receiver.rose?.(count);
  }

  fall(): void {
    for (const receiver of this.receivers) receiver.fell?.();
  }

  needsEdges(isPolled: boolean): boolean {
    for (const receiver of this.receivers) if (receiver.needsEdges?.(isPolled)) return true;
    return false;
  }
}

export class Signals {
  /** Rises when the basic timer's divider restarts. */
  readonly basicDividerCleared = new Signal();
  private readonly byName = new Map<string, Signal>();

  named(name: string): Signal {
    if (!this.byName.has(name)) this.byName.set(name, new Signal());
    return this.byName.get(name)!;
  }
}
