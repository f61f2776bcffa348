import { PriorityQueues } from '@arch/core-memory/devices';
import { InputError, invariant, requireInteger } from '@arch/core-memory/input';
import { NO_FRAME } from '@arch/core-memory/pages';
import type { Frames } from '../storage/main-storage';
import { AddressTranslationRegisters, REGISTERS } from '../storage/translation';
import type { Task, VirtualPage, VirtualSegment } from './task';

/** The pages to read so that a task can run, and those that left to make room. */
export interface PageIn {
  readonly pagesIn: readonly VirtualPage[];
  readonly pagesOut: readonly VirtualPage[];
}

/** The user area: every page that a task can address is in before it runs. */
export class SegmentedPaging {
  /** They describe the task that was last dispatched. */
  readonly registers = new AddressTranslationRegisters();
  /** Pages that were read and then left without one reference. */
  pagesNeverTouched = 0;
  unusedBytes = 0;
  /** In the order in which they would go out. */
  protected readonly resident = new PriorityQueues<VirtualPage>();
  /**
   * The last task dispatched, and its pages then. A task is dispatched again at every call and map,
   * so each page is marked only as it leaves the registers, or when the order matters.
   */
  private unmarkedFor: Task | undefined = undefined;
  private readonly unmarked = new Array<VirtualPage | undefined>(REGISTERS).fill(undefined);

  constructor(private readonly frames: Frames) {}

  /** Gives frames to the task's missing pages. `undefined`, with nothing changed, if it must wait. */
  pageIn(task: Task): PageIn | undefined {
    const pagesIn = [...new Set(task.pages)].filter(
      (page): page is VirtualPage => page?.frame === NO_FRAME,
    );
    const pagesOut = this.pageOut(pagesIn.length - this.frames.freeCount, task);
    if (!pagesOut) return undefined;
    for (const page of pagesIn) {
      page.frame = this.frames.take(page);
      this.unusedBytes += page.unusedBytes;
      this.markUsed(page, task);
    }
    return { pagesIn, pagesOut };
  }

  /**
   * Frees `count` frames, by lowest priority and then age, or frees none.
   * @param task Who wants them. Without one it is the system, to which every task yields.
   */
  pageOut(count: number, task?: Task): VirtualPage[] | undefined {
    this.markRest();
    const victims: VirtualPage[] = [];
    if (count <= 0) return victims;
    for (const page of this.resident.lowestFirst()) {
      if (page.reading || (task && !yieldedTo(task, page))) continue;
      if (victims.push(page) < count) continue;
      for (const victim of victims) {
        victim.pagedOut = true;
        this.free(victim);
      }
      return victims;
    }
    return undefined;
  }

  /** Loads the translation registers, unless a page is missing. */
  dispatch(task: Task): boolean {
    const { unmarked, registers } = this;
    const { pages } = task;
    for (const page of pages) if (page && (page.frame === NO_FRAME || page.reading)) return false;
    if (task !== this.unmarkedFor) this.markRest();
    this.unmarkedFor = task;
    for (let register = 0; register < REGISTERS; register++) {
      const page = pages[register];
      const old = unmarked[register];
      registers.reload(register, page ? page.frame : NO_FRAME);
      if (page === old) continue;
      if (old) this.markUsed(old, task);
      unmarked[register] = page;
    }
    return true;
  }

  /** Moves a page to a free frame. No program notices, since its register follows it. */
  move(page: VirtualPage, frame: number): void {
    requireInteger('a page frame', frame, 0, this.frames.count - 1);
    if (page.frame === NO_FRAME)
      throw new InputError(`page ${page.number} of "${page.segment.name}" is not in main storage`);
    if (this.frames.pageIn(frame) !== undefined)
      throw new InputError(`page frame ${frame} is in use`);
    this.registers.replace(page.frame, frame);
    this.frames.take(page, frame);
    this.frames.used[frame] = this.frames.used[page.frame];
    this.frames.release(page.frame);
    page.frame = frame;
  }

  /** Frees the frames of a segment that has ended. Nothing is written. */
  discard(segment: VirtualSegment): void {
    this.markRest();
    for (const page of segment.pages) if (page.frame !== NO_FRAME) this.free(page);
  }

  checkInvariants(): void {
    this.frames.checkInvariants();
    let pages = 0;
    for (let frame = 0; frame < this.frames.count; frame++) {
      const page = this.frames.pageIn(frame);
      if (typeof page !== 'object') continue;
      invariant(
        page.frame === frame && this.resident.has(page),
        `frame ${frame} and its page agree`,
      );
      pages++;
    }
    invariant(pages === this.resident.size, 'every resident page has a frame');
    for (let register = 0; register < REGISTERS; register++) {
      const frame = this.registers.frameIn(register);
      invariant(
        frame === undefined || typeof this.frames.pageIn(frame) === 'object',
        `register ${register} holds the frame of a page`,
      );
    }
  }

  /** Puts a page behind all others of its task's priority. */
  protected markUsed(page: VirtualPage, task: Task): void {
    this.resident.push(page, task.priority);
  }

  private markRest(): void {
    const { unmarkedFor: task, unmarked } = this;
    if (!task) return;
    for (const page of unmarked) if (page) this.markUsed(page, task);
    unmarked.fill(undefined);
    this.unmarkedFor = undefined;
  }

  private free(page: VirtualPage): void {
    if (!this.frames.used[page.frame]) this.pagesNeverTouched++;
    this.registers.replace(page.frame);
    this.frames.release(page.frame);
    this.resident.delete(page);
    this.unusedBytes -= page.unusedBytes;
    page.frame = NO_FRAME;
  }
}

function yieldedTo(task: Task, page: VirtualPage): boolean {
  for (const holder of page.holders) if (!holder.yieldsTo(task)) return false;
  return true;
}
