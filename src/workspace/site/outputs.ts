import { VERDICTS } from "../../experiment/claims";
import { figureCsv, figureTitle } from "../../notebook/figures/figure-data";
import type { Figure } from "../../notebook/figures/theme";
import { counted } from "../../text";
import { figuresOf } from "../papers";
import { consoleMarkup } from "./ansi";
import { verdictLabel } from "./claims-view";
import { highlighted } from "./highlight";
import { renderMarkdown } from "./markdown";
import { markup, Markup, scrollable } from "./markup";
import { typeset } from "./maths";
import { sanitise } from "./sanitise";
import type { StoredPaper } from "./scoreboard";
import { findSaved, isNumber, readShownTable, savedTablesIn, shownCsv } from "./shown-table";
import type { SavedTable, ShownTable } from "./shown-table";
import type { Page } from "./site";
import {
  figureIn,
  figureNameIn,
  pictureIn,
  textOf,
  type MimeBundle,
  type StoredOutput,
} from "./stored-outputs";

/** A column with a longer cell than this holds sentences, which wrap. */
const LONGEST_UNWRAPPED = 36;

function consoleBlock(content: Markup, isError = false): Markup {
  const box = scrollable(isError ? "Error output" : "Output", markup`<pre>\n${content}</pre>`);
  return markup`<div class="console${isError && " error"}">${box}</div>`;
}

function tableMarkup({ rows: [names, ...rows] }: ShownTable): Markup {
  const classes = names.map((_, c) => {
    if (rows.every((row) => row[c] === "" || isNumber(row[c]))) return markup` class="number"`;
    return rows.some((row) => row[c].length > LONGEST_UNWRAPPED) && markup` class="sentence"`;
  });
  const cell = (text: string, c: number): Markup => {
    const verdict = VERDICTS.find((known) => known === text && names[c] === "verdict");
    return markup`<td${classes[c]}>${verdict ? verdictLabel(verdict) : text}</td>`;
  };
  const head = names.map((name, c) => markup`<th scope="col"${classes[c]}>${name}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`);
  return markup`<table class="data"><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>`;
}

/** Shows the outputs of one notebook, each in the richest form that is safe. */
export class OutputView {
  private readonly saved: SavedTable[];
  private readonly counts = { figure: 0, table: 0 };

  constructor(
    private readonly page: Page,
    private readonly paper: StoredPaper,
  ) {
    this.saved = savedTablesIn(figuresOf(paper.source));
  }

  render(output: StoredOutput): Markup {
    if (output.kind === "console") return consoleBlock(consoleMarkup(output.text), output.isError);
    const { data } = output;
    const figure = figureIn(data);
    if (figure) return this.figure(figure, data);
    return this.html(data) ?? this.prose(data) ?? this.picture(data) ?? this.plain(data);
  }

  private csvLink(file: string, csv: string, label: string, subject: string): Markup {
    const text = markup`${label}<span class="unseen">: ${subject}</span>`;
    return this.page.download(this.paper.paper, file, csv, text);
  }

  private figure(figure: Figure, data: MimeBundle): Markup {
    this.page.hasFigures = true;
    const name = figureNameIn(data) ?? `figure-${++this.counts.figure}`;
    const title = figureTitle(figure) || name;
    const picture = pictureIn(data);
    const csv = figureCsv(figure);
    // With no "<" in it, nothing can end the script element early.
    const json = new Markup(JSON.stringify(figure).replaceAll("<", "\\u003c"));
    const still = picture
      ? markup`<img src="${picture}" alt="${title}">`
      : markup`<p class="notice">${title}: no picture of this figure is stored, so it needs JavaScript.</p>`;
    return markup`<figure class="figure" aria-label="${title}" data-name="${name}">
<div class="sheet">${still}</div><script type="application/json">${json}</script>
<figcaption class="actions">${csv !== undefined && this.csvLink(`${name}-data.csv`, csv, "Data as CSV", title)}</figcaption>
</figure>`;
  }

  private shownCsvLink(rows: readonly string[][], subject: string): Markup {
    return this.csvLink(`shown-${++this.counts.table}.csv`, shownCsv(rows), "CSV, as shown", subject);
  }

  private table(table: ShownTable): Markup {
    const label = table.caption || "Table";
    const size = `${counted(table.rows.length - 1, "row")}, ${counted(table.rows[0].length, "column")}`;
    const saved = findSaved(table, this.saved);
    const link = saved
      ? this.csvLink(saved.file, saved.text, "Full CSV", label)
      : this.shownCsvLink(table.rows, label);
    return markup`<figure class="table">${table.caption !== "" && markup`<figcaption>${table.caption}</figcaption>`}
${scrollable(label, tableMarkup(table))}<div class="actions">${link}<span class="size">${size}</span></div></figure>`;
  }

  private html(data: MimeBundle): Markup | undefined {
    const html = textOf(data["text/html"]);
    if (html === undefined) return undefined;
    const table = readShownTable(html);
    if (table) return this.table(table);
    const body = sanitise(html, this.page);
    // It was all script, and another form may say more.
    if (!body.textContent?.trim() && !body.querySelector("img, svg, progress, hr")) return undefined;
    const links = [...body.querySelectorAll("table")].map(({ rows }) => {
      const texts = [...rows].map(({ cells }) => [...cells].map((cell) => (cell.textContent ?? "").trim()));
      return this.shownCsvLink(texts, "Table");
    });
    const actions = links.length > 0 && markup`<div class="actions">${links}</div>`;
    return markup`<div class="rich">${typeset(body.innerHTML)}</div>${actions}`;
  }

  private prose(data: MimeBundle): Markup | undefined {
    const source = textOf(data["text/markdown"]) ?? textOf(data["text/latex"]);
    return source ? markup`<div class="prose">${renderMarkdown(source, this.page)}</div>` : undefined;
  }

  private picture(data: MimeBundle): Markup | undefined {
    const picture = pictureIn(data);
    const alt = textOf(data["text/plain"]) ?? "Picture";
    return picture ? markup`<figure class="picture"><img src="${picture}" alt="${alt}"></figure>` : undefined;
  }

  private plain(data: MimeBundle): Markup {
    const json = data["application/json"];
    if (json !== undefined) return consoleBlock(highlighted(JSON.stringify(json, null, 2), "json"));
    const text = textOf(data["text/plain"]);
    if (text !== undefined) return consoleBlock(consoleMarkup(text));
    const types = Object.keys(data).join(", ");
    return markup`${types && markup`<p class="remark">An output of type ${types} cannot be shown here.</p>`}`;
  }
}
