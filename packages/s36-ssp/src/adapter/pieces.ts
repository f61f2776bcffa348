import type { Segment } from '@arch/core-memory/simulation';
import { OFFSET_BITS, PAGE_BYTES, pagesFor } from '../mechanism/storage/translation';

/** The numbers of the pieces that make one program or workspace, in order. */
export type Bundle = readonly number[];

/** A program's segments in numbered pieces of up to a page. Nothing smaller is ever moved. */
export class Pieces {
  readonly count: number;
  /** By segment. */
  private readonly first: number[] = [];
  /** By piece. */
  private readonly owners: number[] = [];

  constructor(readonly segments: readonly Segment[]) {
    segments.forEach(({ sizeBytes }, segment) => {
      this.first.push(this.owners.length);
      for (let left = pagesFor(sizeBytes); left > 0; left--) this.owners.push(segment);
    });
    this.count = this.owners.length;
  }

  at(segment: number, offset: number): number {
    return this.first[segment] + (offset >> OFFSET_BITS);
  }

  segmentOf(piece: number): Segment {
    return this.segments[this.owners[piece]];
  }

  bytesOf(piece: number): number {
    const before = (piece - this.first[this.owners[piece]]) * PAGE_BYTES;
    return Math.min(PAGE_BYTES, this.segmentOf(piece).sizeBytes - before);
  }

  bytesIn(bundle: Bundle): number {
    return bundle.reduce((sum, piece) => sum + this.bytesOf(piece), 0);
  }

  /** One bundle for each segment of a kind. */
  ofKind(kind: Segment['kind']): Bundle[] {
    return this.segments.flatMap((segment, at) => {
      if (segment.kind !== kind) return [];
      return [Array.from({ length: pagesFor(segment.sizeBytes) }, (_, n) => this.first[at] + n)];
    });
  }

  /**
   * Links `runs` in their order into bundles of up to `limitBytes`, cutting only one that is larger.
   * What is shared and what is not never lie together.
   */
  link(runs: readonly Bundle[], limitBytes = Infinity): Bundle[] {
    const bundles: number[][] = [];
    for (const shared of [true, false]) {
      let roomBytes = 0;
      for (const run of runs) {
        if (this.segmentOf(run[0]).shared !== shared) continue;
        if (this.bytesIn(run) > roomBytes) roomBytes = 0;
        for (const piece of run) {
          if (this.bytesOf(piece) > roomBytes) {
            bundles.push([]);
            roomBytes = limitBytes;
          }
          bundles[bundles.length - 1].push(piece);
          roomBytes -= this.bytesOf(piece);
        }
      }
    }
    return bundles;
  }

  /** The pages that all of a kind takes when it is linked whole. */
  linkedPages(kind: Segment['kind']): number {
    return this.link(this.ofKind(kind)).reduce((sum, all) => sum + pagesFor(this.bytesIn(all)), 0);
  }
}
