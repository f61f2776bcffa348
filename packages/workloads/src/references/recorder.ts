import { formatSize, requireNumber } from '@arch/core-memory/input';
import { type ProgramSpec, RecordingWriter, type SegmentSpec } from '@arch/core-memory/simulation';
import type { RecordingOptions } from '../input';
import { INPUT_LIMITS } from '../limits';
import { counted, printable, type Report, stem } from '../text/messages';
import { FETCH, WRITE } from './accesses';
import type { Pager } from './pager';
import { layOutSegments } from './segment-layout';

const DEFAULT_SECONDS_PER_REFERENCE = 1e-6;
const MOST_SEGMENTS = 2 ** 16;

/** Where each page went, by its id. */
interface Placement {
  readonly segmentOfPage: Uint16Array;
  readonly offsetOfPage: Uint32Array;
  /** The segments of each program. */
  readonly segments: readonly (readonly SegmentSpec[])[];
}

/**
 * Turns a trace into programs. A page that is fetched from and never written is code.
 * @param spaces Whether each of its address spaces is a program, or all are parts of one.
 */
export async function recordPrograms(
  newPager: (take: (batch: Pager) => void) => Pager,
  options: RecordingOptions,
  spaces: 'apart' | 'as one',
): Promise<ProgramSpec[]> {
  const kindsSeen = new Uint8Array(INPUT_LIMITS.distinctPages);
  /** By address space. */
  const writers: RecordingWriter[] = [];
  const writerOfPage: RecordingWriter[] = [];
  const taken = { references: 0, bytes: 0 };
  const pager = newPager((batch) => {
    for (let page = writerOfPage.length; page < batch.pageCount; page++) {
      const space = spaces === 'apart' ? batch.spaceOf(page) : 0;
      writerOfPage.push((writers[space] ??= new RecordingWriter(batch.pageSizeBytes)));
    }
    taken.references += batch.count;
    taken.bytes += record(batch, writerOfPage, kindsSeen);
    checkLimits(taken, report);
  });
  const { report, source } = pager;
  const { name = stem(report.name), secondsPerReference = DEFAULT_SECONDS_PER_REFERENCE } = options;
  requireNumber('secondsPerReference', secondsPerReference, 1e-12, 3600);
  await pager.run();

  const apart = spaces === 'apart' && source.spaces && source.spaces.length > 1;
  const names = apart ? source.spaces.map((space) => `${name}:${printable(space)}`) : [name];
  const placement = placePages(pager, names.length, kindsSeen);
  const all = placement.segments.flat();
  report.note(
    `${counted(taken.references, 'reference')} of ${Number((secondsPerReference * 1e6).toPrecision(6))} ` +
      `µs each, in ${describe(all, 'code')} and ${describe(all, 'data')}`,
  );
  const { segments, segmentOfPage, offsetOfPage } = placement;
  return writers.flatMap((writer, at) => ({
    name: names[at],
    segments: segments[at],
    recording: writer.finish(segmentOfPage, offsetOfPage, secondsPerReference),
  }));
}

/** @returns The bytes by which the recordings grew. */
function record(batch: Pager, writerOfPage: RecordingWriter[], kindsSeen: Uint8Array): number {
  const { count, pages, kinds } = batch;
  for (let i = 0; i < count; i++) {
    // It is nearly always there already, and to store it again would make each wait for the last.
    if ((kinds[i] & ~kindsSeen[pages[i]]) !== 0) kindsSeen[pages[i]] |= kinds[i];
  }
  let grownBytes = 0;
  for (let from = 0, to = 0; from < count; from = to) {
    const writer = writerOfPage[pages[from]];
    if (!batch.source.spaces) to = count;
    while (to < count && writerOfPage[pages[to]] === writer) to++;
    const bytesBefore = writer.sizeBytes;
    writer.add(batch, from, to);
    grownBytes += writer.sizeBytes - bytesBefore;
  }
  return grownBytes;
}

function checkLimits(taken: { references: number; bytes: number }, report: Report): void {
  const { recordedReferences, recordedBytes } = INPUT_LIMITS;
  const refuse = (limit: string) =>
    report.fileError(`a trace in a mix may ${limit}; use a part of it`);
  if (taken.references > recordedReferences)
    throw refuse(`have at most ${counted(recordedReferences, 'reference')}`);
  if (taken.bytes > recordedBytes)
    throw refuse(`take at most ${formatSize(recordedBytes)} of memory`);
}

function placePages(pager: Pager, programs: number, kindsSeen: Uint8Array): Placement {
  const { pageCount, pageSizeBytes } = pager;
  const segmentOfPage = new Uint16Array(pageCount);
  const offsetOfPage = new Uint32Array(pageCount);
  const pagesOf = Array.from({ length: programs }, (): number[] => []);
  for (let page = 0; page < pageCount; page++)
    pagesOf[programs > 1 ? pager.spaceOf(page) : 0].push(page);

  const segments = pagesOf.map((pages) => {
    const layout = layOutSegments({
      pageSizeBytes,
      // Address spaces in one program lie one above another.
      numbers: pages.map(
        (page) => pager.numberOf(page) + (BigInt(programs > 1 ? 0 : pager.spaceOf(page)) << 64n),
      ),
      isCode: (at) => (kindsSeen[pages[at]] & (FETCH | WRITE)) === FETCH,
    });
    if (layout.segments.length > MOST_SEGMENTS) {
      throw pager.report.fileError(
        'the trace touches too much memory for a mix; try a smaller --page-size',
      );
    }
    pages.forEach((page, at) => {
      segmentOfPage[page] = layout.segmentOfPage[at];
      offsetOfPage[page] = layout.offsetOfPage[at];
    });
    return layout.segments;
  });
  return { segmentOfPage, offsetOfPage, segments };
}

function describe(all: readonly SegmentSpec[], kind: 'code' | 'data'): string {
  const segments = all.filter((segment) => segment.kind === kind);
  if (segments.length === 0) return `no ${kind}`;
  const bytes = segments.reduce((sum, segment) => sum + segment.sizeBytes, 0);
  return `${counted(segments.length, `${kind} segment`)} (${formatSize(bytes)})`;
}
