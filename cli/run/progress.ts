import { formatDuration } from '../../toolchain/project';

const QUIET_MILLISECONDS = 500;

/** One line on a terminal that says how far a long run has come. */
export class Progress {
  private readonly started = performance.now();
  private shown = false;

  constructor(private readonly totalSeconds: number) {}

  show(seconds: number): void {
    if (!process.stderr.isTTY || performance.now() - this.started < QUIET_MILLISECONDS) return;
    const percent = Math.floor((100 * seconds) / this.totalSeconds);
    this.clear();
    process.stderr.write(`${formatDuration(seconds)} of ${formatDuration(this.totalSeconds)} (${percent}%)`);
    this.shown = true;
  }

  clear(): void {
    if (!this.shown) return;
    process.stderr.cursorTo(0);
    process.stderr.clearLine(0);
    this.shown = false;
  }
}
