import { join } from "node:path";
import { UnrecoverableError, WaitingError, type Job } from "bullmq";
import type { Redis } from "ioredis";
import { Piscina } from "piscina";
import { messageOf } from "../../errors";
import { packageRoot } from "../../installation";
import { exactJson } from "../exact-json";
import type { Outcome } from "../worker";
import { fetchData } from "./data-store";
import { parseJobId, sweepKeys } from "./keys";
import { readOrder, type Order } from "./messages";
import type { ThreadTask } from "./thread";

/** Attached data that is kept for later trials, beside the latest set. */
const KEPT_BYTES = 2 ** 28;

interface Download {
  readonly bytes: Promise<Uint8Array | undefined>;
  size: number;
}

/** Turns BullMQ's jobs into outcomes on a pool of threads. */
export class TrialRunner {
  private readonly pool: Piscina<ThreadTask, Outcome>;
  private readonly downloads = new Map<string, Download>();
  private isStopping = false;

  constructor(
    private readonly redis: Redis,
    private readonly name: string,
    threads: number,
    private readonly log: (text: string) => void,
  ) {
    const filename = join(packageRoot, "dist", "experiment", "queue", "thread.js");
    this.pool = new Piscina({ filename, name: "runOrder", minThreads: threads, maxThreads: threads });
    // A task that fails also rejects, and is reported there.
    this.pool.on("error", () => undefined);
  }

  async process(job: Job, token?: string): Promise<void> {
    const { sweep, index, order } = this.accept(job);
    const { learner, dataset } = order.trial;
    const what = `${job.id}: ${learner} on ${dataset.name}`;
    const keys = sweepKeys(sweep);
    try {
      // A job that ends without an outcome is gone, and a submitter that still wants it adds it again.
      if (!(await this.redis.exists(keys.lease)))
        return this.log(`${what} dropped, as its submitter has left`);
      const bytes = order.isAttached ? await this.dataOf(keys.data, order.dataHash) : undefined;
      if (order.isAttached && !bytes) return this.log(`${what} dropped, as its data has left Redis`);
      if (this.isStopping) throw new WaitingError();
      const outcome = await this.pool.run({ order, bytes });
      // Not as the job's return value: this way the result counts even if Redis was away until the lock lapsed.
      await this.redis.xadd(keys.results, "NOMKSTREAM", "*", "index", index, "outcome", exactJson(outcome));
      const end =
        "result" in outcome ? `took ${outcome.result.seconds.toFixed(2)} s` : `failed: ${outcome.failure}`;
      this.log(`${what} ${end}`);
    } catch (error) {
      if (this.isStopping) {
        await job.moveToWait(token);
        this.log(`${what} handed back`);
        throw new WaitingError();
      }
      this.log(`${what} failed on attempt ${job.attemptsMade + 1}: ${messageOf(error)}`);
      throw new Error(`on ${this.name}: ${messageOf(error)}`);
    }
  }

  /** Ends the running trials, which go back to the queue without losing an attempt. */
  async stop(): Promise<void> {
    this.isStopping = true;
    await this.pool.destroy();
  }

  private accept(job: Job): { sweep: string; index: number; order: Order } {
    try {
      const place = parseJobId(job.id ?? "");
      if (!place) throw new Error("It belongs to no sweep.");
      return { ...place, order: readOrder(job.data) };
    } catch (error) {
      this.log(`${job.id} refused: ${messageOf(error)}`);
      throw new UnrecoverableError(`refused by ${this.name}: ${messageOf(error)}`);
    }
  }

  private async dataOf(key: string, hash: string): Promise<Uint8Array | undefined> {
    const id = `${key}:${hash}`;
    const download = this.downloads.get(id) ?? { bytes: fetchData(this.redis, key, hash), size: 0 };
    this.downloads.delete(id);
    let kept = 0;
    for (const [other, { size }] of [...this.downloads].reverse())
      if ((kept += size) > KEPT_BYTES) this.downloads.delete(other);
    this.downloads.set(id, download);
    try {
      const bytes = await download.bytes;
      download.size = bytes?.length ?? 0;
      return bytes;
    } finally {
      if (download.size === 0) this.downloads.delete(id);
    }
  }
}
