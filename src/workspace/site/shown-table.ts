// A table as a notebook shows it, and the CSV file that holds all of it.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { readText } from "../../files";
import { csvLine } from "../../text";

export interface ShownTable {
  readonly caption: string;
  /** The first row holds the column names. */
  readonly rows: readonly string[][];
}

export interface SavedTable {
  readonly file: string;
  readonly text: string;
  readonly rows: readonly string[][];
}

const TEXT = "(?:[^<&]|&#\\d{1,4};)*";
const STYLE = '(?: style="[^"<>]*")?';
const CAPTION = new RegExp(
  `^<table(?: class="volatile")?>\\s*(?:<caption${STYLE}><b>(${TEXT})</b></caption>)?\\s*<thead>`,
);
const CELL = new RegExp(`<t[hd]${STYLE}>(${TEXT})</t[hd]>`, "g");

function unescaped(html: string): string {
  return html.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** Reads what `tableBundle` writes, which is plain enough to need no DOM. Any other HTML gives undefined. */
export function readShownTable(html: string): ShownTable | undefined {
  const start = CAPTION.exec(html);
  if (!start) return undefined;
  const body = html.slice(start[0].length);
  if (body.replace(CELL, "").replace(/<\/?(tr|thead|tbody)>|\s/g, "") !== "</table>") return undefined;
  const rows = body
    .split("</tr>")
    .slice(0, -1)
    .map((row) => [...row.matchAll(CELL)].map(([, text]) => unescaped(text)));
  const isRectangular = rows.length > 0 && rows.every((row) => row.length === rows[0].length);
  return isRectangular ? { caption: unescaped(start[1] ?? ""), rows } : undefined;
}

export function isNumber(text: string): boolean {
  return String(Number(text)) === text;
}

export function shownCsv(rows: readonly string[][]): string {
  return rows.map((row) => csvLine(row.map((text) => (isNumber(text) ? Number(text) : text)))).join("");
}

export function savedTablesIn(folder: string): SavedTable[] {
  const isFolder = existsSync(folder) && statSync(folder).isDirectory();
  const files = isFolder ? readdirSync(folder, { withFileTypes: true }) : [];
  const names = files.filter((file) => file.isFile() && file.name.endsWith(".csv")).map(({ name }) => name);
  return names.sort().flatMap((file) => {
    const text = readText(join(folder, file));
    try {
      return [{ file, text, rows: parse(text) }];
    } catch {
      // What is not CSV is no table's data.
      return [];
    }
  });
}

function shows(shown: string, saved: string, digits: number): boolean {
  if (saved === shown || saved === `'${shown}`) return true;
  if (!isNumber(saved) || !isNumber(shown)) return false;
  const value = Number(saved);
  const rounded = Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return rounded === Number(shown);
}

const PRECISIONS = Array.from({ length: 17 }, (_, i) => i + 1);

/**
 * An output does not name its file, and the files may be from another run. So a file counts only if it has
 * the table's rows, and rounds to every cell that is shown.
 */
export function findSaved(
  { caption, rows }: ShownTable,
  saved: readonly SavedTable[],
): SavedTable | undefined {
  const total = /The first \d+ of (\d+) rows\.$/.exec(caption)?.[1];
  const length = total === undefined ? rows.length : Number(total) + 1;
  return saved.find(
    (file) =>
      file.rows.length === length &&
      file.rows[0].length === rows[0].length &&
      PRECISIONS.some((digits) =>
        rows.every((row, r) => row.every((text, c) => shows(text, file.rows[r]?.[c] ?? "", digits))),
      ),
  );
}
