import { readFileSync } from "node:fs";

export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // An orphan that has ended stays listed until someone reaps it.
    return process.platform !== "linux" || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
