import { Histogram } from '@arch/core-memory/measures';
import { NO_FRAME } from '@arch/core-memory/pages';
import type { Routine } from '../kernel/kernel';
import { SERVICES } from '../kernel/services';
import type { ClaimedBlock } from '../memory/claimed-blocks';
import { blockOf, pageInBlock } from '../memory/files';
import type { Parts } from '../parts';
import { describePage, type Process, type Unloading } from '../process';
import type { Departure } from './categories';
import { CoreQueues } from './core-queues';
import { MeteredQueue } from './metered-queue';

const REASONS: Record<Departure, [string, string]> = {
  core: ['has run out of core', 'NCY1'],
  time: ['has run out of time', 'NCY2'],
  sleep: ['has gone to sleep', 'NCY4'],
};

/** Sums of LOOKTIMEs are inexact. */
const INSTANT_SECONDS = 1e-9;

export interface CoreEvents {
  /** The process has all that it waited for. */
  ready(process: Process): void;
  /** Whether a process that is leaving core will leave the drum too. */
  boundForDisc(process: Process, why: Unloading): boolean;
  unloaded(process: Process, toDisc: boolean): void;
}

/** Loads processes to core, serves their page faults, and unloads them to a new category. */
export class CoreScheduler {
  readonly coreQueues = new CoreQueues<Process>();
  readonly awaitingPage = new MeteredQueue<Process>('LMBQ');
  /** For each category, the categories that processes moved to from it. */
  readonly transitions: Histogram[];
  readonly unloadings: Record<Unloading, number> = {
    core: 0,
    time: 0,
    sleep: 0,
    crowded: 0,
    stop: 0,
  };
  /** Chosen from a core queue. It is loaded next, as soon as its allocation is free. */
  selected: Process | undefined = undefined;
  allocatedPages = 0;
  processesInCore = 0;
  readonly kickPageTurn: Routine<Process>;
  readonly kickLook: Routine<Process>;
  private readonly kickCoreGive: Routine<Process>;
  private readonly kickCoreTake: Routine<Process>;

  constructor(
    private readonly parts: Parts,
    private readonly events: CoreEvents,
  ) {
    const { kernel, table } = parts;
    this.transitions = table.categories.map(() => new Histogram());
    this.kickCoreGive = kernel.provide(SERVICES.coreGive, () => this.coreGive());
    this.kickPageTurn = kernel.provide(SERVICES.pageTurn, (it: Process) => this.pageTurn(it));
    this.kickLook = kernel.provide(SERVICES.look, (it: Process) => this.look(it));
    this.kickCoreTake = kernel.provide(SERVICES.coreTake, (it: Process) => this.coreTake(it));
  }

  /** COREL of Table 8, which the allowance for shared pages can take below zero. */
  get unallocatedPages(): number {
    return this.parts.active.core.count - this.allocatedPages;
  }

  enqueue(process: Process): void {
    const { number, priority, corePages } = process.category;
    process.trace?.(
      `joins core queue ${priority}, for the ${corePages} pages of category ${number}`,
    );
    process.state = 'awaiting core';
    this.coreQueues.join(process, priority);
    this.kickCoreGive(process);
  }

  unload(process: Process, why: Unloading): void {
    process.state = 'unloading';
    process.unloading = why;
    this.kickCoreTake(process);
  }

  /** COREGIVE loads the selected process, and the next, for as long as there is room. */
  private coreGive(): void {
    while ((this.selected ??= this.coreQueues.select())) {
      const process = this.selected;
      if (!this.makeRoomFor(process)) return;
      this.selected = undefined;
      this.load(process);
    }
  }

  private makeRoomFor(process: Process): boolean {
    const { settings, active, workingSets } = this.parts;
    if (settings.loadControl) return this.fits(process);
    // Every process in core keeps two pages from theft, and there must be one more to steal.
    if (2 * (this.processesInCore + 1) >= active.core.count) return false;
    if (active.heldPages === active.core.count && !workingSets.steal()) return false;
    workingSets.remove(process, (_, place) => place >= active.core.count - active.heldPages);
    return true;
  }

  private fits({ category }: Process): boolean {
    const { settings, active, segmentTables } = this.parts;
    const allowance = settings.sharedAllowance ? active.savedPages : 0;
    const enough = this.unallocatedPages + allowance >= category.corePages;
    return enough && this.processesInCore < segmentTables;
  }

  private load(process: Process): void {
    const { workingSets, mover } = this.parts;
    const { category } = process;
    process.trace?.(
      `COREGIVE allocates ${category.corePages} pages for ${category.restimeSeconds} s in ` +
        `category ${category.number}, and preloads ${process.workingSet().map(describePage).join(' ')}`,
    );
    process.state = 'preloading';
    process.residenceSecondsLeft = category.restimeSeconds;
    process.looked = false;
    this.allocatedPages += category.corePages;
    this.processesInCore++;
    workingSets.enterCore(process);

    const preload = (): void => {
      const pages = process.coreMap.map(({ page }) => page);
      mover.fetch(pages, 'preload', process, () => this.begin(process));
    };
    // The drum serves sectors as they come round, so only a request of its own is sure to be first.
    if (mover.store.keepsOrder) preload();
    else mover.fetch([process.coreMap[0].page], 'preload', process, preload);
  }

