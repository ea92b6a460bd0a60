import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { counted } from "../text";
import { findWorkspace } from "../workspace/workspace";
import { printJson, printNotes, shortPath } from "./output";

interface Flags {
  from?: string;
  out?: string;
  single?: string;
  json?: boolean;
}

async function run({ from, out, single, json }: Flags): Promise<void> {
  const root = from ?? findWorkspace().root;
  // Loaded here so that the other commands start without jsdom and KaTeX.
  const { buildSinglePage, buildSite } = await import("../workspace/site/build.js");
  const built =
    single === undefined
      ? buildSite(root, out ?? join("out", "site"))
      : buildSinglePage(single, root, out ?? "out");
  printNotes(built.notes);
  if (json) return printJson(built);
  const what = single === undefined ? `site of ${counted(built.notebooks.length, "notebook")}` : "page";
  console.log(`The ${what} is at ${shortPath(built.page)}\nOpen ${pathToFileURL(built.page).href}`);
}

export function addSite(program: Command): void {
  program
    .command("site")
    .description("write executed notebooks as static pages that work offline, under a scoreboard")
    .option(
      "--from <dir>",
      "read DIR/notebooks and DIR/figures (default: your workspace, or marginlab's papers)",
    )
    .option(
      "--out <dir>",
      "where to write (default: out/site); with --single, a folder or an .html file (default: out)",
    )
    .option("--single <paper>", "one self-contained HTML file of this notebook, by name or by path")
    .option("--json", "print the page's path, the notebooks and the notes as JSON")
    .action(run);
}
