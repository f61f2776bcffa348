import { Queue } from '@arch/core-memory/devices';
import { NO_FRAME } from '@arch/core-memory/pages';
import type { Direction, Store, Transfer } from '../devices/transfer';
import { Chain } from '../kernel/chain';
import type { Kernel, Routine } from '../kernel/kernel';
import { SERVICES, type ServiceSpec } from '../kernel/services';
import type { ActivePage, ActiveStore, Holder } from './active-store';

/** Why a page is read. */
export type Fetch = 'demand' | 'preload' | 'activeGive' | 'activeTake';

/** Pages to be read together, once there are frames for them all. */
interface Request {
  readonly pages: readonly ActivePage[];
  readonly why: Fetch;
  link: Request | undefined;
}

/** Whoever waits for some pages, and how many of them have yet to arrive. */
interface Waiter {
  awaited: number;
  readonly done: () => void;
}

class PageTransfer implements Transfer {
  readonly address: number;

  constructor(
    readonly page: ActivePage,
    readonly device: Transfer['device'],
    readonly direction: Direction,
    readonly copy: boolean,
    private readonly replyService: Routine<PageTransfer>,
  ) {
    this.address = device === 'drum' ? page.drumPage : page.table.block.cylinder;
  }

  get name(): string {
    return `${this.page.name} ${this.direction === 'in' ? 'from' : 'to'} ${this.device}`;
  }

  reply(): void {
    this.replyService(this);
  }
}

/** Moves pages between core, drum and disc until each is where the tables say that it should be. */
export class PageMover {
  readonly reads: Record<Fetch, number> = { demand: 0, preload: 0, activeGive: 0, activeTake: 0 };
  pagesMoved = 0;
  /** Times that a process found the page it wanted already on its way in. */
  joinedInTransit = 0;
  /** The PIT: who waits for each page in transit. */
  readonly pagesInTransit = new Map<ActivePage, Waiter[]>();
  /** Changed pages that must pass through core from the drum to the disc. */
  readonly awaitingDisc = new Queue<ActivePage>();
  private readonly passingThrough = new Set<ActivePage>();
  private readonly awaitingFrames = new Chain<Request>();
  private outgoing: PageTransfer[] = [];
  private readonly replies: Record<Fetch | Transfer['device'], Routine<PageTransfer>>;

  constructor(
    kernel: Kernel,
    private readonly active: ActiveStore,
    readonly store: Store,
    private readonly copyFrames: number,
  ) {
    const reply = (spec: ServiceSpec): Routine<PageTransfer> =>
      kernel.provide(spec, (transfer: PageTransfer) => this.finish(transfer));
    const coreGive = reply(SERVICES.coreGiveReply);
    this.replies = {
      demand: coreGive,
      preload: coreGive,
      activeGive: reply(SERVICES.activeGiveReply),
      activeTake: reply(SERVICES.activeTakeReply),
      drum: reply(SERVICES.coreTakeReply),
      disc: reply(SERVICES.fromActiveReply),
    };
  }

  /** Reads those of `pages` that are not in core, and calls `done` once none of them is moving. */
  fetch(pages: readonly ActivePage[], why: Fetch, payer: Holder, done: () => void): void {
    const absent = pages.every(isAbsent) ? pages : pages.filter(isAbsent);
    for (const page of pages) if (page.transit === 'in') this.joinedInTransit++;
    for (const page of absent) {
      page.transit = 'in';
      page.payer = payer;
      this.awaitingDisc.delete(page);
    }
    const waiter = { awaited: 1, done };
    for (const page of pages) {
      if (!page.transit) continue;
      waiter.awaited++;
      const chain = this.pagesInTransit.get(page);
      if (chain) chain.push(waiter);
      else this.pagesInTransit.set(page, [waiter]);
    }
    if (absent.length > 0) this.awaitingFrames.push({ pages: absent, why, link: undefined });
    this.move();
    arrive(waiter);
  }

