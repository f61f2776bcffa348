import type { ReplacementPolicy } from '@arch/core-memory/simulation';
import { ArcPolicy } from '../pages/arc';
import { ClockPolicy } from '../pages/clock';
import { FifoPolicy } from '../pages/fifo';
import { LruPolicy } from '../pages/lru';
import { RandomPolicy } from '../pages/random';
import { SievePolicy } from '../pages/sieve';
import { TwoQueuePolicy } from '../pages/two-queue';

const POLICIES = [
  ArcPolicy,
  ClockPolicy,
  FifoPolicy,
  LruPolicy,
  RandomPolicy,
  SievePolicy,
  TwoQueuePolicy,
];

/** Whether a run of hits leaves a policy as the last to each page would, made in their order. */
export function heedsOnlyLastUse(policy: ReplacementPolicy): boolean {
  // By the method and not the class, since a user's subclass may count every touch.
  return POLICIES.some(({ prototype }) => policy.touched === prototype.touched);
}
