import type { MemoryManager } from '../contract';
import type { RunningJob } from '../running-job';
import { HitFinder } from './hit-finder';
import type { RecordedSteps } from './recorded-steps';

type Shortcut = 'hits' | 'touchWhileHitting';

/** Takes a job across the references of its recording that decide nothing. */
export class HitCrosser {
  private constructor(
    private readonly manager: MemoryManager,
    private readonly toucher: HitFinder | Required<Pick<MemoryManager, 'touchWhileHitting'>>,
  ) {}

  /** Nothing, unless the manager tells hits. */
  static for(manager: MemoryManager): HitCrosser | undefined {
    if (offers(manager, 'touchWhileHitting')) return new HitCrosser(manager, manager);
    return offers(manager, 'hits') ? new HitCrosser(manager, new HitFinder(manager)) : undefined;
  }

  /** Makes the job's next touches, up to `most` of them, for as long as they hit. Returns how many. */
  cross(job: RunningJob, steps: RecordedSteps, most: number): number {
    if (!steps.grainKnown) steps.coarsen(this.manager.grainBytes?.(job) ?? 1);
    const { stretch } = steps;
    let crossed = 0;
    while (crossed < most && steps.byPlace && steps.kind === 'touch') {
      const from = steps.index;
      const to = this.limit(job, steps, Math.min(stretch.length, from + most - crossed) | 0);
      const end = this.toucher.touchWhileHitting(job, stretch, from, to);
      const { length } = stretch;
      steps.moveTo(end);
      crossed += end - from;
      if (end < length) break;
    }
    return crossed;
  }

  /** The bound on elapsed time must hear of the first touch of what is the job's own. */
  private limit(job: RunningJob, { stretch, index }: RecordedSteps, to: number): number {
    if (job.demand.firstRead >= 0) return to;
    const { segments } = job.program;
    while (index < to && segments[stretch.segmentOf(stretch.places[index])].shared) index++;
    return index;
  }
}

/** A manager that has been given another `touch`, as by a subclass, must make its offer anew. */
function offers<Name extends Shortcut>(
  manager: MemoryManager,
  name: Name,
): manager is MemoryManager & Required<Pick<MemoryManager, Name>> {
  let owner: object | null = manager;
  while (owner && !Object.hasOwn(owner, 'touch'))
    owner = Object.getPrototypeOf(owner) as object | null;
  const callable = typeof manager[name] === 'function' && typeof manager.grainBytes === 'function';
  return callable && owner !== null && Object.hasOwn(owner, name);
}
