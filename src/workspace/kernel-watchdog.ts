// Ends the kernel when what started it dies, however it dies. This is a thread of its own, so it also
// notices while a cell is stuck in a loop.
import { rmSync } from "node:fs";
import { Socket } from "node:net";
import { workerData } from "node:worker_threads";
import { isRunning, killProcessTree } from "./process-tree";

/** The runner, by the folder that it would leave behind, or else Jupyter. */
export type Owner = { scratch: string } | "jupyter";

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

/** Jupyter closes standard input at once, so its process is watched. It may have died already. */
function watchJupyter(): void {
  const parent = process.ppid;
  // On Windows the variable holds a handle, and an orphan keeps its parent's id.
  const jupyter = (process.platform !== "win32" && Number(process.env.JPY_PARENT_PID)) || parent;
  setInterval(() => {
    if (process.ppid !== parent || !isRunning(jupyter)) killProcessTree(process.pid);
  }, 1000);
}

const owner = workerData as Owner;
if (owner === "jupyter") watchJupyter();
else watchRunner(owner.scratch);
