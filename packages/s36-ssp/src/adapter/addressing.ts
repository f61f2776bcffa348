import { NO_FRAME } from '@arch/core-memory/pages';
import type { Machine } from '@arch/core-memory/simulation';
import type { SegmentedPaging } from '../mechanism/paging/segmented-paging';
import type { StorageQueue } from '../mechanism/paging/storage-queue';
import type { VirtualPage } from '../mechanism/paging/task';
import type { Frames } from '../mechanism/storage/main-storage';
import { OFFSET_BITS, PAGE_BYTES, TRANSLATE_FLAG } from '../mechanism/storage/translation';
import { DELAYS } from './delays';
import type { JobTask } from './job-task';
import type { SspOptions } from './options';

interface UserArea {
  readonly frames: Frames;
  readonly paging: SegmentedPaging;
  readonly storageQueue: StorageQueue<JobTask>;
}

/** Turns a job's touches into translated addresses, with the calls and maps that they need. */
export class Addressing {
  /** Maps of disk file workspaces, which the SSP makes by itself. */
  bufferMaps = 0;
  /** The last address translated, kept so that it can be shown while no task is running. */
  readonly lastUse = { task: undefined as JobTask | undefined, address: 0, frame: 0 };

  constructor(
    private readonly machine: Machine,
    private readonly options: SspOptions,
    private readonly area: UserArea,
  ) {}

  /** Loads the task's registers, or else stops it until all that it addresses is in. */
  dispatch(task: JobTask): boolean {
    if (this.area.paging.dispatch(task)) return true;
    this.awaitPages(task);
    return false;
  }

  awaitPages(task: JobTask): void {
    this.machine.hold(task.job, task.readDelay);
    this.area.storageQueue.request(task);
  }

  touch(task: JobTask, segment: number, offset: number, write: boolean): void {
    if (task.buffersMapped && !this.leaveBuffers(task)) return;
    const page = task.locate(segment, offset);
    let register = task.registerOf(page);
    if (register < 0) {
      if (!this.reach(task, page)) return;
      register = task.registerOf(page);
    }
    task.used(register);
    if (write) page.changed = true;
    const { lastUse, area } = this;
    lastUse.task = task;
    lastUse.address = TRANSLATE_FLAG + register * PAGE_BYTES + (task.offset & (PAGE_BYTES - 1));
    lastUse.frame = area.paging.registers.translate(lastUse.address) >> OFFSET_BITS;
    area.frames.touch(lastUse.frame, write);
  }

  /** After a disk operation, disk data management needs the buffers that it filled. */
  reachBuffers(task: JobTask): void {
    for (const page of task.buffers?.pages ?? []) page.changed = true;
    if (task.needsFileWorkspace && !task.buffersMapped) this.mapBuffers(task, true);
  }

  private leaveBuffers(task: JobTask): boolean {
    for (const page of task.buffers?.pages ?? []) this.area.frames.touch(page.frame, true);
    this.mapBuffers(task, false);
    return this.dispatch(task);
  }

  private mapBuffers(task: JobTask, mapped: boolean): void {
    task.setBuffersMapped(mapped);
    this.bufferMaps++;
    this.machine.supervise(this.options.mapSeconds);
  }

  /** Calls or maps a page that the region does not address. False if the task must wait for it. */
  private reach(task: JobTask, page: VirtualPage): boolean {
    const calls = task.layout.units[task.unit].reach === 'called';
    this.machine.explain?.(
      `${task.name} ${calls ? 'calls' : 'maps part of'} ${page.segment.name}, which its 64K region did not address`,
    );
    if (calls) {
      this.charge(task, 'called');
      if (task.enter(page.segment) && this.options.mapAfterCall) this.charge(task, 'mapped');
    } else {
      this.charge(task, 'mapped');
      task.moveWindow(page);
    }
    if (this.area.paging.dispatch(task)) return true;
    // Linked whole, the program would have come in at once. What went out since is the policy's doing.
    const wentOut = task.pages.some((one) => one?.frame === NO_FRAME && one.pagedOut);
    task.readDelay = wentOut ? DELAYS.readBack : DELAYS.firstRead;
    task.adaptation.pageIns++;
    this.awaitPages(task);
    return false;
  }

  private charge(task: JobTask, how: 'called' | 'mapped'): void {
    const { callSeconds, mapSeconds } = this.options;
    task.adaptation[how]++;
    this.machine.superviseFor(task.job, DELAYS[how], how === 'called' ? callSeconds : mapSeconds);
  }
}
