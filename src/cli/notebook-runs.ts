// What the commands that execute notebooks share.
import { availableParallelism, totalmem } from "node:os";
import type { Command } from "commander";
import { InputError, MarginlabError } from "../errors";
import type { NotebookSource } from "../workspace/papers";
import { wholeNumber } from "./arguments";
import { StatusLine } from "./output";

export interface RunFlags {
  jobs?: number;
  workers?: number;
  timeout?: number;
  json?: boolean;
}

/** A kernel holds a compiler, danfo and Plotly beside the notebook's data. */
const BYTES_A_KERNEL = 2 * 2 ** 30;

export function addRunOptions(command: Command): Command {
  return command
    .option("--jobs <n>", "notebooks at a time (default: one, or at quick one a core)", wholeNumber(1, 1024))
    .option(
      "--workers <n>",
      "threads for each notebook's sweeps (default: share the cores)",
      wholeNumber(1, 1024),
    )
    .option("--timeout <seconds>", "the limit for one cell", wholeNumber(1, 2_000_000));
}

/** Quick runs are mostly a kernel compiling and drawing on one core, so several go side by side. */
export function shareCores(
  flags: RunFlags,
  count: number,
  isQuick: boolean,
): { jobs: number; workers?: number } {
  const cores = availableParallelism();
  const room = Math.max(1, Math.min(cores, Math.floor(totalmem() / BYTES_A_KERNEL)));
  const jobs = Math.min(count, flags.jobs ?? (isQuick ? room : 1));
  return { jobs, workers: flags.workers ?? (jobs > 1 ? Math.ceil(cores / jobs) : undefined) };
}

export interface Batch<T> {
  jobs: number;
  run: (source: NotebookSource, onProgress: (text: string) => void) => Promise<T>;
  onDone: (result: T, seconds: number) => void;
}

/** Runs every notebook, whether or not others fail. Both lists are in the order of `sources`. */
export async function runEach<T>(
  sources: readonly NotebookSource[],
  { jobs, run, onDone }: Batch<T>,
): Promise<{ results: T[]; failures: MarginlabError[] }> {
  const status = new StatusLine();
  const progress = new Map<NotebookSource, string>();
  const outcomes: (T | MarginlabError)[] = [];
  const waiting = sources.entries();
  const work = async (): Promise<void> => {
    for (const [i, source] of waiting) {
      const started = performance.now();
      const outcome = await run(source, (text) => {
        progress.set(source, `${source.name}: ${text}`);
        status.show([...progress.values()].join(" | "));
      }).catch((error: unknown) => {
        if (error instanceof MarginlabError) return error;
        throw error;
      });
      progress.delete(source);
      status.clear();
      outcomes[i] = outcome;
      if (!(outcome instanceof MarginlabError)) onDone(outcome, (performance.now() - started) / 1000);
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return {
    results: outcomes.filter((outcome): outcome is T => !(outcome instanceof MarginlabError)),
    failures: outcomes.filter((outcome) => outcome instanceof MarginlabError),
  };
}

/** Throws the failures as one, which is bad input only if they all are. */
export function throwFailures(failures: readonly MarginlabError[]): void {
  if (failures.length === 0) return;
  const Failure = failures.every((error) => error instanceof InputError) ? InputError : MarginlabError;
  throw new Failure(failures.map(({ message }) => message).join("\n"));
}
