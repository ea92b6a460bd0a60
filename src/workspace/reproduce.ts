import { dirname, join, resolve } from "node:path";
import { MarginlabError } from "../errors";
import type { Claim } from "../experiment/claims";
import { makeFolder, readText } from "../files";
import { isCheckout, packageRoot } from "../installation";
import { backUpEdits, refuseToLoseEdits } from "./hand-edits";
import { parseNotebook } from "./notebook-file";
import { figuresOf, type NotebookSource } from "./papers";
import { publish, type Destination } from "./publish";
import { runNotebook, type RunOptions } from "./run-notebook";

export interface ReproduceOptions extends RunOptions {
  /** Gets notebooks/ and figures/. Without it, the notebook is replaced where it is. */
  out?: string;
  /** Replaces a notebook under `out` that was edited, and keeps a copy of it. */
  force?: boolean;
}

export interface Reproduction extends Destination {
  readonly name: string;
  readonly claims: readonly Claim[];
  /** A copy of the notebook that was replaced, if that may have held edits. */
  readonly backup?: string;
}

export function destinationOf({ name, path }: NotebookSource, out: string | undefined): Destination {
  // Results written into node_modules would be lost at the next install.
  if (!isCheckout && dirname(path) === join(packageRoot, "notebooks")) out ??= "out";
  if (out === undefined) return { notebook: path, figures: figuresOf({ name, path }) };
  return { notebook: resolve(out, "notebooks", `${name}.ipynb`), figures: resolve(out, "figures", name) };
}

/** Executes a notebook. Nothing at the destination changes unless every cell succeeds. */
export async function reproduce(
  source: NotebookSource,
  { out, force = false, ...options }: ReproduceOptions = {},
): Promise<Reproduction> {
  const text = readText(source.path);
  const notebook = parseNotebook(text, source.path);
  const destination = destinationOf(source, out);
  // A destination that cannot be used should fail now, not after the run.
  makeFolder(dirname(destination.notebook));
  if (!force) refuseToLoseEdits(destination.notebook, notebook);

  const run = await runNotebook(notebook, source.path, options);
  if (destination.notebook === source.path && readText(source.path) !== text) {
    throw new MarginlabError(
      `${source.path} was edited during the run, so it was left as it is. Run it again.`,
    );
  }
  if (!force) refuseToLoseEdits(destination.notebook, notebook);
  const backup = backUpEdits(destination.notebook, notebook);
  const { profile, seed, overrides } = options;
  publish(run, { profile, seed, overrides }, destination);
  const { claims = [] } = JSON.parse(run.artifacts.get("claims.json")?.toString() ?? "{}") as {
    claims?: Claim[];
  };
  return { name: source.name, ...destination, claims, backup };
}
