import { VOLATILE_TABLE } from "../../notebook/run-request";
import type { Notebook, NotebookCell } from "../notebook-file";
import {
  compareDrawings,
  compareJson,
  compareLines,
  compareTables,
  compareValues,
  isRecord,
  oneSided,
  type Difference,
} from "./differences";
import { isTiming } from "./files";

/** One output's content by MIME type. Printed text counts as text/plain. */
type Shown = Record<string, unknown>;

/** A cell with this tag prints something that differs from run to run. */
const VOLATILE_TAG = "volatile";

const textOf = (value: unknown): string =>
  Array.isArray(value) ? value.join("") : typeof value === "string" ? value : "";

/** Front ends cut printed text at different places, so it is joined into one last output. Warnings are left out. */
function shownBy({ outputs }: NotebookCell): Shown[] {
  const all = Array.isArray(outputs) ? outputs.filter(isRecord) : [];
  const printed = all.flatMap(({ name, text }) => (name === "stdout" ? textOf(text) : [])).join("");
  // tslab prints a cell's last value, which may be a claim about a timing.
  const steady = printed.replace(/^\{\n(?: {2}.*\n)*? {2}volatile: \S*true\S*\n\}\n/m, "");
  return [...all.map(({ data }) => data).filter(isRecord), ...(steady ? [{ "text/plain": steady }] : [])];
}

/** The cells of a table that `lab.table` or `lab.show` wrote. */
function cellsOf(html: string): string[][] {
  const decode = (text: string): string =>
    text.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
  return [...html.matchAll(/<tr>(.*?)<\/tr>/gs)].map(([, row]) =>
    [...row.matchAll(/<t[hd][^>]*>(.*?)<\/t[hd]>/gs)].map(([, cell]) => decode(cell)),
  );
}

function compareType(where: string, type: string, stored: unknown, fresh: unknown): Difference[] {
  if (stored === undefined) return [oneSided(`${where}, ${type}`, false)];
  if (type.endsWith("json")) return compareJson(where, stored, fresh);
  const compare = type.startsWith("image/") ? compareDrawings : compareLines;
  return compare(`${where}, ${type}`, textOf(stored), textOf(fresh));
}

function compareOutput(where: string, stored: Shown, fresh: Shown): Difference[] {
  const html = textOf(fresh["text/html"]);
  if (html.startsWith("<table>")) {
    const isSeconds = (column: string): boolean => /\bseconds\b/i.test(column);
    const cells = cellsOf(html);
    const differences = compareTables(where, cellsOf(textOf(stored["text/html"])), cells, isSeconds);
    if (differences.length > 0 || cells[0]?.some(isSeconds)) return differences;
  }
  // The forms of one output repeat each other, so the first that differs tells it best.
  for (const type of Object.keys(fresh).sort()) {
    const differences = compareType(where, type, stored[type], fresh[type]);
    if (differences.length > 0) return differences;
  }
  return [];
}

const figureName = (shown: Shown): string | undefined =>
  "image/svg+xml" in shown ? /^Figure (.*)/.exec(textOf(shown["text/plain"]))?.[1] : undefined;

function isVolatile(shown: Shown): boolean {
  return textOf(shown["text/html"]).startsWith(VOLATILE_TABLE) || isTiming(figureName(shown) ?? "");
}

function compareCell(where: string, stored: Shown[], fresh: Shown[]): Difference[] {
  // "What differs" comes and goes with a timing's verdict, so volatile tables at the end are not counted.
  const least = fresh.map(isVolatile).lastIndexOf(false) + 1;
  const isCountOff = least < fresh.length ? stored.length < least : stored.length !== least;
  const values = fresh.slice(0, stored.length).flatMap((shown, k) => {
    const name = figureName(shown);
    const place = `${where}, ${name ? `figure ${name}` : `output ${k + 1}`}`;
    return isVolatile(shown) ? [] : compareOutput(place, stored[k], shown);
  });
  return [...(isCountOff ? compareValues(`${where}, outputs`, stored.length, fresh.length) : []), ...values];
}

/** What a stored notebook shows, against what the same cells showed in a fresh run. */
export function compareOutputs(name: string, stored: Notebook, fresh: Notebook): Difference[] {
  return fresh.cells.flatMap((cell, i) =>
    cell.metadata.tags?.includes(VOLATILE_TAG)
      ? []
      : compareCell(`${name}, cell ${i + 1}`, shownBy(stored.cells[i]), shownBy(cell)),
  );
}
