import { requireInteger } from '@arch/core-memory/input';
import { NO_FRAME } from '@arch/core-memory/pages';
import { PAGE_BYTES, pagesFor } from '../storage/translation';

export const VIRTUAL_SPACE_BYTES = 128 * 2 ** 20;

/** 2K of a segment. A `Holder` is whatever can address it. */
export class Page<Holder> {
  /** Its real page frame, or -1 while it is only on disk. */
  frame = NO_FRAME;
  reading = false;
  /** It differs from its copy on disk. */
  changed = false;
  /** It has been in main storage, and was put out to make room. */
  pagedOut = false;
  /**
   * A task for each translation register that has it, in the order in which they took it.
   * @internal
   */
  readonly holders: Holder[] = [];
  /** @internal The register that it was last found in, and so the first to try. */
  likelyRegister = 0;

  constructor(
    readonly segment: Segment<Holder>,
    readonly number: number,
  ) {}

  /** The tasks that have it in a translation register. */
  get addressedBy(): Set<Holder> {
    return new Set(this.holders);
  }

  get unusedBytes(): number {
    return Math.max(0, (this.number + 1) * PAGE_BYTES - this.segment.sizeBytes);
  }
}

/** A stretch of virtual space. */
export class Segment<Holder> {
  readonly pages: readonly Page<Holder>[];
  readonly owner: string;
  /** Nothing in it changes, so its pages are never written out. */
  readonly reentrant: boolean;

  constructor(
    readonly name: string,
    readonly sizeBytes: number,
    { owner = name, reentrant = false } = {},
  ) {
    requireInteger(`the size of "${name}" in bytes`, sizeBytes, 1, VIRTUAL_SPACE_BYTES);
    this.pages = Array.from(
      { length: pagesFor(sizeBytes) },
      (_, number) => new Page<Holder>(this, number),
    );
    this.owner = owner;
    this.reentrant = reentrant;
  }
}
