import { InputError } from '@arch/core-memory/input';
import { NO_FRAME } from '@arch/core-memory/pages';
import { DISCS } from './devices/disc-file';
import { Director } from './director';
import type { Routine } from './kernel/kernel';
import { SERVICES } from './kernel/services';
import type { AssociativeMemory } from './memory/associative-memory';
import {
  type AccessMode,
  type ClaimedBlock,
  DIRECTOR_RING,
  USER_RING,
} from './memory/claimed-blocks';
import {
  blockOf,
  File,
  type FileDetails,
  PAGE_BITS,
  pageInBlock,
  SEGMENT_BYTES,
} from './memory/files';
import { type Host, Parts } from './parts';
import {
  MASTER_SEGMENT,
  Process,
  type ProcessKind,
  type ProcessState,
  type Unloading,
} from './process';
import { CoreScheduler } from './scheduling/core-scheduler';
import { DrumScheduler } from './scheduling/drum-scheduler';
import { MeteredQueue } from './scheduling/metered-queue';
import { NO_LIMIT, OperatorLimits } from './scheduling/operator-limits';
import type { Settings } from './settings';

/** Multiples of the golden ratio scatter blocks evenly over the cylinders. */
const GOLDEN_RATIO = 0.6180339887;

/** The resident supervisor: what it does on each interrupt and SVC of a paged process. */
export class Supervisor {
  readonly parts: Parts;
  readonly core: CoreScheduler;
  readonly drum: DrumScheduler;
  readonly limits: OperatorLimits;
  readonly director: Director;
  readonly runQueue = new MeteredQueue<Process>('RUNQ');
  readonly sleepQueue = new MeteredQueue<Process>('SLPQ');
  /** Every process that has not stopped. */
  readonly processes = new Set<Process>();
  /** The process whose pages the associative memory holds. */
  private current: Process | undefined = undefined;
  private processesCreated = 0;
  private blocksPlaced = 0;
  private readonly kick: Record<
    'despatcher' | 'svc' | 'console' | 'multiplexor' | 'wake',
    Routine<Process>
  >;

  constructor(host: Host, corePages: number, settings: Settings) {
    const { kernel } = (this.parts = new Parts(host, corePages, settings));
    this.core = new CoreScheduler(this.parts, {
      ready: (process) => this.proceed(process),
      boundForDisc: (process, why) => this.boundForDisc(process, why),
      unloaded: (process, toDisc) => (toDisc ? this.drum.sendToDisc(process) : this.rest(process)),
    });
    this.drum = new DrumScheduler(
      this.parts,
      (process) => this.core.enqueue(process),
      (process) => (process.unloading === 'stop' ? this.finish(process) : this.rest(process)),
    );
    const startUp = (process: Process): void => this.drum.require(process);
    this.limits = new OperatorLimits(kernel.provide(SERVICES.startup, startUp));
    this.limits.set('user', settings.users);
    this.limits.set('background', settings.background || NO_LIMIT);
    this.director = new Director(this);
    this.kick = {
      despatcher: kernel.provide(SERVICES.despatcher, (it: Process) => this.takeTurn(it)),
      svc: kernel.provide(SERVICES.svc, () => undefined),
      console: kernel.provide(SERVICES.console, (it: Process) => this.core.unload(it, 'sleep')),
      multiplexor: kernel.provide(SERVICES.multiplexor, (it: Process) => this.resume(it)),
      wake: kernel.provide(SERVICES.wake, (it: Process) => this.reactivate(it)),
    };
    for (const number of settings.monitor.split(/[\s,]+/).filter(Boolean)) {
      if (!/^\d+$/.test(number)) throw new InputError(`monitor: "${number}" is no service number`);
      kernel.monitor(Number(number), host.explain);
    }
  }

  createFile(name: string, pages: number, details?: FileDetails): File {
    const cylinders = DISCS * this.parts.settings.discCylinders;
    const place = (): number => Math.floor(((this.blocksPlaced++ * GOLDEN_RATIO) % 1) * cylinders);
    return new File(name, pages, place, details);
  }

