import { requireInteger } from '@arch/core-memory/input';

export const PAGE_BITS = 12;
export const PAGE_BYTES = 1 << PAGE_BITS;
/** A block of a file fills one segment of a virtual memory. */
export const BLOCK_PAGES = 16;
export const SEGMENT_BYTES = BLOCK_PAGES * PAGE_BYTES;
export const SEGMENTS = 256;
/** The segments below this are the director's alone. */
export const FIRST_USER_SEGMENT = 32;

/** The block or segment in which a page lies. These two are on every reference's path, so do not divide. */
export const blockOf = (page: number): number => page >> 4;
export const pageInBlock = (page: number): number => page & 15;

/** Up to 16 contiguous pages of the disc-file. */
export interface Block {
  readonly file: File;
  readonly firstPage: number;
  readonly pages: number;
  readonly cylinder: number;
}

export interface FileDetails {
  /** Who the snapshot says that its pages belong to. Default: its name up to the full stop. */
  readonly owner?: string;
  /** The bytes of a page that hold nothing that was asked for. Default: none. */
  readonly slackBytes?: (page: number) => number;
}

/** A file on the disc-file. A page's contents are a version: the number of writes made to it. */
export class File {
  readonly owner: string;
  readonly blocks: readonly Block[];
  readonly slackBytes: FileDetails['slackBytes'];
  /** The version of each page on the disc. */
  readonly discVersions: number[];
  /** Nobody will read it again, so its changed pages need not be kept. */
  destroyed = false;
  connections = 0;
  /** The mode of the present connections. */
  shared = false;

  /** @param place Chooses a cylinder for a block. */
  constructor(
    readonly name: string,
    readonly pages: number,
    place: () => number,
    details: FileDetails = {},
  ) {
    requireInteger(`file ${name}: the number of pages`, pages, 1, SEGMENTS * BLOCK_PAGES);
    this.owner = details.owner ?? name.split('.')[0];
    this.slackBytes = details.slackBytes;
    this.discVersions = new Array<number>(pages).fill(0);
    this.blocks = Array.from({ length: Math.ceil(pages / BLOCK_PAGES) }, (_, index) => ({
      file: this,
      firstPage: index * BLOCK_PAGES,
      pages: Math.min(BLOCK_PAGES, pages - index * BLOCK_PAGES),
      cylinder: place(),
    }));
  }
}
