import type { RunRequest } from "../notebook/run-request";
import { counted } from "../text";
import { countTrials, type TrialCount } from "../workspace/dry-run/count";
import type { NotebookSource } from "../workspace/papers";
import { runEach, shareCores, throwFailures, type RunFlags } from "./notebook-runs";
import { printJson } from "./output";

function describeCount({ trials, isLowerBound, cached, undecided }: Omit<TrialCount, "notes">): string {
  const unknown = undecided > 0 ? ` (not known for ${undecided}, which depend on results to come)` : "";
  return `${isLowerBound ? "at least " : ""}${counted(trials, "trial")}, ${cached} cached${unknown}`;
}

function describeTotal(counts: readonly TrialCount[]): string {
  const sum = (key: "trials" | "cached" | "undecided"): number =>
    counts.reduce((all, count) => all + count[key], 0);
  const isLowerBound = counts.some((count) => count.isLowerBound);
  return describeCount({
    trials: sum("trials"),
    isLowerBound,
    cached: sum("cached"),
    undecided: sum("undecided"),
  });
}

/** What `reproduce --dry-run` does. */
export async function printTrialCounts(
  sources: readonly NotebookSource[],
  request: Pick<RunRequest, "profile" | "seed" | "overrides" | "cache">,
  flags: RunFlags,
): Promise<void> {
  const { results, failures } = await runEach(sources, {
    jobs: shareCores(flags, sources.length, true).jobs,
    run: async ({ name, path }, onProgress) => ({ name, ...(await countTrials(path, request, onProgress)) }),
    onDone: (count) => {
      if (!flags.json) console.log([`${count.name}: ${describeCount(count)}`, ...count.notes].join("\n  "));
    },
  });
  if (flags.json) printJson(results);
  else if (results.length > 1 && failures.length === 0) console.log(`in all: ${describeTotal(results)}`);
  throwFailures(failures);
}
