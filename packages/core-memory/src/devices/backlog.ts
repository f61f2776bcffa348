import { doubled } from '../links/doubled';

type Done = (() => void) | undefined;

/** Pieces of work in order of arrival: how long each takes, and whom to tell. It allocates only to grow. */
export class Backlog {
  size = 0;
  private head = 0;
  private seconds = new Float64Array(8);
  private done = new Array<Done>(8).fill(undefined);

  /** There must be a piece. */
  get firstSeconds(): number {
    return this.seconds[this.head];
  }

  set firstSeconds(seconds: number) {
    this.seconds[this.head] = seconds;
  }

  push(seconds: number, done: Done): void {
    if (this.size === this.done.length) this.grow();
    const at = (this.head + this.size++) & (this.done.length - 1);
    this.seconds[at] = seconds;
    this.done[at] = done;
  }

  /** Removes the first piece, and returns whom to tell. */
  shift(): Done {
    const done = this.done[this.head];
    this.head = (this.head + 1) & (this.done.length - 1);
    this.size--;
    return done;
  }

  /** Two copies of a full ring hold its pieces in order, from where they began. */
  private grow(): void {
    this.seconds = doubled(this.seconds).copyWithin(this.size, 0, this.size);
    this.done = this.done.concat(this.done);
  }
}
