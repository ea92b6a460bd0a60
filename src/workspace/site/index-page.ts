import { VERDICTS, type Verdict } from "../../experiment/claims";
import type { Figure } from "../../notebook/figures/theme";
import { counted } from "../../text";
import { claimCount, claimFilter, claimsTable, isQuick, QUICK_MEANING } from "./claims-view";
import { runBadges, tally, verdictLabel } from "./claims-view";
import { frame } from "./frame";
import { renderTitle } from "./markdown";
import { formatCount, markup, type Content, type Markup } from "./markup";
import { proseOf } from "./paper-page";
import { countVerdicts, displaysIn, type StoredPaper } from "./scoreboard";
import { paperPage, type Page } from "./site";
import { figureIn, pictureIn } from "./stored-outputs";

const MEANINGS: Record<Verdict, string> = {
  reproduced: "Agrees with the paper, by a rule set before the run.",
  differs: "Does not agree. The note gives the cause, or what was ruled out.",
  "not-comparable": "Measured, but on other data, at a smaller size or with a rebuilt baseline.",
  "not-run": "Not measured. The note says why.",
};
const MAX_BYLINE = 260;

/** At a small size one panel reads better than several, and measured curves say more than a sketch. */
function appealOf(figure: Figure | undefined): number {
  if (!figure) return 0;
  const hasCurves = figure.data.some(
    ({ mode, legendgroup }) => mode === "lines" && legendgroup !== undefined,
  );
  return 2 * Number(hasCurves) + Number(figure.layout.xaxis2 === undefined);
}

function thumbnailOf({ outputs }: StoredPaper): string | undefined {
  const ranked = displaysIn(outputs).sort((a, b) => appealOf(figureIn(b)) - appealOf(figureIn(a)));
  for (const data of ranked) {
    const picture = pictureIn(data);
    if (picture) return picture;
  }
  return undefined;
}

/** The paragraph after the title, which in a paper's notebook names the authors. */
function bylineOf(paper: StoredPaper, page: Page): Content {
  const opening = proseOf(paper).find((source) => source?.trim()) ?? "";
  const paragraph = opening
    .trim()
    .split(/\n\s*\n/)[0]
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, "$1");
  const isSentence = /^(\p{L}|\*\S)/u.test(paragraph) && paragraph.length <= MAX_BYLINE;
  return isSentence && markup`<p class="byline">${renderTitle(paragraph, page)}</p>`;
}

function card(paper: StoredPaper, page: Page): Markup {
  const { title, claims, counts } = paper;
  const href = page.hrefTo(paperPage(paper.paper));
  const picture = thumbnailOf(paper);
  const thumbnail = picture
    ? markup`<img src="${picture}" alt="" loading="lazy">`
    : markup`<span>no picture</span>`;
  const hasClaims = claims.length > 0;
  const list = markup`<details>
<summary>${claimCount(claims.length)}, published beside measured<span class="found"></span></summary>
${claimsTable(paper)}</details>`;
  return markup`<section class="paper"><a class="thumbnail" href="${href}" tabindex="-1" aria-hidden="true">${thumbnail}</a>
<div class="about"><h2><a href="${href}">${renderTitle(title, page)}</a></h2>${bylineOf(paper, page)}
${hasClaims && tally(counts)}<p class="run"><code>${paper.paper}</code> ${runBadges(paper)}</p></div>
${hasClaims && list}</section>\n`;
}

export function renderIndex(papers: readonly StoredPaper[], page: Page): string {
  const claims = papers.flatMap((paper) => paper.claims);
  const counts = countVerdicts(claims);
  const quick = papers.filter(isQuick).length;
  const quickShare = `${quick} of ${counted(papers.length, "notebook")} ran at the quick profile`;
  const totals = VERDICTS.map(
    (verdict) => markup`<div class="${verdict}"><dt>${verdictLabel(verdict)}</dt>
<dd><b>${formatCount(counts[verdict])}</b> <span>${MEANINGS[verdict]}</span></dd></div>`,
  );
  const hasClaims = claims.length > 0;
  const main = markup`<div class="scoreboard"><h1>Scoreboard</h1>
<p class="lede">${counted(papers.length, "notebook")}${
    hasClaims &&
    ` and ${claimCount(claims.length)}. Each published number stands beside a measured one, and code gives the verdict`
  }.</p>
${quick > 0 && markup`<p class="notice"><b>${quickShare}, which is not a result.</b> ${QUICK_MEANING}</p>`}
${hasClaims && markup`<dl class="totals">${totals}</dl>${claimFilter("Search all papers and claims", counts)}`}
${papers.map((paper) => card(paper, page))}</div>`;
  return frame(page, "Scoreboard", main);
}
