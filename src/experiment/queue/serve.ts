import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { counted } from "../../text";
import { atMost } from "../at-most";
import type { QueueAddress } from "./address";
import { mismatchOf, ownBuild, queueNameOf } from "./build";
import { connect, isRefusal, printable, reasonOf, redisError } from "./connection";
import { PREFIX } from "./keys";
import { announce, leave, membersOf, removeAbandoned } from "./roster";
import { TrialRunner } from "./trial-runner";

export interface ServeOptions {
  readonly threads: number;
  /** A worker that is silent for so long counts as dead, and its trials go to others. */
  readonly lockSeconds: number;
  /** Stop after so long without a trial. */
  readonly idleSeconds?: number;
  readonly signal: AbortSignal;
  readonly log: (text: string) => void;
}

/** A trial that has outlived more workers than this probably kills them. */
const MOST_STALLS = 2;
const TIDYING_MS = 3_600_000;
const CLOSING_SECONDS = 5;

/** Runs trials from the queue until `signal`, or until it has been idle for long enough. */
export async function serve(address: QueueAddress, options: ServeOptions): Promise<void> {
  const { threads, lockSeconds, idleSeconds = Infinity, signal } = options;
  const log = (text: string): void => options.log(printable(text));
  const said = new Set<string>();
  const logOnce = (text: string): void => void (said.has(text) || (said.add(text), log(text)));
  // Containers can share a host name and a process id.
  const name = `${hostname()}/${process.pid}/${randomBytes(2).toString("hex")}`;
  const redis = await connect(address);
  const attend = attendance(redis, name, lockSeconds, logOnce);
  await attend().catch((error: unknown) => {
    redis.disconnect();
    throw redisError(error, address);
  });
  redis.on("reconnecting", () => logOnce(`Lost Redis at ${address.label}. Trying again until it is back.`));
  redis.on("ready", () => {
    said.clear();
    log("Redis is back.");
  });

  const runner = new TrialRunner(redis, name, threads, log);
  let [running, lastBusy] = [0, performance.now()];
  const worker = new Worker(
    queueNameOf(ownBuild()),
    (job, token) => {
      running++;
      return runner
        .process(job, token)
        .finally(() => ([running, lastBusy] = [running - 1, performance.now()]));
    },
    {
      connection: redis,
      prefix: PREFIX,
      concurrency: threads,
      lockDuration: 1000 * lockSeconds,
      stalledInterval: 500 * lockSeconds,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  );
  const complain = (error: unknown): void =>
    logOnce(isRefusal(error) ? redisError(error, address).message : `Redis: ${reasonOf(error, address)}.`);
  worker.on("error", complain);
  const { version, code } = ownBuild();
  log(
    `Worker ${name} serves ${address.label} with ${counted(threads, "thread")}: marginlab ${version}, code ${code}.`,
  );

  const isIdle = (): boolean => running === 0 && performance.now() - lastBusy > 1000 * idleSeconds;
  let attending: Promise<unknown> | undefined;
  while (!signal.aborted && !isIdle()) {
    // Not awaited, so that a Redis that is away cannot keep the worker from stopping.
    attending ??= attend()
      .catch(complain)
      .finally(() => (attending = undefined));
    await sleep(Math.min(2000, 250 * lockSeconds), undefined, { signal }).catch(() => undefined);
  }
  log(signal.aborted ? "Stopping." : `No trial came for ${idleSeconds} s. Stopping.`);
  const closing = Promise.all([worker.close(), runner.stop(), attending]);
  await atMost(
    CLOSING_SECONDS,
    closing.then(() => leave(redis, "workers", name)),
  );
  redis.removeAllListeners("reconnecting").disconnect();
}

/** A worker's regular duties: to show that it lives, to say whose sweeps it refuses, and to tidy. */
function attendance(
  redis: Redis,
  name: string,
  seconds: number,
  logOnce: (text: string) => void,
): () => Promise<void> {
  let tidiedAt = -Infinity;
  return async () => {
    await announce(redis, "workers", name, seconds);
    for (const sweep of await membersOf(redis, "sweeps")) {
      const mismatch = mismatchOf(ownBuild(), sweep);
      if (mismatch) logOnce(`Refusing the trials of a sweep: ${mismatch}`);
    }
    if (performance.now() - tidiedAt < TIDYING_MS) return;
    tidiedAt = performance.now();
    await removeAbandoned(redis);
  };
}
