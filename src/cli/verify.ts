import { resolve } from "node:path";
import type { Command } from "commander";
import { MarginlabError } from "../errors";
import { counted } from "../text";
import { selectNotebooks } from "../workspace/papers";
import type { Difference } from "../workspace/verify/differences";
import type { Verification } from "../workspace/verify/verify";
import { findWorkspace } from "../workspace/workspace";
import { addRunOptions, runEach, shareCores, throwFailures, type RunFlags } from "./notebook-runs";
import { printJson } from "./output";

const LONGEST_VALUE = 200;

function describeValue(value: unknown): string {
  if (value === null) return "nothing";
  const text = JSON.stringify(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

const describe = ({ where, stored, fresh }: Difference): string =>
  `${where}: stored ${describeValue(stored)}, now ${describeValue(fresh)}`;

function reportOf({ name, claims, files, differences, provenance }: Verification): string {
  const scope = `its outputs, ${counted(claims, "claim")} and ${counted(files, "file")}`;
  const heading =
    differences.length > 0 ? `${counted(differences.length, "difference")} in` : "no difference in";
  const unchanged = differences.length > 0 ? ["  Nothing changed in the provenance."] : [];
  const causes = ["  Changed in the provenance:", ...provenance.map((change) => `    ${describe(change)}`)];
  return [
    `${name}: ${heading} ${scope}`,
    ...differences.map((difference) => `  ${describe(difference)}`),
    ...(provenance.length > 0 ? causes : unchanged),
  ].join("\n");
}

async function run(papers: string[], flags: RunFlags & { from?: string }): Promise<void> {
  const sources = selectNotebooks(
    papers,
    flags.from === undefined ? findWorkspace().root : resolve(flags.from),
  );
  // Loaded here so that the other commands start without zeromq.
  const { readStoredRun } = await import("../workspace/verify/stored-run.js");
  const { verify } = await import("../workspace/verify/verify.js");
  const stored = sources.map(readStoredRun);
  const isQuick = stored.every(({ choices }) => choices.profile === "quick");
  const { jobs, workers } = shareCores(flags, sources.length, isQuick);
  const { results, failures } = await runEach(sources, {
    jobs,
    run: (source, onProgress) =>
      verify(stored[sources.indexOf(source)], { workers, timeoutSeconds: flags.timeout, onProgress }),
    onDone: (result) => {
      if (!flags.json) console.log(reportOf(result));
    },
  });
  if (flags.json) printJson(results);
  const differing = results.filter(({ differences }) => differences.length > 0).map(({ name }) => name);
  if (differing.length > 0) {
    failures.push(new MarginlabError(`The stored results were not repeated for: ${differing.join(", ")}.`));
  }
  throwFailures(failures);
}

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("execute notebooks again without the cache, and compare with their stored results")
    .argument("[papers...]", "names from `marginlab list`, or paths of .ipynb files (default: all)")
    .option("--from <dir>", "check DIR/notebooks and DIR/figures, as `reproduce --out` wrote them");
  addRunOptions(command).option("--json", "print the differences as JSON").action(run);
}
