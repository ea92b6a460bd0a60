import { InputError, messageOf } from "../errors";
import { canonicalJson, sha256 } from "../hash";
import type { RunRequest } from "../notebook/run-request";

export type Output =
  | { output_type: "stream"; name: string; text: string }
  | { output_type: "display_data"; data: Record<string, unknown>; metadata: object };

export interface NotebookCell {
  id: string;
  cell_type: "code" | "markdown" | "raw";
  source: string | string[];
  metadata: { tags?: string[] };
  attachments?: object;
  execution_count?: number | null;
  outputs?: unknown[];
}

/** The options of a run that change its results. */
export type RunChoices = Pick<RunRequest, "profile" | "seed" | "overrides">;

/** What the run that wrote a notebook left in its metadata. */
export interface RunRecord {
  /** What it wrote to the figures folder. */
  files?: string[];
  /** `hashCells` of the notebook as it was written. */
  cells?: string;
  run?: RunChoices;
}

export interface Notebook {
  nbformat: number;
  nbformat_minor: number;
  metadata: {
    marginlab?: RunRecord;
    [key: string]: unknown;
  };
  cells: NotebookCell[];
}

export function sourceOf({ source }: NotebookCell): string {
  return typeof source === "string" ? source : source.join("");
}

/** A hash of what a person writes in a notebook. Running it, or saving it from Jupyter, leaves this the same. */
export function hashCells({ cells }: Notebook): string {
  const written = cells
    .filter((cell) => sourceOf(cell).trim() !== "")
    .map((cell) => [cell.cell_type, sourceOf(cell), cell.metadata.tags ?? [], cell.attachments ?? {}]);
  return sha256(canonicalJson(written)).slice(0, 16);
}

/** The files that the notebook's run wrote, so that a user's own are never taken for them. */
export function recordedFiles({ metadata }: Notebook): string[] {
  const files: unknown = metadata.marginlab?.files;
  const isArtifact = (file: unknown): file is string =>
    typeof file === "string" && /^[^/\\]+\.(svg|png|pdf|csv|tex|json)$/.test(file);
  return Array.isArray(files) ? files.filter(isArtifact) : [];
}

/** Reads nbformat 4 and brings it to 4.5, where every cell has an id of its own. */
export function parseNotebook(text: string, path: string): Notebook {
  try {
    const notebook = JSON.parse(text.replace(/^\uFEFF/, "")) as Notebook | null;
    if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) throw new Error("it is not nbformat 4");
    const ids = new Set<string>();
    const cells = notebook.cells.map((cell, i) => {
      const hasSource = typeof cell?.source === "string" || Array.isArray(cell?.source);
      if (!hasSource || !["code", "markdown", "raw"].includes(cell.cell_type)) {
        throw new Error(`cell ${i + 1} lacks a type or a source`);
      }
      const hasId = typeof cell.id === "string" && /^[\w-]{1,64}$/.test(cell.id) && !ids.has(cell.id);
      const id = hasId ? cell.id : sha256(String(i), sourceOf(cell)).slice(0, 8);
      ids.add(id);
      return { ...cell, id, metadata: cell.metadata ?? {} };
    });
    return { ...notebook, nbformat_minor: 5, metadata: notebook.metadata ?? {}, cells };
  } catch (error) {
    throw new InputError(`${path} is not a Jupyter notebook: ${messageOf(error)}.`);
  }
}

function lines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Text as lists of lines, as Jupyter stores it, which keeps diffs readable. */
export function storedOutput(output: Output): object {
  if (output.output_type === "stream") return { ...output, text: lines(output.text) };
  const entries = Object.entries(output.data).map(([type, value]): [string, unknown] => [
    type,
    typeof value === "string" && /^text\/|svg/.test(type) ? lines(value) : value,
  ]);
  return { ...output, data: Object.fromEntries(entries) };
}

/** Sorted keys and an indent of one, as Jupyter writes, so that saving from JupyterLab changes little. */
export function formatNotebook(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => ({ ...cell, source: lines(sourceOf(cell)) }));
  return `${JSON.stringify(JSON.parse(canonicalJson({ ...notebook, cells })), null, 1)}\n`;
}
