import type { Command } from "commander";
import { parseAddress } from "../experiment/queue/address";
import { wholeNumber } from "./arguments";

export const QUEUE_URL = "redis://HOST or rediss://HOST; a password may be in MARGINLAB_QUEUE_PASSWORD";

export function addQueueOptions(command: Command): void {
  command
    .option("--queue <url>", `run sweeps on \`marginlab worker\` processes: ${QUEUE_URL}`)
    .option(
      "--queue-wait <seconds>",
      "how long to wait for a worker, or for Redis (default: 60)",
      wholeNumber(1),
    )
    .option("--send-data", "let data that may come from a local file go to the queue");
}

/** A bad URL, a wrong password or an unreachable Redis is reported once, before any notebook starts. */
export async function checkQueueOption(url: string | undefined): Promise<void> {
  if (url === undefined) return;
  const address = parseAddress(url);
  const { checkQueue } = await import("../experiment/queue/connection.js");
  await checkQueue(address);
}
