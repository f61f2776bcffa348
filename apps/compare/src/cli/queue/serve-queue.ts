import { once } from 'node:events';
import { InputError } from '@arch/core-memory';
import { type Job, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Host } from '../../node/host';
import { CopyFailed } from '../../node/input-files';
import { Pool } from '../../node/pool';
import { tell } from '../io/output';
import { type Address, readAddress } from './address';
import { commit, connect, refusalIn, unusable } from './connect';
import {
  buildWith,
  HEARTBEAT_MILLISECONDS,
  JOB,
  KEYS,
  PREFIX,
  SAME_BUILD,
  SWEEP_LIFE_SECONDS,
  WORKER_LIFE_MILLISECONDS,
} from './protocol';
import { watchForSuspension } from './suspension';
import { TraceCache } from './traces';

/** A killed worker's run goes to another within the sum of these, and a little more. */
const LOCK_MILLISECONDS = 8000;
const STALL_CHECK_MILLISECONDS = 2000;
/** How long a worker in trouble takes no job. */
const REST_MILLISECONDS = 2000;
const WITHDRAWAL_CHECK_MILLISECONDS = 500;

/** Does jobs until a signal comes. They run in a pool, so this thread is free to renew their locks. */
export async function serveQueue(url: string, host: Host): Promise<void> {
  const address = readAddress(url);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const serve = async (): Promise<void> => {
    // BullMQ needs a worker's commands to wait out a lost connection.
    const redis = await connect(address, { maxRetriesPerRequest: null });
    await new Service(address, redis, await Pool.start(host), host).run();
  };
  await Promise.race([stopped, serve()]);
  tell('stopped; any run under way goes to another worker');
  process.exit(0);
}

class Service {
  private readonly builds: readonly string[];
  private readonly workers: readonly Worker[];
  private readonly traces: TraceCache;
  private readonly buildsDeclined = new Set<string>();
  private readonly failure = new AbortController();
  private serving = false;
  private trouble = { cause: '', at: -Infinity };

  constructor(
    private readonly address: Address,
    private readonly redis: Redis,
    private readonly pool: Pool,
    private readonly host: Host,
  ) {
    this.builds = [...new Set([buildWith(host.modules), buildWith([])])];
    this.traces = new TraceCache(redis);
    this.workers = this.builds.map((build) => this.startWorker(build));
  }

  /** Never ends, but rejects if the worker cannot go on. */
  async run(): Promise<void> {
    const { signal } = this.failure;
    const failed = once(signal, 'abort').then(() => signal.throwIfAborted());
    // Either event shows that Redis has let the worker look for a job.
    const looked = this.workers.map(
      (worker) =>
        new Promise<unknown>((resolve) =>
          worker.once('drained', () => resolve(0)).once('active', resolve),
        ),
    );
    await Promise.race([failed, Promise.all(looked).then(() => this.beat())]);
    this.serving = true;
    setInterval(() => void this.beat(), HEARTBEAT_MILLISECONDS);
    watchForSuspension();
    this.redis.on('ready', () => tell('connected to Redis again'));
    const { threads } = this.host;
    tell(
      `worker ${this.builds[0]} is waiting for runs at ${this.address.shown}, with ${threads} thread${threads > 1 ? 's' : ''}`,
    );
    await failed;
  }

  private startWorker(build: string): Worker {
    const worker = new Worker(build, (job: Job<unknown>, token) => this.take(job, build, token), {
      connection: this.redis,
      prefix: PREFIX,
      concurrency: this.host.threads,
      lockDuration: LOCK_MILLISECONDS,
      stalledInterval: STALL_CHECK_MILLISECONDS,
      maxStalledCount: 3,
      runRetryDelay: 1000,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
      // `connect` has checked the server.
      skipVersionCheck: true,
    });
    return worker
      .on('error', (error) => this.onError(error))
      .on('failed', (_, error) =>
        refusalIn(error) ? this.onError(error) : tell(`declined a job: ${error.message}`),
      );
  }

  /** Whatever is lost with a connection or a lock, the sweep sends again. Only a refusal matters. */
  private onError(error: unknown): void {
    if (!refusalIn(error)) return;
    const refusal = unusable(this.address, error);
    if (this.serving) return this.rest(refusal.message);
    for (const worker of this.workers) void worker.pause(true);
    this.failure.abort(refusal);
  }

  /** BullMQ would try again at once, and so take a whole core or every job. */
  private rest(cause: string): void {
    if (this.workers[0].isPaused()) return;
    if (!this.inTrouble || cause !== this.trouble.cause)
      tell(`${cause}; trying again every ${REST_MILLISECONDS / 1000} s`);
    this.trouble = { cause, at: performance.now() };
    for (const worker of this.workers) {
      void worker.pause(true);
      setTimeout(() => void worker.resume(), REST_MILLISECONDS);
    }
  }

  private get inTrouble(): boolean {
    return performance.now() - this.trouble.at < 3 * REST_MILLISECONDS;
  }

  /** Tells the sweeps that this worker is there, or why it is of no use, and hears what they want. */
  private async beat(): Promise<void> {
    const { redis, builds, buildsDeclined } = this;
    if (redis.status !== 'ready') return;
    try {
      for (const build of builds) {
        const [key, text] = this.inTrouble
          ? [KEYS.trouble(build), this.trouble.cause]
          : [KEYS.workers(build), ''];
        await redis.set(key, text, 'PX', WORKER_LIFE_MILLISECONDS);
      }
      const wanted = await redis.get(KEYS.wanted);
      if (wanted === null || builds.includes(wanted) || buildsDeclined.has(wanted)) return;
      buildsDeclined.add(wanted);
      tell(
        `taking no job from a sweep of version ${wanted}, since this is ${builds[0]}. ${SAME_BUILD}`,
      );
    } catch (error) {
      this.onError(error);
    }
  }

  private async take(job: Job<unknown>, build: string, token?: string): Promise<void> {
    try {
      await this.doJob(job.data, build);
    } catch (error) {
      // These are this worker's faults and not the run's, so another worker should have it.
      if (!(error instanceof CopyFailed || error instanceof InputError)) throw error;
      this.traces.shed();
      this.rest(`gave a job back: ${error.message}`);
      await job.moveToWait(token);
      if (error instanceof InputError) this.failure.abort(error);
      throw new WaitingError();
    }
  }

  private async doJob(data: unknown, build: string): Promise<void> {
    const { redis } = this;
    const job = JOB.safeParse(data).data;
    if (!job) throw new Error('it is not a run of a sweep');
    if (job.build !== build)
      throw new Error(`it is from version ${job.build}, and this is ${build}`);

    const withdrawal = new AbortController();
    const isWanted = async (): Promise<boolean> => {
      if (!(await redis.exists(KEYS.sweep(job.sweep)))) withdrawal.abort();
      return !withdrawal.signal.aborted;
    };
    if (!(await isWanted())) return;
    const timer = setInterval(() => void isWanted().catch(() => {}), WITHDRAWAL_CHECK_MILLISECONDS);
    const outcome = await this.traces
      .during(job.files, (files) =>
        this.pool.runOfSweep({ request: job.request, files }, withdrawal.signal),
      )
      .finally(() => clearInterval(timer));
    if (!(await isWanted())) return;
    const [results, result] = [KEYS.results(job.sweep), JSON.stringify({ run: job.run, outcome })];
    await commit(redis.multi().rpush(results, result).expire(results, SWEEP_LIFE_SECONDS));
  }
}
