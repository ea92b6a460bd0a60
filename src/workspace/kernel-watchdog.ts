// Ends the kernel when what started it dies, however it dies. This is a thread of its own, so it also
// notices while a cell is stuck in a loop.
import { rmSync } from "node:fs";
import { Socket } from "node:net";
import { workerData } from "node:worker_threads";
import { isRunning, killProcessTree } from "./process-tree";

/** The runner, by the folder that it would leave behind, or Jupyter, by its process id. */
export type Owner = { scratch: string } | { parent: number };

/** The runner holds the other end of standard input. */
function watchRunner(scratch: string): void {
  new Socket({ fd: 0, readable: true, writable: false })
    .on("error", () => undefined)
    .on("close", () => {
      try {
        rmSync(scratch, { recursive: true, force: true });
      } finally {
        killProcessTree(process.pid);
      }
    })
    .resume();
}

/** Jupyter closes standard input at once. An orphan gets a new parent, except on Windows. */
function watchJupyter(parent: number): void {
  setInterval(() => {
    if (process.ppid !== parent || !isRunning(parent)) killProcessTree(process.pid);
  }, 1000);
}

const owner = workerData as Owner;
if ("scratch" in owner) watchRunner(owner.scratch);
else watchJupyter(owner.parent);
