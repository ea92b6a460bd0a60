import type { DataFile } from "../data/catalogue";
import { counted, formatDuration } from "../text";

export interface SweepProgress {
  readonly total: number;
  /** Finished so far, the cached ones included. */
  readonly done: number;
  readonly cached: number;
  /** An estimate, once a trial has finished. */
  readonly secondsLeft?: number;
  /** On a queue: the workers that can take these trials, and the other sweeps that they also serve. */
  readonly queue?: { readonly workers: number; readonly otherSweeps: number };
}

export function describeSweep({ total, done, cached, secondsLeft, queue }: SweepProgress): string {
  const left = secondsLeft ? `, about ${formatDuration(secondsLeft)} left` : "";
  const shared = queue?.otherSweeps ? ` shared with ${counted(queue.otherSweeps, "other sweep")}` : "";
  const workers = queue ? `, ${counted(queue.workers, "worker")}${shared}` : "";
  return `${done} of ${total} trials${cached > 0 ? ` (${cached} cached)` : ""}${workers}${left}`;
}

/** In steps of 5%, so that a caller who skips repeated text prints little. */
export function describeDownload(file: DataFile, receivedBytes: number): string {
  return `downloading ${file.path}: ${5 * Math.floor((20 * receivedBytes) / file.bytes)}%`;
}
