import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { MarginlabError } from "../errors";
import type { Claim } from "../experiment/claims";
import { makeFolder, readText } from "../files";
import { isCheckout, packageRoot } from "../installation";
import { RUN_REQUEST_VARIABLE, type RunRequest } from "../notebook/run-request";
import { executeNotebook } from "./execute";
import { parseNotebook } from "./notebook-file";
import { figuresOf, type NotebookSource } from "./papers";
import { absolutePathVariables } from "./path-variables";
import { publish, type Destination } from "./publish";
import { isSelfContained } from "./self-contained";
import { findWorkspace, linkLibrary } from "./workspace";

export interface ReproduceOptions extends Omit<RunRequest, "artifacts"> {
  /** Gets notebooks/ and figures/. Without it, the notebook is replaced where it is. */
  out?: string;
  timeoutSeconds?: number;
  onProgress?: (text: string, isNotice?: boolean) => void;
}

export interface Reproduction extends Destination {
  readonly name: string;
  readonly claims: readonly Claim[];
}

function destinationOf({ name, path }: NotebookSource, out: string | undefined): Destination {
  const folder = dirname(path);
  // Results written into node_modules would be lost at the next install.
  if (!isCheckout && folder === join(packageRoot, "notebooks")) out ??= "out";
  if (out !== undefined) {
    return { notebook: resolve(out, "notebooks", `${name}.ipynb`), figures: resolve(out, "figures", name) };
  }
  return { notebook: path, figures: figuresOf({ name, path }) };
}

/** Executes a notebook. Nothing at the destination changes unless every cell succeeds. */
export async function reproduce(
  source: NotebookSource,
  options: ReproduceOptions = {},
): Promise<Reproduction> {
  const { out, timeoutSeconds, onProgress = () => undefined, ...request } = options;
  const text = readText(source.path);
  const notebook = parseNotebook(text, source.path);
  const destination = destinationOf(source, out);
  // A destination that cannot be made should fail now, not after the run.
  makeFolder(dirname(destination.notebook));
  linkLibrary(findWorkspace(dirname(source.path)));
  const scratch = mkdtempSync(join(tmpdir(), "marginlab-"));
  try {
    const folder = join(scratch, "artifacts");
    mkdirSync(folder);
    const executed = await executeNotebook(notebook, {
      name: basename(source.path),
      cwd: dirname(source.path),
      env: {
        ...absolutePathVariables(),
        [RUN_REQUEST_VARIABLE]: JSON.stringify({ ...request, artifacts: folder, isSelfContained: isSelfContained(notebook) }),
      },
      scratch,
      timeoutSeconds,
      onProgress,
    });
    if (destination.notebook === source.path && readText(source.path) !== text) {
      throw new MarginlabError(
        `${source.path} was edited during the run, so it was left as it is. Run it again.`,
      );
    }
    const artifacts = new Map(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]));
    publish(executed, artifacts, destination);
    const { claims = [] } = JSON.parse(artifacts.get("claims.json")?.toString() ?? "{}") as {
      claims?: Claim[];
    };
    return { name: source.name, ...destination, claims };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
