import { NO_FRAME } from '@arch/core-memory/pages';
import { BLOCK_PAGES, SEGMENTS } from './files';

const CELLS = 8;
const EMPTY = -1;

/** The eight most recent distinct pages of the running process. */
export class AssociativeMemory {
  hits = 0;
  misses = 0;
  /** Newest first. */
  private readonly pages = new Int16Array(CELLS).fill(EMPTY);
  /** By virtual page: twice the frame, plus one if the page may be written. */
  private readonly translations = new Int32Array(SEGMENTS * BLOCK_PAGES);

  /** The frame of a virtual page, or `NO_FRAME` if the tables in core must be consulted. */
  find(page: number, write: boolean): number {
    const translation = this.translations[page];
    if (this.holds(page) && (!write || (translation & 1) === 1)) {
      pushDown(this.pages, 0, page, page);
      this.hits++;
      return translation >> 1;
    }
    this.misses++;
    return NO_FRAME;
  }

  /**
   * Finds, or else remembers again, `pages[order[at]]` for each `at` from `from` to just before
   * `to`. It stops at a negative one, and returns where it stopped.
   */
  findAgain(pages: Int16Array, order: Uint8Array, from: number, to: number): number {
    const cells = this.pages;
    // Most references are to the newest four, which stay in the processor's registers meanwhile.
    let first = cells[0];
    let second = cells[1];
    let third = cells[2];
    let fourth = cells[3];
    let misses = 0;
    let at = from;
    for (; at < to; at++) {
      const page = pages[order[at]];
      if (page < 0) break;
      if (page === first) continue;
      if (page !== second) {
        if (page !== third) {
          if (page !== fourth && !pushDown(cells, 4, fourth, page)) misses++;
          fourth = third;
        }
        third = second;
      }
      second = first;
      first = page;
    }
    cells[0] = first;
    cells[1] = second;
    cells[2] = third;
    cells[3] = fourth;
    this.misses += misses;
    this.hits += at - from - misses;
    return at;
  }

  /** Takes the place of the page that was used longest ago. */
  remember(page: number, frame: number, writable: boolean): void {
    pushDown(this.pages, 0, page, page);
    this.learn(page, frame, writable);
  }

  /** Says what `findAgain` is to remember of a page. */
  learn(page: number, frame: number, writable: boolean): void {
    this.translations[page] = 2 * frame + Number(writable);
  }

  clear(): void {
    const { pages } = this;
    for (let cell = 0; cell < CELLS && pages[cell] !== EMPTY; cell++) pages[cell] = EMPTY;
  }

  /** Newest first. */
  cells(): { page: number; frame: number }[] {
    return [...this.pages]
      .filter((page) => page !== EMPTY)
      .map((page) => ({ page, frame: this.translations[page] >> 1 }));
  }

  private holds(page: number): boolean {
    for (let cell = 0; cell < CELLS; cell++) if (this.pages[cell] === page) return true;
    return false;
  }
}

/** Puts `carried` in `cell`, and moves the rest down as far as `page`. False if that is in none of them. */
function pushDown(cells: Int16Array, cell: number, carried: number, page: number): boolean {
  for (; cell < CELLS; cell++) {
    const next = cells[cell];
    cells[cell] = carried;
    if (next === page) return true;
    carried = next;
  }
  return false;
}
