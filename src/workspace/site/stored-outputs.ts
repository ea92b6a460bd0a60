import { InputError } from "../../errors";
import { isRecord } from "../../experiment/exact-json";
import type { Attributes, Figure } from "../../notebook/figures/theme";
import type { NotebookCell } from "../notebook-file";

export type MimeBundle = Record<string, unknown>;

/** What nbformat's four kinds of output come to for a reader. */
export type StoredOutput =
  { kind: "console"; text: string; isError: boolean } | { kind: "display"; data: MimeBundle };

/** nbformat stores text whole, or as a list of lines. */
export function textOf(value: unknown): string | undefined {
  if (Array.isArray(value) && value.every((line) => typeof line === "string")) return value.join("");
  return typeof value === "string" ? value : undefined;
}

function readOutput(output: unknown): StoredOutput | undefined {
  if (!isRecord(output)) return undefined;
  const { output_type: type, data, name, traceback, ename, evalue } = output;
  if (type === "display_data" || type === "execute_result")
    return isRecord(data) ? { kind: "display", data } : undefined;
  if (type === "error") {
    const lines: unknown[] = Array.isArray(traceback) ? traceback : [];
    const text = lines.length > 0 ? lines.join("\n") : [ename, evalue].join(": ");
    return { kind: "console", text, isError: true };
  }
  const text = type === "stream" ? textOf(output.text) : undefined;
  return text === undefined ? undefined : { kind: "console", text, isError: name === "stderr" };
}

/** A cell's outputs, with the pieces of one stream joined. `place` names the cell in an error. */
export function outputsOf({ outputs = [] }: NotebookCell, place: string): StoredOutput[] {
  const damaged = (what: string): InputError =>
    new InputError(
      `${place}: ${what} is not in Jupyter's format. Clear the cell's outputs, or run it again.`,
    );
  if (!Array.isArray(outputs)) throw damaged("the list of outputs");
  const joined: StoredOutput[] = [];
  outputs.forEach((stored, i) => {
    const output = readOutput(stored);
    if (!output) throw damaged(`output ${i + 1}`);
    const last = joined.at(-1);
    if (last?.kind === "console" && output.kind === "console" && last.isError === output.isError)
      last.text += output.text;
    else joined.push(output);
  });
  return joined;
}

export function figureIn(data: MimeBundle): Figure | undefined {
  const figure = data["application/vnd.plotly.v1+json"];
  if (!isRecord(figure) || !Array.isArray(figure.data)) return undefined;
  const traces: Attributes[] = figure.data.filter(isRecord);
  return { data: traces, layout: isRecord(figure.layout) ? figure.layout : {} };
}

/** The name that `lab.figure` was given. */
export function figureNameIn(data: MimeBundle): string | undefined {
  return /^Figure ([a-z0-9][a-z0-9.-]*)$/i.exec(textOf(data["text/plain"]) ?? "")?.[1];
}

export function dataUrl(type: string, content: string | Buffer): string {
  return `data:${type};base64,${Buffer.from(content).toString("base64")}`;
}

/** The bundle's picture as a data URL. In an `img`, not even an SVG can run a script or fetch anything. */
export function pictureIn(data: MimeBundle): string | undefined {
  const svg = textOf(data["image/svg+xml"]);
  // An attachment holds SVG in base 64, and an output holds it as text.
  if (svg) return dataUrl("image/svg+xml", svg.includes("<") ? svg : Buffer.from(svg, "base64"));
  for (const type of ["image/png", "image/jpeg", "image/gif", "image/webp"]) {
    const encoded = textOf(data[type]);
    if (encoded) return dataUrl(type, Buffer.from(encoded, "base64"));
  }
  return undefined;
}
