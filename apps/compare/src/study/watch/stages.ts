import type { Decision, TraceRun } from '@arch/core-memory';
import type { Entry, Plan } from '../plan/plan';
import type { WorkOf } from '../plan/work';
import type { Result } from '../result';
import { startMix, startTrace } from '../runs';
import { runPlan, type Study } from '../study';
import { usualFrameCount, walksOf } from '../views/frame-grid';
import { countOf, formatCount } from '../views/text';
import { profileScript } from './profile-script';
import type { Script } from './script';

const MOST_KEPT_CALLS = 2_000_000;

/** @param study A finished run of the same work, on at least the systems of `plan`. */
export async function openScript(plan: Plan, study: Pick<Study, 'results'>): Promise<Script> {
  const { work, entries, request } = plan;
  const results = study.results.filter(({ system }) => request.systems.includes(system));
  switch (work.type) {
    case 'mix':
      return mixScript(work, entries, results);
    case 'profile':
      return profileScript(work, entries);
    case 'heap trace':
      return heapTraceScript(work, entries);
    case 'pages':
      return pagesScript(plan, results);
  }
}

function mixScript(
  work: WorkOf<'mix'>,
  entries: readonly Entry[],
  results: readonly Result[],
): Script {
  const { jobs } = startMix(work, entries[0], {});
  return {
    endSeconds: Math.max(0, ...results.map(({ metrics }) => metrics.elapsed ?? 0)),
    owners: [...new Set([...jobs, ...work.scenario.programs].map(({ name }) => name))],
    start(listener) {
      const runs = entries.map((entry) => startMix(work, entry, { onDecision: listener }));
      const reached = (run: (typeof runs)[number]) => (run.done ? Infinity : run.seconds);
      const last = () => runs.reduce((a, b) => (reached(b) < reached(a) ? b : a));
      return {
        get seconds() {
          return reached(last());
        },
        advance: () => last().advance(1),
        look(lane) {
          const { jobs } = runs[lane];
          const done = jobs.filter(({ outcome }) => outcome === 'completed').length;
          const refused = jobs.filter(({ outcome }) => outcome).length - done;
          const status = `${done} of ${jobs.length} jobs done${refused ? `, ${refused} refused` : ''}`;
          return { snapshot: runs[lane].snapshot(), status };
        },
      };
    },
  };
}

async function heapTraceScript(
  work: WorkOf<'heap trace'>,
  entries: readonly Entry[],
): Promise<Script> {
  const kept: ((sink: TraceRun) => void)[] = [];
  /** A realloc takes the time of two. */
  let [calls, keptCalls] = [0, 0];
  const keep = (count: number, call: (typeof kept)[number]): void => {
    if ((calls += count) > MOST_KEPT_CALLS) return;
    keptCalls = calls;
    kept.push(call);
  };
  await work.trace.read({
    request: (block, size, address, alignment) =>
      keep(1, (run) => run.request(block, size, address, alignment)),
    release: (block) => keep(1, (run) => run.release(block)),
    resize: (block, size, address) => keep(2, (run) => run.resize(block, size, address)),
  });
  const newRun = (onDecision?: (decision: Decision) => void) =>
    startTrace(work, entries, { onDecision });
  return {
    endSeconds: keptCalls / newRun().settings.callsPerSecond,
    ...(calls > keptCalls && {
      note: `The first ${formatCount(keptCalls)} of ${formatCount(calls)} calls.`,
    }),
    start(listener) {
      const run = newRun(listener);
      let next = 0;
      return {
        get seconds() {
          return next < kept.length ? run.seconds : Infinity;
        },
        advance: () => kept[next++](run),
        look: (lane) => ({ snapshot: run.snapshot(lane), status: `call ${formatCount(next)}` }),
      };
    },
  };
}

/** Goes through the steps of `--explain`, in one size of memory. */
async function pagesScript(plan: Plan, earlier: readonly Result[]): Promise<Script> {
  const counts = [...new Set(earlier.flatMap(({ metrics }) => metrics.frames ?? []))];
  const frames = usualFrameCount(counts);
  const work = { ...plan.work, settings: { ...plan.work.settings, frames: frames?.toString() } };
  const decisions: Decision[] = [];
  const { results } = await runPlan(
    { ...plan, work },
    { onDecision: (one) => decisions.push(one) },
  );
  const failed = results.find(({ stopped }) => stopped);
  if (failed) throw new Error(`${failed.system} stopped: ${failed.stopped}`);
  const walks = walksOf(results);
  const steps = walks.at(0)?.history.steps.length ?? 0;
  const references = Number(results[0].metrics.references);
  const cut = references > steps ? `The first ${steps} of ${formatCount(references)}` : 'All';
  return {
    endSeconds: steps,
    walks,
    note: `${cut} references${counts.length > 0 ? `, in ${frames} frames. Give one count under Frames to choose another` : ''}.`,
    start(listener) {
      let step = 0;
      return {
        get seconds() {
          return step < steps ? step : Infinity;
        },
        advance() {
          step++;
          decisions.filter(({ seconds }) => seconds === step).forEach(listener);
        },
        look(lane) {
          const taken = walks.at(lane)?.history.steps.slice(0, step) ?? [];
          const faults = taken.filter(({ fault }) => fault).length;
          return {
            snapshot: { areas: [], panels: [] },
            status: countOf(faults, 'fault'),
          };
        },
      };
    },
  };
}
