// A run and its claims, as the scoreboard and a paper's own page both show them.
import { VERDICTS, type Claim, type Verdict } from "../../experiment/claims";
import { csvLine } from "../../text";
import { formatCount, markup, type Content, type Markup } from "./markup";
import type { Run, Score, StoredPaper } from "./scoreboard";

export function verdictName(verdict: Verdict): string {
  return verdict.replace("-", " ");
}

export function verdictLabel(verdict: Verdict): Markup {
  return markup`<span class="verdict ${verdict}">${verdictName(verdict)}</span>`;
}

export function claimCount(count: number): string {
  return `${formatCount(count)} ${count === 1 ? "claim" : "claims"}`;
}

/** The bar repeats the counts for the eye. */
export function tally(counts: Score["counts"]): Markup {
  const present = VERDICTS.filter((verdict) => counts[verdict] > 0);
  const bar = present.map(
    (verdict) => markup`<i class="${verdict}" style="flex-grow:${counts[verdict]}"></i>`,
  );
  const items = present.map(
    (verdict) =>
      markup`<li class="${verdict}"><b>${formatCount(counts[verdict])}</b> ${verdictName(verdict)}</li>`,
  );
  return markup`<div class="bar" aria-hidden="true">${bar}</div><ul class="tally">${items}</ul>`;
}

function describeRun({ profile, seed, isChanged }: Run): string {
  return `${profile} profile, seed ${seed}${isChanged ? ", changed settings" : ""}`;
}

export function isQuick({ run, shownRun }: StoredPaper): boolean {
  return run?.profile === "quick" || shownRun?.profile === "quick";
}

export function runBadges({ run, shownRun, isExecuted, isStale }: StoredPaper): Markup {
  const badge = (text: string, isWarning: boolean): Markup =>
    markup`<span class="badge${isWarning && " warning"}">${text}</span> `;
  return markup`${[
    run && badge(describeRun(run), run.profile === "quick" || run.isChanged),
    !isExecuted && badge("not executed", true),
    isStale && badge("claims from an earlier run", true),
    shownRun && run && shownRun.profile !== run.profile && badge(`outputs: ${describeRun(shownRun)}`, true),
  ]}`;
}

export const QUICK_MEANING =
  "Every cell runs at a small size, perhaps on generated data. The numbers are not comparable with the paper's.";

export function runNotices(paper: StoredPaper): Content {
  const { isStale, isExecuted, shownRun, run } = paper;
  const shown = shownRun ? ` (${describeRun(shownRun)})` : "";
  return [
    isQuick(paper) && markup`<p class="notice"><b>A quick run, not a result.</b> ${QUICK_MEANING}</p>`,
    !isExecuted &&
      markup`<p class="notice"><b>This notebook has not been executed,</b> so it has no outputs.</p>`,
    isStale &&
      run &&
      markup`<p class="notice"><b>The claims are from an earlier run</b> (${describeRun(run)}) than the notebook
on this page${shown}. <code>marginlab reproduce</code> renews both.</p>`,
  ];
}

/** The browser's script reveals it. */
export function claimFilter(label: string, counts: Score["counts"]): Markup {
  const choices = VERDICTS.map(
    (verdict) =>
      markup`<button type="button" class="${verdict}" value="${verdict}" aria-pressed="false"${
        counts[verdict] === 0 && markup` hidden`
      }>${verdictName(verdict)}</button>`,
  );
  return markup`<div class="filter" role="group" aria-label="${label}" hidden>
<input type="search" aria-label="${label}" placeholder="${label}">
<div class="choices"><button type="button" value="" aria-pressed="true">all</button>${choices}</div>
<output aria-live="polite"></output></div>`;
}

/** Enough digits to set against any published number. The CSV has them all. */
function rounded(value: number | null, digits: number): number | undefined {
  if (value === null) return undefined;
  return Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
}

function claimRow({ source, statement, published, measured, tolerance, verdict, note }: Claim): Markup {
  const publishedDigits = String(published)
    .replace(/e.*|\D/g, "")
    .replace(/^0+/, "").length;
  const numbers = [
    published ?? undefined,
    rounded(measured, Math.max(5, publishedDigits + 1)),
    rounded(tolerance, 3),
  ];
  return markup`<tr data-verdict="${verdict}"><td><b>${source}</b> ${statement}${
    note !== "" && markup` <small>${note}</small>`
  }</td>${numbers.map((value) => markup`<td class="number">${value}</td>`)}<td>${verdictLabel(verdict)}</td></tr>\n`;
}

/** What differs comes first, and within a verdict the numbers come before the orderings and properties. */
function rankOf({ verdict, published }: Claim): number {
  return 2 * (verdict === "differs" ? -1 : VERDICTS.indexOf(verdict)) + Number(published === null);
}

export function claimsTable({ claims, counts }: Score): Markup {
  const numbers = ["published", "measured", "tolerance"].map(
    (name) => markup`<th scope="col" class="number">${name}</th>`,
  );
  return markup`<div class="claims">${claimFilter("Search these claims", counts)}
<table><thead><tr><th scope="col">claim</th>${numbers}<th scope="col">verdict</th></tr></thead><tbody>
${[...claims].sort((a, b) => rankOf(a) - rankOf(b)).map(claimRow)}</tbody></table>
<button type="button" class="more" hidden></button></div>`;
}

export function claimsCsv(claims: readonly Claim[]): string {
  const columns = [
    "id",
    "source",
    "statement",
    "published",
    "measured",
    "tolerance",
    "verdict",
    "note",
  ] as const;
  return [columns, ...claims.map((claim) => columns.map((name) => claim[name]))].map(csvLine).join("");
}
