import { stripVTControlCharacters } from "node:util";
import { InputError, MarginlabError, messageOf } from "../errors";
import { OutputCollector, stderrOf } from "./cell-outputs";
import { KernelClient, type KernelOptions } from "./kernel-client";
import { sourceOf, storedOutput, type Notebook, type NotebookCell, type Output } from "./notebook-file";

export interface ExecuteOptions extends KernelOptions {
  /** What errors call the notebook. */
  name: string;
  /** The limit for one cell. */
  timeoutSeconds?: number;
  /** A notice must reach the user; other progress may be skipped. */
  onProgress: (text: string, isNotice?: boolean) => void;
}

const KERNEL_METADATA = {
  kernelspec: { display_name: "TypeScript", language: "typescript", name: "tslab" },
  language_info: {
    codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
    file_extension: ".ts",
    mimetype: "text/typescript",
    name: "typescript",
  },
};

/** tslab logs these and carries on as if the cell had succeeded. */
const STRAY_ERROR = /^(UncaughtException|UnhandledPromiseRejection):/m;
/** The library's own errors say all there is to say without a stack. */
const EXPECTED_ERROR = /^(Setting|Input|Marginlab|MissingData|Divergence)Error: ([^]*?)\n\s+at /m;

function cellFailure(place: string, stderr: string): MarginlabError {
  const text = stripVTControlCharacters(stderr).trim();
  const [, kind, message] = EXPECTED_ERROR.exec(text) ?? [];
  return new (kind === "Setting" ? InputError : MarginlabError)(`${place}: ${message ?? text}`);
}

/** A copy of the notebook with the outputs of running it, top to bottom, in a fresh kernel. */
export async function executeNotebook(notebook: Notebook, options: ExecuteOptions): Promise<Notebook> {
  const { name, timeoutSeconds, onProgress } = options;
  const isRunnable = (cell: NotebookCell): boolean =>
    cell.cell_type === "code" && sourceOf(cell).trim() !== "";
  const results = new Map<NotebookCell, { count: number; outputs: Output[] }>();
  const kernel = await KernelClient.start(options).catch((error: unknown) => {
    throw new MarginlabError(`${name}: the tslab kernel did not start. ${messageOf(error)}`);
  });
  try {
    let position = "";
    const collector = new OutputCollector((text, isNotice) => onProgress(`${position}: ${text}`, isNotice));
    for (const [i, cell] of notebook.cells.entries()) {
      if (!isRunnable(cell)) continue;
      position = `cell ${i + 1} of ${notebook.cells.length}`;
      onProgress(position);
      const place = `${name}, cell ${i + 1} (id ${cell.id})`;
      const outputs = collector.beginCell();
      const status = await kernel
        .execute(sourceOf(cell), (message) => collector.add(message), timeoutSeconds)
        .catch((error: unknown) => {
          throw new MarginlabError(`${place}: ${messageOf(error)}`);
        });
      const stderr = stderrOf(outputs);
      if (status !== "ok" || STRAY_ERROR.test(stderr)) throw cellFailure(place, stderr);
      results.set(cell, { count: results.size + 1, outputs });
    }
  } finally {
    await kernel.stop();
  }
  const cells = notebook.cells.map((cell) => {
    if (cell.cell_type !== "code") return cell;
    const { count = null, outputs = [] } = results.get(cell) ?? {};
    return { ...cell, execution_count: count, outputs: outputs.map(storedOutput) };
  });
  return { ...notebook, cells, metadata: { ...notebook.metadata, ...KERNEL_METADATA } };
}
