/** The moment at which a value was read. */
export interface Moment {
  running: boolean;
  seconds: number;
}

const GLOW_MS = 1000;

/** Whether one value has changed: since the stop before while paused, and within the last second while running. */
export class ChangeWatch<Value> {
  private latest?: Value;
  private changedAt = -Infinity;
  private stop?: { seconds: number; before: Value; value: Value };

  hasChanged(value: Value, { running, seconds }: Moment, now = performance.now()): boolean {
    if (this.latest !== undefined && value !== this.latest) this.changedAt = now;
    this.latest = value;
    if (running) return now - this.changedAt < GLOW_MS;
    const { stop } = this;
    const before = stop?.seconds === seconds ? stop.before : (stop?.value ?? value);
    this.stop = { seconds, before, value };
    return value !== before;
  }
}
