import { join } from "node:path";
import { packageRoot } from "../installation";
import { atMost } from "./at-most";
import type { Outcome, Task } from "./worker";

/** A thread that is slow to end must not hold up results that are complete. */
const CLOSING_SECONDS = 5;

/** Runs the tasks on threads of this process. The first that throws, or `signal`, ends them all. */
export async function runOnPool(
  tasks: readonly Task[],
  workers: number,
  onOutcome: (index: number, outcome: Outcome) => void,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted();
  if (tasks.length === 0) return;
  const { Piscina } = await import("piscina");
  const threads = Math.min(workers, tasks.length);
  const filename = join(packageRoot, "dist", "experiment", "worker.js");
  const pool = new Piscina<Task, Outcome>({
    filename,
    name: "work",
    minThreads: threads,
    maxThreads: threads,
    // Without it, a task that finds no free thread goes to the back of the queue.
    stricterFIFO: true,
  });
  // A result that lands while the pool is being destroyed is reported here; failed tasks reject instead.
  pool.on("error", () => undefined);
  // Only once: during a second call, piscina takes the ending threads for crashed ones and starts new ones.
  let destroyed: Promise<void> | undefined;
  const stop = (): void => void (destroyed ??= pool.destroy());
  signal?.addEventListener("abort", stop);
  try {
    await Promise.all(tasks.map(async (task, index) => onOutcome(index, await pool.run(task))));
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
    await atMost(CLOSING_SECONDS, destroyed ?? pool.destroy());
  }
}
