import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { MarginlabError } from "../../errors";
import { counted } from "../../text";
import { atMost } from "../at-most";
import type { SweepProgress } from "../progress";
import type { Outcome } from "../worker";
import { mismatchOf, ownBuild } from "./build";
import { connect, isRefusal, redisError } from "./connection";
import type { QueueSettings } from "./placement";
import { QueuedSweep, type QueuedTrial } from "./queued-sweep";
import { membersOf, removeAbandoned } from "./roster";
import { sweepIdOf } from "./sweep-id";

export interface QueueWatchers {
  /** It may throw, which ends the sweep. */
  readonly onOutcome: (index: number, outcome: Outcome) => void;
  readonly onState: (state: SweepProgress["queue"]) => void;
  readonly onNotice: (text: string) => void;
  readonly signal?: AbortSignal;
}

const TICK_MS = 500;
/** A shorter silence of Redis is not worth a word. */
const QUIET_TICKS = 6;
const CLOSING_SECONDS = 10;
const RESUMING = "Finished trials are kept, and the next run goes on from them.";

/** Follows one sweep until it has all its outcomes, or has waited too long for Redis or for a worker. */
class Submission {
  private readonly sweep: QueuedSweep;
  private readonly ending = new AbortController();
  private readonly refusals = new Set<string>();
  /** Counted in ticks and not by the clock, so that a laptop's sleep is not held against Redis. */
  private silentTicks = 0;
  private aloneSince: number | undefined;

  constructor(
    private readonly redis: Redis,
    id: string,
    private readonly unfinished: Map<number, QueuedTrial>,
    private readonly settings: QueueSettings,
    private readonly watchers: QueueWatchers,
  ) {
    this.sweep = new QueuedSweep(redis, id, unfinished, (index, outcome) => {
      try {
        watchers.onOutcome(index, outcome);
      } catch (error) {
        this.ending.abort(error);
        throw error;
      }
    });
  }

  async run(): Promise<void> {
    const { signal } = this.watchers;
    const interrupt = (): void => this.ending.abort(signal?.reason);
    signal?.addEventListener("abort", interrupt);
    const ended = new Promise((resolve) => this.ending.signal.addEventListener("abort", resolve));
    const timer = this.keepLease();
    let isFinished = false;
    try {
      signal?.throwIfAborted();
      await Promise.race([this.collect(), ended]);
      this.ending.signal.throwIfAborted();
      isFinished = true;
    } finally {
      this.ending.abort();
      clearInterval(timer);
      signal?.removeEventListener("abort", interrupt);
      // Whatever cannot be removed now lapses by itself.
      const isReachable = this.redis.status === "ready" && this.silentTicks < QUIET_TICKS;
      await atMost(isReachable ? CLOSING_SECONDS : 0, this.sweep.close(isFinished));
    }
  }

  private async collect(): Promise<void> {
    let isResumed = false;
    let dueAt = 0;
    while (this.unfinished.size > 0 && !this.ending.signal.aborted) {
      try {
        if (!isResumed) {
          await this.sweep.resume();
          await removeAbandoned(this.redis);
          isResumed = true;
        } else if (performance.now() >= dueAt) {
          await this.checkWorkers();
          await this.sweep.reconcile();
          // Reconciling lists the whole queue, so a long one is listed less often.
          dueAt = performance.now() + Math.max(TICK_MS, this.unfinished.size / 5);
        } else await this.sweep.read({ waitMs: TICK_MS });
      } catch (error) {
        if (error instanceof MarginlabError) throw error;
        if (isRefusal(error)) throw redisError(error, this.settings.address);
        // ioredis sends a command again after a lost connection, but gives up a pipeline that was half answered.
        if ((error as Error).name !== "AbortError") throw error;
        await sleep(TICK_MS);
      }
    }
  }

  /** Renews the lease on a timer of its own, which is also what notices a silent Redis. */
  private keepLease(): NodeJS.Timeout {
    const { address, waitSeconds } = this.settings;
    let isAsking = false;
    const answered = (): void => {
      if (this.silentTicks >= QUIET_TICKS && !this.ending.signal.aborted) {
        this.watchers.onNotice("Redis is back.");
        this.aloneSince = undefined;
      }
      [isAsking, this.silentTicks] = [false, 0];
    };
    return setInterval(() => {
      if (!isAsking) {
        isAsking = true;
        this.sweep.renew().then(answered, () => (isAsking = false));
      }
      if (++this.silentTicks === QUIET_TICKS)
        this.watchers.onNotice(
          `Redis at ${address.label} does not answer. Waiting up to ${waitSeconds} s for it.`,
        );
      if ((this.silentTicks - QUIET_TICKS) * TICK_MS < 1000 * waitSeconds) return;
      this.ending.abort(
        new MarginlabError(`Redis at ${address.label} has not answered for ${waitSeconds} s. ${RESUMING}`),
      );
    }, TICK_MS);
  }

  private async checkWorkers(): Promise<void> {
    const { address, waitSeconds } = this.settings;
    const { onNotice, onState } = this.watchers;
    const [members, sweeps] = await Promise.all([
      membersOf(this.redis, "workers"),
      membersOf(this.redis, "sweeps"),
    ]);
    if (this.ending.signal.aborted) return;
    const mismatches = members.map((worker) => mismatchOf(worker, ownBuild()));
    const refusals = [...new Set(mismatches)].flatMap((mismatch) => {
      if (mismatch === undefined) return [];
      const refusing = members.filter((_, k) => mismatches[k] === mismatch);
      const text = `Refused by ${counted(refusing.length, "worker")}, such as ${refusing[0].name}: ${mismatch}`;
      if (!this.refusals.has(mismatch)) onNotice(text);
      this.refusals.add(mismatch);
      return [text];
    });
    const workers = mismatches.filter((mismatch) => mismatch === undefined).length;
    const others = sweeps.filter((other) => other.name !== this.sweep.id && !mismatchOf(ownBuild(), other));
    onState({ workers, otherSweeps: others.length });
    if (workers > 0) {
      this.aloneSince = undefined;
      return;
    }
    const remedy = `Start one with \`marginlab worker --queue ${address.label}\`.`;
    if (this.aloneSince === undefined)
      onNotice(`No worker takes these trials. ${remedy} Waiting up to ${waitSeconds} s.`);
    this.aloneSince ??= performance.now();
    if (performance.now() - this.aloneSince < 1000 * waitSeconds) return;
    const longer = "To wait longer, pass --queue-wait, or waitSeconds beside the queue's url.";
    throw new MarginlabError(
      [`No worker took these trials for ${waitSeconds} s.`, ...refusals, remedy, longer, RESUMING].join(" "),
    );
  }
}

/** Runs the trials, given by their place in the sweep, on the queue's workers. `content` identifies the whole sweep. */
export async function runOnQueue(
  trials: ReadonlyMap<number, QueuedTrial>,
  content: string,
  settings: QueueSettings,
  watchers: QueueWatchers,
): Promise<void> {
  watchers.signal?.throwIfAborted();
  const id = sweepIdOf(content);
  const redis = await connect(settings.address);
  try {
    await new Submission(redis, id, new Map(trials), settings, watchers).run();
  } finally {
    redis.disconnect();
  }
}
