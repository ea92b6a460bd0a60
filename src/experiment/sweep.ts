import { availableParallelism, totalmem } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { hashFiles } from "../data/catalogue";
import { hashSplit } from "../data/dataset";
import type { DownloadOptions } from "../data/download";
import { hashImages } from "../data/images/image-set";
import { filesOf } from "../data/load";
import { readDataFile } from "../data/store";
import { InputError, MarginlabError } from "../errors";
import { sha256 } from "../hash";
import { checkOption, numberOption } from "../learners/options";
import type { Job } from "./grid";
import { runOnPool } from "./local-pool";
import type { SweepProgress } from "./progress";
import type { Measurement } from "./protocols/protocol";
import { readResult, resultKey, writeResult } from "./result-cache";
import { runTrial, type TrialResult } from "./trial";
import { outcomeOf, type Outcome } from "./worker";

export interface SweepOptions {
  /** Threads; by default one a core, with at least 1 GB of memory for each. */
  workers?: number;
  /** False neither reads nor writes the result cache. */
  cache?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: SweepProgress) => void;
  onDownload?: DownloadOptions["onProgress"];
}

export interface SweepResult {
  /** One row a measurement, in the order of the jobs: the job's columns, the measurement, and `seconds`. */
  readonly rows: Measurement[];
  /** The hash of each data set used, by name. */
  readonly dataHashes: Record<string, string>;
}

export const workersOption = numberOption(1, "", { atLeast: 1, atMost: 1024, whole: true });

function defaultWorkers(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / 2 ** 30)));
}

/**
 * Runs the jobs on a pool of threads; a learner of one's own runs in this thread, uncached. Each result
 * is cached as it arrives, so a sweep that is stopped goes on where it was. The first failure ends it.
 */
export async function runSweep(jobs: readonly Job[], options: SweepOptions = {}): Promise<SweepResult> {
  const { workers = defaultWorkers(), cache = true, signal, onProgress } = options;
  checkOption("workers", workersOption, workers);
  const hashes = hashData(jobs);
  const keys = jobs.map((job, i) => (cache && !job.factory ? resultKey(job.trial, hashes[i]) : undefined));
  const results = keys.map((key) => (key === undefined ? undefined : readResult(key)));
  // Repeat by repeat: slow and fast learners then mix, which steadies the estimate of the time left.
  const pending = [...jobs.keys()]
    .filter((i) => !results[i])
    .sort((a, b) => Number(jobs[a].columns.repeat) - Number(jobs[b].columns.repeat));
  await fetchData(
    pending.map((i) => jobs[i]),
    options,
  );

  const started = performance.now();
  const total = jobs.length;
  const cached = total - pending.length;
  let finished = 0;
  const record = (i: number, outcome: Outcome): void => {
    // A result can already be on its way when the sweep is stopped.
    signal?.throwIfAborted();
    if ("failure" in outcome) {
      const { columns, trial } = jobs[i];
      const where = `${columns.learner} on ${trial.dataset.name}, repeat ${columns.repeat}`;
      throw new (outcome.isBadInput ? InputError : MarginlabError)(`${where}: ${outcome.failure}`);
    }
    results[i] = outcome.result;
    if (keys[i] !== undefined) writeResult(keys[i], outcome.result);
    const secondsEach = (performance.now() - started) / 1000 / ++finished;
    onProgress?.({
      total,
      cached,
      done: cached + finished,
      secondsLeft: secondsEach * (pending.length - finished),
    });
  };

  onProgress?.({ total, cached, done: cached });
  for (const i of pending.filter((index) => jobs[index].factory)) {
    await nextTurn();
    signal?.throwIfAborted();
    record(i, await outcomeOf(runTrial(jobs[i].trial, jobs[i])));
  }
  const pooled = pending.filter((i) => !jobs[i].factory);
  const tasks = pooled
    .map((i) => jobs[i])
    .map(({ trial, data, corpus, images }) => ({ trial, data, corpus, images }));
  await runOnPool(tasks, workers, (k, outcome) => record(pooled[k], outcome), signal);

  const rows = jobs.flatMap(({ columns }, i) => {
    const { measurements, seconds } = results[i] as TrialResult;
    return measurements.map((measurement) => ({ ...columns, ...measurement, seconds }));
  });
  return { rows, dataHashes: Object.fromEntries(jobs.map((job, i) => [job.trial.dataset.name, hashes[i]])) };
}

function hashOf({ data, corpus, images, trial }: Job): string {
  if (data) return hashSplit(data);
  if (corpus) return sha256(JSON.stringify(corpus));
  return images ? hashImages(images) : hashFiles(filesOf(trial.dataset.name));
}

const attachedTo = ({ data, corpus, images }: Job): object | undefined => data ?? corpus ?? images;

function hashData(jobs: readonly Job[]): string[] {
  const known = new Map<object | string, string>();
  return jobs.map((job) => {
    const source = attachedTo(job) ?? job.trial.dataset.name;
    const hash = known.get(source) ?? hashOf(job);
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
