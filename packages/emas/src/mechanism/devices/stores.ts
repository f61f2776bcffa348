import type { Clock } from '@arch/core-memory/clocks';
import type { Kernel } from '../kernel/kernel';
import { PAGE_BYTES } from '../memory/files';
import { DiscFile, type DiscSettings } from './disc-file';
import { Drum } from './drum';
import type { Direction, Store, Transfer } from './transfer';

/** The devices of 1972. Every page is a message to the drum routine or the disc routine. */
export class DrumAndDiscs implements Store {
  readonly keepsOrder = false;
  readonly freeCopies = false;
  readonly drum: Drum;
  readonly discs: DiscFile;

  constructor(
    clock: Clock,
    kernel: Kernel,
    settings: DiscSettings,
    private readonly count?: (direction: Direction, bytes: number) => void,
  ) {
    this.drum = new Drum(clock, kernel);
    this.discs = new DiscFile(clock, kernel, settings);
  }

  start(transfers: readonly Transfer[]): void {
    for (const transfer of transfers) {
      this.count?.(transfer.direction, PAGE_BYTES);
      (transfer.device === 'drum' ? this.drum : this.discs).request(transfer);
    }
  }
}

/**
 * One device that stands for both levels. The pages of one request are chained, as on the drum.
 * A copy from one level to the other would end where it began, so it is free unless asked for.
 */
export class OneStore implements Store {
  readonly keepsOrder = true;

  constructor(
    private readonly transfer: (direction: Direction, bytes: number, done: () => void) => void,
    readonly freeCopies: boolean,
    private readonly chainPages: number,
  ) {}

  start(transfers: readonly Transfer[]): void {
    let moving = transfers;
    if (this.freeCopies && transfers.some(({ copy }) => copy)) {
      for (const transfer of transfers) if (transfer.copy) transfer.reply();
      moving = transfers.filter(({ copy }) => !copy);
    }
    for (let first = 0; first < moving.length; first += this.chainPages)
      this.startChain(moving, first, Math.min(moving.length, first + this.chainPages));
  }

  private startChain(transfers: readonly Transfer[], first: number, end: number): void {
    this.transfer(transfers[first].direction, (end - first) * PAGE_BYTES, () => {
      for (let at = first; at < end; at++) transfers[at].reply();
    });
  }
}
