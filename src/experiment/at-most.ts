import { setTimeout as sleep } from "node:timers/promises";

/** Waits for `work`, but no longer than `seconds`, and whether or not it succeeds. */
export async function atMost(seconds: number, work: Promise<unknown>): Promise<void> {
  const timer = new AbortController();
  await Promise.race([work, sleep(1000 * seconds, undefined, timer)]).catch(() => undefined);
  timer.abort();
}
