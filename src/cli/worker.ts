import type { Command } from "commander";
import { parseAddress } from "../experiment/queue/address";
import { defaultWorkers } from "../experiment/sweep";
import { wholeNumber } from "./arguments";
import { QUEUE_URL } from "./queue-options";

interface Flags {
  queue: string;
  workers?: number;
  lock: number;
  exitWhenIdle?: number;
}

async function run({ queue, workers = defaultWorkers(), lock, exitWhenIdle }: Flags): Promise<void> {
  const address = parseAddress(queue);
  // Loaded here so that the other commands start without BullMQ.
  const { serve } = await import("../experiment/queue/serve.js");
  const stop = new AbortController();
  for (const name of ["SIGTERM", "SIGINT"]) process.on(name, () => stop.abort());
  await serve(address, {
    threads: workers,
    lockSeconds: lock,
    idleSeconds: exitWhenIdle,
    signal: stop.signal,
    log: (text) => console.error(`${new Date().toISOString()} ${text}`),
  });
  // If Redis is away, BullMQ's own connection goes on looking for it.
  setTimeout(() => process.exit(), 500).unref();
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("run the trials that `reproduce --queue` puts on a Redis, until stopped")
    .requiredOption("--queue <url>", QUEUE_URL)
    .option("--workers <n>", "trials at a time (default: one a core)", wholeNumber(1, 1024))
    .option(
      "--lock <seconds>",
      "after so long a silence, others take this worker's trials",
      wholeNumber(1, 86_400),
      30,
    )
    .option("--exit-when-idle <seconds>", "stop after so long without a trial", wholeNumber(1))
    .action(run);
}
