import type { RunRequest } from "../notebook/run-request";
import { counted } from "../text";
import { countTrials, type TrialCount } from "../workspace/dry-run/count";
import type { NotebookSource } from "../workspace/papers";
import { printJson, StatusLine } from "./output";

function describeCount({ trials, isLowerBound, cached, undecided }: Omit<TrialCount, "notes">): string {
  const unknown = undecided > 0 ? ` (not known for ${undecided}, which depend on results to come)` : "";
  return `${isLowerBound ? "at least " : ""}${counted(trials, "trial")}, ${cached} cached${unknown}`;
}

/** What `reproduce --dry-run` does. */
export async function printTrialCounts(
  sources: readonly NotebookSource[],
  request: Pick<RunRequest, "profile" | "seed" | "overrides" | "cache">,
  json?: boolean,
): Promise<void> {
  const status = new StatusLine();
  const counts: (TrialCount & { name: string })[] = [];
  for (const { name, path } of sources) {
    const count = await countTrials(path, request, (text) => status.show(`${name}: ${text}`)).finally(() =>
      status.clear(),
    );
    counts.push({ name, ...count });
    if (!json) console.log([`${name}: ${describeCount(count)}`, ...count.notes].join("\n  "));
  }
  if (json) return printJson(counts);
  if (counts.length < 2) return;
  const sum = (key: "trials" | "cached" | "undecided"): number => counts.reduce((all, count) => all + count[key], 0);
  const isLowerBound = counts.some((count) => count.isLowerBound);
  console.log(
    `in all: ${describeCount({ trials: sum("trials"), isLowerBound, cached: sum("cached"), undecided: sum("undecided") })}`,
  );
}
