import { InvalidArgumentError, Option, type Command } from "commander";
import { InputError } from "../errors";
import { VERDICTS } from "../experiment/claims";
import { PROFILES, type Profile } from "../notebook/run-request";
import { formatDuration } from "../text";
import { selectNotebooks, type NotebookSource } from "../workspace/papers";
import { FORMATS, type Format } from "../workspace/print-formats";
import type { Reproduction } from "../workspace/reproduce";
import { findWorkspace } from "../workspace/workspace";
import { assignments, names, wholeNumber } from "./arguments";
import { addRunOptions, runEach, shareCores, throwFailures, type RunFlags } from "./notebook-runs";
import { printJson, printNotes, shortPath } from "./output";

interface Flags extends RunFlags {
  profile: Profile;
  out?: string;
  seed?: number;
  set?: Record<string, string>;
  format?: Format[];
  force?: boolean;
  cache: boolean;
}

function formats(text: string, earlier: Format[] = []): Format[] {
  const named = names(text.toLowerCase()).map((name) => {
    const format = FORMATS.find((known) => known === (name === "latex" ? "tex" : name));
    if (format) return format;
    throw new InvalidArgumentError(`Choose from: ${FORMATS.join(", ")}.`);
  });
  // Whoever wants figures for print wants the tables too.
  return [...new Set<Format>([...earlier, ...named, "tex"])];
}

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

function refuseNamesakes(sources: readonly NotebookSource[]): void {
  for (const source of sources) {
    const first = sources.find(({ name }) => name === source.name);
    if (first === source) continue;
    throw new InputError(
      `${first?.path} and ${source.path} would replace each other under --out. Rename one.`,
    );
  }
}

async function run(papers: string[], flags: Flags): Promise<void> {
  const { set, format, timeout, json, jobs: _jobs, ...options } = flags;
  const sources = selectNotebooks(papers, findWorkspace().root);
  if (options.out !== undefined) refuseNamesakes(sources);
  // Loaded here so that the other commands start without zeromq.
  const { reproduce } = await import("../workspace/reproduce.js");
  const { jobs, workers } = shareCores(flags, sources.length, options.profile === "quick");
  const request = { ...options, workers, overrides: set, formats: format, timeoutSeconds: timeout };
  const { results, failures } = await runEach(sources, {
    jobs,
    run: (source, onProgress) => reproduce(source, { ...request, onProgress }),
    onDone: (result, seconds) => {
      if (result.backup)
        printNotes([`the notebook that was replaced is kept as ${shortPath(result.backup)}`]);
      if (!json) console.log(summaryOf(result, seconds));
    },
  });
  if (json) printJson(results);
  throwFailures(failures);
}

export function addReproduce(program: Command): void {
  const command = program
    .command("reproduce")
    .description("execute notebooks, and write them with their figures, tables and claims")
    .argument("[papers...]", "names from `marginlab list`, or paths of .ipynb files (default: all)")
    .addOption(new Option("--profile <profile>", "how much to run").choices(PROFILES).default("standard"))
    .option("--out <dir>", "write DIR/notebooks and DIR/figures (default: in place)")
    .option("--format <list>", "figures also as png or pdf, and tables also as LaTeX: svg,png,pdf", formats)
    .option("--seed <n>", "replace the notebook's seed", wholeNumber(0))
    .option("--set <key=value>", "replace one of the notebook's settings; may be repeated", assignments)
    .option("--force", "replace an edited notebook under --out, and keep a copy of it")
    .option("--no-cache", "neither read nor write finished trials");
  addRunOptions(command).option("--json", "print the paths and claims as JSON").action(run);
}