  /** Makes a process, which runs once the operator's limits, the drum and core allow. */
  start(name: string, kind: ProcessKind): Process {
    const { host, settings, table } = this.parts;
    const explain = settings.trace === '' || settings.trace === name ? host.explain : undefined;
    const category = table.get(kind === 'demons' ? 2 : 1);
    const trace = explain && ((text: string) => explain(`${name}: ${text}`));
    const process = new Process(this.processesCreated++, name, kind, category, trace, (it) =>
      host.stateChanged?.(it),
    );
    this.director.install(process);
    this.processes.add(process);
    trace?.(`is a new ${kind} process, in category ${category.number}`);
    this.limits.arrive(process);
    return process;
  }

  connect(process: Process, file: File, segment: number, mode: AccessMode): void {
    process.claimedBlocks.connect(file, segment, mode, USER_RING);
    process.trace?.(`connects ${file.name} at segment ${segment}, ${mode}`);
    this.svc(process);
  }

  /** Changes the mode of a connected file to read-write. */
  permitWrites(process: Process, file: File): void {
    for (const claimed of process.claimedBlocks.blocksOf(file)) {
      claimed.rights = { ...claimed.rights, write: USER_RING };
    }
    this.parts.associative.clear();
    this.svc(process);
  }

  /** The file's changed pages go back to the disc, unless another process still uses them. */
  disconnect(process: Process, file: File): void {
    for (const { amx } of process.claimedBlocks.blocksOf(file)) {
      if (amx) this.parts.workingSets.deactivate(process, amx);
    }
    process.claimedBlocks.disconnect(file);
    process.trace?.(`disconnects ${file.name}`);
    this.parts.mover.move();
    this.svc(process);
  }

  /**
   * One reference by a running process. Returns the frame, or `NO_FRAME` after a page fault.
   * @throws AccessViolation if the claimed block table forbids it.
   */
  access(process: Process, address: number, write: boolean): number {
    const frame = this.associativeOf(process).find(address >>> PAGE_BITS, write);
    return frame === NO_FRAME
      ? this.translate(process, address, write, USER_RING)
      : this.mark(frame, write);
  }

  /**
   * An `access` that the user has the right to, but for its use of the associative memory, which
   * is left to `findAgain`. False, with nothing done, if it would fault.
   */
  markIfPresent(process: Process, page: number, write: boolean): boolean {
    const claimed = process.claimedBlocks.get(blockOf(page));
    const frame = frameIn(claimed, page);
    if (frame === NO_FRAME) return false;
    this.associativeOf(process).learn(page, frame, claimed?.rights.write === USER_RING);
    this.mark(frame, write);
    return true;
  }

  /** False after a page fault. */
  accessAsDirector(process: Process, address: number, write: boolean): boolean {
    return this.translate(process, address, write, DIRECTOR_RING) !== NO_FRAME;
  }

  /** A process takes the processor for a time-slice. */
  despatch(process: Process): void {
    this.kick.despatcher(process);
  }

  /** A process has had the processor time that `Host.setAlarm` named. */
  alarm(process: Process): void {
    this.suspend(process, 'in supervisor');
    this.core.kickLook(process);
  }

  /** A process waits for its console, and so leaves core. */
  sleep(process: Process): void {
    this.block(process, 'unloading');
    this.kick.console(process);
  }

  /** Its user has typed a line. */
  wake(process: Process): void {
    this.kick.multiplexor(process);
  }

  /** A process waits for something that should be quick. It sleeps only if that proves slow. */
  pause(process: Process): void {
    const { host, settings } = this.parts;
    this.block(process, 'waiting in core');
    process.patience = host.clock.after(settings.patienceSeconds, () =>
      this.core.unload(process, 'sleep'),
    );
  }

