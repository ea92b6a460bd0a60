import { existsSync } from "node:fs";
import type { Command } from "commander";
import { MarginlabError } from "../errors";
import { alignColumns, counted } from "../text";
import { commandIn, initWorkspace, STARTER, type InitReport } from "../workspace/init";
import { figuresOf, findNotebook } from "../workspace/papers";
import { shellWord, shortPath, StatusLine } from "./output";

/** One row a file, but one for all of a paper's figures. */
function rowsOf(verb: string, paths: readonly string[]): string[][] {
  const counts = new Map<string, number>();
  for (const path of paths) {
    const entry = /^figures\/[^/]+\//.exec(path)?.[0] ?? path;
    counts.set(entry, (counts.get(entry) ?? 0) + 1);
  }
  return [...counts].map(([entry, count]) => [
    "",
    verb,
    entry.endsWith("/") ? `${entry} (${counted(count, "file")})` : entry,
  ]);
}

/** Gives a new starter its outputs, so that `verify` and `site` work at once. */
async function runStarter({ root, added }: InitReport): Promise<void> {
  if (!added.includes(`notebooks/${STARTER}.ipynb`)) return;
  const source = findNotebook(STARTER, root);
  // The run would overwrite these.
  if (existsSync(figuresOf(source))) return;
  const { reproduce } = await import("../workspace/reproduce.js");
  const status = new StatusLine();
  try {
    await reproduce(source, { onProgress: (text) => status.show(`running the starter: ${text}`) });
  } catch (error) {
    if (!(error instanceof MarginlabError)) throw error;
    throw new MarginlabError(
      `The workspace is made, but its starter did not run. \`marginlab doctor\` checks the set-up.\n${error.message}`,
    );
  } finally {
    status.clear();
  }
}

async function run(folder: string, papers: string[], flags: { run: boolean }): Promise<void> {
  const report = initWorkspace(folder, papers);
  const { root, added, kept } = report;
  console.log(`Workspace ${root}\n${alignColumns([...rowsOf("added", added), ...rowsOf("kept", kept)])}`);
  if (flags.run) await runStarter(report);
  const command = commandIn(root);
  const steps = [
    ["", `${command} lab`, "# edit and run in JupyterLab"],
    ["", `${command} reproduce ${STARTER}`, "# run, and save figures, tables and claims"],
    ["", `${command} verify ${STARTER}`, "# run again, and compare"],
    ["", `${command} site`, "# pages to share"],
  ];
  const enter = shortPath(root) === "" ? "" : `  cd ${shellWord(shortPath(root))}\n`;
  console.log(`\nNext:\n${enter}${alignColumns(steps)}`);
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("make a workspace of your own, or add papers to one; nothing is overwritten")
    .argument("<dir>", "a folder outside marginlab's own")
    .argument("[papers...]", "names from `marginlab list`, or start-here, to copy with their figures")
    .option("--no-run", "leave the starter notebook without outputs")
    .action(run);
}
