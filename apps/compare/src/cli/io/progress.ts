import { SingleBar } from 'cli-progress';
import { TimeLeft } from './time-left';

const QUIET_MILLISECONDS = 700;
const TICK_MILLISECONDS = 500;
const STEPS = 1000;

/** A bar with the time left. It shows only on a terminal, and only once a task proves slow. */
export class Progress {
  private bar: SingleBar | undefined;
  private ticker: NodeJS.Timeout | undefined;
  private timeLeft = new TimeLeft(performance.now());
  private label = '';
  private share = 0;

  get visible(): boolean {
    return process.stderr.isTTY;
  }

  /** @param label The task, and after a comma whatever changes as it goes. */
  show(label: string, share: number): void {
    if (!this.visible) return;
    const now = performance.now();
    const [task, lastTask] = [label, this.label].map((text) => text.split(',')[0]);
    // A task that starts again, as reading does with each file, is timed afresh.
    if (task !== lastTask || share < this.share - 0.5) this.timeLeft = new TimeLeft(now);
    this.timeLeft.note(now, share);
    [this.label, this.share] = [label, share];
    // News may be rare, and the clock goes on between.
    this.ticker ??= setInterval(() => this.draw(), TICK_MILLISECONDS).unref();
    this.draw();
  }

  stop(): void {
    clearInterval(this.ticker);
    this.bar?.stop();
    this.bar = this.ticker = undefined;
  }

  private draw(): void {
    const now = performance.now();
    if (now < QUIET_MILLISECONDS) return;
    const left = this.timeLeft.seconds(now);
    const time =
      left === undefined ? `${clock(this.timeLeft.spentSeconds(now))} gone` : `${clock(left)} left`;
    const payload = { label: this.label, time };
    if (!this.bar) {
      this.bar = new SingleBar({
        format: (options, { progress: share }, { label, time }: typeof payload) => {
          if (share === 0) return `${label}, ${time}`;
          const done = Math.round(share * (options.barsize ?? 0));
          const bar = '='.repeat(done).padEnd(options.barsize ?? 0, '-');
          return `${label} [${bar}] ${Math.floor(100 * share)}%, ${time}`;
        },
        clearOnComplete: true,
        linewrap: true,
        gracefulExit: false,
      });
      this.bar.start(STEPS, 0, payload);
    }
    this.bar.update(Math.floor(this.share * STEPS), payload);
  }
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

export const progress = new Progress();
