import { countOf } from './views/text';

/** A stage is timed for this long before anything is said of it. */
export const TRIAL_SECONDS = 2;

/** Foretells the end of a run from how far it has got, and when. */
export class Pace {
  private marks: { seconds: number; share: number }[] = [];
  private startSeconds = 0;

  /** A share that falls begins a new stage, as when a trace has been read and its mix starts. */
  note(share: number, seconds: number): void {
    if (!(share >= (this.marks.at(-1)?.share ?? NaN)))
      [this.marks, this.startSeconds] = [[], seconds];
    this.marks.push({ seconds, share });
    // Only the later half counts, since code is slow until the engine has compiled it.
    while (this.marks.length > 2 && this.marks[1].seconds <= (this.startSeconds + seconds) / 2)
      this.marks.shift();
  }

  /** Nothing until the stage has had its trial, and has moved. */
  secondsLeft(): number | undefined {
    const [first, last] = [this.marks[0], this.marks.at(-1)];
    if (!last || last.seconds - this.startSeconds < TRIAL_SECONDS || last.share === first.share)
      return undefined;
    return ((1 - last.share) * (last.seconds - first.seconds)) / (last.share - first.share);
  }
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** No finer than a forecast deserves, such as `40 seconds` or `3 minutes`. */
export function roughly(seconds: number): string {
  const [unit, each] = UNITS.find(([, length]) => seconds >= 1.5 * length) ?? ['second', 1];
  const amount = seconds / each;
  const rounded = amount < 15 ? Math.max(1, Math.round(amount)) : 5 * Math.round(amount / 5);
  return countOf(Number(rounded.toPrecision(2)), unit);
}
