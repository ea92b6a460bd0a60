import { Option, type Command } from "commander";
import { InputError, MarginlabError } from "../errors";
import { VERDICTS } from "../experiment/claims";
import { PROFILES, type Profile, type QueueRequest } from "../notebook/run-request";
import { formatDuration } from "../text";
import { selectNotebooks } from "../workspace/papers";
import type { Reproduction } from "../workspace/reproduce";
import { findWorkspace } from "../workspace/workspace";
import { assignments, wholeNumber } from "./arguments";
import { printTrialCounts } from "./dry-run";
import { printJson, shortPath, StatusLine } from "./output";
import { addQueueOptions, checkQueueOption } from "./queue-options";

interface Flags extends QueueRequest {
  profile: Profile;
  out?: string;
  seed?: number;
  set?: Record<string, string>;
  workers?: number;
  cache: boolean;
  timeout?: number;
  json?: boolean;
  dryRun?: boolean;
}

/** Far above each profile's budget: these catch a stuck cell, not a slow machine. */
const CELL_SECONDS: Record<Profile, number | undefined> = { quick: 600, standard: 7200, paper: undefined };

function summaryOf({ name, notebook, figures, claims }: Reproduction, seconds: number): string {
  const counts = VERDICTS.map((verdict) => [
    claims.filter((claim) => claim.verdict === verdict).length,
    verdict,
  ]);
  const verdicts = counts.filter(([count]) => count !== 0).map((pair) => pair.join(" "));
  return [
    `${name}: finished in ${formatDuration(seconds)}${verdicts.length > 0 ? `; claims: ${verdicts.join(", ")}` : ""}`,
    `  notebook  ${shortPath(notebook)}`,
    `  figures   ${shortPath(figures)}`,
  ].join("\n");
}

async function run(names: string[], { set, timeout, json, dryRun, ...flags }: Flags): Promise<void> {
  const sources = selectNotebooks(names, findWorkspace().root);
  if (dryRun) return printTrialCounts(sources, { ...flags, overrides: set }, json);
  await checkQueueOption(flags.queue);
  // Loaded here so that the other commands start without zeromq.
  const { reproduce } = await import("../workspace/reproduce.js");
  const status = new StatusLine();
  const done: Reproduction[] = [];
  const failures: MarginlabError[] = [];
  for (const source of sources) {
    const started = performance.now();
    try {
      const result = await reproduce(source, {
        ...flags,
        overrides: set,
        timeoutSeconds: timeout ?? CELL_SECONDS[flags.profile],
        onProgress: (text, isNotice) => status.show(`${source.name}: ${text}`, isNotice),
      }).finally(() => status.clear());
      done.push(result);
      if (!json) console.log(summaryOf(result, (performance.now() - started) / 1000));
    } catch (error) {
      if (!(error instanceof MarginlabError)) throw error;
      failures.push(error);
    }
  }
  if (json) printJson(done);
  if (failures.length === 0) return;
  const Failure = failures.every((error) => error instanceof InputError) ? InputError : MarginlabError;
  throw new Failure(failures.map(({ message }) => message).join("\n"));
}

export function addReproduce(program: Command): void {
  const command = program
    .command("reproduce")
    .description("execute notebooks, and write them with their figures, tables and claims")
    .argument("[papers...]", "names from `marginlab list`, or paths of .ipynb files (default: all papers)")
    .addOption(new Option("--profile <profile>", "how much to run").choices(PROFILES).default("standard"))
    .option("--out <dir>", "write DIR/notebooks and DIR/figures (default: in place)")
    .option("--seed <n>", "replace the notebook's seed", wholeNumber(0))
    .option("--set <key=value>", "replace one of the notebook's settings; may be repeated", assignments)
    .option("--workers <n>", "threads for sweeps (default: one a core)", wholeNumber(1, 1024))
    .option("--no-cache", "neither read nor write finished trials")
    .option("--timeout <seconds>", "the limit for one cell", wholeNumber(1, 2_000_000))
    .option("--json", "print the paths and claims as JSON")
    .option("--dry-run", "print the number of trials and how many are cached, and run none")
    .action(run);
  addQueueOptions(command);
}
