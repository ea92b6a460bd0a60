import { fork } from "node:child_process";
import { basename, dirname, join } from "node:path";
import { InputError, MarginlabError } from "../../errors";
import { readText } from "../../files";
import { packageRoot } from "../../installation";
import { RUN_REQUEST_VARIABLE, type RunRequest } from "../../notebook/run-request";
import { parseNotebook } from "../notebook-file";
import { absolutePathVariables } from "../path-variables";

export interface TrialCount {
  readonly trials: number;
  /** Whether the run may have more trials than that. The notes say where. */
  readonly isLowerBound: boolean;
  /** Of the trials that are decided. */
  readonly cached: number;
  /** Counted trials whose options depend on results to come, so that nobody can tell whether they are cached. */
  readonly undecided: number;
  readonly notes: readonly string[];
}

export type Report = { cell: number } | { count: TrialCount } | { failure: string; isBadInput: boolean };

/** Plans the notebook in a process of its own, which runs no trial, downloads nothing and saves nothing. */
export async function countTrials(
  path: string,
  request: Pick<RunRequest, "profile" | "seed" | "overrides" | "cache">,
  onProgress: (text: string) => void,
): Promise<TrialCount> {
  const { cells } = parseNotebook(readText(path), path);
  const child = fork(join(packageRoot, "dist", "workspace", "dry-run", "main.js"), [path], {
    cwd: dirname(path),
    env: {
      ...process.env,
      ...absolutePathVariables(),
      [RUN_REQUEST_VARIABLE]: JSON.stringify(request),
      MARGINLAB_OFFLINE: "1",
    },
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  return new Promise<TrialCount>((resolve, reject) => {
    child.on("message", (report: Report) => {
      if ("cell" in report) onProgress(`cell ${report.cell} of ${cells.length}`);
      else if ("count" in report) resolve(report.count);
      else
        reject(new (report.isBadInput ? InputError : MarginlabError)(`${basename(path)}, ${report.failure}`));
    });
    child.on("error", reject);
    child.on("close", (code, signal) =>
      reject(new MarginlabError(`${basename(path)}: the dry run died: ${signal ?? `exit code ${code}`}.`)),
    );
  }).finally(() => child.kill("SIGKILL"));
}
