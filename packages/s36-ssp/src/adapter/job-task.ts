import type { Delay, Job, Program } from '@arch/core-memory/simulation';
import { Task, type VirtualPage, type VirtualSegment } from '../mechanism/paging/task';
import type { JobUsage } from '../mechanism/queue-space/control-blocks';
import type { ControlBlock } from '../mechanism/queue-space/system-queue-space';
import { OFFSET_BITS, PAGE_BYTES, pagesFor, REGISTERS } from '../mechanism/storage/translation';
import type { Adaptation } from './adaptations';
import { DELAYS } from './delays';
import type { Layout } from './layout';
import type { JobOptions } from './options';

/** The task that runs a job, with the calls and maps by which it reaches all of its program. */
export class JobTask extends Task {
  /** One for each unit of the layout, while a job step is active. */
  segments: VirtualSegment[] = [];
  buffers: VirtualSegment | undefined;
  jobBlocks: ControlBlock[] = [];
  stepBlocks: ControlBlock[] = [];
  ioBlock: ControlBlock | undefined;
  diskOperations = 0;
  /** What its next page-in is put down to. */
  readDelay: Delay = DELAYS.pageIn;
  /** Where `locate` last found a byte. */
  unit = 0;
  offset = 0;
  /** The disk file workspace has displaced part of the program. */
  buffersMapped = false;
  private directParts: VirtualSegment[] = [];
  /** By window: the count of uses when it was last used. */
  private readonly windowUses: Float64Array;
  private uses = 0;
  readonly layout: Layout;

  constructor(
    readonly job: Job<JobOptions>,
    readonly adaptation: Adaptation,
  ) {
    super(job.name, job.priority);
    this.layout = adaptation.layout;
    this.windowUses = new Float64Array(this.layout.windows.count);
  }

  get fileSet(): Program | string {
    return this.job.options.fileSet || this.job.program;
  }

  get needsFileWorkspace(): boolean {
    return pagesFor(this.job.options.bufferBytes) > this.layout.sparePages;
  }

  get usage(): JobUsage {
    const { files, indexed, shared, printFiles, storageIndexBytes } = this.job.options;
    const called = this.layout.count('called');
    return {
      workstation: this.job.interactive,
      programs: Math.max(1, called),
      invocations: called > 1 ? 1 : 0,
      workspaces: this.layout.count('mapped') + Number(this.needsFileWorkspace),
      files,
      indexedFiles: indexed ? files : 0,
      sharedFiles: shared ? files : 0,
      printFiles,
      storageIndexBytes,
    };
  }

  beginStep(segments: VirtualSegment[], buffers: VirtualSegment | undefined): void {
    [this.segments, this.buffers] = [segments, buffers];
    this.directParts = segments.filter((_, unit) => this.layout.units[unit].reach === 'direct');
    if (buffers && !this.needsFileWorkspace) this.directParts.push(buffers);
    this.call(...this.directParts);
  }

  endStep(): void {
    this.call();
    this.segments = this.directParts = [];
    this.buffers = undefined;
    this.buffersMapped = false;
  }

  /** Finds the page of a byte of one of the job's segments. */
  locate(segment: number, offset: number): VirtualPage {
    const { pieces, unitOf, offsetOf } = this.layout;
    const piece = pieces.at(segment, offset);
    this.unit = unitOf[piece];
    this.offset = offsetOf[piece] + (offset & (PAGE_BYTES - 1));
    return this.segments[this.unit].pages[this.offset >> OFFSET_BITS];
  }

  /** The first register that addresses a page, or -1. */
  registerOf(page: VirtualPage): number {
    // Two can have one page only if buffers were mapped over part of a window.
    if (!this.buffers && this.pages[page.likelyRegister] === page) return page.likelyRegister;
    const register = this.pages.indexOf(page);
    if (register >= 0) page.likelyRegister = register;
    return register;
  }

  /**
   * Calls a program, which then maps what its caller had in the windows.
   * @returns Whether that took a map: it may have had them all from its last turn.
   */
  enter(program: VirtualSegment): boolean {
    const { firstRegister, count } = this.layout.windows;
    const callers = [...this.pages];
    this.call(...this.directParts, program);
    let mapped = false;
    for (let register = firstRegister; count > 0 && register < REGISTERS; register++) {
      const page = callers[register];
      if (page === this.pages[register]) continue;
      if (page) this.map(page.segment, register, page.number, 1);
      else this.unmap(register, 1);
      mapped = true;
    }
    return mapped;
  }

  /** Maps the part of a workspace around a page, in the window that was least recently used. */
  moveWindow({ segment, number }: VirtualPage): void {
    const { firstRegister, pagesEach, count } = this.layout.windows;
    let oldest = 0;
    for (let at = 1; at < count; at++)
      if (this.windowUses[at] < this.windowUses[oldest]) oldest = at;
    const register = firstRegister + oldest * pagesEach;
    const firstPage = number - (number % pagesEach);
    const pages = Math.min(pagesEach, segment.pages.length - firstPage);
    this.map(segment, register, firstPage, pages);
    if (pages < pagesEach) this.unmap(register + pages, pagesEach - pages);
  }

  /** Keeps the window that holds a register from being the next one mapped over. */
  used(register: number): void {
    const { firstRegister, pagesEach, count } = this.layout.windows;
    if (count > 0 && register >= firstRegister)
      this.windowUses[Math.floor((register - firstRegister) / pagesEach)] = ++this.uses;
  }

  /** Disk data management maps the buffers over the start of the program, and then unmaps them. */
  setBuffersMapped(mapped: boolean): void {
    if (!this.buffers) return;
    this.buffersMapped = mapped;
    if (mapped) this.map(this.buffers, 0);
    else this.unmap(0, this.buffers.pages.length);
  }
}
