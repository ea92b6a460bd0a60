import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { RUN_REQUEST_VARIABLE, type Profile, type RunRequest } from "../notebook/run-request";
import { executeNotebook } from "./execute";
import type { Notebook } from "./notebook-file";
import { withPrintFormats, type Format } from "./print-formats";
import { findWorkspace, linkLibrary } from "./workspace";

/** The files that a run saved, by name. */
export type Artifacts = ReadonlyMap<string, Buffer>;

export interface RunOptions extends Omit<RunRequest, "artifacts" | "latex"> {
  /** Beside SVG and CSV, which every run makes. */
  formats?: readonly Format[];
  timeoutSeconds?: number;
  onProgress?: (text: string) => void;
}

export interface Run {
  readonly notebook: Notebook;
  readonly artifacts: Artifacts;
}

/** Far above each profile's budget: these catch a stuck cell, not a slow machine. */
const CELL_SECONDS: Record<Profile, number | undefined> = { quick: 600, standard: 7200, paper: undefined };

/** Executes the notebook that was read from `path`, and gives what it made without storing any of it. */
export async function runNotebook(notebook: Notebook, path: string, options: RunOptions): Promise<Run> {
  const { formats = [], timeoutSeconds, onProgress = () => undefined, ...request } = options;
  linkLibrary(findWorkspace(dirname(path)));
  const scratch = mkdtempSync(join(tmpdir(), "marginlab-"));
  try {
    const folder = join(scratch, "artifacts");
    mkdirSync(folder);
    const full: RunRequest = { ...request, latex: formats.includes("tex"), artifacts: folder };
    const executed = await executeNotebook(notebook, {
      name: basename(path),
      cwd: dirname(path),
      env: { ...absolutePathVariables(), [RUN_REQUEST_VARIABLE]: JSON.stringify(full) },
      scratch,
      timeoutSeconds: timeoutSeconds ?? (request.profile && CELL_SECONDS[request.profile]),
      onProgress,
    });
    const saved = new Map(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]));
    return { notebook: executed, artifacts: await withPrintFormats(saved, formats) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The kernel runs in the notebook's folder, where a relative path would mean another place. */
export function absolutePathVariables(): Record<string, string> {
  const names = ["MARGINLAB_CACHE", "MARGINLAB_DATA_MIRROR", "MARGINLAB_CATALOGUE"];
  return Object.fromEntries(
    names.flatMap((name) => (process.env[name] ? [[name, resolve(process.env[name])]] : [])),
  );
}
