import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors";
import { fileError, readText } from "../../files";
import { SETTINGS_CHANGED } from "../../notebook/run-request";
import { parseNotebook, recordedFiles, type Notebook, type RunChoices } from "../notebook-file";
import { figuresOf, type NotebookSource } from "../papers";
import { FORMATS, type Format } from "../print-formats";
import type { Artifacts } from "../run-notebook";
import { parseClaims } from "./claims";

/** An executed notebook, and how to run it the same way again. */
export interface StoredRun {
  readonly source: NotebookSource;
  readonly notebook: Notebook;
  /** Undefined if `reproduce` never ran it: Jupyter saves no files. */
  readonly artifacts?: Artifacts;
  readonly choices: RunChoices;
  readonly formats: Format[];
}

/** Those of `files` that the notebook's figures folder holds. */
export function readArtifacts(source: NotebookSource, files: Iterable<string>): Artifacts {
  const artifacts = new Map<string, Buffer>();
  for (const file of files) {
    const path = join(figuresOf(source), file);
    try {
      if (existsSync(path)) artifacts.set(file, readFileSync(path));
    } catch (error) {
      throw fileError("read", path, error);
    }
  }
  return artifacts;
}

/** Older notebooks do not record their run, but the claims file tells. */
function choicesFromClaims(notebook: Notebook, artifacts?: Artifacts): RunChoices {
  const file = parseClaims(artifacts?.get("claims.json"));
  if (!file) return {};
  const { profile, seed, provenance } = file;
  if (!JSON.stringify(notebook.cells).includes(SETTINGS_CHANGED)) return { profile, seed };
  const isSettable = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 && value.every(Number.isFinite) : typeof value !== "object";
  const settable = Object.entries(provenance.settings).filter(([, value]) => isSettable(value));
  return {
    profile,
    seed,
    overrides: Object.fromEntries(settable.map(([key, value]) => [key, String(value)])),
  };
}

export function readStoredRun(source: NotebookSource): StoredRun {
  const notebook = parseNotebook(readText(source.path), source.path);
  const { files: record, run } = notebook.metadata.marginlab ?? {};
  if (!record && !notebook.cells.some(({ outputs }) => outputs?.length)) {
    throw new InputError(`${source.path} has no stored results. Run \`marginlab reproduce\` on it first.`);
  }
  const files = recordedFiles(notebook);
  const artifacts = record && readArtifacts(source, files);
  const formats = FORMATS.filter((format) => files.some((file) => file.endsWith(`.${format}`)));
  return { source, notebook, artifacts, formats, choices: run ?? choicesFromClaims(notebook, artifacts) };
}
