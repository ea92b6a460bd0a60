import { isRecord } from "../../experiment/exact-json";
import { counted } from "../../text";
import { sourceOf, type Notebook } from "../notebook-file";
import { packed } from "./assets";
import { claimCount, claimsCsv, claimsTable, runBadges, runNotices, tally } from "./claims-view";
import { contents, frame } from "./frame";
import { highlighted } from "./highlight";
import { renderMarkdown, renderTitle } from "./markdown";
import { markup, scrollable, type Content, type Markup } from "./markup";
import { OutputView } from "./outputs";
import type { StoredPaper } from "./scoreboard";
import type { Page } from "./site";

const CLAIMS_ID = "page:claims";
/** Longer cells start folded, so that the page reads as an article. */
const [MAX_OPEN_LINES, MAX_OPEN_CHARACTERS] = [12, 500];

function languageOf({ metadata: { language_info: info, kernelspec } }: Notebook): string {
  const names = [isRecord(info) && info.name, isRecord(kernelspec) && kernelspec.language];
  return names.find((name) => typeof name === "string") ?? "typescript";
}

function codeBlock(code: string, { notebook, isExecuted }: StoredPaper): Content {
  const lines = code.split("\n");
  const isOpen = (lines.length <= MAX_OPEN_LINES && code.length <= MAX_OPEN_CHARACTERS) || !isExecuted;
  const listing = markup`<pre><code>${highlighted(code, languageOf(notebook))}</code></pre>`;
  return (
    code !== "" &&
    markup`<details class="code"${isOpen && markup` open`}><summary><span>Code, ${counted(lines.length, "line")}</span>
<code aria-hidden="true">${lines[0].slice(0, 120)}</code></summary>${scrollable("Code", listing)}</details>`
  );
}

/** The Markdown of each cell. The title's line is taken out, as the page puts it first. */
export function proseOf({ notebook, title }: StoredPaper): (string | undefined)[] {
  let isFound = false;
  return notebook.cells.map((cell) => {
    if (cell.cell_type !== "markdown") return undefined;
    const lines = sourceOf(cell).split(/\r?\n/);
    const at = isFound ? -1 : lines.indexOf(`# ${title}`);
    isFound ||= at >= 0;
    const isInCode = lines.slice(0, at).filter((line) => line.startsWith("```")).length % 2 === 1;
    return lines.filter((_, i) => i !== at || isInCode).join("\n");
  });
}

function cellsOf(paper: StoredPaper, page: Page): Markup[] {
  const view = new OutputView(page, paper);
  const prose = proseOf(paper);
  return paper.notebook.cells.map((cell, i) => {
    const markdown = prose[i];
    if (markdown !== undefined)
      return markup`<div class="prose">${renderMarkdown(markdown, page, cell.attachments)}</div>\n`;
    if (cell.cell_type === "raw") return markup`<pre class="raw">\n${sourceOf(cell)}</pre>\n`;
    const outputs = paper.outputs[i].map((output) => view.render(output));
    return markup`<div class="cell">${codeBlock(sourceOf(cell).trimEnd(), paper)}${outputs}</div>\n`;
  });
}

function claimsSection(paper: StoredPaper, page: Page): Markup {
  page.headings.push({ id: CLAIMS_ID, level: 2, label: markup`Every claim` });
  const csv = page.download(paper.paper, "claims.csv", claimsCsv(paper.claims), "Claims as CSV");
  return markup`<section aria-labelledby="${CLAIMS_ID}"><h2 id="${CLAIMS_ID}">Every claim</h2>
<p>${runBadges(paper)}</p>${claimsTable(paper)}<div class="actions">${csv}</div></section>`;
}

export function renderPaper(paper: StoredPaper, page: Page): string {
  const { title, claims, counts } = paper;
  const hasClaims = claims.length > 0;
  const titleId = page.unique(title.trim().replace(/\s/g, "-"));
  const notebook = page.download(paper.paper, `${paper.paper}.ipynb`, paper.text, "Notebook (.ipynb)");
  const cells = cellsOf(paper, page);
  const claimsPart = hasClaims && claimsSection(paper, page);
  const main = markup`<div class="article">
<header><h1 id="${titleId}">${renderTitle(title, page)}</h1>${runNotices(paper)}
<div class="summary">${hasClaims && tally(counts)}
<div class="actions">${runBadges(paper)}${hasClaims && markup`<a href="#${CLAIMS_ID}">${claimCount(claims.length)}</a>`}
${notebook}${!page.site.isSingle && packed("notebook", paper.text)}
<button type="button" class="fold" hidden></button></div></div></header>
${contents(page)}
<article>
${cells}${claimsPart}
</article></div>`;
  return frame(page, title, main);
}

/** A Markdown file that a notebook links to. */
export function renderDocument(markdown: string, page: Page): string {
  const heading = /^\s*# (.*)/.exec(markdown);
  const title = heading?.[1] ?? page.origin;
  const prose = renderMarkdown(markdown.slice(heading?.[0].length ?? 0), page);
  const main = markup`<div class="article"><header><h1>${renderTitle(title, page)}</h1></header>
${contents(page)}<article><div class="prose">${prose}</div></article></div>`;
  return frame(page, title, main);
}