  private begin(process: Process): void {
    const { workingSets, active } = this.parts;
    for (const entry of process.coreMap) workingSets.map(entry);
    // The master page takes the registers and the core map, so every stay in core changes it.
    active.core.touch(process.coreMap[0].page.frame, true);
    this.setAlarm(process);
    this.events.ready(process);
  }

  private setAlarm(process: Process): void {
    const seconds = Math.min(process.category.looktimeSeconds, process.residenceSecondsLeft);
    process.residenceSecondsLeft -= seconds;
    this.parts.host.setAlarm(process, seconds);
  }

  /** PAGETURN finds the latest copy of a page, unless that would exceed the allocation. */
  private pageTurn(process: Process): void {
    const { workingSets, mover } = this.parts;
    const index = pageInBlock(process.faultPage);
    const claimed = process.claimedBlocks.get(blockOf(process.faultPage));
    if (process.coreMap.length >= process.category.corePages) return this.unload(process, 'core');
    if (!this.findFrameFor(claimed as ClaimedBlock, index)) return this.unload(process, 'crowded');

    const entry = workingSets.add(process, claimed as ClaimedBlock, index);
    process.trace?.(`PAGETURN for ${describePage(process.faultPage)}: ${entry.page.whereabouts}`);
    process.demanded = entry.page;
    // Table 10 counts as many arrivals here as there were demand transfers, and not page faults.
    if (entry.page.frame === NO_FRAME || entry.page.transit) this.awaitingPage.join(process);
    mover.fetch([entry.page], 'demand', process, () => {
      this.awaitingPage.delete(process);
      workingSets.map(entry);
      this.events.ready(process);
    });
  }

  private findFrameFor({ block }: ClaimedBlock, index: number): boolean {
    const { active, workingSets, settings } = this.parts;
    if (active.heldPages < active.core.count) return true;
    if (active.blockPageTables.get(block)?.entries[index]?.holders.length) return true;
    return !settings.loadControl && workingSets.steal();
  }

  /** A LOOKTIME has passed, and perhaps the RESTIME with it. */
  private look(process: Process): void {
    if (process.residenceSecondsLeft < INSTANT_SECONDS) return this.unload(process, 'time');
    const { workingSets, mover } = this.parts;
    const before = process.coreMap.length;
    workingSets.trim(process);
    process.looked = true;
    process.trace?.(`LOOKTIME keeps the ${process.coreMap.length} of ${before} pages in use`);
    mover.move();
    this.setAlarm(process);
    this.events.ready(process);
    if (this.selected && this.fits(this.selected)) this.kickCoreGive(this.selected);
  }

  /** CORETAKE recomputes the working set, chooses the next category and gives up the core. */
  private coreTake(process: Process): void {
    const { workingSets, mover } = this.parts;
    const why = process.unloading;
    this.unloadings[why]++;
    this.allocatedPages -= process.category.corePages;
    this.processesInCore--;

    if (why === 'crowded') process.trace?.('CORETAKE: every frame is in use, so it queues again');
    else if (why !== 'stop') this.recategorise(process, why);
    const toDisc = this.events.boundForDisc(process, why);
    if (toDisc) this.bypassDrum(process);
    workingSets.leaveCore(process);
    if (why === 'core' || !this.parts.settings.preloading) workingSets.remove(process, () => true);
    else this.cutToAllocation(process);
    mover.move();

    if (this.selected) this.kickCoreGive(this.selected);
    this.events.unloaded(process, toDisc);
  }

  /** Unshared pages go from core straight to the disc. Those of a destroyed file go nowhere. */
  private bypassDrum(process: Process): void {
    for (const block of process.activeMemory) {
      const { shared, block: place } = block.claimed;
      if (shared && !place.file.destroyed) continue;
      this.parts.workingSets.yieldDrum(process, block, block.coreMask);
    }
  }

  /** Table 4 sends a sleeper with up to 52 pages to a category of 39. */
  private cutToAllocation(process: Process): void {
    const { workingSets, settings } = this.parts;
    const { corePages, number } = process.category;
    const excess = process.coreMap.length - corePages;
    if (excess <= 0) return;
    process.trace?.(
      `CORETAKE cuts the working set to the ${corePages} pages of category ${number}, ` +
        `dropping the ${excess} ${settings.cutFirst}`,
    );
    const newest = settings.cutFirst === 'newest';
    workingSets.remove(process, (_, place) => (newest ? place >= corePages : place <= excess));
  }

  private recategorise(process: Process, why: Departure): void {
    const { workingSets, table, settings } = this.parts;
    // A sleep just after a look would find almost nothing used, so then the look stands.
    const lookStands = why === 'sleep' && process.looked && !settings.lookAtSleep;
    if (why !== 'core' && !lookStands) workingSets.trim(process);
    const from = process.category;
    const pages = process.coreMap.length;
    const path = table.moves(from, why, pages + settings.headroomPages);
    process.category = path[path.length - 1];
    process.outgrewTable ||= why === 'core' && process.category.corePages <= from.corePages;
    this.transitions[from.number - 1].add(process.category.number);
    process.trace?.(
      `CORETAKE: it ${REASONS[why][0]} in category ${from.number} with ${pages} pages; ` +
        `${REASONS[why][1]} gives ${path.map(({ number }) => number).join(', NCY3 gives ')}` +
        (why === 'core' ? '; the working set is cut to the master page' : ''),
    );
  }
}