  /** Decides what becomes of a page that has lost a user. Its transfer begins at the next `move`. */
  review(page: ActivePage): void {
    if (page.transit || page.holders.length > 0) return;
    if (page.frame !== NO_FRAME) {
      const device = this.destinationOf(page);
      if (device) return this.write(page, device);
      this.active.releaseFrame(page);
    }
    if (page.claimsOnDrum > 0) return;
    if (page.changedSinceDisc && !page.file.destroyed) return this.awaitingDisc.push(page);
    this.awaitingDisc.delete(page);
    this.active.retire(page);
  }

  /** Starts the writes that have been decided, and every read for which there are frames. */
  move(): void {
    if (this.outgoing.length > 0) {
      this.store.start(this.outgoing);
      this.outgoing = [];
    }
    const { awaitingFrames, awaitingDisc, passingThrough } = this;
    const { core } = this.active;
    // A request waits for all of its frames, so that its pages can be chained.
    while (awaitingFrames.first) {
      const { pages, why } = awaitingFrames.first;
      if (pages.length > core.freeCount) return;
      awaitingFrames.shift();
      this.store.start(pages.map((page) => this.read(page, why)));
    }
    while (awaitingDisc.size > 0 && passingThrough.size < this.copyFrames && core.freeCount > 0) {
      const page = awaitingDisc.shift() as ActivePage;
      if (page.claimsOnDrum > 0) continue;
      passingThrough.add(page);
      this.store.start([this.read(page, 'activeTake')]);
    }
  }

  /** Where a page that leaves core must be written, if anywhere. */
  private destinationOf(page: ActivePage): Transfer['device'] | undefined {
    const { core, drum } = this.active;
    const changed = core.changed[page.frame] === 1;
    if (page.file.destroyed && page.claimsOnDrum === 0) return undefined;
    if (page.claimsOnDrum === 0) return changed || page.changedSinceDisc ? 'disc' : undefined;
    if (page.drumPage !== NO_FRAME) return changed ? 'drum' : undefined;
    if (drum.freeCount > 0) return 'drum';
    return changed ? 'disc' : undefined;
  }

  private read(page: ActivePage, why: Fetch): PageTransfer {
    this.active.takeFrame(page);
    page.transit = 'in';
    this.reads[why]++;
    const device = page.drumPage === NO_FRAME ? 'disc' : 'drum';
    const copy = why === 'activeGive' || why === 'activeTake';
    return this.charge(new PageTransfer(page, device, 'in', copy, this.replies[why]));
  }

  private write(page: ActivePage, device: Transfer['device']): void {
    const { core, drum } = this.active;
    const changed = core.changed[page.frame] === 1;
    core.changed[page.frame] = 0;
    if (device === 'disc') this.active.releaseDrumPage(page);
    else {
      if (page.drumPage === NO_FRAME) page.drumPage = drum.take(page);
      page.changedSinceDisc ||= changed;
    }
    page.transit = 'out';
    const transfer = new PageTransfer(page, device, 'out', !changed, this.replies[device]);
    this.outgoing.push(this.charge(transfer));
  }

  private charge(transfer: PageTransfer): PageTransfer {
    if (transfer.copy && this.store.freeCopies) return transfer;
    transfer.page.payer.pageTransfers++;
    this.pagesMoved++;
    return transfer;
  }

  private finish(transfer: PageTransfer): void {
    const { page } = transfer;
    this.copyContents(transfer);
    page.transit = undefined;
    this.review(page);
    const waiting = page.transit ? undefined : this.pagesInTransit.get(page);
    if (waiting) this.pagesInTransit.delete(page);
    if (!page.transit && this.passingThrough.size > 0) this.passingThrough.delete(page);
    this.move();
    if (waiting) for (const waiter of waiting) arrive(waiter);
  }

  private copyContents({ page, device, direction }: PageTransfer): void {
    const { coreVersions, drumVersions } = this.active;
    const versions = device === 'drum' ? drumVersions : page.file.discVersions;
    const place = device === 'drum' ? page.drumPage : page.pageOfFile;
    if (direction === 'in') coreVersions[page.frame] = versions[place];
    else versions[place] = coreVersions[page.frame];
  }
}

function isAbsent(page: ActivePage): boolean {
  return page.transit !== 'in' && page.frame === NO_FRAME;
}

function arrive(waiter: Waiter): void {
  if (--waiter.awaited === 0) waiter.done();
}
