import { availableParallelism, totalmem } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { hashFiles } from "../data/catalogue";
import type { DownloadOptions } from "../data/download";
import { filesOf } from "../data/load";
import { readDataFile } from "../data/store";
import { InputError, MarginlabError } from "../errors";
import { checkOption, numberOption } from "../learners/options";
import { attachedData, attachedTo, hashAttached } from "./attached-data";
import type { Job } from "./grid";
import { runOnPool } from "./local-pool";
import type { SweepProgress } from "./progress";
import type { Measurement } from "./protocols/protocol";
import { resolveQueue, selectQueued, type QueueOptions } from "./queue/placement";
import { readResult, resultKey, writeResult } from "./result-cache";
import { runTrial, type TrialResult } from "./trial";
import { outcomeOf, type Outcome } from "./worker";

export interface SweepOptions {
  /** Threads; by default one a core, with at least 1 GB of memory for each. */
  workers?: number;
  /** False neither reads nor writes the result cache. */
  cache?: boolean;
  /** A Redis URL: the trials then run on the `marginlab worker` processes that serve it. */
  queue?: string | QueueOptions;
  signal?: AbortSignal;
  onProgress?: (progress: SweepProgress) => void;
  onDownload?: DownloadOptions["onProgress"];
  /** What a queue's user must know, such as that it has no worker. By default it goes to stderr. */
  onNotice?: (text: string) => void;
}

export interface SweepResult {
  /** One row a measurement, in the order of the jobs: the job's columns, the measurement, and `seconds`. */
  readonly rows: Measurement[];
  /** The hash of each data set used, by name. */
  readonly dataHashes: Record<string, string>;
}

export const workersOption = numberOption(1, "", { atLeast: 1, atMost: 1024, whole: true });

export function defaultWorkers(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / 2 ** 30)));
}

/** For each job: its data's hash, its key unless its learner is one's own, and its result if that is cached. */
export function lookUp(
  jobs: readonly Job[],
  cache: boolean,
): { hashes: string[]; keys: (string | undefined)[]; results: (TrialResult | undefined)[] } {
  const hashes = hashData(jobs);
  const keys = jobs.map((job, i) => (job.factory ? undefined : resultKey(job.trial, hashes[i])));
  return { hashes, keys, results: keys.map((key) => (cache && key ? readResult(key) : undefined)) };
}

export function rowsOfTrial({ columns }: Job, { measurements, seconds }: TrialResult): Measurement[] {
  return measurements.map((measurement) => ({ ...columns, ...measurement, seconds }));
}

/**
 * Runs the jobs on a pool of threads or on a queue; a learner of one's own runs in this thread, uncached. Each
 * result is cached as it arrives, so a sweep that is stopped goes on where it was. The first failure ends it.
 */
export async function runSweep(jobs: readonly Job[], options: SweepOptions = {}): Promise<SweepResult> {
  const { workers = defaultWorkers(), cache = true, signal, onProgress } = options;
  const { onNotice = (text) => console.error(`note: ${text}`) } = options;
  checkOption("workers", workersOption, workers);
  const queue = options.queue === undefined ? undefined : resolveQueue(options.queue);
  const { hashes, keys, results } = lookUp(jobs, cache);
  // Repeat by repeat: slow and fast learners then mix, which steadies the estimate of the time left.
  const pending = [...jobs.keys()]
    .filter((i) => !results[i])
    .sort((a, b) => Number(jobs[a].columns.repeat) - Number(jobs[b].columns.repeat));
  const queued = new Set(queue ? selectQueued(jobs, pending, queue, onNotice) : []);
  const local = pending.filter((i) => !queued.has(i));
  await fetchData(
    local.map((i) => jobs[i]),
    options,
  );

  const started = performance.now();
  const total = jobs.length;
  const cached = total - pending.length;
  let finished = 0;
  let queueState: SweepProgress["queue"];
  const report = (): void => {
    const secondsEach = (performance.now() - started) / 1000 / finished;
    onProgress?.({
      total,
      cached,
      done: cached + finished,
      ...(finished > 0 && { secondsLeft: secondsEach * (pending.length - finished) }),
      ...(queueState && { queue: queueState }),
    });
  };
  const record = (i: number, outcome: Outcome): void => {
    // A result can already be on its way when the sweep is stopped.
    signal?.throwIfAborted();
    if ("failure" in outcome) {
      const { columns, trial } = jobs[i];
      const where = `${columns.learner} on ${trial.dataset.name}, repeat ${columns.repeat}`;
      throw new (outcome.isBadInput ? InputError : MarginlabError)(`${where}: ${outcome.failure}`);
    }
    results[i] = outcome.result;
    if (cache && keys[i]) writeResult(keys[i], outcome.result);
    finished++;
    report();
  };

  report();
  if (queue && queued.size > 0) {
    // Loaded here, so that the library starts without BullMQ.
    const { runOnQueue } = await import("./queue/submit.js");
    const trials = new Map([...queued].map((i) => [i, { job: jobs[i], dataHash: hashes[i] }]));
    const onState = (state: SweepProgress["queue"]): void => {
      queueState = state;
      report();
    };
    await runOnQueue(trials, keys.join(), queue, { onOutcome: record, onState, onNotice, signal });
    queueState = undefined;
  }
  for (const i of local.filter((index) => jobs[index].factory)) {
    await nextTurn();
    signal?.throwIfAborted();
    record(i, await outcomeOf(runTrial(jobs[i].trial, jobs[i])));
  }
  const pooled = local.filter((i) => !jobs[i].factory);
  const tasks = pooled.map((i) => ({ trial: jobs[i].trial, ...attachedData(jobs[i]) }));
  await runOnPool(tasks, workers, (k, outcome) => record(pooled[k], outcome), signal);

  const rows = jobs.flatMap((job, i) => rowsOfTrial(job, results[i] as TrialResult));
  return { rows, dataHashes: Object.fromEntries(jobs.map((job, i) => [job.trial.dataset.name, hashes[i]])) };
}

function hashData(jobs: readonly Job[]): string[] {
  const known = new Map<object | string, string>();
  return jobs.map((job) => {
    const { name } = job.trial.dataset;
    const source = attachedTo(job) ?? name;
    const hash = known.get(source) ?? hashAttached(job) ?? hashFiles(filesOf(name));
    known.set(source, hash);
    return hash;
  });
}

/** Downloads happen here, once, and not in every worker at the same time. */
async function fetchData(jobs: readonly Job[], { onDownload }: SweepOptions): Promise<void> {
  const specs = new Set(jobs.filter((job) => !attachedTo(job)).map((job) => job.trial.dataset));
  const files = new Set([...specs].flatMap((spec) => filesOf(spec.name, spec)));
  for (const file of files) await readDataFile(file, { onProgress: onDownload });
}
