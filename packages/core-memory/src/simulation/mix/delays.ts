/** Why a job is getting no further. */
export interface Delay {
  /**
   * `jobAwaitingMemory`: it is kept out or put out. `jobAwaitingTransfers`: what it needs is being
   * read, or room is being written out. `jobFitting`: it is in a call, map or overlay that exists
   * only because the work was adapted to the machine.
   */
  readonly account: 'jobAwaitingMemory' | 'jobAwaitingTransfers' | 'jobFitting';
  /** In the machine's own words, to follow "the jobs spent 40% of their time". */
  readonly words: string;
}

/** Anything that a job can spend time on, short of running. */
export interface Occupation {
  readonly account: Delay['account'] | 'jobOwnWaits' | 'jobAwaitingProcessor';
  readonly words: string;
}

export const HELD: Delay = { account: 'jobAwaitingMemory', words: 'held by the memory manager' };
export const OWN_WAIT: Occupation = { account: 'jobOwnWaits', words: 'in their own waits' };
export const READY: Occupation = {
  account: 'jobAwaitingProcessor',
  words: 'ready, and waiting for the processor',
};

interface Entry extends Occupation {
  seconds: number;
}

/** Where one job's time goes. Time counted as ready includes the time that it ran. */
export class TimeSheet {
  /** So few that a search is quicker than a Map. */
  private readonly entries: Entry[] = [];
  private doing: Occupation | undefined = HELD;
  private sinceSeconds = 0;

  constructor(arrivalSeconds: number) {
    this.sinceSeconds = arrivalSeconds;
  }

  /** `undefined` closes the sheet. */
  turnTo(doing: Occupation | undefined, nowSeconds: number): void {
    if (this.doing && nowSeconds > this.sinceSeconds) {
      this.add(this.doing, nowSeconds - this.sinceSeconds);
      this.sinceSeconds = nowSeconds;
    }
    this.doing = doing;
  }

  /** Puts the last `seconds` down to `delay`, as far as the job stood ready during them. */
  charge(delay: Delay, seconds: number, nowSeconds: number): void {
    if (this.doing !== READY) return;
    const stoodSeconds = Math.min(seconds, nowSeconds - this.sinceSeconds);
    this.add(delay, stoodSeconds);
    this.add(READY, -stoodSeconds);
  }

  /** Reading changes nothing, so a run that is watched adds up just as one that is not. */
  *read(nowSeconds: number, cpuSeconds: number): Generator<Entry> {
    yield* this.entries;
    if (this.doing) yield { ...this.doing, seconds: Math.max(0, nowSeconds - this.sinceSeconds) };
    yield { ...READY, seconds: -cpuSeconds };
  }

  private add({ account, words }: Occupation, seconds: number): void {
    const entry = this.entries.find((it) => it.words === words);
    if (entry) entry.seconds += seconds;
    else this.entries.push({ account, words, seconds });
  }
}
