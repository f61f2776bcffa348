import fc from 'fast-check';
import {
  AccessViolation,
  Clock,
  Disk,
  FrameTable,
  PageTable,
  PriorityQueues,
  Random,
  SegmentDirectory,
  SegmentTable,
  Server,
  TimeWeightedMean,
} from '../src';

test('events happen by time, then in the order they were scheduled', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(9)), (times) => {
      const clock = new Clock();
      const seen = [];
      times.forEach((time, index) => clock.after(time, () => seen.push([clock.now, index])));
      clock.advanceTo(9);
      expect(seen).toEqual(times.map((time, index) => [time, index]).sort((a, b) => a[0] - b[0]));
    }),
    { seed: 1 },
  );
});

test('a repeating timer can cancel itself', () => {
  const clock = new Clock();
  const seen = [];
  const timer = clock.every(2, () => seen.push(clock.now) === 3 && timer.cancel());
  clock.advanceTo(100);
  expect(seen).toEqual([2, 4, 6]);
});

test('priority queues agree with a sorted list', () => {
  const moves = fc.array(fc.tuple(fc.nat(7), fc.integer({ min: -1, max: 3 })));
  fc.assert(
    fc.property(moves, (list) => {
      const queues = new PriorityQueues();
      let plain = [];
      for (const [item, priority] of list) {
        plain = plain.filter((entry) => entry.item !== item);
        if (priority < 0) queues.delete(item);
        else {
          queues.push(item, priority);
          plain.push({ item, priority });
        }
        const rising = plain.toSorted((a, b) => a.priority - b.priority).map((e) => e.item);
        const falling = plain.toSorted((a, b) => b.priority - a.priority).map((e) => e.item);
        expect([[...queues.lowestFirst()], [...queues.highestFirst()]]).toEqual([rising, falling]);
        expect([queues.lowest, queues.highest]).toEqual([rising[0], falling[0]]);
      }
    }),
    { seed: 2 },
  );
});

test('a server finishes each request its own time after the one before, however many wait', () => {
  const requests = fc.array(fc.tuple(fc.nat(3), fc.nat(9)), { minLength: 40, maxLength: 80 });
  fc.assert(
    fc.property(requests, (list) => {
      const clock = new Clock();
      const server = new Server(clock);
      const [finished, expected] = [[], []];
      list.forEach(([gap, seconds], index) => {
        clock.advanceTo(clock.now + gap);
        server.request(seconds, () => finished.push([index, clock.now]));
        expected.push([index, Math.max(clock.now, expected.at(-1)?.[1] ?? 0) + seconds]);
      });
      clock.advanceTo(1000);
      expect(finished).toEqual(expected);
    }),
    { seed: 3, numRuns: 20 },
  );
});

test('queues stay right while thousands of items pass through', () => {
  const queues = new PriorityQueues();
  for (let item = 0; item < 3000; item++) {
    queues.push(item, item % 2);
    if (item % 1000 > 0) expect([queues.delete(item), queues.delete(item)]).toEqual([true, false]);
  }
  queues.push(7, 1);
  expect([queues.size, queues.has(8), ...queues.highestFirst()]).toEqual([
    4,
    false,
    7,
    0,
    1000,
    2000,
  ]);
});

test('a disk does one transfer at a time', () => {
  const clock = new Clock();
  const disk = new Disk(clock, { accessSeconds: 1, bytesPerSecond: 100 });
  const ends = [];
  disk.transfer(100, () => ends.push(clock.now));
  disk.transfer(300, () => ends.push(clock.now));
  clock.advanceTo(10);
  expect([ends, disk.busySeconds, disk.waitedSeconds]).toEqual([[2, 6], 6, 2]);
});

test('frames are given out once each, by number or not', () => {
  const frames = new FrameTable(4, 10);
  expect([frames.take('a', 2), frames.take('b', 0)]).toEqual([2, 0]);
  expect(() => frames.take('c', 2)).toThrow('a frame taken is free');
  const rest = [frames.take('c'), frames.take('d')];
  expect(rest.sort()).toEqual([1, 3]);
  for (const frame of [0, ...rest]) frames.release(frame);
  frames.checkInvariants();
  const areas = frames.areas((owner) => ({ state: 'used', owner, label: '' }));
  expect(areas.map((area) => [area.startByte, area.sizeBytes, area.owner])).toEqual([
    [0, 20, ''],
    [20, 10, 'a'],
    [30, 10, ''],
  ]);
});

test('a page table keeps the offset and swaps the page for its frame', () => {
  const table = new PageTable(4, 256);
  table.map(1, 7);
  expect([0x134, 0x234, 0x934].map((at) => table.translate(at))).toEqual([
    0x734,
    undefined,
    undefined,
  ]);
});

test('a segment table checks presence, length and ring', () => {
  const table = new SegmentTable(4);
  table.set(1, { lengthBytes: 512, rights: { read: 3, write: 0, execute: -1 } });
  expect(table.check(1, 511, 'read', 3).lengthBytes).toBe(512);
  for (const access of [
    [2, 0, 'read', 0],
    [1, 512, 'read', 0],
    [1, 0, 'write', 1],
    [1, 0, 'execute', 0],
  ]) {
    expect(() => table.check(...access)).toThrow(AccessViolation);
  }
});

test('shared segments have one copy, which goes with its last job', () => {
  const segments = [
    { name: 'code', kind: 'code', sizeBytes: 250, shared: true },
    { name: 'data', kind: 'data', sizeBytes: 50, shared: false },
  ];
  const program = { name: 'p', segments };
  const [a, b] = ['a', 'b'].map((name, id) => ({ id, name, program }));
  const directory = new SegmentDirectory(100, (p) => ({
    text: `${p.owner} ${p.name} ${p.sizeBytes}`,
  }));
  directory.attach(a);
  directory.attach(b);
  expect(directory.at(a, 0, 249)).toBe(directory.at(b, 0, 200));
  expect(directory.detach(a).map((p) => p.text)).toEqual(['a data 50']);
  expect(directory.detach(b).map((p) => p.text)).toEqual([
    'p code.0 100',
    'p code.1 100',
    'p code.2 50',
    'b data 50',
  ]);
});

test('a time-weighted mean weighs each value by how long it held', () => {
  const mean = new TimeWeightedMean();
  mean.set(0, 10);
  mean.set(1, 2);
  expect(mean.mean(4)).toBe((10 + 3 * 2) / 4);
});

test('exponential draws have the right mean and tail', () => {
  const random = new Random(7);
  const draws = Array.from({ length: 100_000 }, () => random.exponential(2));
  expect(draws.reduce((sum, draw) => sum + draw) / draws.length).toBeCloseTo(2, 1);
  expect(draws.filter((draw) => draw > 4).length / draws.length).toBeCloseTo(Math.exp(-2), 2);
});
