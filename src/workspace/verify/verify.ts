import { basename } from "node:path";
import { hashCells } from "../notebook-file";
import { runNotebook, type Run, type RunOptions } from "../run-notebook";
import { compareProvenance, parseClaims } from "./claims";
import { compareValues, type Difference } from "./differences";
import { compareFiles, isTiming } from "./files";
import { compareOutputs } from "./outputs";
import { readArtifacts, type StoredRun } from "./stored-run";

export interface Verification {
  readonly name: string;
  /** How many claims and files were compared, beside the notebook's own outputs. */
  readonly claims: number;
  readonly files: number;
  readonly differences: Difference[];
  /** What changed in the code, data, versions or settings. These explain differences, and are none themselves. */
  readonly provenance: Difference[];
}

export function compareRuns({ source, notebook, artifacts: recorded }: StoredRun, fresh: Run): Verification {
  const stored = new Map([...readArtifacts(source, fresh.artifacts.keys()), ...(recorded ?? [])]);
  const hasFiles = recorded !== undefined || stored.size > 0;
  const [before, after] = [stored, fresh.artifacts].map((files) => parseClaims(files.get("claims.json")));
  const asWritten = notebook.metadata.marginlab?.cells;
  return {
    name: source.name,
    claims: before ? (after?.claims.filter(({ volatile }) => !volatile).length ?? 0) : 0,
    files: [...stored.keys()].filter((file) => file !== "claims.json" && !isTiming(file)).length,
    differences: [
      ...(hasFiles ? compareFiles(stored, fresh.artifacts) : []),
      ...compareOutputs(basename(source.path), notebook, fresh.notebook),
    ],
    provenance: [
      ...(before && after ? compareProvenance(before, after) : []),
      ...(asWritten ? compareValues("the notebook's cells", asWritten, hashCells(notebook)) : []),
    ],
  };
}

/** Runs a notebook again as it was run before, without the cache, and compares. It stores nothing. */
export async function verify(
  stored: StoredRun,
  options: Pick<RunOptions, "workers" | "timeoutSeconds" | "onProgress">,
): Promise<Verification> {
  // Picked one by one, as a notebook's metadata may ask for nothing else.
  const { profile, seed, overrides } = stored.choices;
  const request = { ...options, profile, seed, overrides, formats: stored.formats, cache: false };
  return compareRuns(stored, await runNotebook(stored.notebook, stored.source.path, request));
}
