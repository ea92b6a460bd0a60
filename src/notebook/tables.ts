import type { Verdict } from "../experiment/claims";
import { alignColumns, csvLine, escapeHtml, isBlank } from "../text";
import type { Bundle } from "./display";
import { columnsOf, rowsOf, type Cell, type Tabular } from "./frames";
import { VOLATILE_TABLE } from "./run-request";

/** Longer tables are cut on screen, never in their CSV. */
const MAX_SHOWN_ROWS = 200;

/** Translucent, so that they suit light and dark themes. The word itself carries the meaning. */
const VERDICT_TINTS: Record<Verdict, string> = {
  reproduced: "rgba(0,158,115,.2)",
  differs: "rgba(213,94,0,.25)",
  "not-comparable": "rgba(128,128,128,.15)",
  "not-run": "rgba(128,128,128,.15)",
};

/** Four significant digits, but never fewer than the whole part has. */
function formatCell(cell: Cell, digits: number): string {
  if (isBlank(cell)) return "";
  if (typeof cell !== "number") return String(cell);
  return String(Math.abs(cell) >= 10 ** digits ? Math.round(cell) : Number(cell.toPrecision(digits)));
}

export interface TableOptions {
  title?: string;
  /** Significant digits on screen; the CSV has them all. A column named published is never rounded. */
  digits?: number;
}

export interface ShowOptions extends TableOptions {
  /** It differs from run to run, so `verify` passes over it. By default, if its title says "seconds". */
  volatile?: boolean;
}

/** The text of each cell in the first `count` rows, and which columns hold only numbers. */
export function formatTable(
  data: Tabular,
  digits = 4,
  count = Infinity,
): { texts: string[][]; isNumeric: boolean[] } {
  const columns = columnsOf(data);
  const rows = rowsOf(data);
  const texts = rows
    .slice(0, count)
    .map((row) => columns.map((name) => formatCell(row[name], name === "published" ? 15 : digits)));
  const isNumeric = columns.map((name) =>
    rows.every((row) => isBlank(row[name]) || typeof row[name] === "number"),
  );
  return { texts, isNumeric };
}

export function tableBundle(data: Tabular, { title, digits, volatile }: ShowOptions = {}): Bundle {
  const columns = columnsOf(data);
  const rows = rowsOf(data);
  const { texts, isNumeric } = formatTable(data, digits, MAX_SHOWN_ROWS);
  const cell = (tag: "th" | "td", text: string, c: number): string => {
    const isVerdict = columns[c] === "verdict" && Object.hasOwn(VERDICT_TINTS, text);
    const tint = isVerdict ? `;white-space:nowrap;background:${VERDICT_TINTS[text as Verdict]}` : "";
    return `<${tag} style="text-align:${isNumeric[c] ? "right" : "left"}${tint}">${escapeHtml(text)}</${tag}>`;
  };
  const line = (tag: "th" | "td", row: string[]): string =>
    `<tr>${row.map((text, c) => cell(tag, text, c)).join("")}</tr>`;
  const cut = rows.length > texts.length ? `The first ${texts.length} of ${rows.length} rows.` : "";
  const caption = [title, cut].filter(Boolean).join(" ");
  const html = [
    volatile ? VOLATILE_TABLE : "<table>",
    caption && `<caption style="caption-side:top;text-align:left"><b>${escapeHtml(caption)}</b></caption>`,
    `<thead>${line("th", columns)}</thead><tbody>`,
    ...texts.map((row) => line("td", row)),
    "</tbody></table>",
  ];
  const plain = [caption, alignColumns([columns, ...texts])];
  return { "text/html": html.filter(Boolean).join("\n"), "text/plain": plain.filter(Boolean).join("\n") };
}

export function tableCsv(data: Tabular): string {
  const columns = columnsOf(data);
  return [columns, ...rowsOf(data).map((row) => columns.map((name) => row[name]))].map(csvLine).join("");
}
