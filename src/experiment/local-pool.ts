import { join } from "node:path";
import { packageRoot } from "../installation";
import type { Outcome, Task } from "./worker";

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
    await (destroyed ?? pool.destroy());
  }
}