  /** What a process waited for has happened. */
  resume(process: Process): void {
    process.blocked = false;
    process.patience?.cancel();
    if (process.state === 'waiting in core') this.proceed(process);
    else if (process.state === 'asleep') this.kick.wake(process);
  }

  /** A running process ends. What it changed goes back to the disc. */
  stop(process: Process): void {
    const master = process.claimedBlocks.get(MASTER_SEGMENT);
    if (master) master.block.file.destroyed = true;
    this.suspend(process, 'unloading');
    this.svc(process);
    this.core.unload(process, 'stop');
  }

  /** Accounts for a supervisor call. The service that it asks for is kicked by the caller. */
  svc(process: Process): void {
    process.svcs++;
    this.kick.svc(process);
  }

  /** Lets the director do its errands, and then puts the process on the run queue. */
  proceed(process: Process): void {
    const { errands } = process;
    for (; errands.length > 0; errands.shift()) if (!errands[0]()) return;
    process.state = 'running';
    if (!this.runQueue.has(process)) this.runQueue.join(process);
  }

  private associativeOf(process: Process): AssociativeMemory {
    const { associative } = this.parts;
    if (process !== this.current) {
      associative.clear();
      this.current = process;
    }
    return associative;
  }

  private translate(process: Process, address: number, write: boolean, ring: number): number {
    const page = address >>> PAGE_BITS;
    const segment = Math.floor(address / SEGMENT_BYTES);
    const access = write ? 'write' : 'read';
    const claimed = process.claimedBlocks.check(segment, address % SEGMENT_BYTES, access, ring);
    const frame = frameIn(claimed, page);
    if (frame === NO_FRAME) {
      process.faultPage = page;
      this.suspend(process, 'awaiting page');
      this.core.kickPageTurn(process);
      return NO_FRAME;
    }
    if (ring === USER_RING) {
      this.parts.associative.remember(page, frame, claimed.rights.write === USER_RING);
    }
    return this.mark(frame, write);
  }

  private mark(frame: number, write: boolean): number {
    const { core, coreVersions } = this.parts.active;
    core.touch(frame, write);
    if (write) coreVersions[frame]++;
    return frame;
  }

  private takeTurn(process: Process): void {
    if (this.runQueue.has(process)) this.runQueue.push(process);
  }

  private suspend(process: Process, state: ProcessState): void {
    process.state = state;
    this.runQueue.delete(process);
  }

  private block(process: Process, state: ProcessState): void {
    process.blocked = true;
    this.suspend(process, state);
    this.svc(process);
  }

  private boundForDisc(process: Process, why: Unloading): boolean {
    if (why !== 'sleep') return why === 'stop';
    const interactive = process.category.priority <= this.parts.settings.interactivePriority;
    if (interactive || !this.drum.congested) return false;
    process.trace?.('must leave the drum: that is congested, and its category is not interactive');
    return true;
  }

  /** A process is out of core. It sleeps, unless it has nothing to wait for. */
  private rest(process: Process): void {
    if (!process.blocked) {
      this.sleepQueue.delete(process);
      return this.drum.require(process);
    }
    process.state = 'asleep';
    if (!this.sleepQueue.has(process)) this.sleepQueue.join(process);
    if (process.drumAllocationPages > 0) this.drum.keepAsleep(process);
  }

  private reactivate(process: Process): void {
    // Since it woke it may have been sent to the disc, and then ACTIVETAKE passes it on.
    if (process.state !== 'asleep' || process.blocked) return;
    process.trace?.('wakes up');
    this.rest(process);
  }

  private finish(process: Process): void {
    const { claimedBlocks } = process;
    for (const file of claimedBlocks.connectedFiles()) claimedBlocks.disconnect(file);
    process.state = 'stopped';
    this.processes.delete(process);
    this.limits.leave(process);
  }
}

function frameIn(claimed: ClaimedBlock | undefined, page: number): number {
  return claimed?.amx?.pageTable.frameOf(pageInBlock(page)) ?? NO_FRAME;
}
