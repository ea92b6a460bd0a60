import type { JobType, Queue } from "bullmq";
import type { Redis } from "ioredis";
import { MarginlabError } from "../../errors";
import { LIMITS } from "../../limits";
import type { Job } from "../grid";
import type { Outcome } from "../worker";
import { ownBuild, queueNameOf } from "./build";
import { openQueue, printable } from "./connection";
import { encodedSize } from "./data-codec";
import { removeData, storeData } from "./data-store";
import { jobIdOf, KEEP_SECONDS, parseJobId, sweepKeys, type SweepKeys } from "./keys";
import { readOutcome, writeOrder } from "./messages";
import { announce, leave } from "./roster";

export interface QueuedTrial {
  readonly job: Job;
  readonly dataHash: string;
}

/** So long after a submitter was last heard, workers drop the trials that still wait. */
const LEASE_SECONDS = 60;
const ATTEMPTS = 3;
const MOST_ADDITIONS = 10;
const BATCH = 500;
const JOB_STATES: JobType[] = ["waiting", "active", "delayed", "failed"];
const JOB_OPTIONS = {
  attempts: ATTEMPTS,
  backoff: { type: "exponential", delay: 500 },
  removeOnComplete: true,
  stackTraceLimit: 0,
};

function causeOf(reason: string, attempts: number): string {
  if (reason.startsWith("job stalled")) {
    return "every worker that took it died or fell silent. It may need more memory than they have.";
  }
  return printable(reason.startsWith("refused") ? reason : `failed ${attempts} times, last ${reason}`);
}

/** One sweep's jobs, data and results in Redis. Every step can be repeated, so a lost connection harms none. */
export class QueuedSweep {
  private readonly queue: Queue;
  private readonly keys: SweepKeys;
  private readonly additions = new Map<number, number>();
  /** The size of each data set that Redis holds, by hash. */
  private readonly held = new Map<string, number>();
  private lastEntry = "0";
  private isClosed = false;

  /** `unfinished` is by position in the sweep, and shrinks as outcomes arrive. */
  constructor(
    private readonly redis: Redis,
    readonly id: string,
    private readonly unfinished: Map<number, QueuedTrial>,
    private readonly onOutcome: (index: number, outcome: Outcome) => void,
  ) {
    this.queue = openQueue(redis, queueNameOf(ownBuild()));
    this.keys = sweepKeys(id);
  }

  async renew(): Promise<void> {
    await Promise.all([
      this.redis.set(this.keys.lease, "", "EX", LEASE_SECONDS),
      this.redis.expire(this.keys.results, KEEP_SECONDS),
      announce(this.redis, "sweeps", this.id, LEASE_SECONDS),
    ]);
  }

  /** Takes the results that an earlier run left. What failed then is tried afresh, as its cause may be mended. */
  async resume(): Promise<void> {
    await this.renew();
    while (await this.read({ skipsFailures: true }));
    await this.removeJobs(["failed"]);
  }

  /** Passes on the outcomes that have arrived, and tells whether there were any. */
  async read({ waitMs = 1, skipsFailures = false } = {}): Promise<boolean> {
    const { redis, keys, lastEntry } = this;
    const streams = await redis.xread("COUNT", BATCH, "BLOCK", waitMs, "STREAMS", keys.results, lastEntry);
    for (const [entry, [, index, , text]] of streams?.[0][1] ?? []) {
      this.lastEntry = entry;
      if (this.isClosed || !this.unfinished.has(Number(index))) continue;
      const outcome = readOutcome(text);
      if (skipsFailures && "failure" in outcome) continue;
      this.unfinished.delete(Number(index));
      this.onOutcome(Number(index), outcome);
    }
    return streams !== null;
  }

  /** Reports a job that has failed for good, and adds every unfinished trial that Redis does not hold. */
  async reconcile(): Promise<void> {
    const { redis, keys, unfinished } = this;
    // Workers never create the stream, so a result that comes after the sweep has ended leaves nothing.
    if (!(await redis.exists(keys.results))) await redis.xadd(keys.results, "*", "index", "none");
    await this.renew();
    const present = new Set(await this.indicesIn(JOB_STATES));
    // A worker writes an outcome before its job goes, so reading in this order misses none.
    while (await this.read());
    for (const index of await this.indicesIn(["failed"])) {
      const job = unfinished.has(index) && (await this.queue.getJob(jobIdOf(this.id, index)));
      if (job)
        this.onOutcome(index, { failure: causeOf(job.failedReason, job.attemptsMade), isBadInput: false });
    }
    await this.releaseData();
    await this.add([...unfinished].filter(([index]) => !present.has(index)));
  }

  /** Takes the waiting trials and the data away. The results of an unfinished sweep stay, for its next run. */
  async close(isFinished: boolean): Promise<void> {
    this.isClosed = true;
    const { lease, data, results } = this.keys;
    await this.redis.unlink(lease, data, ...(isFinished ? [results] : []));
    await leave(this.redis, "sweeps", this.id);
    await this.removeJobs(JOB_STATES);
    await this.queue.close();
  }

  private async indicesIn(states: JobType[]): Promise<number[]> {
    const places = (await this.queue.getRanges(states, 0, -1, true)).map(parseJobId);
    return places.flatMap((place) => (place?.sweep === this.id ? [place.index] : []));
  }

  /** BullMQ leaves alone a job that is running. */
  private async removeJobs(states: JobType[]): Promise<void> {
    // Newest first: that is the end of the list from which Redis searches.
    const indices = (await this.indicesIn(states)).reverse();
    await Promise.all(indices.map((index) => this.queue.remove(jobIdOf(this.id, index))));
  }

  private async releaseData(): Promise<void> {
    const needed = new Set([...this.unfinished.values()].map(({ dataHash }) => dataHash));
    for (const [hash, size] of this.held) {
      if (needed.has(hash)) continue;
      await removeData(this.redis, this.keys.data, hash, size);
      this.held.delete(hash);
    }
  }

  /** A trial whose data would take Redis over the limit is left for a later call. */
  private async add(trials: [number, QueuedTrial][]): Promise<void> {
    const stored = new Set<string>();
    let room = LIMITS.queuedBytes - [...this.held.values()].reduce((sum, size) => sum + size, 0);
    const batch: Parameters<Queue["addBulk"]>[0] = [];
    const flush = async (): Promise<unknown> =>
      batch.length > 0 && !this.isClosed && this.queue.addBulk(batch.splice(0));
    for (const [index, { job, dataHash }] of trials) {
      if (this.isClosed) return;
      const size = encodedSize(job);
      if (size > 0 && !stored.has(dataHash)) {
        if (!this.held.has(dataHash)) {
          if (size > room) continue;
          room -= size;
          this.held.set(dataHash, size);
        }
        await flush();
        await storeData(this.redis, this.keys.data, dataHash, job);
        stored.add(dataHash);
      }
      this.countAddition(index);
      const opts = { ...JOB_OPTIONS, jobId: jobIdOf(this.id, index) };
      if (batch.push({ name: "trial", data: writeOrder(job, dataHash), opts }) === BATCH) await flush();
    }
    await flush();
  }

  private countAddition(index: number): void {
    const count = (this.additions.get(index) ?? 0) + 1;
    this.additions.set(index, count);
    if (count <= MOST_ADDITIONS) return;
    throw new MarginlabError(
      `Redis lost a trial or its data ${MOST_ADDITIONS} times. Give it more memory, and the maxmemory-policy noeviction.`,
    );
  }
}
