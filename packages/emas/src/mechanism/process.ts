import type { Timer } from '@arch/core-memory/clocks';
import { Queue } from '@arch/core-memory/devices';
import type { Explain } from '@arch/core-memory/snapshots';
import type { ActivePage, Holder } from './memory/active-store';
import { type ActiveBlock, ClaimedBlockTable } from './memory/claimed-blocks';
import { BLOCK_PAGES, blockOf, pageInBlock } from './memory/files';
import type { Category, Departure } from './scheduling/categories';

export const MASTER_SEGMENT = 2;

export type ProcessKind = 'user' | 'background' | 'demons';

export type ProcessState =
  | 'awaiting start'
  | 'awaiting drum'
  | 'joining drum'
  | 'awaiting core'
  | 'preloading'
  | 'running'
  | 'in supervisor'
  | 'awaiting page'
  | 'waiting in core'
  | 'unloading'
  | 'leaving drum'
  | 'asleep'
  | 'stopped';

/** `crowded` is the price of the allowance for shared pages: no frame is left for a demand. */
export type Unloading = Departure | 'crowded' | 'stop';

/** A page of the core working set. */
export interface CoreMapEntry {
  readonly block: ActiveBlock;
  readonly index: number;
  readonly page: ActivePage;
}

/** A paged process and its director, with the tables on their master page. */
export class Process implements Holder {
  readonly claimedBlocks = new ClaimedBlockTable();
  /** The AMT, in order of each block's latest page fault. */
  readonly activeMemory = new Queue<ActiveBlock>();
  /** The core working set, with the master page first. It is remembered while out of core. */
  coreMap: CoreMapEntry[] = [];
  inCore = false;
  drumAllocationPages = 0;
  drumPages = 0;

  /** What will be left of its RESTIME at the next look. */
  residenceSecondsLeft = 0;
  lastLook = 0;
  /** Its use markers have been examined in this stay in core. */
  looked = false;
  faultPage = 0;
  demanded: ActivePage | undefined = undefined;
  /** Why it last left core. */
  unloading: Unloading = 'sleep';
  /** It is waiting for a console, a device or a semaphore. */
  blocked = false;
  patience: Timer | undefined = undefined;
  /** What its director must do before the user goes on. Each step says whether it is done. */
  readonly errands: (() => boolean)[] = [];

  /** It has run out of core where NCY1 gives no more. */
  outgrewTable = false;
  svcs = 0;
  pageTransfers = 0;
  private currentState: ProcessState = 'awaiting start';

  /** @param trace Hears every paging and scheduling event of this process. */
  constructor(
    readonly number: number,
    readonly name: string,
    readonly kind: ProcessKind,
    public category: Category,
    readonly trace: Explain | undefined,
    private readonly stateChanged: (process: Process) => void,
  ) {}

  get state(): ProcessState {
    return this.currentState;
  }

  set state(state: ProcessState) {
    if (state === this.currentState) return;
    this.currentState = state;
    this.stateChanged(this);
  }

  get masterPage(): ActivePage | undefined {
    return this.coreMap.at(0)?.page;
  }

  get leavingCore(): boolean {
    return this.state === 'unloading';
  }

  /** The virtual page numbers of the core working set, the master page first. */
  workingSet(): number[] {
    return this.coreMap.map(({ block, index }) => block.claimed.segment * BLOCK_PAGES + index);
  }
}

/** A virtual page as its segment and its page within that. */
export function describePage(page: number): string {
  return `${blockOf(page)}:${pageInBlock(page)}`;
}
